import { InputError } from "../../errors.js";
import type { TableDataset } from "../../formats/table/types.js";
import type { Placement } from "../../grid/grid.js";
import { requireModelTracers, requireSameLevels, warnOfOtherSize } from "../../inputs/mom6/checks.js";
import type { Edges } from "../../inputs/mom6/faces.js";
import { attribute, type Field, inUnit } from "../../inputs/mom6/field.js";
import { gridLayout, type Layout, type PlacedField, pointLayout } from "../../inputs/mom6/layout.js";
import type { Model } from "../../inputs/mom6/model.js";
import { describeInstant, indexOfInstant, type Timeline } from "../../inputs/mom6/timeline.js";
import { type FieldSpec, unitOf } from "../../kernel/kernel.js";
import { setting } from "../../mention.js";
import { EDGE_OPTIONS } from "../../params/grid-options.js";
import { type BoundStage, isField, type Supply } from "./stage.js";

/** All that is to be computed. Its fields are in the kernels' units and laid out on the grid. */
export interface ModelPlan {
  readonly stages: readonly BoundStage[];
  /** Each field that is read, once. */
  readonly fields: readonly PlacedField[];
  /** Those that go to the output as they are, by name. */
  readonly carried: ReadonlyMap<string, Field>;
  readonly outputs: Readonly<Record<string, FieldSpec<never>>>;
  readonly layout: Layout;
  readonly timeline: Timeline | undefined;
  /** The table whose rows are the points. */
  readonly table: TableDataset | undefined;
}

const CLOSED: Edges = { periodicX: false, periodicY: false, tripolar: false, mayBeOpen: false };

/** Checks the units, shapes and times of the inputs against each other. */
export function planModel(model: Model, bound: readonly BoundStage[], carry: readonly string[]): ModelPlan {
  const inputs = bound.flatMap(({ kernel, inputs }) =>
    [...inputs].flatMap(([name, field]) => (isField(field) ? [{ name, field, placement: kernel.inputs[name] }] : [])),
  );
  requireModelTracers(model, inputs);
  requireSameLevels(inputs);
  const layout = layoutFor(model, bound, inputs);

  // Stages that share an input share its field, so that it is read once.
  const placed = new Map<string, PlacedField>();
  const place = (name: string, field: Field, placement: PlacedField["placement"], unit?: string): Field => {
    const key = [name, field.origin, unit, ...(layout.points ? [] : [placement.position, placement.levels])].join();
    const converted = unit === undefined ? field : withUnit(name, field, unit);
    const known = placed.get(key) ?? { name, placement, field: layout.place({ name, placement, field: converted }) };
    placed.set(key, known);
    return known.field;
  };
  const stages = bound.map((stage): BoundStage => {
    const supplies = [...stage.inputs].map(([name, supply]): [string, Supply] => {
      const spec = stage.kernel.inputs[name];
      return [name, isField(supply) ? place(name, supply, spec, unitOf(spec, stage.options)) : supply];
    });
    return { ...stage, inputs: new Map(supplies) };
  });
  const specs = new Map(
    stages.flatMap(({ kernel, options, written }) =>
      written.map((name) => [name, { ...kernel.outputs[name], unit: unitOf(kernel.outputs[name], options) }] as const),
    ),
  );
  const leading = Object.keys(stages.find(({ isMain }) => isMain)?.kernel.outputs ?? {}).filter((it) => specs.has(it));
  const outputs: Record<string, FieldSpec<never>> = {};
  for (const name of [...leading, ...specs.keys()]) outputs[name] = specs.get(name) as FieldSpec<never>;
  const table = layout.points?.lead.table;
  const carried = new Map<string, Field>();
  for (const wanted of table ? [] : new Set(carry)) {
    const field = model.catalog.variable(wanted, setting("carry"));
    const name = field.variable ?? wanted;
    if (name in outputs) throw new InputError(`${setting("carry", wanted)}: the output has a ${name} already.`);
    const description = attribute(field, "long_name") || name;
    outputs[name] = { ...placementOf(field, layout), unit: field.unit ?? "", description };
    carried.set(name, place(name, field, outputs[name]));
  }
  const fields = [...placed.values()];
  return { stages, fields, carried, outputs, layout, table, timeline: commonTimeline(fields, model) };
}

