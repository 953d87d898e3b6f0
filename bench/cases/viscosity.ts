import { bottomBoundaryLayer, iceShelfBoundaryLayer, viscousMixedLayer } from "../../src/viscosity/index.js";
import type { BenchCase } from "../case.js";
import { stirredOceanCase } from "../stirred-ocean.js";

const DRAG = { USE_REGRIDDING: true, HBBL: 10, KV: 1e-4, DRAG_BG_VEL: 0.1, BBL_THICK_MIN: 0.1 };
const MIXED = { USE_REGRIDDING: true, DYNAMIC_VISCOUS_ML: true, DT: 1800, BULK_RI_ML: 0.8, TKE_DECAY: 1 };

export const cases: BenchCase[] = [
  stirredOceanCase("bottom-boundary-layer", "Quadratic drag, Wright", bottomBoundaryLayer, DRAG),
  stirredOceanCase("channel-drag", "The same with channel drag", bottomBoundaryLayer, { ...DRAG, CHANNEL_DRAG: true }),
  stirredOceanCase("viscous-mixed-layer", "The dynamic viscous mixed layer, Wright", viscousMixedLayer, MIXED),
  stirredOceanCase("ice-shelf-boundary-layer", "Ice beyond 57 degrees of latitude", iceShelfBoundaryLayer, DRAG),
];
