import { describe, expect, it } from "vitest";
import { planTiles } from "../../src/engine/tiles.js";
import { completeGrid, fieldLength } from "../../src/grid/grid.js";
import { createEngine } from "../../src/node.js";
import { useEngine } from "../support/engines.js";
import { counting, differences, line } from "./sample-kernels.js";

const layered = { levels: "layer" } as const;

it.each([
  // The pressure force's fields, with linear and with parabolic profiles.
  [6, 48],
  [14, 48],
  // The CPU's 16 MiB, in float64.
  [6, 8],
])("keeps halo work under 15 %% at 4320 x 3240 x 75, with %i fields in %i MiB", (count, mebibytes) => {
  const grid = completeGrid({ nx: 4320, ny: 3240, nz: 75, periodicX: true, tripolar: true });
  const [fields, values] = [Array(count).fill(layered), mebibytes * 2 ** 18];
  const tiles = planTiles({ kernel: { ...differences, halo: 1 }, grid } as never, { fields, values });
  const sizes = tiles.map((tile) => fieldLength(tile.grid, layered));
  expect(count * Math.max(...sizes)).toBeLessThanOrEqual(values);
  expect(sizes.reduce((sum, size) => sum + size) / fieldLength(grid, layered)).toBeLessThan(1.15);
});

describe("a device's limits", () => {
  const gpu = useEngine("gpu");

  /** An engine that is told of smaller limits than the device has, and the sizes of all that it binds. */
  async function limited(limits: Record<string, number>) {
    const real = gpu().device as GPUDevice;
    const bound: number[] = [];
    const changed = {
      limits: new Proxy(limits, { get: (_, name: string) => limits[name] ?? real.limits[name] }),
      createBindGroup(descriptor) {
        bound.push(...descriptor.entries.map(({ resource }) => resource.size ?? resource.buffer.size));
        return real.createBindGroup(descriptor);
      },
    };
    const get = (_, name) => changed[name] ?? (typeof real[name] === "function" ? real[name].bind(real) : real[name]);
    return { engine: await createEngine({ device: new Proxy({}, { get }) as GPUDevice }), bound };
  }

  it("size the tiles, and a field on the device may be larger than a binding", async () => {
    const { engine, bound } = await limited({ maxStorageBufferBindingSize: 2 ** 13 });
    const grid = { nx: 60, ny: 20, nz: 8 };
    const inputs = { h: counting(9600), v: counting(1260), weight: counting(8) };
    const kept = await engine.runOnDevice(differences, { ...inputs, h: engine.upload(inputs.h) }, { grid });
    expect(await kept.dv.read()).toEqual((await gpu().run(differences, inputs, { grid })).dv);
    expect(Math.max(...bound)).toBeLessThanOrEqual(2 ** 13);
    engine.destroy();
  });

  it("bound a field on the device, but not a run", async () => {
    const { engine } = await limited({ maxBufferSize: 2 ** 14 });
    const x = counting(4097);
    expect(engine.upload(x.subarray(1))).toHaveLength(4096);
    expect(() => engine.upload(x)).toThrow("can hold 4096 values, not 4097");
    await expect(engine.runOnDevice(line, { a: 1, x })).rejects.toThrow("can hold 4096 values");
    expect((await engine.run(line, { a: 1, x, b: 0 })).y).toEqual(x);
    engine.destroy();
  });
});
