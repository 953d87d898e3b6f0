// A small ocean with every awkward place in it, and the checks that all column kernels must pass on it.
import { expect } from "vitest";
import type { Engine } from "../../src/engine/types.js";
import { completeGrid, fieldShape, type Grid, type Placement } from "../../src/grid/grid.js";
import type { AnyKernel, Kernel } from "../../src/kernel/kernel.js";
import { useEngine } from "../support/engines.js";
import { useMissingCheck } from "../support/missing.js";
import { expectClose } from "./bounds.js";

export interface Ocean {
  grid: Grid;
  fields: Record<string, Float32Array>;
}

/** Options that suit its fields. */
export const BANDS = { WAVE_METHOD: "SURFACE_BANDS", SURFBAND_SOURCE: "COUPLER", STK_BAND_COUPLER: 3 };
export const DRAG = { HBBL: 10, KV: 1e-4 };
export const MIXED = { DYNAMIC_VISCOUS_ML: true, DT: 1800, BULK_RI_ML: 0.5, TKE_DECAY: 2 };

/** Its north edge is open, in two pieces, and so is most of its south edge. */
export const OPEN = {
  OBC_NUMBER_OF_SEGMENTS: 3,
  OBC_SEGMENT_001: "J=N,I=N:5",
  OBC_SEGMENT_002: "J=N,I=5:0",
  OBC_SEGMENT_003: "J=0,I=2:N",
};
const isOnOpenEdge = (i: number, j: number, ny: number) => j === ny || (j === 0 && i >= 2);

const LAYER = { levels: "layer" } as const;

/** The same number from 0 to 1 for the same arguments. */
export function noise(...place: number[]) {
  const wave = Math.sin(place.reduce((sum, value, axis) => sum + value * (12.9898 + 65.243 * axis), 1)) * 43758.5453;
  return wave - Math.floor(wave);
}

/**
 * It has 80 layers, periodic in x, and 11 km of water in column 7. Row 4 has the equator on both sides. Columns 0 to 2
 * have no wind, waves or currents. Layers under the sea floor have vanished, some to exactly zero, and so has layer 30.
 * Land and closed faces hold `junk`.
 */
export function hardOcean({ junk = NaN, periodicY = false, density = 1, open = false } = {}): Ocean {
  const grid = completeGrid({ nx: 10, ny: 9, nz: 80, bands: 3, periodicX: true, periodicY });
  const { nx, ny } = grid;
  const isSea = (i: number, j: number) =>
    (periodicY || (j >= 0 && j < ny)) && noise((i + nx) % nx, (j + ny) % ny) > 0.14;
  const isOpen = { u: (i: number, j: number) => isSea(i - 1, j), v: (i: number, j: number) => isSea(i, j - 1) };
  const field = (placement: Placement, value: (i: number, j: number, k: number) => number) => {
    const [levels, rows, columns] = fieldShape(grid, placement);
    const { position = "cell" } = placement;
    return Float32Array.from({ length: levels * rows * columns }, (_, at) => {
      const [i, j] = [(at % columns) % nx, Math.floor(at / columns) % rows];
      const isFace = position === "u" || position === "v";
      const onBoundary = open && position === "v" && isOnOpenEdge(i, j, ny) && isSea(i, Math.min(j, ny - 1));
      const isUsed = position === "corner" || onBoundary || (isSea(i, j) && (!isFace || isOpen[position](i, j)));
      return isUsed ? value(i, periodicY ? j % ny : j, Math.floor(at / (rows * columns))) : junk;
    });
  };
  const depth = (i: number, j: number) => (i === 7 ? 11000 : Math.round(15 + 4000 * noise(j, i, 3) ** 3));
  const level = (k: number) => 11000 * ((k - Number(k > 30)) / 79) ** 2;
  const thickness = (i: number, j: number, k: number) =>
    Math.max(Math.min(level(k + 1), depth(i, j)) - level(k), j % 2 === 0 ? 1e-10 : 0);
  const stirred = (size: number, seed: number) => (i: number, j: number, k: number) =>
    i <= 2 ? 0 : size * (2 * noise(i, j, k, seed) - 1);
  const positive = (size: number, seed: number) => (i: number, j: number, k: number) =>
    Math.abs(stirred(size, seed)(i, j, k));
  const [u, v] = [{ position: "u" }, { position: "v" }] as const;
  const fields = {
    wet: field({}, () => 1).map((value) => Number(value === 1)),
    D: field({}, depth),
    h: field(LAYER, (i, j, k) => density * thickness(i, j, k)),
    Temp: field(LAYER, (i, j, k) => 2 + (20 + 4 * noise(i, j, 5)) * Math.exp(-k / 12)),
    Salt: field(LAYER, (i, j, k) => 34 + 0.3 * noise(i, j, 6) + k / 100),
    Rlay: Float32Array.from({ length: grid.nz }, (_, k) => 1037.5 - 6 * Math.exp(-k / 15)),
    p_surf: field({}, (i, j) => 2e6 * noise(i, j, 7)),
    f: field({ position: "corner" }, (_, j) => 2e-5 * (j <= 4 ? j - 4 : j - 5)),
    u: field({ ...u, ...LAYER }, stirred(0.5, 8)),
    v: field({ ...v, ...LAYER }, stirred(0.5, 9)),
    taux: field(u, stirred(1, 10)),
    tauy: field(v, stirred(1, 11)),
    ustar: field({}, positive(0.05, 12)),
    tideamp: field({}, positive(0.1, 13)),
    hbl: field({}, (i, j) => (j === 1 ? 0 : 500 * noise(i, j, 14) ** 2)),
    ustkb: field({ levels: "band" }, stirred(0.1, 15)),
    vstkb: field({ levels: "band" }, stirred(0.1, 16)),
    stk_wavenumbers: Float32Array.of(0, 0.05, 20),
    KvS: field(LAYER, (i, j, k) => 0.01 * noise(i, j, k, 17)),
    Us_x_prev: field({ ...u, ...LAYER }, stirred(0.01, 18)),
    Us_y_prev: field({ ...v, ...LAYER }, stirred(0.01, 19)),
    frac_shelf_h: field({}, (_, j) => Number(j > 0 && j < 6)),
    dxCu: field(u, () => 3e4),
    dyCu: field(u, () => 2e4),
    dxCv: field(v, () => 3e4),
    dyCv: field(v, () => 2e4),
  };
  return { grid, fields };
}

