// What the host is spared: building shaders again, scanning fields, staging, reading back and waiting.
import { describe, expect, it, vi } from "vitest";
import { InputError } from "../../src/errors.js";
import type { Kernel } from "../../src/kernel/kernel.js";
import { BACKENDS, useEngine } from "../support/engines.js";
import { intercept, tamperedEngine } from "./faulty-platform.js";
import { counting, line } from "./sample-kernels.js";

const field = { unit: "m", description: "a test field" };
const grid = { nx: 7, ny: 5, nz: 3 };
const COLUMNS = grid.nx * grid.ny;

/** Each column's sum of h less D. It refuses h below 0 at sea, and warns of D above 9.7. */
function seaLevel(halo: number) {
  const sums = ({ h, D }) =>
    Array.from(D, (depth: number, at) => {
      let sum = -depth;
      for (let cell = at; cell < h.length; cell += D.length) sum += h[cell];
      return sum;
    });
  const fill = vi.fn((target, inputs) => target.set(sums(inputs)));
  const seen: string[] = [];
  const body = "put_eta(at, get_level(at) * get_wet(at) + 0.0 * get_h(at, 0) * get_D(at));";
  const source = halo
    ? `fn compute(i: i32, j: i32) { let at = cellIndex(i, j); if (at != OUTSIDE) { ${body} } }`
    : `fn compute(at: i32) { ${body} }`;
  const kernel = {
    name: "sea-level",
    description: "Sea level.",
    inputs: { h: { ...field, levels: "layer" }, D: field, wet: { ...field, default: 1 } },
    outputs: { eta: field },
    options: {},
    halo,
    screen: () => ({ ranges: { h: [0, Infinity], D: [-Infinity, 9.7] }, where: "wet" }),
    check({ inputs: { h, wet } }) {
      if (typeof h !== "object") return;
      seen.push("h");
      const bad = h.findIndex((value, cell) => value < 0 && (wet?.[cell % COLUMNS] ?? wet) > 0);
      if (bad >= 0) throw new InputError(`h is negative at ${bad}.`);
    },
    review: ({ inputs: { D } }) => (typeof D === "object" && D.some((depth) => depth > 9.7) ? ["D is deep."] : []),
    compute: ({ inputs, outputs }) => outputs.eta?.set(sums(inputs).map((sum, at) => sum * inputs.wet[at])),
    shader: vi.fn(() => ({
      module: { source },
      staged: { level: { from: ["h", "D"], fill, onDevice: "total_h(at, get_D(at))" } },
    })),
  } satisfies Kernel<"h" | "D" | "wet", "eta">;
  return { kernel: kernel as Kernel<"h" | "D" | "wet", "eta">, fill, seen };
}

const layers = (cell = 0, value = 1) => new Float32Array(3 * COLUMNS).fill(1).with(cell, value);

describe.each(BACKENDS)("screened fields on the %s", (backend) => {
  const warnings: string[] = [];
  const engine = useEngine(backend, { tileBytes: 600, onWarning: (message) => warnings.push(message) });

  it.each([0, 1])("are refused for a bad value in any cell, with a halo of %i", async (halo) => {
    const { kernel } = seaLevel(halo);
    for (const [cell, value] of [
      [0, -1],
      [COLUMNS + 17, -1e-44],
      [3 * COLUMNS - 1, -Infinity],
    ]) {
      const run = engine().run(kernel, { h: layers(cell, value), D: 3 }, { grid });
      await expect(run).rejects.toThrow(`h is negative at ${cell}.`);
    }
    const tiny = Float64Array.from(layers()).with(4, -1e-300);
    await expect(engine().run(kernel, { h: tiny, D: 3 }, { grid })).rejects.toThrow("at 4.");
    await expect(engine().runOnDevice(kernel, { h: layers(4, -1), D: 3 }, { grid })).rejects.toThrow("at 4.");
  });

  it("are shown to the kernel's check only if a device found something at sea", async () => {
    const { kernel, seen } = seaLevel(1);
    const wet = new Float32Array(COLUMNS).fill(1).with(9, 0);
    for (const h of [layers(3, 0), layers(3, NaN), layers(3, Infinity), layers(COLUMNS + 9, -1e34)]) {
      await engine().run(kernel, { h, D: 3, wet }, { grid });
    }
    expect(seen).toHaveLength(backend === "gpu" ? 0 : 4);
  });

  it("are warned of from the first f32 beyond the range", async () => {
    const { kernel } = seaLevel(0);
    const said = async (depth: number) => {
      warnings.length = 0;
      await engine().run(kernel, { h: 1, D: new Float32Array(COLUMNS).with(30, depth) }, { grid });
      return [...warnings];
    };
    expect([await said(9.7), await said(9.700001)]).toEqual([[], ["D is deep."]]);
  });

  it("are checked even if only the device has them", async () => {
    const { y } = await engine().runOnDevice(line, { a: 1, x: layers(40, -1), b: 0 });
    await expect(engine().run(seaLevel(0).kernel, { h: y, D: 3 }, { grid })).rejects.toThrow("at 40.");
  });
});