function layoutFor(model: Model, bound: readonly BoundStage[], inputs: readonly PlacedField[]): Layout {
  const placementsIn = ({ kernel, inputs, computed }: BoundStage): Placement[] => [
    ...[...inputs].flatMap(([name, supply]) => (isField(supply) ? [kernel.inputs[name]] : [])),
    ...computed.map((name) => kernel.outputs[name]),
  ];
  const placements = bound.filter(({ onColumns }) => !onColumns).flatMap(placementsIn);
  const halo = bound.reduce((sum, { kernel }) => sum + kernel.halo, 0);
  const hasFaces = halo > 0 || placements.some(({ position = "cell" }) => position !== "cell" && position !== "none");
  if (!hasFaces && placements.every(({ levels }) => levels === undefined)) {
    return pointLayout(
      inputs,
      bound.some(({ onColumns }) => onColumns),
    );
  }
  // One profile for all columns cannot be written a band at a time.
  const isWhole = bound.some(({ kernel, written }) => written.some((it) => kernel.outputs[it].position === "none"));
  const layout = gridLayout(
    inputs,
    hasFaces ? readEdges(model) : CLOSED,
    isWhole ? Infinity : Math.max(halo, +hasFaces),
  );
  if (hasFaces) warnOfOtherSize(model, layout);
  return layout;
}

function readEdges(model: Model): Edges {
  const { REENTRANT_X, REENTRANT_Y, TRIPOLAR_N } = model.options({ options: EDGE_OPTIONS });
  const mayBeOpen = (model.parameters.get("OBC_NUMBER_OF_SEGMENTS", "int") ?? 0) > 0;
  return { periodicX: REENTRANT_X, periodicY: REENTRANT_Y, tripolar: TRIPOLAR_N, mayBeOpen };
}

/** Where a variable lies that no kernel describes. Without symmetric memory only MOM6's names tell faces from cells. */
function placementOf({ axes }: Field, { grid, points }: Layout): Placement {
  if (points) return {};
  const [level, y, x] = (["level", "y", "x"] as const).map((kind) => axes.find((axis) => axis.kind === kind));
  const [onX, onY] = [x && (x.isFace || x.length > grid.nx), y && (y.isFace || y.length > grid.ny)];
  const levels = level && level.length > 1 ? (level.length > grid.nz ? "interface" : "layer") : undefined;
  return { levels, position: onX && onY ? "corner" : onX ? "u" : onY ? "v" : "cell" };
}

/** A thickness in the wrong unit means that the parameters are not those of the state. */
function withUnit(name: string, field: Field, unit: string): Field {
  try {
    return inUnit(field, unit);
  } catch (problem) {
    if (name !== "h" || !(problem instanceof InputError)) throw problem;
    const details = { code: "unit", input: name, file: field.file } as const;
    throw new InputError(`${problem.message} MOM6 has h in m, or in kg m-2 when BOUSSINESQ = False.`, details);
  }
}

/** The times of the thickness, or else of another input that changes, less those that some such input lacks. */
function commonTimeline(inputs: readonly PlacedField[], { warn }: Model): Timeline | undefined {
  const timed = inputs
    .toSorted((a, b) => Number(b.name === "h") - Number(a.name === "h"))
    .flatMap(({ field: { origin, timeline } }) => (timeline ? [{ origin, timeline }] : []));
  const [lead, ...others] = timed.filter(({ timeline }) => timeline.instants.length > 1);
  if (!lead) return timed[0]?.timeline;
  let { instants } = lead.timeline;
  for (const { origin, timeline } of others) {
    if (timeline === lead.timeline) continue;
    const shared = instants.filter((instant) => indexOfInstant(timeline, instant) >= 0);
    if (shared.length === 0) {
      throw new InputError(
        `${origin} has no value for ${describeInstant(lead.timeline, instants[0])}, nor for any later time of ` +
          `${lead.origin}. Give files with the same times.`,
        { code: "mismatch" },
      );
    }
    if (shared.length < instants.length) {
      warn(
        `${origin} has only ${shared.length} of the ${instants.length} times of ${lead.origin}. The run takes those.`,
      );
    }
    instants = shared;
  }
  return { ...lead.timeline, instants };
}
