// The boxes in which weather is read, and what their cells weigh.
import { readValues } from "../../formats/cf/decode.js";
import { blockShape, blocksTouching, sizeOf, wholeSlab } from "../../formats/dataset/slab.js";
import type { Slab } from "../../formats/dataset/types.js";
import type { FloatArray } from "../../grid/grid.js";
import type { WeatherGrid } from "../../inputs/weather/grid.js";
import type { Weights } from "../job.js";

/** Boxes of at most `limit` cells, in the order of time: several small steps, or some rows of a large one. */
export function* slabsOf(weather: WeatherGrid, first: number, end: number, limit: number): Generator<Slab> {
  const stepsAtOnce = Math.max(1, Math.floor(limit / sizeOf(weather.slabOfSteps(0).count)));
  for (let step = first; step < end; step += stepsAtOnce) {
    const { start, count } = weather.slabOfSteps(step, Math.min(end, step + stepsAtOnce));
    // Blocks of equal size let the engine use the same buffers for all.
    const even = blockShape(count, limit).map((length, axis) =>
      Math.ceil(count[axis] / Math.ceil(count[axis] / length)),
    );
    for (const part of blocksTouching(wholeSlab(count), even, count)) {
      yield { start: part.start.map((at, axis) => at + start[axis]), count: part.count };
    }
  }
}

/** The areas of a box's cells, if the grid is one of latitudes by longitudes. */
export async function areaWeights(weather: WeatherGrid): Promise<((slab: Slab) => Weights) | undefined> {
  const { latitude, longitude, dimensions } = weather;
  if (latitude?.shape.length !== 1 || longitude?.shape.length !== 1) return undefined;
  if (latitude.dimensions[0] === longitude.dimensions[0]) return undefined;
  const axis = dimensions.indexOf(latitude.dimensions[0]);
  const areas = rowAreas(await readValues(latitude));
  return ({ start, count }) => ({
    length: sizeOf(count.slice(axis + 1)),
    values: areas.subarray(start[axis], start[axis] + count[axis]),
  });
}

/** The relative area of each row of a latitude-longitude grid, with edges half-way between the rows. */
export function rowAreas(latitudes: FloatArray): Float64Array {
  const sine = (degrees: number): number => Math.sin((Math.max(-90, Math.min(90, degrees)) * Math.PI) / 180);
  return Float64Array.from(latitudes, (latitude, j) => {
    const before = latitudes[j - 1] ?? 2 * latitude - (latitudes[j + 1] ?? latitude + 1);
    const after = latitudes[j + 1] ?? 2 * latitude - before;
    return Math.abs(sine((latitude + after) / 2) - sine((latitude + before) / 2));
  });
}
