import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createEngine, InputError } from "../../src/node.js";
import { BACKENDS, useEngine } from "../support/engines.js";
import { counting, differences, line } from "./sample-kernels.js";

describe.each(BACKENDS)("on the %s", (backend) => {
  const engine = useEngine(backend);
  const tiled = useEngine(backend, { tileBytes: 1500 });
  const oracle = useEngine("cpu");

  it("takes numbers, typed arrays and plain arrays, and fills in defaults", async () => {
    const { y } = await engine().run(line, { a: 2, x: [1, 2, 3] });
    expect(y).toBeInstanceOf(backend === "gpu" ? Float32Array : Float64Array);
    expect([...y]).toEqual([3, 5, 7]);
    const sliced = new Float32Array([9, 1, 2]).subarray(1);
    expect([...(await engine().run(line, { a: sliced, x: new Float64Array([3, 4]), b: 0 })).y]).toEqual([3, 8]);
    expect([...(await engine().run(line, { a: 2, x: 4 })).y]).toEqual([9]);
    expect((await engine().run(line, { a: 2, x: [] })).y).toHaveLength(0);
  });

  it("gives only the outputs asked for", async () => {
    expect(Object.keys(await engine().run(line, { a: 1, x: 1 }, { outputs: ["twice"] }))).toEqual(["twice"]);
  });

  it("chains fields that stay on the device, across tiles too", async () => {
    const x = counting(1000);
    const uploaded = tiled().upload(x);
    const first = await tiled().runOnDevice(line, { a: 2, x: uploaded });
    expect(first.y.buffer === undefined).toBe(backend === "cpu");
    const { y } = await tiled().run(line, { a: 3, x: first.y, b: first.twice });
    expect([...y]).toEqual([...x].map((value) => 3 * (2 * value + 1) + 2 * value));
    expect([...(await first.twice.read())]).toEqual([...x].map((value) => 2 * value));
    expect([...(await oracle().run(line, { a: 1, x: uploaded, b: 0 })).y]).toEqual([...x]);
    uploaded.destroy();
    await expect(tiled().run(line, { a: 1, x: uploaded })).rejects.toThrow("x was used after destroy()");
  });

  it("gives the untiled answer on any grid, periodic or not", async () => {
    const size = (min: number, max: number) => fc.integer({ min, max });
    const grids = fc.record({
      nx: size(2, 14),
      ny: size(3, 14),
      nz: size(1, 3),
      periodicX: fc.boolean(),
      periodicY: fc.boolean(),
    });
    const property = fc.asyncProperty(grids, async (grid) => {
      const v = counting(grid.nx * (grid.ny + 1));
      if (grid.periodicY) v.copyWithin(grid.nx * grid.ny, 0, grid.nx);
      const inputs = { h: counting(grid.nx * grid.ny * grid.nz), v, weight: counting(grid.nz + 1).subarray(1) };
      const expected = await oracle().run(differences, inputs, { grid });
      const kept = await tiled().runOnDevice(differences, { ...inputs, v: tiled().upload(v) }, { grid });
      const results = [
        await engine().run(differences, inputs, { grid }),
        await tiled().run(differences, inputs, { grid }),
        { du: await kept.du.read(), dv: await kept.dv.read() },
      ];
      for (const got of results) expect([...got.du, ...got.dv]).toEqual([...expected.du, ...expected.dv]);
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it.each([
    [2, 3],
    [6, 5],
    [14, 8],
  ])("gives on a tripolar grid of %i x %i what the unfolded grid gives", async (nx, ny) => {
    const grid = { nx, ny, nz: 2, periodicX: true, tripolar: true };
    const [h, v, weight] = [counting(2 * nx * ny), counting(nx * (ny + 1)), [2, 3]];
    const levels = (field, count: number) => [0, 1].map((k) => [...field.slice(k * count, (k + 1) * count)]);
    const unfolded = async (v: Float32Array) => {
      const beyond = [...v.slice(0, nx * ny)].reverse().map((value) => -value);
      const inputs = { h: levels(h, nx * ny).flatMap((level) => [...level, ...level.toReversed()]), weight };
      const settings = { grid: { ...grid, ny: 2 * ny, tripolar: false } };
      const { du, dv } = await oracle().run(differences, { ...inputs, v: [...v, ...beyond] }, settings);
      return [
        ...levels(du, du.length / 2).flatMap((level) => level.slice(0, (nx + 1) * ny)),
        ...levels(dv, dv.length / 2).flatMap((level) => level.slice(0, nx * (ny + 1))),
      ];
    };
    for (const on of [engine(), tiled()]) {
      const { du, dv } = await on.run(differences, { h, v, weight }, { grid });
      expect([...du, ...dv]).toEqual(await unfolded(v));
      const kept = await on.runOnDevice(differences, { h: on.upload(h), v: on.upload(v), weight }, { grid });
      expect([...(await kept.du.read()), ...(await kept.dv.read())]).toEqual(await unfolded(v));
      const uniform = await on.run(differences, { h, v: 7, weight }, { grid });
      expect([...uniform.du, ...uniform.dv]).toEqual(await unfolded(v.map(() => 7)));
    }
  });

  it("keeps calls that overlap apart", async () => {
    const x = counting(2000);
    const results = await Promise.all([1, 2, 3, 4, 5, 6].map((a) => tiled().run(line, { a, x, b: 0 })));
    for (const [n, { y }] of results.entries()) expect([...y]).toEqual([...x].map((value) => (n + 1) * value));
  });

  it.each([
    [{ a: 1 }, {}, "line needs x"],
    [{ a: 1, x: 1, B: 2 }, {}, "no input B. Did you mean b?"],
    [{ a: [1, 2], x: [1, 2, 3] }, {}, "x has 3 values, but should have 2"],
    [{ a: "1", x: 1 }, {}, "a must be a number"],
    [{ a: 1, x: 1 }, { outputs: ["twise"] }, "no output twise. Did you mean twice?"],
    [{ a: 1, x: 1 }, { options: { FAST: true } }, "Unknown option FAST"],
    [{ a: 1, x: 1 }, { grid: { nx: 1.5 } }, "grid.nx must be a whole number"],
    [{ a: 1, x: 1 }, { grid: { nx: 1, periodicx: true } }, "Did you mean periodicX?"],
    [{ a: 1, x: 1 }, { grid: { nx: 3, periodicX: true, tripolar: true } }, "This one has 3 columns."],
    [{ a: 1, x: 1 }, { grid: { nx: 4, periodicY: true, tripolar: true } }, "not periodic in x and is periodic in y"],
  ])("refuses %j with %j", async (inputs, settings, message) => {
    const run = engine().run(line, inputs as never, settings as never);
    await expect(run).rejects.toThrow(message);
    await expect(run).rejects.toBeInstanceOf(InputError);
  });

  it("asks for the grid when the kernel has faces", async () => {
    await expect(engine().run(differences, { h: 1, v: 1, weight: 1 })).rejects.toThrow("needs the grid's shape");
  });

  it("rejects runs under way and later ones once destroyed", async () => {
    const doomed = await createEngine({ backend, threads: 1, tileBytes: 1500 });
    const field = doomed.upload(counting(4));
    const running = doomed.run(line, { a: 1, x: counting(5000) });
    doomed.destroy();
    await expect(running).rejects.toThrow("after destroy()");
    await expect(doomed.run(line, { a: 1, x: 1 })).rejects.toThrow("after destroy()");
    await expect(field.read()).rejects.toThrow("its engine was destroyed");
  });
});
