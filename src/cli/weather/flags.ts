import { InputError } from "../../errors.js";
import type { WeatherRequest } from "../../inputs/weather/chooser.js";
import { type Arguments, BACKEND_FLAG, type FlagSpec } from "../command.js";

/** The flags of every command that reads weather files. */
export const WEATHER_FLAGS = {
  output: { short: "o", value: "OUT", description: "A .nc, .zarr or .csv output, or - for CSV on standard output" },
  var: { value: "NAME=COLUMN", repeatable: true, description: "Take an input from this variable or column" },
  set: { value: "NAME=VALUE", repeatable: true, description: "Give an input one value, or set an option" },
  unit: {
    value: "NAME=UNIT",
    repeatable: true,
    description: "The unit of an input or of its variable, where the file has none or a wrong one",
  },
  ignore: { value: "NAME", repeatable: true, description: "Do without an input, or waves, currents, ice or land" },
  carry: {
    value: "COLUMN",
    repeatable: true,
    description: "Copy a table's column to the output, besides time and position",
  },
  outputs: { value: "A,B|all", description: "What to write" },
  time: {
    value: "FIRST:END",
    description: "Only these steps or rows, from 0, END left out. Runs may share a .zarr output",
  },
  resume: { description: "Skip the steps that a shared .zarr output already has" },
  compress: { description: "Deflate a .nc output, which is then NetCDF-4" },
  "dry-run": { description: "Only print which variable, unit and height each input would take" },
  profile: { description: "Read, compute and write in turn, and print the time of each" },
  backend: BACKEND_FLAG,
} as const satisfies Record<string, FlagSpec>;

export function weatherRequest(args: Arguments): Required<WeatherRequest> {
  return {
    variables: pairs(args, "var"),
    values: pairs(args, "set"),
    units: pairs(args, "unit"),
    ignore: args.values("ignore").flatMap(listOf),
  };
}

function pairs(args: Arguments, flag: "var" | "set" | "unit"): Record<string, string> {
  const found = new Map<string, string>();
  for (const pair of args.values(flag)) {
    const [, name, value] = /^\s*([^=\s]+)\s*=\s*(.*\S)\s*$/s.exec(pair) ?? [];
    if (name === undefined) throw new InputError(`--${flag} ${pair}: write it as ${WEATHER_FLAGS[flag].value}.`);
    if (found.has(name)) throw new InputError(`--${flag} ${name} is given twice.`);
    found.set(name, value);
  }
  return Object.fromEntries(found);
}

export function listOf(text: string): string[] {
  return text.split(/[,\s]+/).filter(Boolean);
}

/** The range of `--time`. As in Python, an END beyond the last step stops there. */
export function timeRange(args: Arguments, steps = Infinity): [first: number, end: number] {
  const text = args.value("time") ?? ":";
  const [, firstText, endText] = /^(\d*):(\d*)$/.exec(text) ?? [];
  if (firstText === undefined)
    throw new InputError(`--time ${text}: give two indices, such as 0:12 for the first twelve steps.`);
  const [first, end] = [Number(firstText), endText === "" ? Infinity : Number(endText)];
  if (end <= first)
    throw new InputError(
      `--time ${text} is empty, since END is left out. Step ${first} alone is ${first}:${first + 1}.`,
    );
  if (first >= steps)
    throw new InputError(`--time ${text} starts after the last step: the input has ${steps}, from 0.`);
  return [first, Math.min(end, steps)];
}

export interface Destination {
  readonly path: string;
  readonly format: "csv" | "netcdf" | "zarr";
  /** Whether it is a store that holds the whole record, of which this run fills a part. */
  readonly isShared: boolean;
}

export function destinationOf(args: Arguments): Destination {
  const path = args.required("output");
  const suffix = path === "-" ? "csv" : /\.(csv|nc4?|cdf|zarr)[\\/]?$/i.exec(path)?.[1].toLowerCase();
  if (suffix === undefined) throw new InputError(`-o ${path}: the suffix chooses the format. Use .nc, .zarr or .csv.`);
  const format = suffix === "csv" || suffix === "zarr" ? suffix : "netcdf";
  if (args.has("resume") && format !== "zarr") {
    throw new InputError(`--resume needs a .zarr output: ${path} is written whole or not at all.`);
  }
  if (args.has("compress") && format === "csv")
    throw new InputError("--compress applies to .nc and .zarr outputs, not to CSV.");
  return { path, format, isShared: format === "zarr" && (args.has("time") || args.has("resume")) };
}
