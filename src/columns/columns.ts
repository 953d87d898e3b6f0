// Layers as thicknesses, in the unit of `h`, and as heights in m. They differ unless the run is Boussinesq.

import source from "../../shaders/columns/columns.wgsl";
import volumeSource from "../../shaders/columns/specific-volume.wgsl";
import { createEquationOfState } from "../eos/equation.js";
import { eosShader } from "../eos/shader.js";
import { cellIndex, type Grid, OUTSIDE } from "../grid/grid.js";
import { checkThickness } from "../grid/ocean-fields.js";
import { isFullyNonBoussinesq, negligibleThickness, thicknessPerMetre } from "../grid/ocean-options.js";
import type { HostJob, KernelShader, Screen } from "../kernel/kernel.js";
import type { ShaderModule } from "../kernel/shader.js";
import { type Basin, type Face, facesShader } from "./faces.js";
import type { ColumnInput, ColumnOptions } from "./options.js";

export interface ColumnJob {
  readonly grid: Grid;
  readonly inputs: Readonly<Record<ColumnInput, Float64Array>>;
  readonly has: Readonly<Record<ColumnInput, boolean>>;
  readonly options: ColumnOptions;
}

export interface Columns extends Basin {
  /** Cells in one layer. */
  readonly cells: number;
  /** [m or kg m-2] */
  readonly thickness: Float64Array;
  /** [m] */
  readonly height: Float64Array;
  readonly options: ColumnOptions;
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
  const segments = job.has.obc_u ? ([inputs.obc_u, inputs.obc_v] as const) : undefined;
  return {
    grid,
    wet: inputs.wet,
    segments,
    cells,
    thickness: inputs.h,
    height,
    options,
    specificVolume,
  };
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

/** Height of layer k of a sea cell [m]. */
export function cellHeight(columns: Columns, cell: number, k: number): number {
  return columns.height[k * columns.cells + cell];
}

/** A layer on land that is higher than this is a fill value [m]. */
const GREATEST_LAND_HEIGHT = 1e4;

/** Height of layer k of a land cell [m]. MOM6 keeps layers there, which a restart has. Without them it is empty. */
function landHeight({ grid, cells, thickness, options }: Columns, i: number, j: number, k: number): number {
  const cell = cellIndex(grid, i, j);
  const height = cell === OUTSIDE ? NaN : thickness[k * cells + cell] * heightPerThickness(options);
  return height >= 0 && height <= GREATEST_LAND_HEIGHT ? height : options.ANGSTROM;
}

/** Mean height of layer k on the two sides of a face, which may be closed [m]. */
export function faceHeight(columns: Columns, { axis, i, j, before, after }: Face, k: number): number {
  const one = before === OUTSIDE ? landHeight(columns, i - 1 + axis, j - axis, k) : cellHeight(columns, before, k);
  const other = after === OUTSIDE ? landHeight(columns, i, j, k) : cellHeight(columns, after, k);
  return 0.5 * (one + other);
}

/** Mean of level k of a field at cell centres on the two sides of an open face. */
export function faceMean({ cells }: Columns, field: Float64Array, face: Face, k = 0): number {
  return 0.5 * (field[k * cells + face.before] + field[k * cells + face.after]);
}

/** Lets a device look for what `checkColumns` refuses. */
export const screenColumns = (): Screen<"h" | "wet"> => ({ ranges: { h: [0, Infinity] }, where: "wet" });

export function checkColumns({ grid, inputs }: Pick<HostJob<"h" | "wet", string, unknown>, "grid" | "inputs">): void {
  checkThickness(grid, inputs.h, inputs.wet);
}

/** For a kernel's `review`. A fully non-Boussinesq MOM6 works from the stress, and its diagnostic ustar is then zero. */
export function reviewFriction({
  inputs: { ustar },
  options,
}: Pick<HostJob<"ustar", string, ColumnOptions>, "inputs" | "options">): string[] {
  if (!isFullyNonBoussinesq(options) || typeof ustar !== "object" || ustar.some((value) => value > 0)) return [];
  return [
    "ustar is zero everywhere, as a fully non-Boussinesq MOM6 may write it whatever the wind. " +
      "Unless this is a calm, give the root of tau_mag over the density instead.",
  ];
}

/** Stands in for shaders/columns/specific-volume.wgsl where no pass fills in the specific volume. */
const TARGET_VOLUME = `fn layerSpecificVolume(cell: i32, k: i32) -> f32 {
  return select(missing(), 1.0 / get_Rlay(k), isFinite(get_Rlay(k)));
}`;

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
      EMPTY_HEIGHT: options.ANGSTROM,
      GREATEST_LAND_HEIGHT,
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
