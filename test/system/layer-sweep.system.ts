// The wave and viscosity shaders against the oracle, on random regions of the Levitus ocean with random loads, open
// boundaries, options and missing values. SWEEP_DRAWS asks for more draws than the few that are run by default.
import { beforeAll, describe, expect, it } from "vitest";
import { globalOcean } from "../../bench/ocean.js";
import { completeGrid, fieldShape, type Placement } from "../../src/grid/grid.js";
import type { AnyKernel } from "../../src/kernel/kernel.js";
import { bottomBoundaryLayer, iceShelfBoundaryLayer, viscousMixedLayer } from "../../src/viscosity/index.js";
import { langmuirNumber, stokesDrift, stokesPressureForce, stokesStep } from "../../src/waves/index.js";
import { type Bounds, expectClose } from "../columns/bounds.js";
import { BANDS, noise, type Ocean, runOn } from "../columns/hard-ocean.js";
import { useEngine } from "../support/engines.js";

const DRAWS = Number(process.env.SWEEP_DRAWS ?? 3);
const [NX, NY] = [28, 22];

/** Each is within ten times the largest error in 40 draws. */
const BOUNDS: Bounds = {
  bbl_thick: [1e-6, 1.5e-6],
  kv_bbl: [1.5e-6, 3e-6],
  bbl: [8e-7, 1.5e-6],
  Rayleigh: [1e-4, 8e-4],
  nkml_visc: [1e-6, 1.5e-6],
  tbl_thick_shelf: [5e-6, 2e-5],
  kv_tbl_shelf: [5e-6, 2e-5],
  Us: [4e-5, 8e-5],
  US0: [5e-7, 8e-7],
  dudt_Stokes: [2e-5, 4e-5],
  La_turb: [3e-6, 4e-6],
  La_SL: [5e-6, 1e-4],
  Us_SL: [6e-6, 8e-6],
  PFu_Stokes: [5e-6, 1e-5],
  P_deltaStokes_L: [2e-6, 5e-6],
  P_deltaStokes_i: [2e-6, 5e-6],
  u_new: [2e-5, 5e-4],
};

function dice(seed: number) {
  let throws = 0;
  const share = () => noise(seed, throws++, 0.5);
  return {
    share,
    maybe: () => share() < 0.5,
    pick: <T>(...choices: T[]) => choices[Math.floor(share() * choices.length)],
  };
}
type Dice = ReturnType<typeof dice>;

let world: Awaited<ReturnType<typeof globalOcean>>;
beforeAll(async () => {
  world = await globalOcean(1);
});

/** A region that is mostly sea. Layers under the floor are 1 mm thick, and so are some near the surface. */
function region({ share, pick }: Dice, density: number): Ocean {
  const { nz, nx, ny } = world.grid;
  const grid = completeGrid({ nx: NX, ny: NY, nz, bands: 3 });
  const field = (placement: Placement, value: (i: number, j: number, k: number) => number) => {
    const [levels, rows, columns] = fieldShape(grid, placement);
    return Float32Array.from({ length: levels * rows * columns }, (_, at) =>
      value(at % columns, Math.floor(at / columns) % rows, Math.floor(at / (rows * columns))),
    );
  };
  let [west, south] = [0, 0];
  const state = (name: "wet" | "D" | "h" | "Temp" | "Salt") => (i: number, j: number, k: number) =>
    world.inputs[name][(k * ny + south + j) * nx + ((west + i) % nx)];
  do [west, south] = [Math.floor(share() * nx), Math.floor(share() * (ny - NY))];
  while (field({}, state("wet")).reduce((sum, wet) => sum + wet) < 0.6 * NX * NY);
  const eddies = (size: number, mean = 0) => {
    const phase = 6 * share();
    return (i: number, j: number, k: number) =>
      mean + size * Math.sin(0.4 * i + phase + 0.3 * k) * Math.cos(0.5 * j - phase) * Math.exp(-k / 8);
  };
  const [layer, u, v] = [{ levels: "layer" }, { position: "u" }, { position: "v" }] as const;
  const [load, thinFrom] = [pick(0, 1e5, 5e6), pick(0, 1, nz)];
  const isThin = (k: number) => k >= thinFrom && k < thinFrom + 3;
  const fields = {
    wet: field({}, state("wet")),
    D: field({}, state("D")),
    h: field(layer, (i, j, k) => density * (isThin(k) ? 1e-3 : Math.max(state("h")(i, j, k), 1e-3))),
    Temp: field(layer, state("Temp")),
    Salt: field(layer, state("Salt")),
    Rlay: Float32Array.from({ length: nz }, (_, k) => 1037.5 - 6 * Math.exp(-k / 6)),
    p_surf: field({}, eddies(0.2 * load, load)),
    f: field({ position: "corner" }, (_, j) => 1.458e-4 * Math.sin(Math.PI * ((south + j) / ny - 0.5))),
    u: field({ ...u, ...layer }, eddies(0.6)),
    v: field({ ...v, ...layer }, eddies(0.6)),
    taux: field(u, eddies(0.3)),
    tauy: field(v, eddies(0.3)),
    ustar: field({}, eddies(0.01, 0.012)),
    tideamp: field({}, eddies(0.04, 0.05)),
    hbl: field({}, eddies(60, 70)),
    ustkb: field({ levels: "band" }, eddies(0.1)),
    vstkb: field({ levels: "band" }, eddies(0.1)),
    stk_wavenumbers: Float32Array.of(0.04, 0.11, 0.33),
    Us_x_prev: field({ ...u, ...layer }, eddies(0.01)),
    Us_y_prev: field({ ...v, ...layer }, eddies(0.01)),
    KvS: field(
      layer,
      pick(() => 0.01, eddies(0.01, 0.011)),
    ),
    frac_shelf_h: field({}, (i) => Number(i < 22)),
    dxCu: field(u, () => 8e4),
    dyCu: field(u, () => 1.1e5),
    dxCv: field(v, () => 8e4),
    dyCv: field(v, () => 1.1e5),
  };
  return { grid, fields };
}

