import type { Engine } from "../../engine/types.js";
import { InputError } from "../../errors.js";
import type { FloatArray, Grid } from "../../grid/grid.js";
import { ANY_STEP, type Field, type Step, varies } from "../../inputs/mom6/field.js";
import { createGridOutput, type ResultWriter } from "../../inputs/mom6/output.js";
import { createTableOutput } from "../../inputs/mom6/table.js";
import type { Context } from "../command.js";
import { describeOutput } from "./describe-output.js";
import type { Job } from "./job.js";
import type { Plan } from "./plan.js";
import { type BoundStage, FROM_EARLIER_STAGE, isField } from "./stage.js";

type Values = FloatArray | number;

/** A pointwise job takes as many steps at once as make about this many points, so that a long series is quick. */
const POINTS_AT_ONCE = 2 ** 18;
/** [ms] */
const PROGRESS_INTERVAL = 2000;

interface Work {
  readonly engine: Engine;
  readonly context: Context;
  readonly plan: Plan;
  readonly writer: ResultWriter;
  /** The fields that have been read, and by name the outputs of the stages so far. */
  readonly held: Map<Field | string, Values>;
}

/** Steps that are computed together. */
interface Batch {
  readonly steps: readonly Step[];
  /** The place of the first in the output. */
  readonly position: number;
}

/** Computes the plan one time step after another, and writes the output. */
export async function execute(job: Job, plan: Plan, path: string, isTable: boolean): Promise<void> {
  const { context } = job;
  const { nx, ny, nz } = plan.layout.grid;
  const engine = await context.engine(nx * ny * nz * plan.steps.length);
  const description = await describeOutput(job, plan, engine.info, path);
  const writer = await (isTable ? createTableOutput : createGridOutput)(description);
  try {
    await runSteps({ engine, context, plan, writer, held: new Map() });
    await writer.commit();
  } finally {
    await writer.abort();
  }
  context.log(`Wrote ${path}: ${description.variables.map(({ name }) => name).join(", ")}`);
}

async function runSteps(work: Work): Promise<void> {
  const { stages, steps, layout } = work.plan;
  const atOnce = layout.isPointwise ? Math.ceil(POINTS_AT_ONCE / layout.grid.nx) : 1;
  let lastReport = Date.now();
  for (let position = 0; position < steps.length; position += atOnce) {
    if (Date.now() - lastReport > PROGRESS_INTERVAL) {
      work.context.log(`Step ${position + 1} of ${steps.length}`);
      lastReport = Date.now();
    }
    for (const [index, stage] of stages.entries()) {
      await runStage(work, stage, { steps: steps.slice(position, position + atOnce), position });
      release(work, stages.slice(index + 1), position + atOnce < steps.length);
    }
  }
}

async function runStage(work: Work, stage: BoundStage, { steps, position }: Batch): Promise<void> {
  const { engine, context, plan, writer, held } = work;
  const { kernel, options, computed } = stage;
  const grid = { ...plan.layout.grid, nx: plan.layout.grid.nx * steps.length };
  const inputs: Record<string, Values> = {};
  for (const [name, supply] of stage.inputs) {
    if (supply === FROM_EARLIER_STAGE) inputs[name] = held.get(name) as Values;
    else if (typeof supply === "number") inputs[name] = supply;
    else inputs[name] = await (steps.length > 1 ? valuesOver(work, supply, steps) : valuesAt(work, supply, steps[0]));
  }
  warnOfGaps(context, stage, inputs, grid);
  const results = await engine
    .run(kernel, inputs, { grid, options, outputs: computed, signal: context.signal })
    .catch((problem: unknown) => Promise.reject(withOrigin(problem, stage, steps)));
  stage.amend?.(results, inputs, grid);
  for (const name of computed) held.set(name, results[name]);
  for (const name of stage.written) {
    const foldRows = kernel.outputs[name].position === "none" ? 0 : plan.layout.foldRows;
    await writer.write(name, results[name], { first: position, steps: steps.length, foldRows });
  }
}

async function valuesAt({ held }: Work, field: Field, step: Step): Promise<Values> {
  if (!held.has(field)) {
    const values = await field.read(varies(field) ? step : ANY_STEP);
    held.set(field, values.length === 1 ? values[0] : values);
  }
  return held.get(field) as Values;
}

/** The points of several steps, end to end. */
async function valuesOver(work: Work, field: Field, steps: readonly Step[]): Promise<Values> {
  const steady = varies(field) ? undefined : await valuesAt(work, field, steps[0]);
  if (typeof steady === "number") return steady;
  const points = work.plan.layout.grid.nx;
  const all = new Float64Array(points * steps.length);
  for (const [index, step] of steps.entries()) {
    const values = steady ?? (await field.read(step));
    if (values.length === 1) all.fill(values[0], index * points, (index + 1) * points);
    else all.set(values, index * points);
  }
  return all;
}

/** Lets go of all that neither the stages still to come nor a later step will use. */
function release({ held }: Work, later: readonly BoundStage[], hasMoreSteps: boolean): void {
  const supplies = later.flatMap(({ inputs }) => [...inputs]);
  const needed = new Set(supplies.map(([name, supply]) => (supply === FROM_EARLIER_STAGE ? name : supply)));
  for (const key of held.keys()) {
    const lasts = hasMoreSteps && typeof key !== "string" && !varies(key);
    if (!needed.has(key) && !lasts) held.delete(key);
  }
}

/** A value that is missing in the sea spoils its column and those beside it, but does not end the run. */
function warnOfGaps(context: Context, stage: BoundStage, inputs: Record<string, Values>, { nx, ny }: Grid): void {
  const { wet } = inputs;
  for (const [name, supply] of stage.inputs) {
    const values = inputs[name];
    const isAtCells = (stage.kernel.inputs[name].position ?? "cell") === "cell";
    if (typeof wet !== "object" || typeof values !== "object" || !isField(supply) || !isAtCells) continue;
    let gaps = 0;
    for (let index = 0; index < values.length; index++) {
      if (Number.isNaN(values[index]) && wet[index % (nx * ny)] > 0) gaps++;
    }
    if (gaps > 0) context.warn(`${supply.origin} lacks ${gaps} values in the sea. Results that need them are missing.`);
  }
}

/** A kernel names an input at fault but knows nothing of files. This adds where the input came from. */
function withOrigin(problem: unknown, { inputs }: BoundStage, steps: readonly Step[]): unknown {
  if (!(problem instanceof InputError)) return problem;
  const supply = inputs.get(problem.message.split(" ", 1)[0]);
  if (supply === undefined || !isField(supply)) return problem;
  const when = varies(supply) && steps.length === 1 ? `, time step ${steps[0].index}` : "";
  return new InputError(`${supply.origin}${when}: ${problem.message}`);
}
