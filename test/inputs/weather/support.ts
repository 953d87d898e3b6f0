import { bvwFlux } from "../../../src/flux/index.js";
import { encodeNetcdf, openDataset } from "../../../src/formats/index.js";
import { openTable } from "../../../src/formats/open-bytes.js";
import { openWeatherGrid } from "../../../src/inputs/weather/grid.js";

/** The plan for a table, and the kernel's inputs as plain numbers: those of the first row, and all rows. */
export async function fromTable(text: string, request = {}, kernel: object = bvwFlux) {
  const table = openTable(new TextEncoder().encode(text), { name: "a.csv" });
  const { weather, inputs: rows, tally } = await fromGrids([table], request, kernel);
  const first = Object.fromEntries(Object.entries(rows).map(([name, values]) => [name, values[0]]));
  return { ...weather.plan, weather, first, rows, tally };
}

function plain(inputs: object, cells: number): Record<string, number[]> {
  const tidy = (value: number) => Number(value.toFixed(6)) + 0;
  return Object.fromEntries(
    Object.entries(inputs).map(([name, field]) => [
      name,
      Array.from(typeof field === "number" ? Array(cells).fill(field) : field, tidy),
    ]),
  );
}

/** Dimensions, values (one for all, or a list) and attributes (or just the unit). */
export type Definition = [dimensions: string, values: number | number[], attributes?: string | object];

export const AXES: Record<string, Definition> = {
  time: ["time", [0, 1], "days since 2001-01-01"],
  lat: ["lat", [10, 20], "degrees_north"],
  lon: ["lon", [300, 310, 320], "degrees_east"],
};
export const TYX = "time lat lon";
export const WEATHER: Record<string, Definition> = {
  u10: [TYX, 3, "m s-1"],
  v10: [TYX, 4, "m s-1"],
  t2m: [TYX, 293.15, "K"],
  d2m: [TYX, 288.15, "K"],
  sst: [TYX, 295.15, "K"],
};

export function netcdfBytes(variables: Record<string, Definition | undefined>, attributes = {}, sizes = {}) {
  const defined = Object.entries(variables).filter(([, definition]) => definition);
  const axes = defined.filter(([name, [dimensions]]) => name === dimensions);
  const lengths = { ...Object.fromEntries(axes.map(([name, [, values]]) => [name, values.length])), ...sizes };
  return encodeNetcdf({
    dimensions: lengths,
    attributes,
    variables: defined.map(([name, [names, values, about]]) => {
      const dimensions = names.split(" ").filter(Boolean);
      const size = dimensions.reduce((product, it) => product * lengths[it], 1);
      const data = typeof values === "number" ? new Float64Array(size).fill(values) : values;
      return {
        name,
        type: "float64",
        dimensions,
        data,
        attributes: typeof about === "string" ? { units: about } : about,
      };
    }),
  });
}

export async function datasetOf(name: string, ...definition: Parameters<typeof netcdfBytes>) {
  return openDataset(await netcdfBytes(...definition), name);
}

/** The grid of some datasets, and the kernel's inputs for all of its steps as plain numbers. */
export async function fromGrids(datasets: ReturnType<typeof datasetOf>[], request = {}, kernel: object = bvwFlux) {
  const weather = await openWeatherGrid(await Promise.all(datasets), kernel, request);
  const { inputs, cells, tally } = await weather.read(weather.slabOfSteps(0, weather.steps));
  return { weather, inputs: plain(inputs, cells), tally };
}

export const count = (length: number, from = 0) => Array.from({ length }, (_, i) => from + i);