/** Open on three sides, with the north-east corner cut out. */
const SEGMENTS = ["J=0,I=0:9", "J=0,I=9:N", "I=N,J=0:N-4", "J=N-4,I=N:N-6", "I=N-6,J=N-4:N", "J=N,I=N-6:0"];
const OPEN = {
  OBC_NUMBER_OF_SEGMENTS: SEGMENTS.length,
  ...Object.fromEntries(SEGMENTS.map((segment, n) => [`OBC_SEGMENT_00${n + 1}`, segment])),
};

const water = ({ pick, maybe }: Dice) => ({
  ...pick<object>({}, {}, { BOUSSINESQ: false }, { BOUSSINESQ: false, SEMI_BOUSSINESQ: false }),
  EQN_OF_STATE: pick("WRIGHT", "WRIGHT_FULL", "TEOS10", "ROQUET_RHO", "UNESCO", "LINEAR"),
  ...(maybe() ? OPEN : {}),
});
const layering = ({ pick }: Dice) => pick<object>({ USE_REGRIDDING: true }, {}, { ENABLE_THERMODYNAMICS: false });
const drag = (draw: Dice) => ({
  ...layering(draw),
  HBBL: draw.pick(2, 10, 50),
  KV: 1e-4,
  BBL_THICK_MIN: draw.pick(0, 0.1),
  ...draw.pick<object>({}, { DRAG_BG_VEL: 0.1 }, { BBL_USE_TIDAL_BG: true }, { DRAG_BG_VEL: 0.1, LINEAR_DRAG: true }),
});
const waves = ({ pick }: Dice, ...others: object[]) => ({
  ...pick<object>(
    BANDS,
    BANDS,
    { WAVE_METHOD: "TEST_PROFILE", TP_STKY_SURF: -0.05 },
    { WAVE_METHOD: "DHH85" },
    ...others,
  ),
  WAVE_INTERFACE_ANSWER_DATE: pick(20221231, 99991231),
});

const OPTIONS: [AnyKernel, (draw: Dice) => object][] = [
  [
    bottomBoundaryLayer,
    (draw) => {
      const options = drag(draw);
      return {
        ...options,
        ...("USE_REGRIDDING" in options || "ENABLE_THERMODYNAMICS" in options ? {} : { BBL_USE_EOS: false }),
        CHANNEL_DRAG: draw.share() < 0.7,
        DRAG_AS_BODY_FORCE: draw.share() < 0.3,
        CORRECT_BBL_BOUNDS: draw.maybe(),
        USE_JACKSON_PARAM: draw.maybe(),
      };
    },
  ],
  [iceShelfBoundaryLayer, drag],
  [
    viscousMixedLayer,
    (draw) => ({ ...layering(draw), DYNAMIC_VISCOUS_ML: true, DT: 1800, BULK_RI_ML: 0.8, TKE_DECAY: 1 }),
  ],
  [stokesDrift, (draw) => ({ ...waves(draw), STOKES_DDT: true, DT: 1800 })],
  [
    langmuirNumber,
    (draw) => {
      const options = waves(draw, { WAVE_METHOD: "LF17" });
      const mayMisalign = !Object.values(options).includes("LF17" as never);
      return { ...options, LA_MISALIGNMENT: mayMisalign && draw.maybe(), LA_MISALIGNMENT_BUG: draw.maybe() };
    },
  ],
  [stokesPressureForce, (draw) => ({ ...waves(draw), ...BANDS, STOKES_PGF: true })],
  [
    stokesStep,
    (draw) => ({
      ...waves(draw),
      CORIOLIS_STOKES: draw.maybe(),
      STOKES_MIXING: true,
      STOKES_MIXING_CONSERVES: draw.maybe(),
      DT: 60,
    }),
  ],
];

describe.each(OPTIONS.map(([kernel, options], n) => ({ kernel, options, n })))(
  "$kernel.name",
  ({ kernel, options, n }) => {
    const [cpu, gpu] = [useEngine("cpu"), useEngine("gpu")];
    it.each(Array.from({ length: DRAWS }, (_, seed) => seed))("draw %i", async (seed) => {
      const draw = dice(seed + 100 * n);
      const chosen = { ...water(draw), ...options(draw) };
      const ocean = region(draw, "BOUSSINESQ" in chosen ? 1030 : 1);
      for (const field of Object.values(ocean.fields).filter((field) => field.length >= NX * NY)) {
        for (let count = 0; count < field.length; count += 2000) field[Math.floor(draw.share() * field.length)] = NaN;
      }
      const [oracle, shader] = [await runOn(cpu(), kernel, ocean, chosen), await runOn(gpu(), kernel, ocean, chosen)];
      for (const [name, want] of Object.entries(oracle)) {
        const differs = want.findIndex((value, at) => Number.isFinite(value) !== Number.isFinite(shader[name][at]));
        expect(differs, `where ${name} is missing on one back end alone, with ${JSON.stringify(chosen)}`).toBe(-1);
        expect(want.some(Number.isFinite), name).toBe(true);
        expectClose(name, shader[name], want, BOUNDS);
      }
    });
  },
);
