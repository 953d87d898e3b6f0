// Where a model job's results lie: dimensions and coordinates for a dataset, and leading columns for a table.
import { InputError } from "../../errors.js";
import type { NewVariable } from "../../formats/dataset/types.js";
import type { CsvColumn } from "../../formats/table/csv.js";
import { rearranged } from "../../inputs/mom6/arrange.js";
import type { Catalog } from "../../inputs/mom6/catalog.js";
import { type Coordinate, findCoordinates } from "../../inputs/mom6/coordinates.js";
import { type Axis, describeAxes } from "../../inputs/mom6/field.js";
import { setting } from "../../mention.js";
import type { Frame, Labels } from "../job.js";
import type { ModelPlan } from "./plan.js";

export const TIME_DIMENSION = "time";

const namesOf = (axes: readonly Axis[]): string[] => axes.map(({ name }) => name);

/** A state with one time has it as a scalar. */
export function hasTimeDimension({ timeline }: ModelPlan): boolean {
  return (timeline?.instants.length ?? 0) > 1;
}

function coordinatesFor(catalog: Catalog, { outputs, layout }: ModelPlan): Promise<Coordinate[]> {
  const placed = Object.entries(outputs).map(([name, spec]) => ({ name, axes: layout.axesOf(spec) }));
  return findCoordinates(catalog, placed);
}

export async function modelFrame(catalog: Catalog, plan: ModelPlan, first: number, end: number): Promise<Frame> {
  const { timeline, layout, outputs } = plan;
  const leading = hasTimeDimension(plan) ? [TIME_DIMENSION] : [];
  const coordinates = await coordinatesFor(catalog, plan);
  const times = (timeline?.instants ?? []).slice(first, end).map((instant) => timeline?.valueAt(instant) ?? NaN);
  const time: NewVariable[] = timeline?.attributes
    ? [{ name: TIME_DIMENSION, type: "float64", dimensions: leading, attributes: timeline.attributes, data: times }]
    : [];
  const axes = Object.values(outputs).flatMap((spec) => layout.axesOf(spec));
  return {
    dimensions: Object.fromEntries([
      ...leading.map((name) => [name, end - first]),
      ...axes.map(({ name, length }) => [name, length]),
    ]),
    unlimited: leading[0],
    variables: [
      ...time,
      ...coordinates.map(({ name, axes, attributes, values }): NewVariable => {
        return { name, type: "float64", dimensions: namesOf(axes), attributes, data: values };
      }),
    ],
    placeOf(output) {
      const own = namesOf(layout.axesOf(outputs[output]));
      const auxiliary = coordinates.filter(
        ({ name, axes }) => name !== axes[0].name && namesOf(axes).every((each) => own.includes(each)),
      );
      const locators = [...(leading.length === 0 ? time : []), ...auxiliary].map(({ name }) => name);
      return { dimensions: [...leading, ...own], attributes: { coordinates: locators.join(" ") || undefined } };
    },
  };
}

/** A column for the time and for each axis: its coordinate, or else its index. A plain list of points needs none. */
export async function modelLabels(catalog: Catalog, plan: ModelPlan): Promise<Labels> {
  const { timeline, layout, outputs } = plan;
  const [lead, ...others] = Object.keys(outputs);
  const shapeOf = (name: string): string => describeAxes(layout.axesOf(outputs[name]));
  const odd = others.find((name) => shapeOf(name) !== shapeOf(lead));
  if (odd) {
    throw new InputError(
      `A table cannot hold both ${lead} ${shapeOf(lead)} and ${odd} ${shapeOf(odd)} in its rows. Write .nc or ` +
        `.zarr, or choose outputs of one shape with ${setting("outputs")}.`,
    );
  }
  const coordinates = await coordinatesFor(catalog, plan);
  const lines = layout.axesOf(outputs[lead]).map(({ name }) => {
    const values = coordinates.find((each) => each.name === name)?.values;
    return { name, values, at: (index: number): number => values?.[index] ?? index };
  });
  if (timeline && hasTimeDimension(plan)) {
    lines.unshift({ name: TIME_DIMENSION, values: undefined, at: (i) => timeline.valueAt(timeline.instants[i]) });
  }
  const shown = lines.length === 1 && !lines[0].values && !hasTimeDimension(plan) ? [] : lines;
  return {
    names: shown.map(({ name }) => name),
    async of(block) {
      const { start, count } = block.slabOf(lead);
      return shown.map(({ at }, own): CsvColumn => {
        const line = Float64Array.from({ length: count[own] }, (_, index) => at(start[own] + index));
        const choices = count.map((length, axis) => ({ length, from: axis === own ? 0 : undefined }));
        return rearranged(line, [line.length], choices);
      });
    },
  };
}
