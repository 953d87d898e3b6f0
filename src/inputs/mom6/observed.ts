// A variable of observations, and a look at its values.
import { blockShape } from "../../formats/dataset/slab.js";
import { candidateOf } from "../find/finder.js";
import type { ObservedName } from "../quantities/ocean.js";
import { type Field, shapeOf, wholeOf } from "./field.js";
import type { Model } from "./model.js";

/** How many values are looked at to judge a unit. */
const SAMPLE = 2 ** 18;

/** The variable for a quantity. A column's name may end in its unit, as temp_degF does. */
export function findObserved(
  { catalog }: Model,
  name: ObservedName,
  suits?: (field: Field) => boolean,
): Field | undefined {
  const field = catalog.observed(name, suits);
  const column = field?.table?.variables.get(field.variable ?? "");
  return field && column ? { ...field, unit: field.unit ?? candidateOf(column).unit } : field;
}

/** The least and greatest of its first values. They are Infinity and -Infinity if all are missing. */
export async function extremesOf(field: Field): Promise<[least: number, most: number]> {
  const step = { index: 0, instant: field.timeline?.instants[0] ?? 0 };
  let [least, most] = [Infinity, -Infinity];
  for (const value of await field.read(step, {
    ...wholeOf(field.axes),
    count: blockShape(shapeOf(field.axes), SAMPLE),
  })) {
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return [least, most];
}
