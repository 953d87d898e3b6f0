import type { Engine } from "../../engine/types.js";
import { InputError } from "../../errors.js";
import type { FloatArray } from "../../grid/grid.js";
import { ANY_STEP, type Field, type Step, varies } from "../../io/mom6/field.js";
import { createGridOutput, type ResultWriter } from "../../io/mom6/output.js";
import { createTableOutput } from "../../io/mom6/table.js";
import { describeOutput } from "./describe-output.js";
import type { Job } from "./job.js";
import type { Plan } from "./plan.js";
import { type BoundStage, earlierOutput, isField, type Supply } from "./stage.js";

/** What a step has in memory: the fields that it has read, and the outputs of its stages by name. */
type Held = Map<Field | string, FloatArray | number>;

/** Computes the plan one time step after another, and writes the output. */
export async function execute(job: Job, plan: Plan, path: string, isTable: boolean): Promise<void> {
  const { context } = job;
  const { nx, ny, nz } = plan.layout.grid;
  const engine = await context.engine(nx * ny * nz * plan.steps.length);
  const description = await describeOutput(job, plan, engine.info, path);
  const writer = await (isTable ? createTableOutput : createGridOutput)(description);
  try {
    const held: Held = new Map();
    for (const [position, step] of plan.steps.entries()) {
      if (plan.steps.length > 1) context.log(`Step ${position + 1} of ${plan.steps.length}`);
      for (const [index, stage] of plan.stages.entries()) {
        await runStage({ engine, plan, writer, held, step, position, signal: context.signal }, stage);
        release(held, plan.stages.slice(index + 1), position < plan.steps.length - 1);
      }
    }
    await writer.commit();
  } finally {
    await writer.abort();
  }
  context.log(`Wrote ${path}: ${description.variables.map(({ name }) => name).join(", ")}`);
}

interface StepWork {
  readonly engine: Engine;
  readonly plan: Plan;
  readonly writer: ResultWriter;
  readonly held: Held;
  readonly step: Step;
  /** The step's place in the output. */
  readonly position: number;
  readonly signal: AbortSignal;
}

async function runStage(work: StepWork, stage: BoundStage): Promise<void> {
  const { engine, plan, writer, held, step, position, signal } = work;
  const { grid, foldRows } = plan.layout;
  const inputs: Record<string, FloatArray | number> = {};
  for (const [name, supply] of stage.inputs) inputs[name] = await valuesOf(supply, held, step);
  const results = await engine
    .run(stage.kernel, inputs, { grid, options: stage.options, outputs: stage.computed, signal })
    .catch((problem: unknown) => Promise.reject(withOrigins(problem, stage, step)));
  stage.amend?.(results, inputs, grid);
  for (const name of stage.computed) held.set(name, results[name]);
  for (const name of stage.written) {
    await writer.write(name, position, results[name], stage.kernel.outputs[name].position === "none" ? 0 : foldRows);
  }
}

async function valuesOf(supply: Supply, held: Held, step: Step): Promise<FloatArray | number> {
  if (!isField(supply)) {
    const output = earlierOutput(supply);
    return (output === undefined ? supply : held.get(output)) as FloatArray | number;
  }
  if (!held.has(supply)) {
    const values = await supply.read(varies(supply) ? step : ANY_STEP);
    held.set(supply, values.length === 1 ? values[0] : values);
  }
  return held.get(supply) as FloatArray | number;
}

/** Lets go of all that neither the stages still to come nor a later step will use. */
function release(held: Held, later: readonly BoundStage[], hasMoreSteps: boolean): void {
  const needed = new Set(
    later.flatMap(({ inputs }) => [...inputs.values()].map((each) => earlierOutput(each) ?? each)),
  );
  for (const key of held.keys()) {
    const lasts = hasMoreSteps && typeof key !== "string" && !varies(key);
    if (!needed.has(key) && !lasts) held.delete(key);
  }
}

/** A kernel names an input at fault but knows nothing of files. This adds where the input came from. */
function withOrigins(problem: unknown, { inputs }: BoundStage, step: Step): unknown {
  if (!(problem instanceof InputError)) return problem;
  const supply = inputs.get(problem.message.split(" ", 1)[0]);
  if (supply === undefined || !isField(supply)) return problem;
  return new InputError(`${supply.origin}${varies(supply) ? `, time step ${step.index}` : ""}: ${problem.message}`);
}
