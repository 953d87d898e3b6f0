import source from "../../shaders/heights/heights.wgsl";
import finite from "../../shaders/math/finite.wgsl";
import { eosShader } from "../eos/shader.js";
import type { FloatArray, Grid } from "../grid/grid.js";
import { negligibleThickness } from "../grid/ocean-options.js";
import type { KernelShader, ShaderSetup, StagedField } from "../kernel/kernel.js";
import {
  type HeightsInput,
  type HeightsOutput,
  type InterfaceHeightsOptions,
  usesEquation,
  usesRlay,
  wantsLayers,
} from "./fields.js";

type Setup = ShaderSetup<HeightsInput, HeightsOutput, InterfaceHeightsOptions>;

/** The shader sums only how far the water's specific volume is from that of this density [kg m-3]. */
const REFERENCE_DENSITY = 1035;

export function heightsShader(setup: Setup): KernelShader<HeightsInput> {
  const { options, wants } = setup;
  const wantsSurface = wants.e || wants.eta;
  const unread: HeightsInput[] = [];
  if (!wantsLayers(wants)) unread.push("h");
  if (!wants.Rho_bot && !wants.h_bot) unread.push("dz_avg");
  if (!wants.h_from_dz) unread.push("dz");
  if (!wantsSurface) unread.push("D", "eta_bt");
  return {
    module: {
      source,
      constants: {
        G_EARTH: options.G_EARTH,
        RHO_0: options.RHO_0,
        BOUSSINESQ: options.BOUSSINESQ,
        SEMI_BOUSSINESQ: !options.BOUSSINESQ && options.SEMI_BOUSSINESQ,
        USES_EQUATION: usesEquation(options),
        // Times an anomaly of specific volume, this must still be a normal f32.
        NEGLIGIBLE_THICKNESS: Math.max(negligibleThickness(options), 1e-25),
        WANT_LAYERS: wantsLayers(wants),
      },
      imports: [finite, eosShader(options, REFERENCE_DENSITY)],
    },
    staged: { bulkLevel: wantsSurface ? bulkLevel(setup) : { from: [], fill: () => {} } },
    unread,
  };
}

/**
 * Sea level [m] is a small difference between the column's height and its depth, so the host forms it. With an
 * equation of state, this is the level that water of REFERENCE_DENSITY would reach, and the shader adds the rest.
 */
function bulkLevel({ options, has }: Setup): StagedField<HeightsInput> {
  const from: HeightsInput[] = ["h", "D"];
  if (has.eta_bt) from.push("eta_bt");
  if (usesRlay(options)) from.push("Rlay");
  if (has.eta_bt && options.BOUSSINESQ) {
    return { from: ["eta_bt"], fill: (target, { eta_bt }) => target.set(eta_bt), onDevice: "get_eta_bt(at)" };
  }
  const ofMasses = usesEquation(options) && !has.eta_bt ? "levelOfMasses(at, get_h(at, 0), get_D(at))" : undefined;
  return {
    from,
    onDevice: options.BOUSSINESQ ? "total_h(at, get_D(at))" : ofMasses,
    fill(target, { h, D, eta_bt, Rlay }, grid) {
      const volume = options.BOUSSINESQ ? 1 : 1 / REFERENCE_DENSITY;
      const height = columnSums(h, grid, (k) => (usesRlay(options) ? 1 / Rlay[k] : volume));
      const mass = has.eta_bt ? columnSums(h, grid, () => 1) : undefined;
      const least = negligibleThickness(options);
      for (let at = 0; at < height.length; at++) {
        target[at] = (mass ? eta_bt[at] / (mass[at] + least) : 1) * height[at] - D[at];
      }
    },
  };
}

function columnSums(h: FloatArray, grid: Grid, weightOf: (k: number) => number): Float64Array {
  const sums = new Float64Array(grid.nx * grid.ny);
  for (let k = 0, cell = 0; k < grid.nz; k++) {
    const weight = weightOf(k);
    for (let at = 0; at < sums.length; at++) sums[at] += weight * h[cell++];
  }
  return sums;
}
