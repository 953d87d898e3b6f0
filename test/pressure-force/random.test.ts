import { describe, expect, it } from "vitest";
import { fieldShape } from "../../src/grid/grid.js";
import { pressureForce } from "../../src/pressure-force/index.js";
import { useEngine } from "../support/engines.js";
import { errorOf, expectSameGaps, expectWithin, F32_BOUNDS } from "./bounds.js";
import { fieldOf } from "./oceans.js";
import { randomCase } from "./random-oceans.js";

const oracle = useEngine("cpu");
const seeds = (count: number) => Array.from({ length: count }, (_, n) => n + 1);

describe("in random regions", () => {
  const tiled = useEngine("cpu", { tileBytes: 1 });

  it.each(seeds(12))("float64 is finite, the same in tiles, and reversed in a mirror: case %i", async (seed) => {
    const { inputs, grid, options } = randomCase(seed, { grid: { nx: 6, ny: 5, nz: 12 } });
    const results = await oracle().run(pressureForce, inputs, { grid, options });
    expect(Array.from(results.pbce.subarray(-inputs.wet.length), Number.isFinite)).toEqual(
      Array.from(inputs.wet, Boolean),
    );
    expect(await tiled().run(pressureForce, inputs, { grid, options })).toEqual(results);

    // MOM6 counts the pressure along an interface from the western cell's surface, and so has a handedness.
    const plain = { ...options, SSH_IN_EOS_PRESSURE_FOR_PGF: false };
    const mirror = (spec, field) => {
      const [, rows, columns] = fieldShape(grid, spec);
      return fieldOf(grid, spec, (i, j, k) => field[(k * rows + j) * columns + (columns - 1 - i)]);
    };
    const mirrored = Object.entries(inputs).map(([name, field]) => [
      name,
      typeof field === "number" ? field : mirror(pressureForce.inputs[name], field),
    ]);
    const here = await oracle().run(pressureForce, inputs, { grid, options: plain });
    const there = await oracle().run(pressureForce, Object.fromEntries(mirrored), { grid, options: plain });
    const reversed = mirror(pressureForce.outputs.PFu, there.PFu).map((force) => -force);
    expect(errorOf("PFu", reversed, here.PFu, inputs)).toBeLessThan(2e-8);
  });
});

describe("f32 stays close to the oracle", () => {
  const gpu = useEngine("gpu");
  const both = async ({ inputs, grid, options }) => [
    await gpu().run(pressureForce, inputs, { grid, options }),
    await oracle().run(pressureForce, inputs, { grid, options }),
  ];
  const ALE = { USE_REGRIDDING: true, MASS_WEIGHT_IN_PRESSURE_GRADIENT: true };
  const CLIFFS = { deepest: 5500, roughness: 0.95, isLevel: true, grid: { nz: 75 } };

  it.each([
    ["over cliffs, with TEOS-10", { ...CLIFFS, load: "air", options: { ...ALE, EQN_OF_STATE: "TEOS10" } }, 0.06],
    [
      "under ice, with a slow surface and the pressure counted from it",
      {
        load: "ice",
        deepest: 200,
        options: {
          ...ALE,
          RECONSTRUCT_FOR_PRESSURE: false,
          GFS: 0.98,
          CORRECTION_INTXPA: true,
          SSH_IN_EOS_PRESSURE_FOR_PGF: true,
        },
      },
      0.3,
    ],
  ] as const)("%s", async (_, fixed, force) => {
    const ocean = randomCase(1, fixed);
    const [got, want] = await both(ocean);
    expectWithin(got, want, ocean.inputs, { ...F32_BOUNDS, force });
    expectSameGaps(got, want);
  });

  // Each case compiles a shader. HALOCLINE_SWEEP=50 tries more of them.
  it.each(seeds(Number(process.env.HALOCLINE_SWEEP ?? 1)))("in random case %i", async (seed) => {
    const ocean = randomCase(seed);
    const [got, want] = await both(ocean);
    // A slow surface, or self-attraction, under ice makes forces so large that their own rounding is the error.
    const push = (name: string) =>
      errorOf(
        name,
        want[name].map(() => 0),
        want[name],
        ocean.inputs,
      );
    const force = 0.03 + 1e-6 * Math.max(push("PFu"), push("PFv"));
    expectWithin(got, want, ocean.inputs, { ...F32_BOUNDS, pbce: 2e-6, force });
    expectSameGaps(got, want);
  });
});
