import { describe, expect, it, vi } from "vitest";
import { FaultTolerantEngine } from "../../src/engine/engine.js";
import { nodePlatform } from "../../src/engine/platform/node.js";
import { bvwFlux, createEngine } from "../../src/node.js";
import { useEngine } from "../support/engines.js";
import { afterSubmission, intercept, limitMemory, tamperedEngine } from "./faulty-platform.js";
import { counting, line } from "./sample-kernels.js";

const healthy = useEngine("gpu");
const x = counting(200_000);
const EXPECTED = x.map((value) => 2 * value + 1);
const SMALL_TILES = { tileBytes: 2 ** 18 };
const isComplete = (y: ArrayLike<number>) => EXPECTED.every((value, n) => value === y[n]);
const loseMidRun = (device: GPUDevice) => afterSubmission(device, 3, () => device.destroy());

describe("a device that is lost in mid-run", () => {
  it("is replaced, and calls that overlap all finish", async () => {
    const { engine, warnings } = await tamperedEngine(
      (device, count) => count === 0 && loseMidRun(device),
      SMALL_TILES,
    );
    const results = await Promise.all([1, 2, 3].map(() => engine.run(line, { a: 2, x })));
    expect(results.map(({ y }) => isComplete(y))).toEqual([true, true, true]);
    expect(engine.info.backend).toBe("gpu");
    expect(warnings).toEqual([expect.stringMatching(/device was lost.*a new device/)]);
    engine.destroy();
  });

  it('gives way to the CPU under "auto" if every device is lost', async () => {
    const { engine, warnings } = await tamperedEngine(loseMidRun, SMALL_TILES);
    expect(isComplete((await engine.run(line, { a: 2, x })).y)).toBe(true);
    expect(engine.info.backend).toBe("cpu");
    expect(warnings.at(-1)).toMatch(/going on with the CPU/);
    engine.destroy();
  });

  it('ends in an error under "gpu" if every device is lost', async () => {
    const { engine } = await tamperedEngine(loseMidRun, { ...SMALL_TILES, backend: "gpu" });
    await expect(engine.run(line, { a: 2, x })).rejects.toThrow("device was lost");
    engine.destroy();
  });

  it("takes its fields with it, and says so", async () => {
    const { engine } = await tamperedEngine(() => {});
    const field = engine.upload(x);
    engine.device?.destroy();
    await expect(engine.run(line, { a: 2, x: field })).rejects.toThrow(/is gone: the GPU device was lost/);
    expect(isComplete((await engine.run(line, { a: 2, x })).y)).toBe(true);
    engine.destroy();
  });
});

describe("running out of memory", () => {
  it("is met with smaller tiles", async () => {
    const { engine, warnings } = await tamperedEngine((device) => limitMemory(device, 2 ** 20));
    expect(isComplete((await engine.run(line, { a: 2, x })).y)).toBe(true);
    expect(engine.info.backend).toBe("gpu");
    expect(warnings[0]).toMatch(/ran out of memory.*smaller tiles/);
    engine.destroy();
  });

  it("ends on the CPU if no tile fits", async () => {
    const { engine, warnings } = await tamperedEngine((device) => limitMemory(device, 2 ** 12));
    const { y } = await engine.runOnDevice(line, { a: 2, x });
    expect(isComplete(await y.read())).toBe(true);
    expect(warnings.at(-1)).toMatch(/going on with the CPU/);
    engine.destroy();
  });
});

