import { InputError } from "../../errors.js";
import type { FloatArray, Grid } from "../../grid/grid.js";
import type { Field } from "../../inputs/mom6/field.js";
import type { AnyKernel, Kernel } from "../../kernel/kernel.js";
import { didYouMean, nearestName } from "../../suggest.js";
import type { Job } from "./job.js";

/** An input that is an earlier stage's output of the same name. */
export const FROM_EARLIER_STAGE = Symbol("from an earlier stage");

export type Supply = number | Field | typeof FROM_EARLIER_STAGE;

/** One kernel of a command. */
export interface Stage {
  readonly kernel: AnyKernel;
  /**
   * Inputs that the command supplies. Any other is the output of that name from an earlier stage, else a number from
   * `--set`, else a field from the files, else its default.
   */
  readonly inputs?: Readonly<Record<string, Field | undefined>>;
  /** More names under which to look for an input in the files. */
  readonly aliases?: Readonly<Record<string, readonly string[]>>;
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

/** How many variables a message lists. */
const MOST_LISTED = 30;

export function isField(supply: Supply): supply is Field {
  return typeof supply === "object";
}

/** The stages that the outputs need, each computing no more than it must. `asked` is undefined for every output. */
export function bindStages(job: Job, stages: readonly Stage[], asked: readonly string[] | undefined): BoundStage[] {
  const candidates: Candidate[] = [];
  for (const stage of stages) candidates.push(bindStage(job, stage, candidates));
  if (asked) checkAsked(asked, stages, candidates);

  const needed = new Set<string>();
  const bound: Candidate[] = [];
  for (const candidate of candidates.toReversed()) {
    const written = candidate.written.filter((name) => asked?.includes(name) ?? true);
    const computed = candidate.computed.filter((name) => needed.delete(name) || written.includes(name));
    if (computed.length === 0) continue;
    for (const [name, supply] of candidate.inputs) if (supply === FROM_EARLIER_STAGE) needed.add(name);
    bound.unshift({ ...candidate, written, computed });
  }
  const blocked = bound.findIndex(({ lack }) => lack !== undefined);
  if (blocked >= 0) {
    const possible = bound.slice(0, blocked).flatMap(({ written }) => written);
    const wayOut = possible.length > 0 ? `\nOr do without it: --outputs ${possible.join(",")}` : "";
    throw new InputError(bound[blocked].lack + wayOut);
  }
  if (bound.length === 0) throw new InputError(`No output can be computed from ${job.catalog.describeFiles()}.`);
  return bound;
}

function bindStage(job: Job, stage: Stage, earlier: readonly Candidate[]): Candidate {
  const kernel = stage.kernel as Kernel;
  const options = job.options(kernel);
  const supplyOf = (name: string): Supply | undefined =>
    earlier.some(({ computed }) => computed.includes(name))
      ? FROM_EARLIER_STAGE
      : (job.number(name) ?? job.catalog.find(name, stage.aliases?.[name]));
  const inputs = new Map<string, Supply>();
  const missing: string[] = [];
  // A missing input counts as present, so that the outputs which need it are known.
  const has: Record<string, boolean> = {};
  for (const [name, spec] of Object.entries(kernel.inputs)) {
    const isUsed = spec.used?.(options) ?? true;
    const supply = isUsed ? (stage.inputs?.[name] ?? supplyOf(name)) : undefined;
    has[name] = isUsed && (supply !== undefined || spec.default !== undefined || !spec.optional);
    if (supply !== undefined) inputs.set(name, supply);
    else if (has[name] && spec.default === undefined) missing.push(name);
  }
  const computed = Object.keys(kernel.outputs).filter((name) => kernel.outputs[name].available?.(options, has) ?? true);
  const written = computed.filter((name) => !earlier.some((other) => other.written.includes(name)));
  const lack = missing.length > 0 ? describeLack(job, stage, missing) : undefined;
  return { kernel, options, inputs, computed, written, lack, amend: stage.amend };
}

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
  const known = stages.flatMap(({ kernel }) => Object.keys(kernel.outputs));
  const refused = asked.find((name) => !possible.includes(name));
  if (refused === undefined) return;
  const reason = known.includes(refused)
    ? `${refused} cannot be computed from these inputs and options.`
    : `there is no output ${refused}.${didYouMean(refused, known)}`;
  throw new InputError(`--outputs: ${reason} Choose among ${possible.join(", ")}.`);
}
