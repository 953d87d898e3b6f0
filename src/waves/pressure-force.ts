// The pressure that balances the Stokes shear force, integrated down each column band by band, and its gradient.
// It follows MOM6's Stokes_PGF, with the slips that docs/waves.md lists.

import velocity from "../../shaders/columns/velocity.wgsl";
import decay from "../../shaders/math/decay.wgsl";
import source from "../../shaders/waves/pressure-force.wgsl";
import { type Columns, cellHeight, readColumns, screenColumns, withColumns } from "../columns/columns.js";
import {
  carriesFlow,
  type Face,
  faceOfCell,
  forEachOpenFace,
  openValue,
  type Pair,
  putFace,
} from "../columns/faces.js";
import { flowFields } from "../columns/options.js";
import { oceanFields } from "../grid/ocean-fields.js";
import type { Kernel } from "../kernel/kernel.js";
import { type Bands, bandsShader, readBands } from "./bands.js";
import { meanDecay } from "./decay.js";
import { passiveOption, usesMethod, type WaveOptions, waveOptions } from "./options.js";
import {
  checkWaves,
  driftProfiles,
  layerDriftOf,
  storedDrift,
  type WaveInput,
  waveInputs,
  withStoredDrift,
} from "./profile.js";
import { unsupportedInWaves } from "./unsupported.js";

export type StokesPressureForceOptions = WaveOptions & { STOKES_PGF: boolean; PASSIVE_STOKES_PGF: boolean };
type Input = WaveInput | "u" | "v" | "dxCu" | "dyCv";
type Output = "PFu_Stokes" | "PFv_Stokes" | "P_deltaStokes_L" | "P_deltaStokes_i";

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
  const through = (face: Face, band: number): number => (carriesFlow(face) ? bands.drift(face, band) : 0);
  const centred = (low: Face, high: Face): Float64Array =>
    new Float64Array(bands.wavenumbers.length).map((_, band) => (through(low, band) + through(high, band)) / 2);
  return { cell, faces, driftX: centred(faces[0], faces[1]), driftY: centred(faces[2], faces[3]) };
}

/** The velocity through a face less the drift through `driftFace` [m s-1]. */
function eulerian({ velocity, profiles }: WaveField, face: Face, driftFace: Face, k: number): number {
  return carriesFlow(face) ? openValue(velocity, face, k) - storedDrift(profiles, driftFace, k) : 0;
}

/** A column's Stokes pressure over the reference density [m2 s-2]. */
interface Pressure {
  readonly layers: Float64Array;
  readonly interfaces: Float64Array;
}

const newPressure = (nz: number): Pressure => ({ layers: new Float64Array(nz), interfaces: new Float64Array(nz + 1) });

/**
 * Fills in a column's pressure. A missing input spoils its layer and those below.
 *
 * @param energySide Whose drift is squared: MOM6 takes the cell before the face on both sides
 * @param westDriftOnly Whether the west face's drift is taken from the velocity of the east face too
 */
function integratePressure(
  field: WaveField,
  side: Side,
  energySide: Side,
  westDriftOnly: boolean,
  { layers, interfaces }: Pressure,
): void {
  const [west, east, south, north] = side.faces;
  const { wavenumbers } = field.bands;
  for (let k = 0, top = 0, atTop = 0; k < layers.length; k++) {
    const height = cellHeight(field.columns, side.cell, k);
    const flowX = (eulerian(field, west, west, k) + eulerian(field, east, westDriftOnly ? west : east, k)) / 2;
    const flowY = (eulerian(field, south, south, k) + eulerian(field, north, north, k)) / 2;
    if (!Number.isFinite(height + flowX + flowY)) atTop = NaN;
    layers[k] = atTop;
    for (let band = 0; band < wavenumbers.length; band++) {
      const rate = 2 * wavenumbers[band];
      const fall = Math.exp(-rate * top);
      const work = flowX * side.driftX[band] + flowY * side.driftY[band];
      const energy = (energySide.driftX[band] ** 2 + energySide.driftY[band] ** 2) / 2;
      const workIntegral = work * fall * height * meanDecay(rate * height);
      const energyIntegral = energy * fall * fall * height * meanDecay(2 * rate * height);
      layers[k] += (workIntegral + energyIntegral) / Math.max(height, LEAST_PRESSURE_HEIGHT);
      atTop += rate * (workIntegral + 2 * energyIntegral);
    }
    interfaces[k + 1] = atTop;
    top += height;
  }
}

/** Each sea cell's pressure as MOM6 reports it: that which the force on its east face uses, or 0 if that is closed. */
function writePressures(field: WaveField, inLayers?: Float64Array, atInterfaces?: Float64Array): void {
  const { grid, wet, cells } = field.columns;
  const [column, none] = [newPressure(grid.nz), newPressure(grid.nz)];
  for (let cell = 0; cell < cells; cell++) {
    if (!(wet[cell] > 0)) continue;
    const side = sideAt(field, cell);
    const counts = carriesFlow(side.faces[1]);
    if (counts) integratePressure(field, side, side, true, column);
    const { layers, interfaces } = counts ? column : none;
    for (let k = 0; k <= grid.nz; k++) {
      if (inLayers && k < grid.nz) inLayers[k * cells + cell] = layers[k];
      if (atInterfaces) atInterfaces[k * cells + cell] = interfaces[k];
    }
  }
}

const isOn = (options: StokesPressureForceOptions): boolean => options.STOKES_PGF;
const force = { levels: "layer", unit: "m s-2", available: isOn } as const;
const pressure = { unit: "m2 s-2", available: isOn } as const;

export const stokesPressureForce: Kernel<Input, Output, StokesPressureForceOptions> = {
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
    P_deltaStokes_L: {
      ...pressure,
      levels: "layer",
      description: "Stokes pressure of a layer over the reference density",
    },
    P_deltaStokes_i: {
      ...pressure,
      levels: "interface",
      description: "Stokes pressure at an interface over the reference density",
    },
  },
  options: {
    ...waveOptions,
    STOKES_PGF: {
      type: "logical",
      default: false,
      description: "Whether to find the Stokes pressure force.",
    },
    PASSIVE_STOKES_PGF: passiveOption("adds the force to its PFu and PFv", isOn),
  },
  unsupported: [
    ...unsupportedInWaves,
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
  cost: 1000,
  screen: screenColumns,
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
    const [pressureBefore, pressureAfter] = [newPressure(grid.nz), newPressure(grid.nz)];
    forEachOpenFace(columns, (face) => {
      const before = sideAt(field, face.before);
      integratePressure(field, before, before, face.axis === 0, pressureBefore);
      integratePressure(field, sideAt(field, face.after), before, false, pressureAfter);
      const spacing = openValue(spacings, face, 0);
      for (let k = 0; k < grid.nz; k++) {
        const difference = pressureAfter.layers[k] - pressureBefore.layers[k];
        putFace(forces, face, k, difference * (spacing === 0 ? 0 : 1 / spacing));
      }
    });
    const { P_deltaStokes_L, P_deltaStokes_i } = outputs;
    if (P_deltaStokes_L || P_deltaStokes_i) writePressures(field, P_deltaStokes_L, P_deltaStokes_i);
  },

  shader: ({ options }) =>
    withColumns(
      options,
      withStoredDrift(options, {
        module: { source, imports: [velocity, decay, bandsShader(options)], constants: { LEAST_PRESSURE_HEIGHT } },
      }),
    ),
};
