import { InputError } from "../../errors.js";
import type { Command, FlagSpec } from "../command.js";
import { destinationOf } from "../weather/flags.js";
import { writeParameterDocuments } from "./documents.js";
import { execute } from "./execute.js";
import { askedOutputs, MODEL_FLAGS } from "./flags.js";
import type { Job } from "./job.js";
import { withJob } from "./open-job.js";
import { planJob } from "./plan.js";
import { checkNames } from "./review.js";
import { bindStages, type Stage } from "./stage.js";

export type { Job, Stage };

/** A command that runs MOM6 kernels on files. All else follows from the kernels' descriptions. */
export interface KernelCommand {
  readonly description: string;
  /** Flags besides the usual ones. */
  readonly flags?: Readonly<Record<string, FlagSpec>>;
  /** The kernels to run, in order, chosen by the job's inputs and options. */
  stages(job: Job): readonly Stage[] | Promise<readonly Stage[]>;
}

export function kernelCommand({ description, flags, stages }: KernelCommand): Command {
  return {
    usage: "INPUT... [-p FILE]... -o OUT",
    description: `${description}\nINPUT is a NetCDF file, a Zarr store, a table, or a MOM6 run directory with its own parameter files.`,
    flags: { ...MODEL_FLAGS, ...flags },
    async run(args, context) {
      const { path, format } = destinationOf(args);
      if (path === "-") throw new InputError("-o -: this command writes only to a file. Use .nc, .zarr or .csv.");
      await withJob(args, context, async (job) => {
        const chosen = await stages(job);
        const plan = planJob(job, bindStages(job, chosen, askedOutputs(args)));
        await checkNames(job, chosen);
        await execute(job, plan, path, format === "csv");
        await writeParameterDocuments(job, path);
      });
    },
  };
}
