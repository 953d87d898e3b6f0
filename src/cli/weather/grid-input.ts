import { InputError } from "../../errors.js";
import { readValues } from "../../formats/cf/decode.js";
import { blockShape, blocksTouching, sizeOf, wholeSlab } from "../../formats/dataset/slab.js";
import type { Dataset, Slab } from "../../formats/dataset/types.js";
import { openWeatherGrid, type WeatherGrid } from "../../inputs/weather/grid.js";
import { rowAreas, type Weights } from "../../inputs/weather/summary.js";
import type { Arguments, Context } from "../command.js";
import { timeRange } from "./flags.js";
import { gridOutput } from "./grid-output.js";
import type { Piece, WeatherInput, WeatherJob } from "./types.js";

/** Large enough that a block's fixed costs vanish, and small enough that three of them take little memory. */
const BLOCK_CELLS = 2 ** 18;
/** A row of text takes about ten times the memory of its numbers. */
const CSV_BLOCK_CELLS = 2 ** 15;

export async function gridInput(
  datasets: readonly Dataset[],
  job: WeatherJob,
  args: Arguments,
  context: Context,
): Promise<WeatherInput> {
  if (args.has("carry"))
    throw new InputError("--carry applies to tables. A grid's coordinates are always carried over.");
  const weather = await openWeatherGrid(datasets, job.kernel, job.request);
  if (weather.timeDimension === undefined && (args.has("time") || args.has("resume"))) {
    throw new InputError(
      `--time and --resume need a time dimension, but ${datasets[0].name} has ${weather.dimensions.join(", ") || "none"}.`,
    );
  }
  const [first, end] = timeRange(args, weather.steps);
  // A mislabelled unit shows here, before any output is begun.
  const [firstLook] = slabsOf(weather, [[first, first + 1]], 4 * BLOCK_CELLS);
  await weather.read(firstLook, true);
  return {
    items: "cells",
    size: sizeOf(weather.slabOfSteps(first, end).count),
    plan: { ...weather.plan, text: `${weather.plan.text}\nTime steps: ${weather.steps}` },
    async streamTo(setup) {
      if (args.has("time")) context.log(`This run takes steps ${first}:${end}.`);
      const weightsOf = await areaWeights(weather);
      const output = await gridOutput(weather, first, end, setup);
      async function* pieces(): AsyncGenerator<Piece> {
        const finished = (args.has("resume") && (await output.finishedSteps?.())) || new Set<number>();
        if (args.has("resume")) context.log(`Resuming: ${finished.size} of ${end - first} steps are finished.`);
        const cells = (end - first - finished.size) * sizeOf(weather.slabOfSteps(first).count);
        let done = 0;
        for (const slab of slabsOf(
          weather,
          unfinished(first, end, finished),
          setup.format === "csv" ? CSV_BLOCK_CELLS : BLOCK_CELLS,
        )) {
          const block = await weather.read(slab, setup.single);
          done += block.cells;
          yield {
            block,
            progress: done / cells,
            weights: weightsOf?.(slab),
            write: (results) => output.write(slab, results),
          };
        }
      }
      return { pieces: pieces(), commit: output.commit, abort: output.abort };
    },
  };
}

/** The stretches of steps that are still to do. */
function unfinished(first: number, end: number, finished: ReadonlySet<number>): [number, number][] {
  const edges = [first - 1, ...[...finished].sort((a, b) => a - b), end];
  return edges.slice(1).flatMap((edge, i): [number, number][] => (edge > edges[i] + 1 ? [[edges[i] + 1, edge]] : []));
}

/** Boxes of at most `limit` cells, in the order of time: several small steps, or some rows of a large one. */
function* slabsOf(weather: WeatherGrid, stretches: readonly [number, number][], limit: number): Generator<Slab> {
  for (const [first, end] of stretches) {
    const stepsAtOnce = Math.max(1, Math.floor(limit / sizeOf(weather.slabOfSteps(first).count)));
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
}

/** The areas of a box's cells, if the grid is one of latitudes by longitudes. */
async function areaWeights({
  latitude,
  longitude,
  dimensions,
}: WeatherGrid): Promise<((slab: Slab) => Weights) | undefined> {
  if (latitude?.shape.length !== 1 || longitude?.shape.length !== 1) return undefined;
  if (latitude.dimensions[0] === longitude.dimensions[0]) return undefined;
  const axis = dimensions.indexOf(latitude.dimensions[0]);
  const areas = rowAreas(await readValues(latitude));
  return ({ start, count }) => ({
    length: sizeOf(count.slice(axis + 1)),
    values: areas.subarray(start[axis], start[axis] + count[axis]),
  });
}
