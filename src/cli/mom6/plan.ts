import { InputError } from "../../errors.js";
import type { Placement } from "../../grid/grid.js";
import { type Field, inUnit, type Step } from "../../inputs/mom6/field.js";
import { type Edges, gridLayout, type Layout, type PlacedField, pointLayout } from "../../inputs/mom6/layout.js";
import type { Timeline } from "../../inputs/mom6/timeline.js";
import { unitOf } from "../../kernel/kernel.js";
import { EDGE_OPTIONS } from "../../params/grid-options.js";
import type { Arguments } from "../command.js";
import { timeRange } from "../weather/flags.js";
import { describeInputs } from "./describe-inputs.js";
import type { Job } from "./job.js";
import { requireModelTracers, requireSameLevels, warnOfOtherSize } from "./model-checks.js";
import { type BoundStage, isField, type Supply } from "./stage.js";

/** All that is to be computed. Its stages' fields are in the kernels' units and laid out on the grid. */
export interface Plan {
  readonly stages: readonly BoundStage[];
  /** Where each input comes from, in words. */
  readonly inputs: string;
  readonly layout: Layout;
  readonly timeline: Timeline | undefined;
  readonly steps: readonly Step[];
}

/** Checks the units, shapes and times of the inputs against each other, and says what each one is. */
export function planJob(job: Job, bound: readonly BoundStage[]): Plan {
  const inputs = bound.flatMap(({ kernel, inputs }) =>
    [...inputs].flatMap(([name, field]) => (isField(field) ? [{ name, field, placement: kernel.inputs[name] }] : [])),
  );
  requireModelTracers(job, inputs);
  requireSameLevels(inputs);
  const placements: Placement[] = [
    ...inputs.map(({ placement }) => placement),
    ...bound.flatMap(({ kernel, computed }) => computed.map((name) => kernel.outputs[name])),
  ];
  const halo = bound.reduce((sum, { kernel }) => sum + kernel.halo, 0);
  const hasFaces = halo > 0 || placements.some(({ position = "cell" }) => position !== "cell" && position !== "none");
  const layout =
    hasFaces || placements.some(({ levels }) => levels !== undefined)
      ? gridLayout(inputs, hasFaces ? readEdges(job, halo) : { periodicX: false, periodicY: false, foldRows: 0 })
      : pointLayout(inputs);

  // Stages that share an input share its field, so that it is read once.
  const placed = new Map<string, Field>();
  const place = (stage: BoundStage, name: string, supply: Supply): Supply => {
    if (!isField(supply)) return supply;
    const spec = stage.kernel.inputs[name];
    const unit = unitOf(spec, stage.options);
    const key = [name, supply.origin, unit, spec.position, spec.levels].join();
    if (!placed.has(key)) placed.set(key, layout.place({ name, placement: spec, field: withUnit(name, supply, unit) }));
    return placed.get(key) as Field;
  };
  const stages = bound.map(
    (stage): BoundStage => ({
      ...stage,
      inputs: new Map([...stage.inputs].map(([name, supply]) => [name, place(stage, name, supply)])),
    }),
  );
  const timeline = leadTimeline(inputs);
  const steps = chooseSteps(timeline, job.args);
  const report = describeInputs(stages, timeline, steps);
  job.context.log(`Inputs:\n${report.replace(/^/gm, "  ")}`);
  if (hasFaces) warnOfOtherSize(job, layout);
  return { stages, inputs: report, layout, timeline, steps };
}

function readEdges(job: Job, halo: number): Edges {
  const edges = job.options({ options: EDGE_OPTIONS });
  const { TRIPOLAR_N } = edges;
  return { periodicX: edges.REENTRANT_X, periodicY: edges.REENTRANT_Y, foldRows: TRIPOLAR_N ? Math.max(halo, 1) : 0 };
}

/** A thickness in the wrong unit means that the parameters are not those of the state. */
function withUnit(name: string, field: Field, unit: string): Field {
  try {
    return inUnit(field, unit);
  } catch (problem) {
    if (name !== "h" || !(problem instanceof InputError)) throw problem;
    throw new InputError(`${problem.message} MOM6 has h in m, or in kg m-2 when BOUSSINESQ = False.`);
  }
}

/** The times of the thickness, unless it has just one and another input has more. */
function leadTimeline(inputs: readonly PlacedField[]): Timeline | undefined {
  const timelines = inputs
    .toSorted((a, b) => Number(b.name === "h") - Number(a.name === "h"))
    .flatMap(({ field }) => field.timeline ?? []);
  return timelines.find(({ instants }) => instants.length > 1) ?? timelines[0];
}

/** The steps that `--time` picks. */
export function chooseSteps(timeline: Timeline | undefined, args: Arguments): Step[] {
  const instants = timeline?.instants.length ? timeline.instants : [0];
  return instants.map((instant, index) => ({ index, instant })).slice(...timeRange(args, instants.length));
}
