import { describe, expect, it } from "vitest";
import { FaultTolerantEngine } from "../../src/engine/engine.js";
import { nodePlatform } from "../../src/engine/platform/node.js";
import { whyUnloadable } from "../../src/engine/platform/unloadable.js";
import { createEngine, density, equationOfState } from "../../src/node.js";
import { useEngine } from "../support/engines.js";
import { line } from "./sample-kernels.js";

describe("a device", () => {
  const engine = useEngine("gpu");
  /** One value more than a buffer holds under WebGPU's default limits. */
  const nx = 2 ** 26 + 1;

  it("has its adapter's buffer limits", async () => {
    const { limits } = (await nodePlatform.requestAdapter()).adapter;
    expect(engine().device?.limits.maxBufferSize).toBe(Math.min(limits.maxBufferSize, 2 ** 32));
    const { y } = await engine().runOnDevice(line, { a: 2, x: 1 }, { grid: { nx }, outputs: ["y"] });
    expect((await y.read()).at(-1)).toBe(3);
    y.destroy();
  });

  it("with the default limits says how large a field may be", async () => {
    const handle = await nodePlatform.requestAdapter();
    const device = await handle.adapter.requestDevice();
    const borrower = await createEngine({ device });
    await expect(borrower.runOnDevice(line, { a: 2, x: 1 }, { grid: { nx } })).rejects.toThrow("can hold 67108864");
    borrower.destroy();
    device.destroy();
    // Dawn's instance must outlive the device.
    expect(handle.gpu).toBeDefined();
  });

  it("in compatibility mode agrees with the oracle", async () => {
    const { gpu } = await nodePlatform.requestAdapter();
    const adapter = await gpu.requestAdapter({ featureLevel: "compatibility" });
    const platform = { ...nodePlatform, requestAdapter: async () => ({ adapter, gpu }) };
    const limited = await FaultTolerantEngine.open(platform, { backend: "gpu" });
    // wgpu has no such mode, and gives a full device.
    if (!process.versions.deno) expect(limited.device?.limits.maxComputeInvocationsPerWorkgroup).toBe(128);
    // This kernel asks for larger workgroups than that.
    const { rho } = await limited.run(equationOfState, { Temp: [25], Salt: 35, p: 1e7 }, { outputs: ["rho"] });
    expect(rho[0]).toBeCloseTo(density("WRIGHT_FULL", 25, 35, 1e7), 3);
    expect((await limited.findings()).filter(({ difference, allowed }) => !(difference <= allowed))).toEqual([]);
    limited.destroy();
  });
});

it('"auto" takes the CPU, and says why, if the adapter is too limited', async () => {
  const adapter = { info: { vendor: "old" }, limits: { maxComputeInvocationsPerWorkgroup: 64 } };
  const engine = await FaultTolerantEngine.open({ ...nodePlatform, requestAdapter: async () => ({ adapter }) });
  expect(engine.info.backend).toBe("cpu");
  expect(engine.whyCpu).toBe("the adapter's maxComputeInvocationsPerWorkgroup is 64, and the kernels need 128");
  engine.destroy();
});

it.each([
  [{ platform: "linux", release: "4.18", glibc: "2.28" }, "GLIBCXX_3.4.29", /needs glibc 2.34.* has 2.28.*apptainer/],
  [{ platform: "linux", release: "3.10", glibc: "2.5" }, "", /has 2.5/],
  [{ platform: "linux", release: "6.1" }, "", /another C library.*container/],
  [
    { platform: "linux", release: "5.14", glibc: "2.34" },
    "version `GLIBCXX_3.4.30' not found",
    /GCC 12.*LD_LIBRARY_PATH/,
  ],
  [{ platform: "darwin", release: "24.6.0" }, "Symbol not found", /needs macOS 26.*Update macOS/],
  [{ platform: "darwin", release: "25.0.0" }, "a damaged file", /\(a damaged file\).*npm install/],
])("says why Dawn does not load on %o", (system, said, expected) => {
  const { message, remedy } = whyUnloadable(new Error(said), system);
  expect(`${message} ${remedy}`).toMatch(expected);
});
