// Whole jobs, from files to a file.
import { join } from "node:path";
import { readValues } from "../src/formats/cf/decode.js";
import { createDataset } from "../src/formats/create.js";
import { openDataset } from "../src/formats/open.js";
import { shippedData } from "../src/formats/shipped-data.js";
import type { JobCommand } from "../src/jobs/commands/index.js";
import { seededRandom } from "../src/random.js";

export interface FileCase {
  readonly name: string;
  readonly description: string;
  readonly command: JobCommand;
  /** Gives the input's path, after writing it into `folder` if it does not ship. */
  input(folder: string, scale: number): Promise<string>;
}

const MONTHS = 6;
const COADS = { rows: 90, columns: 180, fields: ["SST", "AIRT", "SPEH", "UWND", "VWND", "SLP"] };
/** Noise of this relative size keeps the repeated values from deflating better than a reanalysis does. */
const NOISE = 1e-3;

export const FILE_CASES: readonly FileCase[] = [
  {
    name: "flux-file",
    description: `BVW fluxes from ${MONTHS} steps of quarter-degree weather in classic NetCDF`,
    command: "flux",
    input: (folder, scale) => writeWeather(join(folder, "weather.nc"), scale, false),
  },
  {
    name: "flux-deflated-file",
    description: "The same from deflated NetCDF-4",
    command: "flux",
    input: (folder, scale) => writeWeather(join(folder, "weather.nc"), scale, true),
  },
  {
    name: "pressure-force-file",
    description: "The pressure force and geostrophic currents from the Levitus file, on depth levels",
    command: "pressure-force",
    input: async () => shippedData("levitus_climatology.nc"),
  },
];

/** COADS spread over about `scale` times 1440 x 720 cells, in float32. */
async function writeWeather(path: string, scale: number, compress: boolean): Promise<string> {
  const rows = Math.round(720 * Math.sqrt(scale));
  const columns = 2 * rows;
  const axis = (name: string, units: string, length: number, value: (n: number) => number) => ({
    name,
    type: "float64" as const,
    dimensions: [name],
    attributes: { units },
    data: Float64Array.from({ length }, (_, n) => value(n)),
  });
  const coads = await openDataset(shippedData("coads_climatology.nc"));
  try {
    const sources = [...coads.variables.values()].filter(({ name }) => COADS.fields.includes(name));
    const variables = [
      axis("time", "days since 2000-01-15", MONTHS, (n) => 30 * n),
      axis("lat", "degrees_north", rows, (j) => ((j + 0.5) * 180) / rows - 90),
      axis("lon", "degrees_east", columns, (i) => 20 + ((i + 0.5) * 360) / columns),
      ...sources.map(({ name, attributes: { units, long_name } }) => ({
        name,
        type: "float32" as const,
        dimensions: ["time", "lat", "lon"],
        attributes: { units, long_name },
      })),
    ];
    const schema = { dimensions: { time: MONTHS, lat: rows, lon: columns }, unlimited: "time", variables };
    const writer = await createDataset(path, schema, { compress });
    try {
      for (const source of sources) await writer.write(source.name, spread(await readValues(source), rows, columns));
      await writer.commit();
    } finally {
      await writer.abort();
    }
  } finally {
    await coads.close();
  }
  return path;
}

function spread(coarse: ArrayLike<number>, rows: number, columns: number): Float32Array {
  const random = seededRandom(1);
  const fine = new Float32Array(MONTHS * rows * columns);
  for (let row = 0, at = 0; row < MONTHS * rows; row++) {
    const first = Math.floor((row * COADS.rows) / rows) * COADS.columns;
    for (let i = 0; i < columns; i++) {
      fine[at++] = coarse[first + Math.floor((i * COADS.columns) / columns)] * (1 - NOISE * random());
    }
  }
  return fine;
}
