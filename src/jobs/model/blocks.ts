// Reading a plan's fields a part at a time, and running its stages on each part.
import type { Engine } from "../../engine/types.js";
import { InputError } from "../../errors.js";
import { sizeOf } from "../../formats/dataset/slab.js";
import type { Slab } from "../../formats/dataset/types.js";
import type { FloatArray, Grid } from "../../grid/grid.js";
import { swapped } from "../../inputs/mom6/arrange.js";
import { ANY_STEP, cropped, type Field, type Step, varies } from "../../inputs/mom6/field.js";
import type { Part } from "../../inputs/mom6/layout.js";
import type { Block, InputCounts, Reading, Results, Tally } from "../job.js";
import { BAND_CELLS, POINT_CELLS } from "../sizes.js";
import type { ModelPlan } from "./plan.js";
import { type BoundStage, FROM_EARLIER_STAGE, isField } from "./stage.js";

type Values = FloatArray | number;

/** One part of some consecutive steps. Only points are taken for several steps at once, so that a series is quick. */
interface Batch {
  readonly part: Part;
  readonly steps: readonly Step[];
}

/** The steps from `first` up to `end`, or those rows of a table. */
export async function* modelBlocks(
  plan: ModelPlan,
  [first, end]: readonly [number, number],
  { engine, asRows }: Reading,
  signal?: AbortSignal,
): AsyncGenerator<Block> {
  const { layout, timeline, table } = plan;
  const cells = layout.points ? POINT_CELLS : BAND_CELLS;
  const parts = layout.parts({ cells, inOrder: asRows, rows: table && [first, end] });
  const atOnce = layout.points ? Math.max(1, Math.floor(cells / layout.grid.nx)) : 1;
  const steady = new Map<Field, Values>();
  const [from, to] = table ? [0, 1] : [first, end];
  for (let index = from; index < to; index += atOnce) {
    const steps = Array.from({ length: Math.min(atOnce, to - index) }, (_, i): Step => {
      return { index: index + i, instant: timeline?.instants[index + i] ?? 0 };
    });
    for (const part of parts) {
      const batch = { part, steps };
      const fields = await readFields(plan, batch, parts.length === 1 ? steady : new Map());
      const when = (timeline?.instants.length ?? 0) > 1 ? { start: [index], count: [steps.length] } : undefined;
      yield {
        steps: table ? sizeOf(part.kept({}).count) : steps.length / parts.length,
        tally: gapsIn(plan, part, fields),
        slabOf(output): Slab {
          const { start, count } = part.kept(plan.outputs[output]);
          return { start: [...(when?.start ?? []), ...start], count: [...(when?.count ?? []), ...count] };
        },
        compute: () => runStages(plan, batch, fields, engine, signal),
      };
    }
  }
}

/** @param steady The values of fields that never change, from earlier batches */
async function readFields(plan: ModelPlan, batch: Batch, steady: Map<Field, Values>): Promise<Map<Field, Values>> {
  const values = new Map<Field, Values>();
  for (const { field, placement } of plan.fields) {
    const box = field.axes.length === 0 ? undefined : batch.part.box(placement);
    const at = async (step: Step): Promise<Values> => {
      const found = steady.get(field) ?? (await field.read(varies(field) ? step : ANY_STEP, box));
      const value = box || typeof found === "number" ? found : found[0];
      if (!varies(field)) steady.set(field, value);
      return value;
    };
    const lead = await at(batch.steps[0]);
    if (batch.steps.length === 1 || (typeof lead === "number" && !varies(field))) {
      values.set(field, lead);
      continue;
    }
    const points = batch.part.grid.nx;
    const all = new Float64Array(points * batch.steps.length);
    for (const [index, step] of batch.steps.entries()) {
      const own = await at(step);
      if (typeof own === "number") all.fill(own, index * points, (index + 1) * points);
      else all.set(own, index * points);
    }
    values.set(field, all);
  }
  return values;
}

