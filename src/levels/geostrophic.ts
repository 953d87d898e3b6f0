import source from "../../shaders/levels/geostrophic.wgsl";
import direction from "../../shaders/math/direction.wgsl";
import finite from "../../shaders/math/finite.wgsl";
import { cellIndex, OUTSIDE, uIndex, vIndex } from "../grid/grid.js";
import { oceanFields } from "../grid/ocean-fields.js";
import type { CpuJob, Kernel } from "../kernel/kernel.js";

/** The options of `geostrophicVelocity`. */
export interface GeostrophicOptions {
  OMEGA: number;
  EQUATOR_MASK_LATITUDE: number;
  VANISHED_THICKNESS: number;
}

type In = "PFu" | "PFv" | "h" | "geolat";
type Out = "u_geo" | "v_geo";

/** The velocity at cell centres whose Coriolis force balances the pressure force: u = PFv / f and v = -PFu / f. */
export const geostrophicVelocity: Kernel<In, Out, GeostrophicOptions> = {
  name: "geostrophic-velocity",
  description: "The velocity whose Coriolis force balances the pressure force",
  inputs: {
    PFu: {
      position: "u",
      component: "x",
      levels: "layer",
      unit: "m s-2",
      description: "Pressure force along x; NaN on closed faces",
    },
    PFv: {
      position: "v",
      component: "y",
      levels: "layer",
      unit: "m s-2",
      description: "Pressure force along y; NaN on closed faces",
    },
    h: { levels: "layer", unit: "m", description: "Layer thickness" },
    geolat: oceanFields.geolat,
  },
  outputs: {
    u_geo: {
      levels: "layer",
      component: "x",
      unit: "m s-1",
      description: "Geostrophic velocity along x",
      sign: "eastward, unless the grid is curvilinear",
    },
    v_geo: {
      levels: "layer",
      component: "y",
      unit: "m s-1",
      description: "Geostrophic velocity along y",
      sign: "northward, unless the grid is curvilinear",
    },
  },
  options: {
    OMEGA: {
      type: "real",
      default: 7.2921e-5,
      unit: "s-1",
      description: "The rate at which the Earth turns.",
      refuse: (value) => (value === 0 ? "without rotation there is no geostrophic balance." : undefined),
    },
    EQUATOR_MASK_LATITUDE: {
      type: "real",
      default: 5,
      unit: "degrees",
      range: [0, 90],
      description: "Nearer to the equator than this, where the balance fails, there is no velocity.",
    },
    VANISHED_THICKNESS: {
      type: "real",
      default: 0.01,
      unit: "m",
      description: "A layer no thicker than this, in the unit of h, has no velocity, and its faces are not used.",
    },
  },
  halo: 1,
  cost: 60,
  compute,
  shader: ({ options }) => ({ module: { source, constants: { ...options }, imports: [finite, direction] } }),
};

function compute({ grid, inputs, outputs, options }: CpuJob<In, Out, GeostrophicOptions>): void {
  const { nx, ny, nz } = grid;
  const { PFu, PFv, h, geolat } = inputs;
  const holdsWater = (at: number, k: number): boolean =>
    at !== OUTSIDE && h[at + k * nx * ny] > options.VANISHED_THICKNESS;
  const coriolis = geolat.map((latitude) =>
    latitude !== 0 && Math.abs(latitude) >= options.EQUATOR_MASK_LATITUDE
      ? 2 * options.OMEGA * Math.sin((latitude * Math.PI) / 180)
      : NaN,
  );
  for (let k = 0, cell = 0; k < nz; k++) {
    const [uLevel, vLevel] = [k * (nx + 1) * ny, k * nx * (ny + 1)];
    for (let j = 0, at = 0; j < ny; j++) {
      for (let i = 0; i < nx; i++, at++, cell++) {
        if (!holdsWater(at, k)) continue;
        // The force on a face beside a vanished layer is that along the steep floor, not that across the water.
        const west = holdsWater(cellIndex(grid, i - 1, j), k) ? PFu[uLevel + uIndex(grid, i, j)] : NaN;
        const east = holdsWater(cellIndex(grid, i + 1, j), k) ? PFu[uLevel + uIndex(grid, i + 1, j)] : NaN;
        const south = holdsWater(cellIndex(grid, i, j - 1), k) ? PFv[vLevel + vIndex(grid, i, j)] : NaN;
        const north = holdsWater(cellIndex(grid, i, j + 1), k) ? PFv[vLevel + vIndex(grid, i, j + 1)] : NaN;
        if (outputs.u_geo) outputs.u_geo[cell] = meanOfOpenFaces(south, north) / coriolis[at];
        if (outputs.v_geo) outputs.v_geo[cell] = -meanOfOpenFaces(west, east) / coriolis[at];
      }
    }
  }
}

/** The mean of those of two values that are not NaN. */
function meanOfOpenFaces(a: number, b: number): number {
  return Number.isNaN(a) ? b : Number.isNaN(b) ? a : (a + b) / 2;
}
