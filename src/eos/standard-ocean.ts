// TEOS-10's link between pressure, depth and gravity: a resting ocean of 0 degC and 35.16504 g kg-1.
import source from "../../shaders/eos/standard-ocean.wgsl";
import direction from "../../shaders/math/direction.wgsl";
import finite from "../../shaders/math/finite.wgsl";
import type { ShaderModule } from "../kernel/shader.js";
import { absoluteFromPractical } from "./conversions.js";
import { PRESSURE_UNIT } from "./expansion.js";
import { roquetPolynomial, SALINITY_SCALE } from "./forms/roquet.js";
import { TEOS10 } from "./forms/roquet-coefficients.js";
import { series } from "./polynomial.js";

/** Gravity at the surface is the first of these [m s-2] times 1 + the others times sin^2 and sin^4 of the latitude. */
const SURFACE_GRAVITY = [9.780327, 5.2792e-3, 2.32e-5] as const;

/** The share by which gravity grows with depth [m-1]. */
const GRAVITY_GROWTH = 2.26e-7;

/** Newton's method starts within 3 % of the pressure and is at rounding after this many steps. */
const STEPS = 4;

export const isLatitude = (degrees: number): boolean => Math.abs(degrees) <= 90;

/** [m s-2], at a latitude [degrees]. */
export function surfaceGravity(latitude: number): number {
  const square = Math.sin((latitude * Math.PI) / 180) ** 2;
  return SURFACE_GRAVITY[0] * (1 + square * (SURFACE_GRAVITY[1] + square * SURFACE_GRAVITY[2]));
}

/** Make it once, outside any loop. `gravity` is everywhere that of the surface [m s-2]. */
export class StandardOcean {
  /** Specific volume [m3 kg-1], and its mean from the surface down, by powers of pressure [Pa]. */
  readonly volume: readonly number[];
  readonly meanVolume: readonly number[];

  constructor() {
    const root = Math.sqrt((absoluteFromPractical(35) + TEOS10.salinityOffset) * SALINITY_SCALE);
    this.volume = roquetPolynomial(TEOS10).table.map(([atZeroDegrees]) => series(atZeroDegrees, root));
    this.meanVolume = this.volume.map((c, power) => c / (power + 1));
  }

  /** The pressure [Pa] at which the integral of specific volume equals the geopotential of `depth` [m]. */
  pressureAt(depth: number, gravity: number): number {
    const geopotential = gravity * depth * (1 + (GRAVITY_GROWTH / 2) * depth);
    let p = geopotential / this.volume[0];
    for (let step = 0; step < STEPS; step++) {
      p -= (p * series(this.meanVolume, p) - geopotential) / series(this.volume, p);
    }
    return p;
  }

  /** Gravity [m s-2] where the pressure is `p` [Pa]. */
  gravityAt(p: number, gravity: number): number {
    return gravity * Math.sqrt(1 + (2 * GRAVITY_GROWTH * p * series(this.meanVolume, p)) / gravity);
  }
}

/** The WGSL twins. */
export function standardOceanShader(): ShaderModule {
  const scaled = (terms: readonly number[]): number[] => terms.map((c, power) => c * PRESSURE_UNIT ** power);
  const { volume, meanVolume } = new StandardOcean();
  return {
    source,
    constants: {
      SURFACE_GRAVITY,
      GRAVITY_GROWTH,
      STANDARD_VOLUME: scaled(volume),
      STANDARD_MEAN_VOLUME: scaled(meanVolume),
      STANDARD_PER_PASCAL: 1 / PRESSURE_UNIT,
    },
    imports: [direction, finite],
  };
}
