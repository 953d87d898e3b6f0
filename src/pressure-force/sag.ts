// The "sag" of an interface is the mean of the potential along it, between two cell centres, less the mean of its two
// ends. It is carried down from the surface, where it is plainly taken as zero. Under a sloping ice shelf that is
// wrong, and MOM6 has two remedies: CORRECTION_INTXPA gives the surface the sag of water at rest, and
// RESET_INTXPA_INTEGRAL gives it to the first interface that lies in open water on both sides.
import { createEquationOfState } from "../eos/equation.js";
import type { FloatArray } from "../grid/grid.js";
import { thicknessPerMetre } from "../grid/ocean-options.js";
import { type Geometry, type OpenFaces, scalesOf } from "../integrals/geometry.js";
import { profileOf } from "../integrals/options.js";
import type { Water } from "../integrals/rules.js";
import type { ForceJob } from "./fields.js";
import type { PressureForceOptions } from "./options.js";
import type { Surface } from "./surface.js";

export function correctsSag(options: PressureForceOptions): boolean {
  return options.CORRECTION_INTXPA || options.RESET_INTXPA_INTEGRAL;
}

/** The pressure that the equation of state is given along an interface, for each unit of level [Pa m-1 or 1]. */
export function edgePressurePerLevel({ BOUSSINESQ, G_EARTH, RHO_0 }: PressureForceOptions): number {
  return BOUSSINESQ ? G_EARTH * RHO_0 : 1;
}

/**
 * For each face of the list, the interface whose sag is set.
 *
 * @param lowering What the tide adds to the levels of `geometry`
 */
export function referenceInterfaces(
  options: PressureForceOptions,
  { grid, levels }: Geometry,
  lowering: FloatArray,
  h: FloatArray,
  faces: OpenFaces,
): Int32Array {
  const references = new Int32Array(faces.index.length);
  if (!options.RESET_INTXPA_INTEGRAL) return references;
  const columns = grid.nx * grid.ny;
  const vanished = options.RESET_INTXPA_H_NONVANISHED * thicknessPerMetre(options);
  const level = (at: number, k: number): number => levels[k * columns + at] + lowering[at];
  const isUnderBothSurfaces = (left: number, right: number, k: number): boolean =>
    level(left, k) >= level(right, 0) && level(right, k) >= level(left, 0);

  function choose(left: number, right: number): number {
    if (isUnderBothSurfaces(left, right, 1)) return 0;
    for (let k = 0; k < grid.nz; k++) {
      const isThick = h[k * columns + left] > vanished && h[k * columns + right] > vanished;
      if (isThick && isUnderBothSurfaces(left, right, k + 1)) return k + 1;
    }
    if (!options.RESET_INTXPA_INTEGRAL_FLATTEST) return 0;
    const slope = (k: number): number => Math.abs(level(right, k) - level(left, k));
    let flattest = 0;
    for (let k = 1; k <= grid.nz; k++) if (slope(k) < slope(flattest)) flattest = k;
    return flattest;
  }

  for (let n = 0; n < references.length; n++) references[n] = choose(faces.left[n], faces.right[n]);
  return references;
}

/** The sag that a face's interface k should have, in the unit of the potential. */
export type WantedSag = (left: number, right: number, k: number) => number;

export function wantedSag(job: ForceJob, { levels }: Geometry, water: Water, surface: Surface): WantedSag {
  const { options, inputs } = job;
  const { BOUSSINESQ, G_EARTH, RHO_PGF_REF } = options;
  const { density } = createEquationOfState(options);
  const { weight } = scalesOf(options);
  const pressurePerLevel = edgePressurePerLevel(options);
  const { potential, lowering, datum } = surface;
  const columns = potential.length;
  const { Temp, Salt } = inputs;
  // Constant layers give their own water here, even where the force takes the buffer layer's.
  const edges = profileOf(options) === "constant" ? { T_t: Temp, T_b: Temp, S_t: Salt, S_b: Salt } : water;
  const level = (at: number, k: number): number => levels[k * columns + at] + lowering[at];

  /** Whether the load on a sloping surface goes far enough towards holding it there: half way, when Boussinesq. */
  function isHeldDown(left: number, right: number, drop: number): boolean {
    const step = potential[right] - potential[left];
    if (!BOUSSINESQ) return drop * (step + drop / RHO_PGF_REF) > 0;
    const atTop = (at: number): number =>
      density(edges.T_t[at], edges.S_t[at], pressurePerLevel * (level(at, 0) - datum[at]));
    return drop * (step + G_EARTH * (RHO_PGF_REF - (atTop(left) + atTop(right)) / 4) * drop) > 0;
  }

  return (left, right, k) => {
    const drop = level(right, k) - level(left, k);
    if (!options.RESET_INTXPA_INTEGRAL && !isHeldDown(left, right, drop)) return 0;
    const [T, S, start] = k === 0 ? [edges.T_t, edges.S_t, 0] : [edges.T_b, edges.S_b, (k - 1) * columns];
    const valueAt = (position: number): number => {
      const rho = density(
        T[start + left] + position * (T[start + right] - T[start + left]),
        S[start + left] + position * (S[start + right] - S[start + left]),
        pressurePerLevel * (level(left, k) + position * drop - datum[left]),
      );
      return BOUSSINESQ ? rho : 1 / rho;
    };
    // Boole's rule, applied to the potential that comes of integrating these values along the interface.
    return (-weight * drop * (4.75 * (valueAt(1) - valueAt(0)) + 5.5 * (valueAt(0.75) - valueAt(0.25)))) / 90;
  };
}