async function runStages(
  plan: ModelPlan,
  batch: Batch,
  fields: Map<Field, Values>,
  engine: Engine,
  signal?: AbortSignal,
): Promise<Results> {
  const { part, steps } = batch;
  const grid = { ...part.grid, nx: part.grid.nx * steps.length };
  const computed: Record<string, FloatArray> = {};
  const results: Record<string, FloatArray> = {};
  const keep = (name: string, values: FloatArray): void => {
    const placement = plan.outputs[name];
    results[name] = steps.length > 1 ? values : cropped(values, part.box(placement), part.kept(placement));
  };
  for (const stage of plan.stages) {
    const { kernel, options, written } = stage;
    const view = viewFor(stage, plan, batch, grid);
    const inputs: Record<string, Values> = {};
    for (const [name, supply] of stage.inputs) {
      const values = supply === FROM_EARLIER_STAGE ? computed[name] : isField(supply) ? fields.get(supply) : supply;
      inputs[name] = typeof values === "object" ? view.forth(values) : (values as number);
    }
    const own = await engine
      .run(kernel, inputs, { grid: view.grid, options, outputs: stage.computed, signal })
      .catch((problem: unknown) => Promise.reject(withOrigin(problem, stage, batch)));
    stage.amend?.(own, inputs, view.grid);
    for (const name of stage.computed) computed[name] = view.back(own[name]);
    for (const name of written) keep(name, computed[name]);
  }
  for (const [name, field] of plan.carried) {
    const values = fields.get(field) as Values;
    keep(name, typeof values === "number" ? new Float64Array(grid.nx).fill(values) : values);
  }
  // The block outlives this call, until it is written.
  fields.clear();
  return results;
}

interface View {
  readonly grid: Grid;
  forth(values: FloatArray): FloatArray;
  back(values: FloatArray): FloatArray;
}

/** Points as a stage's kernel takes them: one that works on columns has their vertical axis first. */
function viewFor(stage: BoundStage, { layout }: ModelPlan, { part, steps }: Batch, grid: Grid): View {
  if (!(layout.points && stage.onColumns)) return { grid, forth: (values) => values, back: (values) => values };
  const { count } = part.box({});
  const axis = layout.points.verticalAxis;
  const [outer, nz] = [steps.length * sizeOf(count.slice(0, axis)), count[axis]];
  return {
    grid: { ...grid, nx: grid.nx / nz, nz },
    forth: (values) => swapped(values, outer, nz),
    back: (values) => swapped(values, nz, outer),
  };
}

/** How many values each input lacks. On a grid only those in the sea count. */
function gapsIn({ fields, layout, carried }: ModelPlan, part: Part, values: ReadonlyMap<Field, Values>): Tally {
  const mask = fields.find(({ name }) => name === "wet");
  const wet = mask && values.get(mask.field);
  const tally: Record<string, InputCounts> = {};
  const [box, kept] = [part.box({}), part.kept({})];
  for (const { name, field, placement } of fields) {
    const own = carried.get(name) === field ? undefined : values.get(field);
    const isAtCells = (placement.position ?? "cell") === "cell";
    if (typeof own !== "object" || !isAtCells || !(layout.points || typeof wet === "object")) continue;
    const level = layout.points ? own.length : sizeOf(box.count);
    const from = (kept.start[0] - box.start[0] || 0) * sizeOf(box.count.slice(1));
    const to = level - (sizeOf(box.count) - sizeOf(kept.count) - from);
    let missing = 0;
    for (let start = 0; start < own.length; start += level) {
      for (let at = from; at < to; at++) {
        if (Number.isNaN(own[start + at]) && (typeof wet !== "object" || wet[at] > 0)) missing++;
      }
    }
    tally[name] = { missing, outOfRange: 0, defaulted: 0 };
  }
  return tally;
}

/** A kernel names an input at fault but knows nothing of files. This adds where the input came from. */
function withOrigin(problem: unknown, { inputs }: BoundStage, { part, steps }: Batch): unknown {
  if (!(problem instanceof InputError)) return problem;
  const supply = inputs.get(problem.input ?? "");
  if (supply === undefined || !isField(supply)) return problem;
  const when = varies(supply) && steps.length === 1 ? `, time step ${steps[0].index}` : "";
  const [row = 0] = part.box({}).start;
  const where = part.grid.ny > 1 && row > 0 ? `, with j counted from row ${row}` : "";
  const { code, input } = problem;
  return new InputError(`${supply.origin}${when}${where}: ${problem.message}`, { code, input, file: supply.file });
}
