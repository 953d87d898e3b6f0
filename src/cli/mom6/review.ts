// Checks on the names that the user gave, once a job has read all that it needs.
import { InputError } from "../../errors.js";
import { readParameterText } from "../../inputs/mom6/parameter-file.js";
import { findModelRecord } from "../../inputs/mom6/run-directory.js";
import { formatValue } from "../../params/document.js";
import { ParameterSet } from "../../params/parameters.js";
import { suspectLines, unusedPolicy } from "../../params/unused.js";
import { didYouMean } from "../../suggest.js";
import { pairsOf } from "./flags.js";
import type { Job } from "./job.js";
import type { Stage } from "./stage.js";

export async function checkNames(job: Job, stages: readonly Stage[]): Promise<void> {
  const inputs = [...stages.flatMap(({ kernel }) => Object.keys(kernel.inputs)), ...job.catalog.askedFor()];
  const options = [
    ...job.records.keys(),
    ...stages.flatMap(({ kernel }) => [
      ...Object.keys(kernel.options),
      ...(kernel.unsupported ?? []).map(({ name }) => name),
    ]),
  ];
  checkUnusedLines(job, options);
  for (const flag of ["var", "unit"] as const) {
    const unknown = [...pairsOf(job.args, flag).keys()].find((name) => !inputs.includes(name));
    if (unknown) throw new InputError(`--${flag}: there is no input ${unknown}.${didYouMean(unknown, inputs)}`);
  }
  for (const name of job.settings.keys()) {
    if (job.numbers.has(name) || job.parameters.wasAskedFor(name)) continue;
    const known = [...options, ...inputs];
    if (!known.includes(name)) {
      throw new InputError(`--set: this command has no parameter or input ${name}.${didYouMean(name, known)}`);
    }
    job.context.warn(`--set ${name} has no effect with the other options.`);
  }
  for (const { name } of job.catalog.idleSources()) job.context.warn(`${name} holds none of the inputs.`);
  if (job.run && job.settings.size === 0 && job.parameterFiles.join() === job.run.parameterFiles.join()) {
    await compareWithModel(job, job.run.outputFolders);
  }
}

/** FATAL_UNUSED_PARAMS does not stop us at a run's own files, which MOM6 has accepted. */
function checkUnusedLines({ parameters, context, run }: Job, known: readonly string[]): void {
  const { report, fatal } = unusedPolicy(parameters);
  const suspects = suspectLines(parameters, known);
  const stopping = suspects.filter(({ line }) => fatal && !run?.parameterFiles.includes(line.file));
  if (stopping.length > 0) {
    throw new InputError([...stopping.map(({ message }) => message), "FATAL_UNUSED_PARAMS is true."].join("\n"));
  }
  if (report) for (const { message } of suspects) context.warn(message);
}

/** MOM6's defaults have changed over the years, and its own record tells which it had. */
async function compareWithModel({ parameters, records, context }: Job, folders: readonly string[]): Promise<void> {
  const path = await findModelRecord(folders);
  if (path === undefined) return;
  try {
    const record = new ParameterSet([await readParameterText(path)], () => {});
    for (const { name, spec, value } of records.values()) {
      if (parameters.setting(name) || spec.type === "reals" || spec.type === "ints") continue;
      const had = record.get(name, spec.type);
      if (had === undefined || agrees(had, value)) continue;
      context.warn(
        `${name} is not set, so it is ${formatValue(spec.type, value)}, but ${path} says that the model ran with ` +
          `${formatValue(spec.type, had)}. To use that, pass --set ${name}=${formatValue(spec.type, had)}`,
      );
    }
  } catch (problem) {
    if (!(problem instanceof InputError)) throw problem;
    context.warn(`The model's record of its parameters was not compared with ours. ${problem.message}`);
  }
}

/** MOM6 prints reals to about 15 digits. */
function agrees(had: number | string | boolean, value: unknown): boolean {
  if (typeof had === "number") return Math.abs(had - Number(value)) <= 1e-12 * Math.abs(had);
  return String(had).toUpperCase() === String(value).toUpperCase();
}
