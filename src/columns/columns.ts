// Layers as thicknesses, in the unit of `h`, and as heights in m. They differ unless the run is Boussinesq.

import source from "../../shaders/columns/columns.wgsl";
import volumeSource from "../../shaders/columns/specific-volume.wgsl";
import { createEquationOfState } from "../eos/equation.js";
import { eosShader } from "../eos/shader.js";
import { type Grid, OUTSIDE } from "../grid/grid.js";
import { checkThickness } from "../grid/ocean-fields.js";
import { isFullyNonBoussinesq, negligibleThickness, thicknessPerMetre } from "../grid/ocean-options.js";
import type { HostJob, KernelShader } from "../kernel/kernel.js";
import type { ShaderModule } from "../kernel/shader.js";
import { type Basin, type Face, facesShader } from "./faces.js";
import type { ColumnInput, ColumnOptions } from "./options.js";

export interface ColumnJob {
  readonly grid: Grid;
  readonly inputs: Readonly<Record<ColumnInput, Float64Array>>;
  readonly options: ColumnOptions;
}

export interface Columns extends Basin {
  /** Cells in one layer. */
  readonly cells: number;
  /** [m or kg m-2] */
  readonly thickness: Float64Array;
  /** [m] */
  readonly height: Float64Array;
  /** The height of every layer on land [m]. */
  readonly landHeight: number;
  /** Layer means [m3 kg-1], in a fully non-Boussinesq run only. */
  readonly specificVolume: Float64Array | undefined;
}

/** What turns `h` into kg m-2 [kg m-3 or 1]. */
export function massPerThickness(options: ColumnOptions): number {
  return options.BOUSSINESQ ? options.RHO_0 : 1;
}

/** What turns `h` into m where the water's own density is not used [1 or m3 kg-1]. */
export function heightPerThickness(options: ColumnOptions): number {
  return options.BOUSSINESQ ? 1 : 1 / options.RHO_0;
}

/** A layer no thicker than this many times ANGSTROM is empty; the result is in the unit of `h`. */
export function vanishedThickness(options: ColumnOptions, angstroms = 2): number {
  return angstroms * options.ANGSTROM * thicknessPerMetre(options) + negligibleThickness(options);
}

export function readColumns(job: ColumnJob): Columns {
  const { grid, inputs, options } = job;
  const specificVolume = isFullyNonBoussinesq(options) ? layerSpecificVolumes(job) : undefined;
  const height = options.BOUSSINESQ
    ? inputs.h
    : inputs.h.map((mass, index) => mass * (specificVolume?.[index] ?? heightPerThickness(options)));
  const cells = grid.nx * grid.ny;
  return { grid, wet: inputs.wet, cells, thickness: inputs.h, height, landHeight: options.ANGSTROM, specificVolume };
}

function layerSpecificVolumes({ grid, inputs, options }: ColumnJob): Float64Array {
  const cells = grid.nx * grid.ny;
  if (!options.USE_EOS) return inputs.h.map((_, index) => 1 / inputs.Rlay[Math.floor(index / cells)]);
  const eos = createEquationOfState(options);
  const volumes = new Float64Array(inputs.h.length);
  for (let cell = 0; cell < cells; cell++) {
    if (!(inputs.wet[cell] > 0)) continue;
    let pressure = options.USE_PSURF_IN_EOS ? inputs.p_surf[cell] : 0;
    for (let index = cell; index < volumes.length; index += cells) {
      const weight = options.G_EARTH * inputs.h[index];
      volumes[index] = eos.meanSpecificVolume(inputs.Temp[index], inputs.Salt[index], pressure, weight);
      pressure += weight;
    }
  }
  return volumes;
}

/** Height of layer k of a cell, which may be land [m]. */
export function cellHeight(columns: Columns, cell: number, k: number): number {
  return cell === OUTSIDE ? columns.landHeight : columns.height[k * columns.cells + cell];
}

/** Mean height of layer k on the two sides of a face, which may be closed [m]. */
export function faceHeight(columns: Columns, face: Face, k: number): number {
  return 0.5 * (cellHeight(columns, face.before, k) + cellHeight(columns, face.after, k));
}

/** Mean of level k of a field at cell centres on the two sides of an open face. */
export function faceMean({ cells }: Columns, field: Float64Array, face: Face, k = 0): number {
  return 0.5 * (field[k * cells + face.before] + field[k * cells + face.after]);
}

export function checkColumns({ grid, inputs }: Pick<HostJob<"h" | "wet", string, unknown>, "grid" | "inputs">): void {
  checkThickness(grid, inputs.h, inputs.wet);
}

/** Stands in for shaders/columns/specific-volume.wgsl where no pass fills in the specific volume. */
const TARGET_VOLUME = "fn layerSpecificVolume(cell: i32, k: i32) -> f32 { return 1.0 / get_Rlay(k); }";

/** A kernel's shader with the functions of shaders/columns, and with the pass that they need ahead of its own. */
export function withColumns<In extends string>(options: ColumnOptions, shader: KernelShader<In>): KernelShader<In> {
  const usesEos = isFullyNonBoussinesq(options) && options.USE_EOS;
  const volume = usesEos ? { source: volumeSource, imports: [eosShader(options, options.RHO_0)] } : TARGET_VOLUME;
  const columns: ShaderModule = {
    source,
    imports: [facesShader, volume],
    constants: {
      FULLY_NON_BOUSSINESQ: isFullyNonBoussinesq(options),
      HEIGHT_PER_THICKNESS: heightPerThickness(options),
      PRESSURE_PER_THICKNESS: options.G_EARTH * massPerThickness(options),
      SURFACE_PRESSURE_IN_EOS: options.USE_PSURF_IN_EOS,
      LAND_HEIGHT: options.ANGSTROM,
    },
  };
  const module = { ...shader.module, imports: [columns, ...(shader.module.imports ?? [])] };
  if (!usesEos) return { ...shader, module };
  return {
    ...shader,
    module,
    passes: ["fillSpecificVolume", ...(shader.passes ?? ["compute"])],
    scratch: { ...shader.scratch, specificVolume: { levels: "layer" } },
  };
}
