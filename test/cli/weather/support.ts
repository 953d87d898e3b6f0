import { readFileSync } from "node:fs";
import { readValues } from "../../../src/formats/cf/decode.js";
import { openDataset } from "../../../src/formats/open.js";
import { fixture, halocline } from "../../support/cli.js";

export const sample = (name: string) => fixture("weather", name);

export function flux(...args: string[]) {
  return halocline(["flux", ...args, ...(args.includes("--backend") ? [] : ["--backend", "cpu"])]);
}

/** Every numeric variable of an output, with its attributes under `attributes`. */
export async function readGrid(path: string) {
  const dataset = await openDataset(path);
  const values: Record<string, Float32Array | Float64Array> = {};
  for (const [name, variable] of dataset.variables)
    if (variable.type !== "char") values[name] = await readValues(variable);
  await dataset.close();
  return { values, attributes: dataset.attributes, variables: dataset.variables };
}

/** The columns of a CSV with no quotes. */
export function columnsOf(text: string) {
  const [names, ...rows] = text
    .trimEnd()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return Object.fromEntries(names.map((name, i) => [name, rows.map((row) => row[i])]));
}

export const readColumns = (path: string) => columnsOf(readFileSync(path, "utf8"));
export const numbersOf = (cells: string[]) => cells.map((cell) => (cell === "" ? NaN : Number(cell)));
