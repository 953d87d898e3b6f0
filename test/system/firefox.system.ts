// The library and the demo on Firefox's WebGPU, where a shader that its compiler cannot take ends the whole browser.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { CASES } from "../../bench/all-cases.js";
import { ALGORITHMS, FIELDS } from "../../demo/fields.js";
import { common } from "../../scripts/bundling.js";
import { colourTable } from "../../src/node.js";
import { decodePng, readColour } from "../plot/decode-png.js";
import { ROOT, scratchFolder } from "../support/cli.js";
import { useBrowser } from "./browsers.js";
import { coadsFluxes } from "./demo-reference.js";

const open = useBrowser("Firefox");
const folder = scratchFolder();
type Page = Awaited<ReturnType<typeof open>>;

describe("the library", () => {
  let page: Page;
  beforeAll(async () => {
    const contents = `import * as halocline from "./src/index.ts";
      import { KERNELS } from "./src/kernels.ts";
      Object.assign(window, { halocline, KERNELS });`;
    const stdin = { contents, resolveDir: ROOT };
    await build({ ...common, stdin, outdir: folder, splitting: true, entryNames: "main" });
    writeFileSync(join(folder, "index.html"), '<!doctype html><script type="module" src="main.js"></script>');
    page = await open(folder);
    await page.until(() => "halocline" in window);
  });

  // The tests on wgpu hold each output to its own bound. This one finds what differs in Firefox's release of it.
  test.each(CASES.map((each) => [each.name, each] as const))("%s agrees with the oracle", async (_, benchCase) => {
    const listed = (_, value) => (ArrayBuffer.isView(value) ? Array.from(value) : value);
    writeFileSync(join(folder, "workload.json"), JSON.stringify(await benchCase.workload(0.001), listed));
    const reported = await page.evaluate(async (name) => {
      const kernel = window.KERNELS.find((each) => each.name === name);
      const { inputs, settings } = JSON.parse(await (await fetch("workload.json")).text(), (_, value) => value ?? NaN);
      window.engines ??= await Promise.all(["gpu", "cpu"].map((backend) => halocline.createEngine({ backend })));
      const [got, oracle] = await Promise.all(engines.map((engine) => engine.run(kernel, inputs, settings)));
      const errors = Object.entries(oracle).map(([output, values]) => {
        const size = values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 1e-30);
        const miss = (value, n) => (Object.is(value, got[output][n]) ? 0 : Math.abs(got[output][n] - value) / size);
        return [output, String(values.map(miss).reduce((most, value) => Math.max(most, value), 0))];
      });
      return errors;
    }, benchCase.kernel.name);
    // Measured, of an output's largest value: 4.9e-5 for the spread, a small difference of fluxes, and else 2.4e-6.
    expect(reported).not.toHaveLength(0);
    for (const [output, error] of reported)
      expect(Number(error), output).toBeLessThan(output === "lhf_spread" ? 1e-4 : 2e-5);
  });

  test("a job long enough for the driver check stays on the GPU", async () => {
    const { info, warnings, q } = await page.evaluate(async () => {
      const warnings = [];
      const engine = await halocline.createEngine({ backend: "gpu", onWarning: (text) => warnings.push(text) });
      const temperature = new Float32Array(2 ** 23).fill(20);
      const { q } = await engine.run(halocline.findQ, { moist_prm: 1, moist_val: 0.8, press: 101325, temperature });
      return { info: engine.info, warnings, q: q.at(-1) };
    });
    expect([info.backend, warnings]).toEqual(["gpu", []]);
    expect(q).toBeCloseTo(0.0116, 4);
  });
});

describe("the demo", () => {
  let page: Page;
  const show = async (hash: string) => {
    await page.evaluate((next) => {
      history.replaceState(null, "", next);
      dispatchEvent(new HashChangeEvent("hashchange"));
    }, hash);
    await page.until(() => document.querySelector("main[aria-busy=false]") !== null);
  };
  const valueAtPoint = () => page.evaluate(() => Number(document.querySelector("#point-value data").value));
  /** The colour a little off the middle of the map, clear of the point's marker. */
  const colour = async () => {
    const { x, y } = await page.evaluate(() => {
      const { x, y, width, height } = document.querySelector("#earth").getBoundingClientRect();
      return { x: Math.round(x + width / 2), y: Math.round(y + height / 2) };
    });
    return decodePng(await page.screenshot()).pixel(x, y);
  };

  beforeAll(async () => {
    execFileSync(process.execPath, ["scripts/build.js", "demo"], { cwd: ROOT, stdio: "inherit" });
    page = await open(join(ROOT, "dist", "demo"), "#motion=off");
    await page.until(() => document.querySelector("main[aria-busy=false]") !== null);
  });

  test("the globe has the oracle's colour", async () => {
    await show("#lon=-65&lat=35&zoom=4");
    const { share, miss } = readColour(colourTable("inferno"), await colour());
    expect(miss).toBeLessThan(4);
    expect(Math.abs(300 * share - (await coadsFluxes([-65, 35], 1)).bvw.lhf[0])).toBeLessThan(2.4);
  });

  const onGpu = new Map<string, number>();
  const shown = [
    ...Object.keys(FIELDS).map((field) => [field, "bvw"]),
    ...Object.keys(ALGORITHMS).flatMap((algorithm) => (algorithm === "bvw" ? [] : [["lhf", algorithm]])),
  ];
  const view = (field: string, algorithm: string) =>
    `#field=${field}&algorithm=${algorithm}&motion=off&point=-65.4,37.4`;

  test.each(shown)("%s (%s) is computed and drawn by WebGPU", async (field, algorithm) => {
    await show(view(field, algorithm));
    const [title, engine, hasProblem] = await page.evaluate(() => [
      document.querySelector("#title").textContent,
      document.querySelector("#engine").textContent,
      !document.querySelector("#problem").hidden,
    ]);
    expect([title, engine, hasProblem]).toEqual([FIELDS[field].title, expect.stringContaining("by WebGPU"), false]);
    onGpu.set(field + algorithm, await valueAtPoint());
  });

  test("each field's value is that of the CPU back end", async () => {
    page = await open(join(ROOT, "dist", "demo"), "#backend=cpu");
    await page.until(() => document.querySelector("main[aria-busy=false]") !== null);
    for (const [field, algorithm] of shown) {
      await show(`${view(field, algorithm)}&backend=cpu`);
      const error = Math.abs(onGpu.get(field + algorithm) / (await valueAtPoint()) - 1);
      // Measured: about 1e-5 for what is a small difference of large numbers, and under 1e-6 for the others.
      const isDifference = field === "stability" || algorithm === "spread" || algorithm === "difference";
      console.log(field, algorithm, error);
      expect.soft(error, `${field} (${algorithm})`).toBeLessThan(isDifference ? 1e-4 : 5e-6);
    }
  });
});
