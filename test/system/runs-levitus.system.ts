// The main job on the file as Debian's ferret-datasets ships it. Needs that package, and Python with xarray.
import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI, scratchFolder } from "../support/cli.js";

const LEVITUS = "/usr/share/ferret-vis/data/levitus_climatology.cdf";
const PYTHON = process.env.PYTHON ?? "/usr/bin/python3";
const folder = scratchFolder();

const REPORT_PEAK = 'data:text/javascript,process.on("exit", () => console.log(process.resourceUsage().maxRSS))';

/** The difference between the back ends as a pressure [Pa], and the mean surface current of the Southern Ocean. */
const COMPARE = `
import json, sys, numpy, xarray
cpu, gpu = (xarray.open_dataset(path) for path in sys.argv[1:])
degree = 6.378e6 * numpy.pi / 180
errors = [1035 * degree * numpy.cos(numpy.radians(cpu.yh)) * (gpu.PFu - cpu.PFu), 1035 * degree * (gpu.PFv - cpu.PFv)]
print(json.dumps({
    "worst": max(float(abs(e).max()) for e in errors),
    "rms": max(float((e ** 2).mean() ** 0.5) for e in errors),
    "sameGaps": bool((cpu.PFu.isnull() == gpu.PFu.isnull()).all()),
    "circumpolar": float(gpu.u_geo.isel(zl=0).sel(yh=slice(-58, -45)).mean()),
}))
`;

test("global Levitus stays under 1 GB, and the GPU within 0.5 Pa of the oracle", () => {
  const outputs = ["cpu", "gpu"].map((backend) => {
    const path = join(folder, `${backend}.nc`);
    const words = ["--import", REPORT_PEAK, CLI, "pressure-force", LEVITUS, "-o", path, "--backend", backend];
    const { status, stdout, stderr } = spawnSync(process.execPath, words, { encoding: "utf8" });
    expect(status, stderr).toBe(0);
    const peakKilobytes = Number(stdout.trim().split("\n").at(-1));
    expect(peakKilobytes).toBeGreaterThan(0);
    expect(peakKilobytes).toBeLessThan(1e6);
    return path;
  });
  const found = JSON.parse(execFileSync(PYTHON, ["-c", COMPARE, ...outputs], { encoding: "utf8" }));
  expect(found.sameGaps).toBe(true);
  expect(found.worst).toBeLessThan(0.5);
  expect(found.rms).toBeLessThan(0.05);
  expect(found.circumpolar).toBeGreaterThan(0.02);
});
