// Whether the inputs of `halocline waves` are weather, or the ocean's own fields.

import { stat } from "node:fs/promises";
import { InputError } from "../../errors.js";
import { fileSource } from "../../formats/dataset/file-source.js";
import type { Dataset } from "../../formats/dataset/types.js";
import { isDatasetPath, openDataset } from "../../formats/open.js";
import { openTable, type Table } from "../../formats/table/reader.js";
import type { Arguments, Context } from "../command.js";
import { weatherRequest } from "../weather/flags.js";

/** Any of these lets the ocean's kernels start. Some also turn up, with other meanings, in weather files. */
const OCEAN_NAMES = ["h", "thkcello", "ustkb", "Usx1", "lamult", "ustar", "ustar_air", "tau"];

/** Inputs are weather if they have none of the ocean's fields, or if they have all that the fluxes need. */
export async function isWeather(args: Arguments, context: Context): Promise<boolean> {
  const { variables, values } = weatherRequest(args);
  if (OCEAN_NAMES.some((name) => name in variables || name in values)) return false;
  const opened: { close(): Promise<void> }[] = [];
  const datasets: Dataset[] = [];
  const tables: Table[] = [];
  try {
    for (const path of args.positionals) {
      if (await isDatasetPath(path)) {
        datasets.push(await openDataset(path));
        opened.push(datasets[datasets.length - 1]);
      } else if ((await stat(path)).isFile()) {
        const source = await fileSource(path);
        opened.push(source);
        tables.push(await openTable(source, () => {}));
      }
    }
    const names = [
      ...datasets.flatMap(({ variables }) => [...variables.keys()]),
      ...tables.flatMap(({ columns }) => columns.map(({ name }) => name.toLowerCase())),
    ];
    if (names.some((name) => OCEAN_NAMES.includes(name))) await findWeather(datasets, tables, args, context);
    return true;
  } catch (problem) {
    // A run directory, or a file in pieces, ends here too. The ocean's reader takes those, and reports bad files.
    if (problem instanceof InputError) return false;
    throw problem;
  } finally {
    await Promise.all(opened.map((file) => file.close()));
  }
}

/** Throws an InputError unless the files hold all the inputs of the chain. */
async function findWeather(datasets: Dataset[], tables: Table[], args: Arguments, context: Context): Promise<void> {
  const { kernel, request } = await (await import("./weather-job.js")).weatherWavesJob(args, { ...context, warn() {} });
  if (tables.length > 0) (await import("../../inputs/weather/table.js")).openWeatherTable(tables[0], kernel, request);
  else await (await import("../../inputs/weather/grid.js")).openWeatherGrid(datasets, kernel, request);
}
