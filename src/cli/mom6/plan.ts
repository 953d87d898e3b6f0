import { InputError } from "../../errors.js";
import type { Placement } from "../../grid/grid.js";
import { type Field, inUnit, type Step } from "../../io/mom6/field.js";
import { type Edges, gridLayout, type Layout, type PlacedField, pointLayout } from "../../io/mom6/layout.js";
import type { Timeline } from "../../io/mom6/timeline.js";
import { unitOf } from "../../kernel/kernel.js";
import { EDGE_OPTIONS, LATERAL_OPTIONS } from "../../params/grid-options.js";
import type { Arguments } from "../command.js";
import { timeRange } from "../weather/flags.js";
import type { Job } from "./job.js";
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
  const stages = bound.map((stage) => ({
    ...stage,
    inputs: new Map([...stage.inputs].map(([name, supply]) => [name, place(stage, name, supply)])),
  }));
  const report = describeInputs(stages);
  job.context.log(`Inputs:\n${report.replace(/^/gm, "  ")}`);
  if (hasFaces) warnOfOtherSize(job, layout);
  const timeline = leadTimeline(inputs);
  return { stages, inputs: report, layout, timeline, steps: chooseSteps(timeline, job.args) };
}

function readEdges(job: Job, halo: number): Edges {
  const edges = job.options({ options: EDGE_OPTIONS });
  const { TRIPOLAR_N } = job.options(LATERAL_OPTIONS);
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

function describeInputs(stages: readonly BoundStage[]): string {
  const told = new Map<string, string>();
  for (const { kernel, options, inputs } of stages) {
    for (const [name, supply] of inputs) {
      const unit = unitOf(kernel.inputs[name], options);
      if (told.has(name)) continue;
      if (typeof supply === "number") told.set(name, `${supply}${unit === "1" ? "" : ` ${unit}`}`);
      if (!isField(supply)) continue;
      const isAssumed = supply.unit === undefined && unit !== "1";
      told.set(name, `${supply.origin}${isAssumed ? ` (no unit stated; taken as ${unit})` : ""}`);
    }
  }
  const width = Math.max(...[...told.keys()].map((name) => name.length));
  return [...told].map(([name, text]) => `${name.padEnd(width)}  ${text}`).join("\n");
}

/** A region cut from a model's grid does not have that grid's edges. */
function warnOfOtherSize({ parameters, context }: Job, { grid, foldRows }: Layout): void {
  const sizes = { NIGLOBAL: grid.nx, NJGLOBAL: grid.ny - foldRows, NK: grid.nz };
  for (const [name, size] of Object.entries(sizes)) {
    const stated = parameters.get(name, "int");
    if (stated === undefined || stated === size || (name === "NK" && size === 1)) continue;
    const advice = name === "NK" ? "" : " If it is part of a larger one, check REENTRANT_X and REENTRANT_Y.";
    context.warn(`The parameters have ${name} = ${stated}, but the grid of the files has ${size}.${advice}`);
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