/** Runs a kernel on those of the ocean's fields that it takes. */
export function runOn(engine: Engine, kernel: AnyKernel, { grid, fields }: Ocean, options: object) {
  return engine.run(kernel as Kernel, inputsOf(kernel, fields), { grid, options });
}

function inputsOf(kernel: AnyKernel, fields: Ocean["fields"]) {
  return Object.fromEntries(Object.entries(fields).filter(([name]) => name in kernel.inputs));
}

/** Whether each value of a field is in a sea cell, on a face between two, or, if `open`, on an open boundary. */
export function inWater({ grid, fields }: Ocean, placement: Placement, open = false) {
  const [levels, rows, columns] = fieldShape(grid, placement);
  const isSea = (i: number, j: number) =>
    (grid.periodicY || (j >= 0 && j < grid.ny)) &&
    fields.wet[((j + grid.ny) % grid.ny) * grid.nx + ((i + grid.nx) % grid.nx)] > 0;
  return Array.from({ length: levels * rows * columns }, (_, at) => {
    const [i, j] = [at % columns, Math.floor(at / columns) % rows];
    if (open && placement.position === "v" && isOnOpenEdge(i, j, grid.ny)) return isSea(i, Math.min(j, grid.ny - 1));
    return isSea(i, j) && isSea(i - Number(placement.position === "u"), j - Number(placement.position === "v"));
  });
}

/** Room for a few rows of the hard ocean [bytes]. */
const SMALL_TILE = 150_000;

/**
 * A check for the tests of the enclosing `describe`. On both back ends the results are finite in water and missing
 * elsewhere, and what land holds makes no difference. The shader agrees with the oracle within its bounds, tiles change
 * nothing, and a missing input spoils the same outputs on both. It returns the outputs that each input spoiled.
 */
export function soundnessCheck(group: "waves" | "viscosity") {
  const [cpu, gpu, tiled] = [useEngine("cpu"), useEngine("gpu"), useEngine("gpu", { tileBytes: SMALL_TILE })];
  const expectSameMissing = useMissingCheck();
  return async (kernel: AnyKernel, given: object, shape: Parameters<typeof hardOcean>[0] = {}) => {
    const options = shape.open ? { ...given, ...OPEN } : given;
    const [ocean, other] = [hardOcean(shape), hardOcean({ ...shape, junk: 1e20 })];
    const oracle = await runOn(cpu(), kernel, ocean, options);
    const shader = await runOn(gpu(), kernel, ocean, options);
    expect(Object.keys(oracle)).not.toHaveLength(0);
    for (const name of Object.keys(oracle)) {
      const water = inWater(ocean, kernel.outputs[name], shape.open && group === "viscosity");
      for (const result of [oracle, shader]) {
        expect(
          water.findIndex((isWater, at) => isWater !== Number.isFinite(result[name][at])),
          name,
        ).toBe(-1);
      }
      expectClose(name, shader[name], oracle[name]);
    }
    expectSame(await runOn(cpu(), kernel, other, options), oracle);
    expectSame(await runOn(tiled(), kernel, other, options), shader);
    return expectSameMissing(
      kernel,
      inputsOf(kernel, ocean.fields),
      { grid: ocean.grid, options },
      { column: { i: 7, j: 3 } },
    );
  };
}

function expectSame(got: Record<string, ArrayLike<number>>, want: Record<string, ArrayLike<number>>) {
  for (const name of Object.keys(want)) {
    expect(
      Array.from(want[name]).findIndex((value, at) => !Object.is(value, got[name][at])),
      name,
    ).toBe(-1);
  }
}
