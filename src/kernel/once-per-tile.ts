import type { Grid } from "../grid/grid.js";

/** Shares work among the staged fields of a tile, which are all filled from one and the same `inputs` object. */
export function oncePerTile<Inputs extends object, Result>(
  derive: (inputs: Inputs, grid: Grid) => Result,
): (inputs: Inputs, grid: Grid) => Result {
  const results = new WeakMap<Inputs, Result>();
  return (inputs, grid) => {
    if (!results.has(inputs)) results.set(inputs, derive(inputs, grid));
    return results.get(inputs) as Result;
  };
}