describe("a driver whose logarithm is 1 % off", () => {
  const spoil = (device: GPUDevice) =>
    intercept(device, "createShaderModule", (create, { code }) =>
      create({ code: code.replace(/\blog\(/g, "1.01 * log(") }),
    );

  it("is caught before a long job, which then runs on the CPU", async () => {
    const { engine, warnings } = await tamperedEngine(spoil);
    const { y } = await engine.run(line, { a: 2, x: 3 }, { grid: { nx: 4_000_000 }, outputs: ["y"] });
    expect(y).toBeInstanceOf(Float64Array);
    expect(warnings).toEqual([expect.stringMatching(/computes wrongly \(bvw lhf is off by.*the CPU/)]);
    engine.destroy();
  });

  it('is refused under "gpu", where a sound one passes', async () => {
    const spoilt = await tamperedEngine(spoil, { backend: "gpu" });
    await expect(spoilt.engine.expect(1e9)).rejects.toThrow("computes wrongly");
    const sound = await tamperedEngine(() => {}, { backend: "gpu" });
    await expect(sound.engine.expect(1e9)).resolves.toBeUndefined();
    spoilt.engine.destroy();
    sound.engine.destroy();
  });
});

describe("a pipeline that fails to compile", () => {
  const failOnce = (device: GPUDevice) => {
    let calls = 0;
    intercept(device, "createComputePipelineAsync", (create, descriptor) =>
      calls++ === 0 ? Promise.reject(new Error("out of registers")) : create(descriptor),
    );
  };

  it('gives way to the CPU under "auto"', async () => {
    const { engine, warnings } = await tamperedEngine(failOnce);
    expect((await engine.run(line, { a: 2, x: 3 })).y).toEqual(Float64Array.of(7));
    expect(warnings).toEqual(["The line shader does not compile (out of registers); going on with the CPU."]);
    engine.destroy();
  });

  it('is an error under "gpu", and is compiled afresh the next time', async () => {
    const { engine } = await tamperedEngine(failOnce, { backend: "gpu" });
    await expect(engine.run(line, { a: 2, x: 3 })).rejects.toThrow("out of registers");
    expect((await engine.run(line, { a: 2, x: 3 })).y).toEqual(Float32Array.of(7));
    engine.destroy();
  });
});

describe("errors that no retry can mend", () => {
  it("rejects a shader that does not compile, and goes on working", async () => {
    const broken = { ...line, shader: () => ({ module: { source: "fn compute(n: i32) { put_y(n, nonsense); }" } }) };
    await expect(healthy().run(broken, { a: 1, x: 1 })).rejects.toThrow(/line shader does not compile.*nonsense/s);
    expect([...(await healthy().run(line, { a: 1, x: 1 })).y]).toEqual([2]);
  });

  it("rejects work that fails validation", async () => {
    const field = healthy().upload(counting(12_345));
    field.buffer?.destroy();
    await expect(healthy().run(line, { a: 1, x: field })).rejects.toThrow("WebGPU refused the work");
    expect([...(await healthy().run(line, { a: 1, x: 1 })).y]).toEqual([2]);
  });
});

describe("an AbortSignal", () => {
  it("stops one GPU run between tiles and leaves the other", async () => {
    const controller = new AbortController();
    const { engine } = await tamperedEngine(
      (device) => afterSubmission(device, 3, () => controller.abort()),
      SMALL_TILES,
    );
    const [stopped, other] = [controller.signal, undefined].map((signal) => engine.run(line, { a: 2, x }, { signal }));
    await expect(stopped).rejects.toMatchObject({ name: "AbortError" });
    expect(isComplete((await other).y)).toBe(true);
    engine.destroy();
  });

  it.each([1, 2])("stops a CPU run on %i threads", async (threads) => {
    const engine = await createEngine({ backend: "cpu", threads });
    const weather = { wind_spd: 5, t_air: 10, t_skin: 12, air_moist_prm: 1, air_moist_val: 0.8 };
    const settings = { grid: { nx: 5_000_000 }, outputs: ["lhf"] as const, signal: AbortSignal.timeout(20) };
    await expect(engine.run(bvwFlux, weather, settings)).rejects.toMatchObject({ name: "TimeoutError" });
    engine.destroy();
  });
});

describe("buffers", () => {
  it("are neither allocated nor leaked by a thousand repeated runs", async () => {
    const live = new Set<GPUBuffer>();
    let [created, compiled] = [0, 0];
    const { engine } = await tamperedEngine((device) => {
      intercept(device, "createShaderModule", (create, descriptor) => ++compiled && create(descriptor));
      intercept(device, "createBuffer", (create, descriptor) => {
        const buffer = create(descriptor) as GPUBuffer;
        intercept(buffer, "destroy", (destroy) => live.delete(buffer) && destroy());
        live.add(buffer);
        created++;
        return buffer;
      });
    });
    const round = async (a: number) => {
      const kept = await engine.runOnDevice(line, { a, x: counting(100) }, { outputs: ["y"] });
      await engine.run(line, { a, x: kept.y });
      kept.y.destroy();
    };
    await round(0);
    const atFirst = [created, compiled];
    for (let n = 1; n <= 500; n++) await round(n);
    expect([created, compiled]).toEqual(atFirst);
    engine.destroy();
    expect(live.size).toBe(0);
  });

  it("are freed without destroying the caller's own device", async () => {
    const borrower = await createEngine({ device: healthy().device });
    expect([...(await borrower.run(line, { a: 1, x: 1 })).y]).toEqual([2]);
    expect(borrower.info.description).toBe(healthy().info.description);
    borrower.destroy();
    expect([...(await healthy().run(line, { a: 1, x: 2 })).y]).toEqual([3]);
  });
});

describe('"auto"', () => {
  it.each([
    ["gpu", { vendor: "nvidia" }],
    ["gpu", { device: "llvmpipe" }],
    ["gpu", { architecture: "swiftshader" }],
    ["cpu", { vendor: "other", isFallbackAdapter: true }],
  ])("takes the %s, given %o", async (backend, info) => {
    const { engine } = await tamperedEngine(() => {}, {}, info);
    expect(engine.info.backend).toBe(backend);
    engine.destroy();
  });

  it("leaves a software adapter idle until the work so far would repay compiling", async () => {
    const { engine } = await tamperedEngine(() => {}, {}, { device: "llvmpipe" });
    // Said to take the CPU 0.15 s a run.
    const slow = { ...line, cost: 1.5e8 };
    const used: unknown[] = [];
    for (let n = 0; n < 4; n++)
      used.push([(await engine.run(slow, { a: 1, x: 1 })).y.BYTES_PER_ELEMENT, engine.info.backend]);
    expect(used.join(" ")).toBe("8,cpu 8,cpu 4,gpu 4,gpu");
    engine.destroy();
  });

  it.each([
    ["gpu", { vendor: "nvidia" }, () => {}],
    ["gpu", { device: "llvmpipe" }, (engine) => engine.device],
    ["gpu", { device: "llvmpipe" }, (engine) => engine.upload(x)],
    ["gpu", { device: "llvmpipe" }, (engine) => engine.expect(1)],
    ["cpu", { device: "llvmpipe" }, () => {}],
  ])("does a small run on the %s, given %o and after %s", async (backend, info, first) => {
    const { engine } = await tamperedEngine(() => {}, {}, info);
    await first(engine);
    await engine.run(line, { a: 1, x: 1 });
    expect(engine.info.backend).toBe(backend);
    engine.destroy();
  });

  it("opens no device for a job that the CPU would have finished by then", async () => {
    const platform = { ...nodePlatform, requestAdapter: vi.fn(nodePlatform.requestAdapter) };
    const open = async (cells: number) => {
      const engine = await FaultTolerantEngine.openForJob(platform, { threads: 1 }, { kernel: line, cells });
      engine.destroy();
      return [engine.info.backend, engine.whyCpu, platform.requestAdapter.mock.calls.length];
    };
    expect(await open(1000)).toEqual(["cpu", "the job is small", 0]);
    expect(await open(1e9)).toEqual(["gpu", undefined, 1]);
    // This would repay opening a device, but not compiling for a software one.
    const { software } = healthy().info;
    expect(await open(3e6)).toEqual(software ? ["cpu", "the job is small", 2] : ["gpu", undefined, 2]);
  });
});
