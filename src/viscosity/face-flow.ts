// The flow at an open face, as a drag law sees it.

import { type ColumnJob, type Columns, faceMean, readColumns } from "../columns/columns.js";
import { carriesFlow, crossFaces, type Face, fromInside, insideShare, openValue, type Pair } from "../columns/faces.js";
import { type ColumnInput, columnInputs, flowFields } from "../columns/options.js";
import { negligibleThickness, thicknessPerMetre } from "../grid/ocean-options.js";
import type { InputSpec } from "../kernel/kernel.js";
import { cornerStep } from "./boundary-corners.js";
import type { DragOptions } from "./options.js";

export type DragInput = ColumnInput | "u" | "v" | "f" | "tideamp";

/** The inputs of a boundary layer. The arguments are those of `columnInputs`. */
export function dragInputs<Options extends DragOptions>(
  needsState: (options: Options) => boolean,
  needsTargets: (options: Options) => boolean,
): Record<DragInput, InputSpec<Options>> {
  return {
    ...columnInputs(needsState, needsTargets),
    u: flowFields.u,
    v: flowFields.v,
    f: flowFields.f,
    tideamp: {
      unit: "m s-1",
      description: "Amplitude of the tidal current",
      used: (options) => options.BBL_USE_TIDAL_BG,
    },
  };
}

export interface Ocean {
  readonly columns: Columns;
  readonly velocity: Pair;
  readonly inputs: Readonly<Record<DragInput, Float64Array>>;
  readonly options: DragOptions;
}

export function readOcean(job: ColumnJob & Pick<Ocean, "inputs" | "options">): Ocean {
  const { inputs, options } = job;
  return { columns: readColumns(job), velocity: [inputs.u, inputs.v], inputs, options };
}

export interface FaceFlow extends Ocean {
  readonly face: Face;
  /** The faces around that give the other component of the flow. */
  readonly across: readonly Face[];
  /** The square of the unresolved speed [m2 s-2]. */
  readonly backgroundSquared: number;
}

export function flowAt({ columns, velocity, inputs, options }: Ocean, face: Face): FaceFlow {
  const backgroundSquared = options.BBL_USE_TIDAL_BG
    ? (insideShare(face) * (inputs.tideamp[face.before] ** 2 + inputs.tideamp[face.after] ** 2)) / 2
    : options.DRAG_BG_VEL ** 2;
  const across: Face[] = [];
  for (const other of crossFaces(columns, face)) {
    if (carriesFlow(other) && cornerStep(columns, other) === 0) across.push(fromInside(other));
  }
  return { columns, velocity, inputs, options, face, across, backgroundSquared };
}

/**
 * A layer's thickness or height at the face. Where the flow comes from the thinner side it is the harmonic mean,
 * which stays near that side's value; otherwise the plain mean.
 */
export function upwindMean({ columns, velocity, face, options }: FaceFlow, field: Float64Array, k: number): number {
  const before = k * columns.cells + face.before;
  const after = k * columns.cells + face.after;
  const sum = field[before] + field[after];
  const thickening = openValue(velocity, face, k) * (columns.thickness[after] - columns.thickness[before]);
  if (Number.isNaN(thickening)) return NaN;
  return thickening >= 0 ? (2 * field[before] * field[after]) / (sum + negligibleThickness(options)) : sum / 2;
}

/** The speed in layer k [m s-1]. The other component is a mean of the open faces around, weighted by thickness. */
export function layerSpeed({ columns, velocity, face, across, backgroundSquared }: FaceFlow, k: number): number {
  let transport = 0;
  let thickness = 0;
  for (const other of across) {
    const weight = faceMean(columns, columns.thickness, other, k);
    transport += weight * openValue(velocity, other, k);
    thickness += weight;
  }
  const sideways = thickness === 0 ? transport : transport / thickness;
  return Math.sqrt(openValue(velocity, face, k) ** 2 + sideways ** 2 + backgroundSquared);
}

/** The height of a unit of thickness in layer k, for stresses [1 or m3 kg-1]. */
export function heightPerThicknessAt({ columns, face, options }: FaceFlow, k: number): number {
  return columns.specificVolume ? faceMean(columns, columns.specificVolume, face, k) : 1 / thicknessPerMetre(options);
}
