// Checks on the names that the user gave, once a job has read all that it needs.
import { InputError } from "../../errors.js";
import type { Model } from "../../inputs/mom6/model.js";
import { entry, setting } from "../../mention.js";
import { reviewRecord } from "../../params/review.js";
import { suspectLines, unusedPolicy } from "../../params/unused.js";
import { didYouMean } from "../../suggest.js";
import { type JobSettings, namesOf } from "../settings.js";
import type { Stage } from "./stage.js";

export function checkNames(model: Model, stages: readonly Stage[], settings: JobSettings): void {
  const inputs = [...stages.flatMap(({ kernel }) => Object.keys(kernel.inputs)), ...model.catalog.askedFor()];
  const options = [
    ...model.records.keys(),
    ...stages.flatMap(({ kernel }) => [
      ...Object.keys(kernel.options),
      ...(kernel.unsupported ?? []).map(({ name }) => name),
    ]),
  ];
  checkUnusedLines(model, options);
  const named = {
    var: Object.keys(settings.var ?? {}),
    unit: Object.keys(settings.unit ?? {}),
    ignore: namesOf(settings.ignore).filter((name) => name !== "qc"),
  };
  for (const [where, names] of Object.entries(named)) {
    const unknown = names.find((name) => !inputs.includes(name));
    if (unknown) throw new InputError(`${setting(where)}: there is no input ${unknown}.${didYouMean(unknown, inputs)}`);
  }
  for (const name of model.set.keys()) {
    if (model.numbers.has(name) || model.parameters.wasAskedFor(name)) continue;
    const known = [...options, ...inputs];
    if (!known.includes(name)) {
      throw new InputError(
        `${setting("set")}: this command has no parameter or input ${name}.${didYouMean(name, known)}`,
      );
    }
    model.warn(`${entry("set", name)} has no effect with the other options.`);
  }
  for (const { name } of model.catalog.idleSources()) model.warn(`${name} holds none of the inputs.`);
  const { notes, warnings } = reviewRecord(model.parameters, [...model.records.values()]);
  notes.forEach(model.note);
  warnings.forEach(model.warn);
}

/** FATAL_UNUSED_PARAMS does not stop us at a run's own files, which MOM6 has accepted. */
function checkUnusedLines({ parameters, warn, run }: Model, known: readonly string[]): void {
  const { report, fatal } = unusedPolicy(parameters);
  const suspects = suspectLines(parameters, known);
  const stopping = suspects.filter(({ line }) => fatal && !run?.parameterFiles.includes(line.file));
  if (stopping.length > 0) {
    throw new InputError([...stopping.map(({ message }) => message), "FATAL_UNUSED_PARAMS is true."].join("\n"));
  }
  if (report) for (const { message } of suspects) warn(message);
}
