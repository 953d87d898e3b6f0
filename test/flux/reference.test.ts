import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { bvwFlux, coareFlux, findQ } from "../../src/node.js";
import { fixture } from "../support/cli.js";
import { BACKENDS, useEngine } from "../support/engines.js";
import { relativeErrors } from "./errors.js";

function table(name: string) {
  const [header, ...rows] = readFileSync(fixture("flux", `${name}.csv`), "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return Object.fromEntries(
    header.map((column, n) => [column, rows.map((row) => (row[n] === "" ? NaN : Number(row[n])))]),
  );
}

// Float64 is held to the printed digits, and f32 to what its stopping rule allows.
// MFT rounds its constants and has a slightly different buoyancy, so it agrees less well on either back end.
const CASES = [
  { name: "spec", kernel: bvwFlux, options: {}, cpu: 1e-7, gpu: 2e-3 },
  { name: "find_q", kernel: findQ, options: { preset: "mft" }, cpu: 1e-7, gpu: 2e-3 },
  { name: "mft", kernel: bvwFlux, options: { preset: "mft" }, cpu: 6e-3, gpu: 6e-3 },
  { name: "mft_repaired", kernel: bvwFlux, options: { preset: "mft" }, cpu: 6e-3, gpu: 6e-3 },
  { name: "sweep", kernel: coareFlux, options: {}, cpu: 1e-6, gpu: 2e-3 },
];

describe.each(BACKENDS)("on the %s", (backend) => {
  const engine = useEngine(backend);

  it.each(CASES)("matches the table $name", async ({ name, kernel, options, ...tolerance }) => {
    const got = await engine().run(kernel as never, table(`${name}.input`), { options });
    for (const [column, expected] of Object.entries(table(`${name}.expected`))) {
      const errors = relativeErrors(column, got[column], expected);
      expect(errors.at(-1) ?? 0, column).toBeLessThanOrEqual(tolerance[backend]);
      expect(errors[errors.length >> 1] ?? 0, `median of ${column}`).toBeLessThanOrEqual(3e-4);
    }
  });
});
