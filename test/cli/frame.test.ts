import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { halocline, scratchFolder } from "../support/cli.js";
import { useEngine } from "../support/engines.js";

const folder = scratchFolder();
const NO_ADAPTER = { HALOCLINE_ADAPTER: "none" };

it.each([
  [[], "Give a command"],
  [["flx"], "Did you mean flux?"],
  [["flux", "in.nc", "--ouput", "x.nc"], "Did you mean --output?"],
  [["flux", "in.nc", "-o"], "-o needs"],
  [["flux", "in.nc", "-o", "--backend", "cpu"], "-o needs"],
  [["flux", "in.nc", "-o", "a.nc", "-o", "b.nc"], "given twice"],
  [["doctor", "--backend", "cuda"], "not one of auto, gpu, cpu"],
  [["bench", "--case", "bwv"], "Did you mean bvw?"],
  [["bench", "--json=yes"], "takes no value"],
])("refuses %j with status 2", (args, message) => {
  const { status, stderr } = halocline(args);
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});

describe("with no adapter", () => {
  it("doctor says what to install on each system", () => {
    const { status, stdout } = halocline(["doctor"], NO_ADAPTER);
    expect(stdout).toMatch(/Adapter: none.*run on: CPU.*Linux.*macOS.*Windows/s);
    expect(status).toBe(0);
    expect(halocline(["doctor", "--backend", "gpu"], NO_ADAPTER).status).toBe(1);
  });

  it("bench times the CPU alone", () => {
    const { stdout, stderr } = halocline(["bench", "--case", "humidity", "--scale", "0.001", "--json"], NO_ADAPTER);
    expect(JSON.parse(stdout).results.map(({ backend }) => backend)).toEqual(["cpu"]);
    expect(stderr).toContain("Timing only the CPU");
  });
});

describe("with an adapter", () => {
  useEngine("gpu");

  it("doctor reports its limits and agreement with the oracle", () => {
    const { status, stdout } = halocline(["doctor", "--backend", "gpu"]);
    expect(stdout).toMatch(/maxStorageBufferBindingSize +\d{9,}.*PFv .*: ok/s);
    expect(status).toBe(0);
  });

  it("bench gives JSON and a chart for both back ends", () => {
    const chart = join(folder, "chart.svg");
    const { stdout } = halocline([
      "bench",
      "--case",
      "bvw",
      "--scale",
      "0.001",
      "--scale",
      "0.002",
      "--json",
      "--chart",
      chart,
    ]);
    const [gpu, cpu] = JSON.parse(stdout).results;
    expect(gpu).toMatchObject({ case: "bvw", backend: "gpu", cells: 2000, leastBytesPerCell: 28 });
    expect(cpu).toMatchObject({ backend: "cpu", sizes: [{ cells: 1000 }, { cells: 2000 }] });
    expect(Math.min(gpu.kernelSeconds, gpu.totalSeconds, cpu.kernelSeconds, gpu.error.value)).toBeGreaterThan(0);
    expect(gpu.error.value).toBeLessThan(2e-3);
    expect(readFileSync(chart, "utf8")).toContain(">bvw<");
  });

  it("sample runs the main job in WGSL, close to the oracle", () => {
    const { status, stdout } = halocline(["sample", "-o", folder, "--backend", "gpu"]);
    expect(stdout).toContain("99,235 valid");
    expect(stdout).toContain("lhf 79.2 W m-2, shf 6.03 W m-2");
    const forces = [...stdout.matchAll(/PF[uv] ([\d.]+) Pa \(([\d.]+) rms\)/g)];
    expect(forces.map(([, worst, rms]) => Number(worst) < 0.5 && Number(rms) < 0.05)).toEqual([true, true]);
    expect(
      ["fluxes.nc", "pressure-force.nc", "lhf.png", "u_geo.png"].filter((name) => !existsSync(join(folder, name))),
    ).toEqual([]);
    expect(status).toBe(0);
  });
});
