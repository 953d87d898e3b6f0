import { readValues } from "../../formats/cf/decode.js";
import { indicesOf } from "../../formats/dataset/slab.js";
import type { Dataset, Slab } from "../../formats/dataset/types.js";
import type { CsvColumn } from "../../formats/table/csv.js";
import { timeLabels } from "../../inputs/find/times.js";
import { between } from "../../inputs/find/views.js";
import type { WeatherGrid } from "../../inputs/weather/grid.js";
import type { Labels } from "../job.js";

/** A cell's time and position. A dimension that these do not cover gives its coordinate, or else its index. */
export async function weatherLabels(
  weather: WeatherGrid,
  datasets: readonly Dataset[],
  output: string,
): Promise<Labels> {
  const { dimensions, shape, timeDimension } = weather;
  const leading = new Map<string, (slab: Slab) => Promise<CsvColumn>>();
  const positions = [weather.latitude, weather.longitude].filter((it) => it !== undefined);
  for (const [axis, name] of dimensions.entries()) {
    if (name !== timeDimension && positions.some((it) => String(it.dimensions) === name)) continue;
    const coordinate = datasets
      .flatMap(({ variables }) => variables.get(name) ?? [])
      .find((it) => String(it.shape) === String(shape[axis]) && it.type !== "char" && it.type !== "string");
    leading.set(name, async ({ start, count }) => {
      const [first, length] = [start[axis], count[axis]];
      const line =
        name === timeDimension && weather.time?.shape.length === (weather.time?.type === "char" ? 2 : 1)
          ? await weather.timeLabels(first, first + length)
          : coordinate && (await readValues(coordinate, { start: [first], count: [length] }));
      const at = (index: number[]): string | number | undefined => line?.[index[axis]];
      if (line instanceof Float32Array) return Float32Array.from(indicesOf(count), (index) => Number(at(index)));
      return Array.from(indicesOf(count), (index) => String(at(index) ?? first + index[axis]));
    });
  }
  const { time } = weather;
  const spanned = time?.dimensions.filter((name) => dimensions.includes(name)) ?? [];
  if (time && spanned.length > 0 && String(spanned) !== timeDimension) {
    // Each trajectory has times of its own.
    const axes = spanned.map((name) => dimensions.indexOf(name));
    leading.set(time.name, async ({ start, count }) => {
      const cut = axes.reduce(
        (it, axis) => between(it, dimensions[axis], start[axis], start[axis] + count[axis]),
        time,
      );
      const dates = await timeLabels(cut);
      return Array.from(
        indicesOf(count),
        (index) => dates[axes.reduce((at, axis) => at * count[axis] + index[axis], 0)] ?? "",
      );
    });
  }
  for (const position of positions) leading.set(position.name, await weather.spread(position));
  return {
    names: [...leading.keys()],
    of: (block) => Promise.all([...leading.values()].map((read) => read(block.slabOf(output)))),
  };
}
