// Runs the MOM6 commands in this process, on copies of the fixtures that a test has changed.
import { cpSync, mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { parseArguments } from "../../src/cli/arguments.js";
import { COMMANDS } from "../../src/cli/registry.js";
import { asFlags } from "../../src/cli/wording.js";
import type { NumericArray } from "../../src/formats/dataset/data-types.js";
import type { NewAttributes } from "../../src/formats/dataset/types.js";
import { encodeNetcdf } from "../../src/formats/netcdf/writer.js";
import { openDataset } from "../../src/formats/open.js";
import { fixture } from "../support/cli.js";
import { type Fields, readFields, toleranceUsed } from "../support/mom6-case.js";

/** Runs a command on the CPU, and returns what it wrote to standard error. */
export async function run(name: string, ...words: string[]) {
  const lines: string[] = [];
  const log = (line: string) => void lines.push(asFlags(line));
  const { command } = await COMMANDS[name].load();
  const context = { log, warn: log, print: log, signal: new AbortController().signal, commandLine: name };
  const backend = "backend" in command.flags && !words.includes("--backend") ? ["--backend", "cpu"] : [];
  try {
    await command.run(parseArguments(name, command, [...words, ...backend]), context);
  } catch (problem) {
    (problem as Error).message = asFlags((problem as Error).message);
    throw problem;
  }
  return lines.join("\n");
}

/** Runs a command into a new NetCDF file, and reads that. */
export async function computed(folder: string, name: string, ...words: string[]) {
  const path = join(mkdtempSync(join(folder, "out-")), "out.nc");
  const log = await run(name, ...words, "-o", path);
  return { ...(await readFields(path)), log, path };
}

export function copyOfRun(folder: string, name: string) {
  const copy = mkdtempSync(join(folder, `${name}-`));
  cpSync(fixture("runs", name), copy, { recursive: true });
  return copy;
}

/** Checks the force and heights against MOM6's for a run's last state. */
export async function expectModelResult(fields: Fields, name: string) {
  const expected = (await readFields(fixture("runs", name, "expected.nc"))).fields;
  for (const [output, want] of Object.entries(expected)) {
    const last = fields[output].subarray(-want.length);
    expect(toleranceUsed("pressure-force", "cpu", output, last, want), output).toBeLessThanOrEqual(1);
  }
}

export interface Stored {
  dimensions: string[];
  data: number[];
  attributes: Record<string, NewAttributes[string]>;
}

/** A NetCDF file as plain data, to change at will. */
export interface Plain {
  dimensions: Record<string, number>;
  variables: Record<string, Stored>;
  attributes?: NewAttributes;
}

export async function load(path: string): Promise<Plain> {
  const dataset = await openDataset(path);
  const variables: Plain["variables"] = {};
  for (const [name, variable] of dataset.variables) {
    const data = Array.from<number | bigint, number>((await variable.read()) as NumericArray, Number);
    variables[name] = { dimensions: [...variable.dimensions], data, attributes: { ...variable.attributes } };
  }
  await dataset.close();
  return { dimensions: Object.fromEntries(dataset.dimensions), variables };
}

export async function save(path: string, { dimensions, variables, attributes }: Plain) {
  const list = Object.entries(variables).map(([name, variable]) => ({ name, type: "float64" as const, ...variable }));
  writeFileSync(path, await encodeNetcdf({ dimensions, attributes, variables: list }));
  return path;
}

export async function edit(path: string, change: (file: Plain) => Plain | undefined) {
  const file = await load(path);
  await save(path, change(file) ?? file);
}

/** The file with only these indices, in this order, of each dimension named. */
export function select(file: Plain, picks: Record<string, number[]>): Plain {
  const indices = (name: string) => picks[name] ?? range(0, file.dimensions[name]);
  const variables = Object.entries(file.variables).map(([name, variable]) => {
    const places = variable.dimensions.reduce(
      (starts, dimension) =>
        starts.flatMap((start) => indices(dimension).map((i) => start * file.dimensions[dimension] + i)),
      [0],
    );
    return [name, { ...variable, attributes: { ...variable.attributes }, data: places.map((at) => variable.data[at]) }];
  });
  const dimensions = Object.keys(file.dimensions).map((name) => [name, indices(name).length]);
  return { dimensions: Object.fromEntries(dimensions), variables: Object.fromEntries(variables) };
}

/** The variable with its dimensions in the opposite order. */
export function transposed(file: Plain, variable: Stored): Stored {
  const shape = variable.dimensions.map((name) => file.dimensions[name]);
  const places = shape.reduceRight(
    (starts, length, axis) => {
      const stride = shape.slice(axis + 1).reduce((product, each) => product * each, 1);
      return starts.flatMap((start) => range(0, length).map((i) => start + i * stride));
    },
    [0],
  );
  return { ...variable, dimensions: variable.dimensions.toReversed(), data: places.map((at) => variable.data[at]) };
}

export function range(first: number, end: number) {
  return Array.from({ length: end - first }, (_, index) => first + index);
}

/** A variable with its unit. */
export function stored(dimensions: string[], units: string | undefined, data: number[], attributes = {}): Stored {
  return { dimensions, data, attributes: { units, ...attributes } };
}
