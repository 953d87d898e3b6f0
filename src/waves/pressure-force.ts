// The pressure that balances the Stokes shear force, integrated down each column band by band, and its gradient.
// It follows MOM6's Stokes_PGF, with the slips that docs/waves.md lists.

import velocity from "../../shaders/columns/velocity.wgsl";
import decay from "../../shaders/math/decay.wgsl";
import source from "../../shaders/waves/pressure-force.wgsl";
import { type Columns, cellHeight, readColumns, withColumns } from "../columns/columns.js";
import { type Face, faceOfCell, forEachOpenFace, openValue, type Pair, putFace } from "../columns/faces.js";
import { flowFields } from "../columns/options.js";
import { oceanFields } from "../grid/ocean-fields.js";
import { unsupportedThicknessUnits } from "../grid/ocean-options.js";
import type { Kernel } from "../kernel/kernel.js";
import { type Bands, bandsShader, readBands } from "./bands.js";
import { meanDecay } from "./decay.js";
import { usesMethod, type WaveOptions, waveOptions } from "./options.js";
import {
  checkWaves,
  driftProfiles,
  layerDriftOf,
  storedDrift,
  type WaveInput,
  waveInputs,
  withStoredDrift,
} from "./profile.js";

export type StokesPressureForceOptions = WaveOptions & { STOKES_PGF: boolean };
type Input = WaveInput | "u" | "v" | "dxCu" | "dyCv";

/** A layer's pressure is averaged over at least this height [m]. */
const LEAST_PRESSURE_HEIGHT = 0.1;

interface WaveField {
  readonly columns: Columns;
  readonly bands: Bands;
  readonly profiles: Pair;
  readonly velocity: Pair;
}

/** One of the two cells of a face. */
interface Side {
  readonly cell: number;
  /** West, east, south, north. */
  readonly faces: readonly Face[];
  /** Each band's surface drift at the centre, with closed faces counted as zero [m s-1]. */
  readonly driftX: Float64Array;
  readonly driftY: Float64Array;
}

function sideAt({ columns, bands }: WaveField, cell: number): Side {
  const [i, j] = [cell % columns.grid.nx, Math.floor(cell / columns.grid.nx)];
  const faces = [
    faceOfCell(columns, 0, i, j, 0),
    faceOfCell(columns, 0, i, j, 1),
    faceOfCell(columns, 1, i, j, 0),
    faceOfCell(columns, 1, i, j, 1),
  ];
  const through = (face: Face, band: number): number => (face.open ? bands.drift(face, band) : 0);
  const centred = (low: Face, high: Face): Float64Array =>
    new Float64Array(bands.wavenumbers.length).map((_, band) => (through(low, band) + through(high, band)) / 2);
  return { cell, faces, driftX: centred(faces[0], faces[1]), driftY: centred(faces[2], faces[3]) };
}

/** The velocity through a face less the drift through `driftFace` [m s-1]. */
function eulerian({ velocity, profiles }: WaveField, face: Face, driftFace: Face, k: number): number {
  return face.open ? openValue(velocity, face, k) - storedDrift(profiles, driftFace, k) : 0;
}

/**
 * Fills `pressure` with each layer's Stokes pressure over the reference density [m2 s-2].
 *
 * @param energySide Whose drift is squared: MOM6 takes the cell before the face on both sides
 * @param westDriftOnly Whether the west face's drift is taken from the velocity of the east face too
 */
