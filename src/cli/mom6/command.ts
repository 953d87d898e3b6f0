import { extname } from "node:path";
import { InputError } from "../../errors.js";
import { BACKEND_FLAG, type Command, type FlagSpec } from "../command.js";
import { writeParameterDocuments } from "./documents.js";
import { execute } from "./execute.js";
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

const FLAGS: Readonly<Record<string, FlagSpec>> = {
  output: { short: "o", value: "OUT", description: "The file to write: .nc, .zarr or .csv" },
  params: { short: "p", value: "FILE", repeatable: true, description: "A MOM6 parameter file, such as MOM_input" },
  set: {
    value: "NAME=VALUE",
    repeatable: true,
    description: "Sets a parameter over any file, or gives an input one number",
  },
  var: { value: "NAME=VARIABLE", repeatable: true, description: "Takes an input from this variable or column" },
  outputs: { value: "A,B|all", description: "The outputs to write (default all that the inputs allow)" },
  time: { value: "FIRST:END", description: "The time steps to compute, counted from 0, END left out" },
  doc: { value: "FOLDER|none", description: "Where to write MOM_parameter_doc.all and .short (default beside OUT)" },
  backend: BACKEND_FLAG,
};

export function kernelCommand({ description, flags, stages }: KernelCommand): Command {
  return {
    usage: "INPUT... [-p FILE]... -o OUT",
    description: `${description}\nINPUT is a NetCDF file, a Zarr store, a table, or a MOM6 run directory with its own parameter files.`,
    flags: { ...FLAGS, ...flags },
    async run(args, context) {
      const output = args.required("output").replace(/(?<=.)[/\\]+$/, "");
      if (![".nc", ".zarr", ".csv"].includes(extname(output).toLowerCase())) {
        throw new InputError(`-o ${output}: the name must end in .nc, .zarr or .csv, which chooses the format.`);
      }
      await withJob(args, context, async (open) => {
        const chosen = await stages(open.job);
        const plan = planJob(open.job, bindStages(open.job, chosen, askedOutputs(args.value("outputs"))));
        await checkNames(open, chosen);
        await execute(open, plan, output);
        await writeParameterDocuments(open, output);
      });
    },
  };
}

function askedOutputs(text: string | undefined): string[] | undefined {
  return text === undefined || text === "all" ? undefined : text.split(",").map((name) => name.trim());
}
