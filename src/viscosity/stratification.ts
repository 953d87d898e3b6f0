// The stratification at a face, as steps in density between layers. Full densities are never summed.

import { faceMean } from "../columns/columns.js";
import { newJet } from "../eos/jet.js";
import type { EquationOfState } from "../eos/types.js";
import type { FaceFlow } from "./face-flow.js";

export interface Stratification {
  /** The density of layer k less that of the layer above it [kg m-3]. */
  step(k: number): number;
  /** The step that a boundary layer must overcome to take in the whole layer on one side of it [kg m-3]. */
  barrier(k: number): number;
  /** Whether nothing is missing of what gives layer k its density. */
  isKnown(k: number): boolean;
  /** Whether a boundary layer that has been stopped goes on into layers that turn out to be unstable to it. */
  readonly resumes: boolean;
}

/** From temperature and salinity, with the equation of state linearised about one water at one pressure [Pa]. */
export function linearStratification(
  { columns, inputs, face }: FaceFlow,
  eos: EquationOfState,
  water: { readonly temperature: number; readonly salinity: number },
  pressure: number,
): Stratification {
  const slopes = newJet();
  eos.densityDerivatives(water.temperature, water.salinity, pressure, slopes);
  const change = (field: Float64Array, k: number): number =>
    faceMean(columns, field, face, k) - faceMean(columns, field, face, k - 1);
  const step = (k: number): number => slopes.dT * change(inputs.Temp, k) + slopes.dS * change(inputs.Salt, k);
  const isKnown = (k: number): boolean =>
    Number.isFinite(
      water.temperature +
        water.salinity +
        pressure +
        faceMean(columns, inputs.Temp, face, k) +
        faceMean(columns, inputs.Salt, face, k),
    );
  return { step, barrier: step, isKnown, resumes: false };
}

/** From the layers' target densities. */
export function targetStratification({ inputs: { Rlay } }: FaceFlow): Stratification {
  const step = (k: number): number => Rlay[k] - Rlay[k - 1];
  return { step, barrier: step, isKnown: (k) => Number.isFinite(Rlay[k]), resumes: false };
}

/** From target densities under `variableLayers` mixed and buffer layers, which have their own density at P_REF. */
export function bulkStratification(flow: FaceFlow, eos: EquationOfState, variableLayers: number): Stratification {
  const { columns, inputs, face, options } = flow;
  const potential = (index: number): number => eos.density(inputs.Temp[index], inputs.Salt[index], options.P_REF);
  const density = (k: number): number =>
    k >= variableLayers
      ? inputs.Rlay[k]
      : (potential(k * columns.cells + face.before) + potential(k * columns.cells + face.after)) / 2;
  const step = (k: number): number => density(k) - density(k - 1);
  // Under the last buffer layer, MOM6 takes the barrier from that layer's target rather than its density.
  const barrier = (k: number): number => (k === variableLayers ? inputs.Rlay[k] - inputs.Rlay[k - 1] : step(k));
  return { step, barrier, isKnown: (k) => Number.isFinite(density(k) + barrier(variableLayers)), resumes: true };
}
