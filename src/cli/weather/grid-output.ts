import { createDataset } from "../../formats/create.js";
import { indicesOf } from "../../formats/dataset/slab.js";
import type { DatasetWriter, Slab } from "../../formats/dataset/types.js";
import type { CsvColumn } from "../../formats/table/csv.js";
import type { WeatherGrid } from "../../inputs/weather/grid.js";
import { type Results, resultSchema } from "../../inputs/weather/results.js";
import { csvOutput } from "./csv-output.js";
import type { OutputSetup, Stream } from "./types.js";

export interface GridOutput extends Pick<Stream, "commit" | "abort"> {
  /** @param slab In the indices of the input */
  write(slab: Slab, results: Results): Promise<void>;
  /** For a shared store: those of this run's steps that it already holds. */
  finishedSteps?(): Promise<Set<number>>;
}

/** Starts the output for the steps from `first` up to `end`. */
export async function gridOutput(
  weather: WeatherGrid,
  first: number,
  end: number,
  setup: OutputSetup,
): Promise<GridOutput> {
  if (setup.format === "csv") return cellsAsRows(weather, setup);
  const coordinates = await (setup.isShared ? weather.coordinates() : weather.coordinates(first, end));
  const schema = resultSchema(weather.dimensions, coordinates, setup.results, setup.type, setup.attributes);
  const fill = (writer: DatasetWriter, origin: readonly number[]): GridOutput => ({
    async write({ start, count }, results) {
      const slab = { start: start.map((at, axis) => at - origin[axis]), count };
      for (const name of Object.keys(setup.results)) await writer.write(name, results[name], slab);
    },
    commit: () => writer.commit(),
    abort: () => writer.abort(),
  });
  if (!setup.isShared) return fill(await createDataset(setup.path, schema, setup), weather.slabOfSteps(first).start);
  const { openSharedStore } = await import("../../formats/zarr/shared.js");
  // Without a fill value, the flags of a step that nobody has written would read as "ok".
  const variables = schema.variables.map((it) =>
    setup.results[it.name]?.flags ? { ...it, attributes: { ...it.attributes, _FillValue: -1 } } : it,
  );
  const store = await openSharedStore(
    setup.path,
    { ...schema, variables },
    { ...setup, along: weather.timeDimension ?? "" },
  );
  return { ...fill(store, weather.slabOfSteps(0).start), finishedSteps: () => store.finishedSteps(first, end) };
}

/** One row for each cell, which its time and position lead. A dimension that these do not cover gives its index. */
async function cellsAsRows(weather: WeatherGrid, setup: OutputSetup): Promise<GridOutput> {
  const { dimensions, timeDimension } = weather;
  const leading = new Map<string, (slab: Slab) => Promise<CsvColumn>>();
  const positions = [weather.latitude, weather.longitude].filter((it) => it !== undefined);
  const labels = await weather.timeLabels();
  for (const [axis, name] of dimensions.entries()) {
    if (name !== timeDimension && positions.some((it) => String(it.dimensions) === name)) continue;
    leading.set(name, async ({ start, count }) =>
      Array.from(indicesOf(count), (index) => {
        const at = start[axis] + index[axis];
        return (name === timeDimension && labels[at]) || String(at);
      }),
    );
  }
  for (const position of positions) leading.set(position.name, await weather.spread(position));
  const csv = await csvOutput(setup, [...leading.keys()]);
  return {
    ...csv,
    write: async (slab, results) =>
      csv.write(await Promise.all([...leading.values()].map((read) => read(slab))), results),
  };
}
