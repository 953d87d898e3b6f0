// A state that is read a part at a time gives what it gives whole.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { type JobCommand, type JobSettings, runFiles } from "../../src/node.js";
import { copyOfRun, edit, range, select } from "../mom6/harness.js";
import { fixture, scratchFolder } from "../support/cli.js";
import { readFields } from "../support/mom6-case.js";

const sizes = vi.hoisted(() => ({ POINT_CELLS: 0, TEXT_CELLS: 0, BAND_CELLS: 0 }));
vi.mock("../../src/jobs/sizes.js", () => sizes);

const folder = scratchFolder();
let count = 0;

/** The run with its rows repeated, so that it has room for several bands. */
async function tallRun(isSymmetric: boolean) {
  const copy = copyOfRun(folder, "ale_zstar");
  const lath = range(0, 70).map((j) => 1 + (j % 12));
  const faces = isSymmetric ? { latq: [0, ...lath] } : { latq: lath, lonq: range(1, 21) };
  for (const name of ["RESTART/MOM.res.nc", "ocean_geometry.nc"])
    await edit(join(copy, name), (file) => select(file, { lath, ...faces }));
  return copy;
}

async function withCells(cells: number, command: JobCommand, input: string[], settings: JobSettings, suffix = "nc") {
  Object.assign(sizes, { POINT_CELLS: cells, BAND_CELLS: cells });
  const output = join(folder, `${count++}.${suffix}`);
  const shares: number[] = [];
  const quiet = { backend: "cpu", doc: "none", onWarning() {}, onProgress: (it: number) => shares.push(it) } as const;
  const { summary } = await runFiles(command, input, { ...settings, ...quiet, output });
  const values = suffix === "csv" ? readFileSync(output, "utf8") : (await readFields(output)).fields;
  return { values, blocks: shares.length, counts: [summary?.cells, summary?.valid, summary?.inputs] };
}

const STOKES = { WAVE_METHOD: "TEST_PROFILE", STOKES_DDT: false, ustar: 0.01, hbl: 40 };

test.each<[JobCommand, string, boolean, JobSettings]>([
  ["pressure-force", "walls", true, { carry: ["u", "v", "D"] }],
  ["pressure-force", "a fold", false, { set: { TRIPOLAR_N: true, MASS_WEIGHT_IN_PRESSURE_GRADIENT: true } }],
  ["pressure-force", "the variance", true, { set: { USE_STANLEY_PGF: true, STANLEY_COEFF: 0.5, TRIPOLAR_N: true } }],
  ["viscosity", "a fold", false, { set: { TRIPOLAR_N: true, CHANNEL_DRAG: true } }],
  ["waves", "walls", true, { set: STOKES }],
  ["integrals", "walls", true, {}],
  ["heights", "walls", true, { steric: true }],
  ["eos", "columns", true, {}],
])("%s in bands, with %s", async (command, _, isSymmetric, settings) => {
  const input = [await tallRun(isSymmetric)];
  const [whole, parts] = [
    await withCells(1e6, command, input, settings),
    await withCells(900, command, input, settings),
  ];
  expect([whole.blocks, parts.blocks > 2]).toEqual([1, true]);
  expect(parts.values).toEqual(whole.values);
  expect(parts.counts).toEqual(whole.counts);
});

test("rows of text keep the order of the cells", async () => {
  const input = [fixture("runs", "ale_zstar")];
  const text = async (cells: number) => (await withCells(cells, "eos", input, { outputs: "rho,N2" }, "csv")).values;
  expect(await text(300)).toBe(await text(1e6));
});
