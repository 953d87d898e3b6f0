import { InputError } from "../../errors.js";
import type { FloatArray, Grid } from "../../grid/grid.js";
import type { Field } from "../../io/mom6/field.js";
import type { AnyKernel, InputSpec, Kernel } from "../../kernel/kernel.js";
import type { OptionValue } from "../../kernel/options.js";
import { didYouMean, nearestName } from "../../suggest.js";
import type { Job } from "./job.js";

/** Where an input comes from: a number, an array laid out for the kernel, a field, or an earlier stage's output. */
export type Supply = number | FloatArray | Field | { readonly output: string };

/** One kernel of a command. */
export interface Stage {
  readonly kernel: AnyKernel;
  /** Laid over the options that the parameter files give. */
  readonly options?: Readonly<Record<string, OptionValue>>;
  /**
   * Inputs that the command supplies. Any other is the output of that name from an earlier stage, else a number from
   * `--set`, else a field from the files, else its default.
   */
  readonly inputs?: Readonly<Record<string, Supply | undefined>>;
  /** More names under which to look for an input in the files. */
  readonly aliases?: Readonly<Record<string, readonly string[]>>;
  /** The outputs that may be written; by default all. Later stages can use the others too. */
  readonly outputs?: readonly string[];
  /** If an input is missing the stage is left out, and the run goes on. */
  readonly optional?: boolean;
  /** Changes the results of a step in place, before they are written or passed on. */
  amend?(
    results: Readonly<Record<string, FloatArray>>,
    inputs: Readonly<Record<string, FloatArray | number>>,
    grid: Grid,
  ): void;
}

/** A stage with its options read and its inputs found. */
export interface BoundStage extends Pick<Stage, "amend"> {
  readonly kernel: Kernel;
  readonly options: object;
  readonly inputs: ReadonlyMap<string, Supply>;
  /** The outputs to compute. */
  readonly computed: readonly string[];
  /** Those of them to write. */
  readonly written: readonly string[];
}

interface Candidate extends BoundStage {
  /** Why it cannot run, if it cannot. */
  readonly lack?: string;
}

export function isField(supply: Supply): supply is Field {
  return typeof supply === "object" && "read" in supply;
}

export function earlierOutput(supply: Supply): string | undefined {
  return typeof supply === "object" && "output" in supply ? supply.output : undefined;
}

/** The stages that the outputs need, each computing no more than it must. `asked` is undefined for every output. */
export function bindStages(job: Job, stages: readonly Stage[], asked: readonly string[] | undefined): BoundStage[] {
  const candidates: Candidate[] = [];
  for (const stage of stages) {
    const candidate = bindStage(job, stage, candidates);
    if (!(stage.optional && candidate.lack)) candidates.push(candidate);
  }
  if (asked) checkAsked(asked, stages, candidates);

  const needed = new Set<string>();
  const bound: BoundStage[] = [];
  const lacks: string[] = [];
  for (const candidate of candidates.toReversed()) {
    const written = candidate.written.filter((name) => asked?.includes(name) ?? true);
    const computed = candidate.computed.filter((name) => needed.delete(name) || written.includes(name));
    if (candidate.lack && (computed.length > 0 || !asked)) lacks.unshift(candidate.lack);
    if (computed.length === 0) continue;
    for (const supply of candidate.inputs.values()) needed.add(earlierOutput(supply) ?? "");
    bound.unshift({ ...candidate, written, computed });
  }
  if (lacks.length > 0) {
    const possible = candidates
      .slice(
        0,
        candidates.findIndex(({ lack }) => lack),
      )
      .flatMap(({ written }) => written);
    throw new InputError(lacks[0] + (possible.length > 0 ? `\nOr do without it: --outputs ${possible.join(",")}` : ""));
  }
  if (bound.length === 0) throw new InputError(`No output can be computed from ${job.catalog.describeFiles()}.`);
  return bound;
}

function bindStage(job: Job, stage: Stage, earlier: readonly Candidate[]): Candidate {
  const kernel = stage.kernel as Kernel;
  const options = { ...job.options(kernel), ...stage.options };
  const inputs = new Map<string, Supply>();
  const missing: string[] = [];
  for (const [name, spec] of Object.entries(kernel.inputs)) {
    if (spec.used?.(options) === false) continue;
    const given = stage.inputs?.[name];
    const link = given === undefined ? name : earlierOutput(given);
    const isComputed = earlier.some(({ computed }) => link !== undefined && computed.includes(link));
    const supply = isComputed
      ? { output: link as string }
      : link === undefined
        ? given
        : (job.number(name) ?? job.catalog.find(name, stage.aliases?.[name]));
    if (supply !== undefined) inputs.set(name, supply);
    else if (spec.default === undefined && !spec.optional) missing.push(name);
  }
  const isPresent = ([name, spec]: [string, InputSpec<object>]): boolean =>
    spec.used?.(options) !== false && (inputs.has(name) || missing.includes(name) || spec.default !== undefined);
  const has = Object.fromEntries(Object.entries(kernel.inputs).map((entry) => [entry[0], isPresent(entry)]));
  const computed = Object.keys(kernel.outputs).filter((name) => kernel.outputs[name].available?.(options, has) ?? true);
  const written = computed.filter(
    (name) => (stage.outputs?.includes(name) ?? true) && !earlier.some((other) => other.written.includes(name)),
  );
  const lack = missing.length > 0 ? describeLack(job, stage, missing) : undefined;
  return { kernel, options, inputs, computed, written, lack, amend: stage.amend };
}

/** How many variables a message lists. */
const MOST_LISTED = 30;

function describeLack({ catalog }: Job, { kernel, aliases }: Stage, missing: readonly string[]): string {
  const held = catalog.variableNames();
  const lines = missing.map((name) => {
    const others = catalog.namesOf(name, aliases?.[name]).slice(1);
    const near = name.length > 2 ? nearestName(name, held) : undefined;
    const guess = near !== undefined && !(near in kernel.inputs) ? ` Did you mean --var ${name}=${near}?` : "";
    return `  ${name}${others.length > 0 ? ` (or ${others.join(", ")})` : ""}: ${kernel.inputs[name].description}.${guess}`;
  });
  return (
    `${kernel.name} needs ${missing.join(", ")}, not found in ${catalog.describeFiles()}:\n${lines.join("\n")}\n` +
    `The variables there are ${held.slice(0, MOST_LISTED).join(", ")}${held.length > MOST_LISTED ? " and others" : ""}.\n` +
    "Add a file that holds it, name its variable with --var NAME=VARIABLE, or give one number with --set NAME=VALUE."
  );
}

function checkAsked(asked: readonly string[], stages: readonly Stage[], candidates: readonly Candidate[]): void {
  const possible = candidates.flatMap(({ written }) => written);
  const known = stages.flatMap(({ kernel, outputs }) => outputs ?? Object.keys(kernel.outputs));
  const refused = asked.find((name) => !possible.includes(name));
  if (refused === undefined) return;
  const reason = known.includes(refused)
    ? `${refused} cannot be computed from these inputs and options.`
    : `there is no output ${refused}.${didYouMean(refused, known)}`;
  throw new InputError(`--outputs: ${reason} Choose among ${possible.join(", ")}.`);
}