function integratePressure(
  field: WaveField,
  side: Side,
  energySide: Side,
  westDriftOnly: boolean,
  pressure: Float64Array,
): void {
  const [west, east, south, north] = side.faces;
  const { wavenumbers } = field.bands;
  for (let k = 0, top = 0, atTop = 0; k < pressure.length; k++) {
    const height = cellHeight(field.columns, side.cell, k);
    const flowX = (eulerian(field, west, west, k) + eulerian(field, east, westDriftOnly ? west : east, k)) / 2;
    const flowY = (eulerian(field, south, south, k) + eulerian(field, north, north, k)) / 2;
    pressure[k] = atTop;
    for (let band = 0; band < wavenumbers.length; band++) {
      const rate = 2 * wavenumbers[band];
      const fall = Math.exp(-rate * top);
      const work = flowX * side.driftX[band] + flowY * side.driftY[band];
      const energy = (energySide.driftX[band] ** 2 + energySide.driftY[band] ** 2) / 2;
      const workIntegral = work * fall * height * meanDecay(rate * height);
      const energyIntegral = energy * fall * fall * height * meanDecay(2 * rate * height);
      pressure[k] += (workIntegral + energyIntegral) / Math.max(height, LEAST_PRESSURE_HEIGHT);
      atTop += rate * (workIntegral + 2 * energyIntegral);
    }
    top += height;
  }
}

const isOn = (options: StokesPressureForceOptions): boolean => options.STOKES_PGF;
const force = { levels: "layer", unit: "m s-2", available: isOn } as const;

export const stokesPressureForce: Kernel<Input, "PFu_Stokes" | "PFv_Stokes", StokesPressureForceOptions> = {
  name: "stokes-pressure-force",
  description: "The acceleration by the pressure that the Stokes shear sets up. It needs wave bands.",
  inputs: {
    ...waveInputs,
    u: { ...flowFields.u, description: "Lagrangian velocity along x" },
    v: { ...flowFields.v, description: "Lagrangian velocity along y" },
    dxCu: oceanFields.dxCu,
    dyCv: oceanFields.dyCv,
  },
  outputs: {
    PFu_Stokes: { ...force, position: "u", component: "x", description: "Acceleration along x by the Stokes pressure" },
    PFv_Stokes: { ...force, position: "v", component: "y", description: "Acceleration along y by the Stokes pressure" },
  },
  options: {
    ...waveOptions,
    STOKES_PGF: {
      type: "logical",
      default: false,
      description: "Whether to find the Stokes pressure force.",
    },
  },
  unsupported: [
    ...unsupportedThicknessUnits,
    {
      name: "ROBUST_STOKES_PGF",
      type: "logical",
      supported: false,
      differs: (value, options) => value === true && options.STOKES_PGF,
      changes: "answer",
      description: "a form of the Stokes pressure whose sums MOM6 never resets",
    },
  ],
  halo: 2,
  check: checkWaves,
  review: ({ options }) =>
    usesMethod("SURFACE_BANDS")(options)
      ? []
      : [`The Stokes pressure force needs wave bands. With ${options.WAVE_METHOD} it is zero, as in MOM6.`],

  compute(job) {
    const { grid, inputs, outputs } = job;
    const columns = readColumns(job);
    const profiles = driftProfiles(columns, layerDriftOf(job));
    const field: WaveField = { columns, bands: readBands(job), profiles, velocity: [inputs.u, inputs.v] };
    const spacings = [inputs.dxCu, inputs.dyCv] as const;
    const forces = [outputs.PFu_Stokes, outputs.PFv_Stokes] as const;
    const [pressureBefore, pressureAfter] = [new Float64Array(grid.nz), new Float64Array(grid.nz)];
    forEachOpenFace(columns, (face) => {
      const before = sideAt(field, face.before);
      integratePressure(field, before, before, face.axis === 0, pressureBefore);
      integratePressure(field, sideAt(field, face.after), before, false, pressureAfter);
      const spacing = openValue(spacings, face, 0);
      for (let k = 0; k < grid.nz; k++) {
        putFace(forces, face, k, spacing === 0 ? 0 : (pressureAfter[k] - pressureBefore[k]) / spacing);
      }
    });
  },

  shader: ({ options }) =>
    withColumns(
      options,
      withStoredDrift(options, {
        module: { source, imports: [velocity, decay, bandsShader(options)], constants: { LEAST_PRESSURE_HEIGHT } },
      }),
    ),
};
