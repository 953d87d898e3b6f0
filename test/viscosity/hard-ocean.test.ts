import { describe, it } from "vitest";
import { bottomBoundaryLayer, iceShelfBoundaryLayer, viscousMixedLayer } from "../../src/viscosity/index.js";
import { expectSound, SMALL_TILE } from "../columns/hard-ocean.js";
import { useEngine } from "../support/engines.js";

const DRAG = { HBBL: 10, KV: 1e-4 };
const MIXED = { DYNAMIC_VISCOUS_ML: true, DT: 1800, BULK_RI_ML: 0.5, TKE_DECAY: 2 };
const MASSES = { BOUSSINESQ: false, SEMI_BOUSSINESQ: false };
const LAYERS = { ENABLE_THERMODYNAMICS: false };
const ALL_DRAGS = { CHANNEL_DRAG: true, DRAG_AS_BODY_FORCE: true, BBL_USE_TIDAL_BG: true };

const CASES = [
  ["channel drag", bottomBoundaryLayer, { ...DRAG, CHANNEL_DRAG: true, EQN_OF_STATE: "TEOS10" }, { periodicY: true }],
  [
    "every drag, layers in masses",
    bottomBoundaryLayer,
    { ...DRAG, ...ALL_DRAGS, ...MASSES, ...LAYERS },
    { density: 1030 },
  ],
  ["bulk mixed layer", bottomBoundaryLayer, { ...DRAG, BBL_USE_EOS: false, CORRECT_BBL_BOUNDS: true, ANGSTROM: 0 }, {}],
  ["heights", viscousMixedLayer, { ...MIXED, USE_REGRIDDING: true }, {}],
  ["layers", viscousMixedLayer, { ...MIXED, ...LAYERS, BOUSSINESQ: false }, { density: 1030 }],
  ["masses", iceShelfBoundaryLayer, { ...DRAG, ...MASSES }, { density: 1030 }],
  ["layers", iceShelfBoundaryLayer, { ...DRAG, ...LAYERS, LINEAR_DRAG: true, DRAG_BG_VEL: 0.1 }, {}],
] as const;

describe("viscosity in still water, over vanished layers, on the equator and beside land", () => {
  const engines = { cpu: useEngine("cpu"), gpu: useEngine("gpu"), tiled: useEngine("gpu", { tileBytes: SMALL_TILE }) };
  it.each(CASES.map(([name, ...rest]) => [`${rest[0].name}: ${name}`, ...rest] as const))(
    "%s",
    (_, kernel, options, shape) => expectSound(engines, "viscosity", kernel, options, shape),
  );
});
