import { InputError } from "../../errors.js";
import type { FloatArray, Grid } from "../../grid/grid.js";
import type { Field } from "../../inputs/mom6/field.js";
import type { Model } from "../../inputs/mom6/model.js";
import { type AnyKernel, type Kernel, unitOf } from "../../kernel/kernel.js";
import { entry, setting } from "../../mention.js";
import { didYouMean, nearestName } from "../../suggest.js";

/** An input that is an earlier stage's output of the same name. */
export const FROM_EARLIER_STAGE = Symbol("from an earlier stage");

export type Supply = number | Field | typeof FROM_EARLIER_STAGE;

/** One kernel of a command. */
export interface Stage {
  readonly kernel: AnyKernel;
  /**
   * Inputs that the command supplies, or with `null` withholds. Any other is the output of that name from an earlier
   * stage, else a number that the user set, else a field from the files, else its default.
   */
  readonly inputs?: Readonly<Record<string, Field | number | null | undefined>>;
  /** For a kernel whose options are not MOM6's parameters. */
  readonly options?: object;
  /** The only outputs to take from it. */
  readonly outputs?: readonly string[];
  /** Outputs that only serve later stages, and those that are written only when they are asked for. */
  readonly hidden?: readonly string[];
  readonly onRequest?: readonly string[];
  /** Variables that locate its results, and so go to the output with them. */
  readonly carry?: readonly string[];
  /** Whether it gives the job its title, and its outputs come first. By default the first stage does. */
  readonly isMain?: boolean;
  /** Whether its layers are the vertical axis of points that otherwise stand alone. */
  readonly onColumns?: boolean;
  /** Changes the results of a step in place, before they are written or passed on. */
  amend?(
    results: Readonly<Record<string, FloatArray>>,
    inputs: Readonly<Record<string, FloatArray | number>>,
    grid: Grid,
  ): void;
}

/** A stage with its options read and its inputs found. */
export interface BoundStage extends Pick<Stage, "amend" | "isMain" | "onColumns"> {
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
  readonly lack?: InputError;
  readonly onRequest: readonly string[];
}

/** How many variables a message lists. */
const MOST_LISTED = 30;

export function isField(supply: Supply): supply is Field {
  return typeof supply === "object";
}

/** The stages that the outputs need, each computing no more than it must. */
export function bindStages(model: Model, stages: readonly Stage[], asked?: readonly string[] | "all"): BoundStage[] {
  const candidates: Candidate[] = [];
  for (const stage of stages) candidates.push(bindStage(model, stage, candidates));
  if (asked && asked !== "all") checkAsked(asked, stages, candidates);

  const needed = new Set<string>();
  const bound: Candidate[] = [];
  for (const candidate of candidates.toReversed()) {
    const written = candidate.written.filter(
      (name) => asked === "all" || (asked?.includes(name) ?? !candidate.onRequest.includes(name)),
    );
    const computed = candidate.computed.filter((name) => needed.delete(name) || written.includes(name));
    if (computed.length === 0) continue;
    for (const [name, supply] of candidate.inputs) if (supply === FROM_EARLIER_STAGE) needed.add(name);
    bound.unshift({ ...candidate, written, computed });
  }
  const blocked = bound.findIndex(({ lack }) => lack !== undefined);
  const lack = bound[blocked]?.lack;
  if (lack) {
    const possible = bound.slice(0, blocked).flatMap(({ written }) => written);
    const wayOut = possible.length > 0 ? `\nOr do without it: ${setting("outputs", possible.join(","))}` : "";
    throw new InputError(lack.message + wayOut, { code: lack.code, input: lack.input });
  }
  if (bound.length === 0) throw new InputError(`No output can be computed from ${model.catalog.describeFiles()}.`);
  return bound;
}

function bindStage(model: Model, stage: Stage, earlier: readonly Candidate[]): Candidate {
  const kernel = stage.kernel as Kernel;
  const options = stage.options ?? model.options(kernel);
  const supplyOf = (name: string): Supply | undefined => {
    const own = stage.inputs?.[name];
    if (own !== undefined) return own ?? undefined;
    if (earlier.some(({ computed }) => computed.includes(name))) return FROM_EARLIER_STAGE;
    return model.number(name, unitOf(kernel.inputs[name], options)) ?? model.catalog.find(name);
  };
  const inputs = new Map<string, Supply>();
  const missing: string[] = [];
  // A missing input counts as present, so that the outputs which need it are known.
  const has: Record<string, boolean> = {};
  for (const [name, spec] of Object.entries(kernel.inputs)) {
    const isUsed = spec.used?.(options) ?? true;
    const supply = isUsed ? supplyOf(name) : undefined;
    has[name] =
      isUsed && (supply !== undefined || spec.default !== undefined || spec.derive !== undefined || !spec.optional);
    if (supply !== undefined) inputs.set(name, supply);
    else if (has[name] && spec.default === undefined && !spec.derive) missing.push(name);
  }
  const computed = (stage.outputs ?? Object.keys(kernel.outputs)).filter(
    (name) => kernel.outputs[name].available?.(options, has) ?? true,
  );
  const written = computed.filter(
    (name) => !stage.hidden?.includes(name) && !earlier.some((other) => other.written.includes(name)),
  );
  const lack = missing.length > 0 ? describeLack(model, stage, missing) : undefined;
  return { ...stage, kernel, options, inputs, computed, written, lack, onRequest: stage.onRequest ?? [] };
}

function describeLack({ catalog }: Model, { kernel }: Stage, missing: readonly string[]): InputError {
  const held = catalog.variableNames();
  const lines = missing.map((name) => {
    const others = catalog.namesOf(name).slice(1);
    const near = name.length > 2 ? nearestName(name, held) : undefined;
    const guess = near !== undefined && !(near in kernel.inputs) ? ` Did you mean ${entry("var", name, near)}?` : "";
    return `  ${name}${others.length > 0 ? ` (or ${others.join(", ")})` : ""}: ${kernel.inputs[name].description}.${guess}`;
  });
  return new InputError(
    `${kernel.name} needs ${missing.join(", ")}, not found in ${catalog.describeFiles()}:\n${lines.join("\n")}\n` +
      `The variables there are ${held.slice(0, MOST_LISTED).join(", ")}${held.length > MOST_LISTED ? " and others" : ""}.\n` +
      `Add a file that holds it, name its variable with ${entry("var", "NAME", "VARIABLE")}, or give one number with ` +
      `${entry("set", "NAME", "VALUE")}.`,
    { code: "missing-input", input: missing[0] },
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
  throw new InputError(`${setting("outputs")}: ${reason} Choose among ${possible.join(", ")}.`);
}
