import source from "../../shaders/eos/pressure-from-depth.wgsl";
import { oceanFields } from "../grid/ocean-fields.js";
import type { Kernel } from "../kernel/kernel.js";
import { eosInputs } from "./fields.js";
import { outOfRangeWarnings } from "./out-of-range.js";
import { isLatitude, StandardOcean, standardOceanShader, surfaceGravity } from "./standard-ocean.js";

/** From a high tide to below the deepest trench [m]. Heights that are taken for depths fall outside. */
const DEPTHS = [-5, 12000] as const;
const isDepth = (depth: number): boolean => depth >= DEPTHS[0] && depth <= DEPTHS[1];

/** Where gravity is halfway between that of the equator and that of the poles [degrees]. */
const MIDDLE_LATITUDE = 45;

/** Pressure at a depth in TEOS-10's standard ocean, as GSW's p_from_z. */
export const pressureFromDepth: Kernel<"depth" | "geolat", "p", object> = {
  name: "pressure-from-depth",
  description: "Pressure from depth and latitude, in TEOS-10's standard ocean",
  inputs: {
    depth: {
      unit: "m",
      description: "Depth below the sea surface",
      sign: "down",
      standardName: "depth",
      range: DEPTHS,
    },
    geolat: { ...oceanFields.geolat, optional: true, range: [-90, 90] },
  },
  outputs: { p: { unit: "Pa", description: eosInputs.p.description, standardName: eosInputs.p.standardName } },
  options: {},
  halo: 0,
  cost: 150,
  screen: () => ({ ranges: { depth: DEPTHS, geolat: [-90, 90] } }),

  review: ({ inputs, has }) => [
    ...outOfRangeWarnings("depth", inputs.depth, isDepth, `positive downward, from ${DEPTHS[0]} to ${DEPTHS[1]} m`),
    ...outOfRangeWarnings("geolat", inputs.geolat, isLatitude, "from -90 to 90 degrees"),
    ...(has.geolat
      ? []
      : [`Without geolat, pressure is that at ${MIDDLE_LATITUDE} degrees of latitude, which may be 0.3 % off.`]),
  ],

  compute({ inputs: { depth, geolat }, outputs: { p }, has }) {
    if (!p) return;
    const ocean = new StandardOcean();
    for (let at = 0; at < p.length; at++) {
      const latitude = has.geolat ? geolat[at] : MIDDLE_LATITUDE;
      if (isDepth(depth[at]) && isLatitude(latitude)) p[at] = ocean.pressureAt(depth[at], surfaceGravity(latitude));
    }
  },

  shader: () => ({ module: { source, constants: { DEPTHS, MIDDLE_LATITUDE }, imports: [standardOceanShader()] } }),
};