describe("on the gpu", () => {
  const engine = useEngine("gpu");

  it("a field is screened up to its last value when a thread takes four", async () => {
    const seen: unknown[] = [];
    const kernel = {
      ...line,
      screen: () => ({ ranges: { x: [1, 2] } }),
      review: ({ inputs }) => seen.push(inputs.x !== undefined) && [],
      shader: (setup) => ({ ...line.shader(setup), cellsPerThread: 4 }),
    } as typeof line;
    await engine().run(kernel, { a: 1, x: [9, 9, 9, 9, 9, 9, 9, 9] });
    await engine().run(kernel, { a: 1, x: [1, 1, 2, 2, 1] });
    await engine().run(kernel, { a: 1, x: [1, 1, 2, 2, 1, 3] });
    expect(seen).toEqual([true, false, true]);
  });

  it.each([0, 1])("f32 columns are summed on the device as well as float64 would, with a halo of %i", async (halo) => {
    const { kernel, fill } = seaLevel(halo);
    const deep = { nx: 9, ny: 4, nz: 75 };
    const h = counting(36 * 75).map((value, n) => (n % 7 === 0 ? 1e-7 * value : 1.37 * value));
    const totals = Array.from({ length: 36 }, (_, at) => h.reduce((sum, x, n) => (n % 36 === at ? sum + x : sum), 0));
    const D = Float32Array.from(totals, (total, at) => total + (at - 18) * 1e-3);
    const { eta } = await engine().run(kernel, { h: h.with(36 * 40 + 5, NaN), D }, { grid: deep });
    expect(fill).not.toHaveBeenCalled();
    expect(eta[5]).toBeNaN();
    // A plain f32 sum is off by 1e-3 m.
    for (const at of eta.keys()) if (at !== 5) expect(Math.abs(eta[at] - (totals[at] - D[at]))).toBeLessThan(2e-8);
  });

  it("the host stages what has more digits than f32", async () => {
    const { kernel, fill } = seaLevel(0);
    const results = [
      await engine().run(kernel, { h: new Float64Array(3).fill(1 + 1e-9), D: 3 }, { grid: { nx: 1, nz: 3 } }),
      await engine().run(kernel, { h: [1, 1, 1], D: 3 - 3e-9 }, { grid: { nx: 1, nz: 3 } }),
    ];
    for (const { eta } of results) expect(eta[0]).toBeCloseTo(3e-9, 14);
    expect(fill).toHaveBeenCalledTimes(2);
  });

  it("uploaded fields are checked and staged once, and the shader is built once", async () => {
    const { kernel, fill, seen } = seaLevel(1);
    const h = engine().upload(Float64Array.from(layers()));
    const levels: number[] = [];
    for (const D of [2, 2, 2, 1]) {
      const { eta } = await engine().runOnDevice(kernel, { h, D }, { grid });
      levels.push((await eta.read())[0]);
    }
    expect(levels).toEqual([1, 1, 1, 2]);
    expect([fill.mock.calls.length, seen.length, vi.mocked(kernel.shader).mock.calls.length]).toEqual([2, 1, 1]);
  });

  it("nothing is remembered of a field whose buffer was handed out", async () => {
    const { kernel } = seaLevel(1);
    const h = engine().upload(Float64Array.from(layers()));
    const level = async () => (await engine().run(kernel, { h, D: 0.1 }, { grid })).eta[0];
    expect(await level()).toBeCloseTo(2.9);
    const buffer = h.buffer as GPUBuffer;
    for (const top of [5, 7]) {
      engine().device?.queue.writeBuffer(buffer, 0, Float32Array.of(top));
      expect(await level()).toBeCloseTo(top + 1.9);
    }
  });

  it("a chain of runs on the device waits for nothing once its buffers exist", async () => {
    let hold = false;
    const never = new Promise(() => {});
    const { engine } = await tamperedEngine((device) => {
      const { queue } = device;
      Object.defineProperty(device, "queue", { value: queue });
      const stall = (real, ...args) => (hold ? real(...args).then(() => never) : real(...args));
      intercept(device, "popErrorScope", stall);
      intercept(queue, "onSubmittedWorkDone", stall);
      intercept(device, "createBuffer", (create, descriptor) => {
        const buffer = create(descriptor) as GPUBuffer;
        intercept(buffer, "mapAsync", stall);
        return buffer;
      });
    });
    const { kernel } = seaLevel(1);
    const x = engine.upload(layers());
    const chain = async () => {
      const { y } = await engine.runOnDevice(line, { a: 2, x }, { outputs: ["y"] });
      const { eta } = await engine.runOnDevice(kernel, { h: y, D: 4 }, { grid });
      y.destroy();
      return eta;
    };
    const first = await chain();
    expect((await first.read())[0]).toBe(5);
    first.destroy();
    hold = true;
    expect(await chain()).toHaveLength(COLUMNS);
    engine.destroy();
  });
});
