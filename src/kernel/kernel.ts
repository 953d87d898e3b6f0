import type { FloatArray, Grid, Placement } from "../grid/grid.js";
import type { OptionSpecs, UnsupportedOption } from "./options.js";
import type { ShaderModule } from "./shader.js";

/** One named quantity. Bindings, file metadata and the reference tables are all made from this. */
export interface FieldSpec<Options = unknown> extends Placement {
  /** In UDUNITS spelling: "m s-1", or "1". */
  readonly unit: string;
  /** The unit, where options change it (`h` is in kg m-2 unless Boussinesq). */
  unitFor?(options: Options): string;
  /** A short phrase, used as the CF long_name. */
  readonly description: string;
  /** What a positive value means, where that is not plain: "from sea to air". */
  readonly sign?: string;
  readonly standardName?: string;
  /** For a vector's component along the grid's x or y. It changes sign across a tripolar fold. */
  readonly component?: "x" | "y";
  /** It describes the grid, as a spacing or a position does, and so has a value even on a closed edge. */
  readonly metric?: boolean;
  /** For a field of small whole-number codes: each code by its CF flag meaning. */
  readonly flags?: Readonly<Record<string, number>>;
}

export interface InputSpec<Options = unknown> extends FieldSpec<Options> {
  /** Taken when the caller gives nothing. */
  readonly default?: number;
  /** The kernel can do without it, and sees that in `has`. */
  readonly optional?: boolean;
  /** False when the options make no use of it: it is then neither required nor read. */
  used?(options: Options): boolean;
  /** Makes it from the options when the caller gives nothing. `grid` is the whole grid, never a tile. */
  derive?(grid: Grid, options: Options): FloatArray;
  /** Valid values, ends included, for the docs and the kernel's own use. The engine warns of a number outside. */
  readonly range?: readonly [number, number];
}

export interface OutputSpec<Options = unknown, In extends string = string> extends FieldSpec<Options> {
  /** False when these options and inputs cannot give it. */
  available?(options: Options, has: Readonly<Record<In, boolean>>): boolean;
}

/** What is known of a run before any field is read. */
export interface Setup<In extends string, Out extends string, Options> {
  readonly options: Options;
  /** Whether each input is present, given or by default. An absent input reads as zero. */
  readonly has: Readonly<Record<In, boolean>>;
  /** Whether each output was asked for. */
  readonly wants: Readonly<Record<Out, boolean>>;
}

/** One tile of work for the float64 function. A tile is just a smaller grid. */
export interface CpuJob<In extends string, Out extends string, Options> extends Setup<In, Out, Options> {
  readonly grid: Grid;
  /** Every input at full size: numbers are spread over the grid. Never write to them. */
  readonly inputs: Readonly<Record<In, Float64Array>>;
  /** The outputs that were asked for, filled with NaN. */
  readonly outputs: Readonly<Partial<Record<Out, Float64Array>>>;
}

/** The host's view of a run. An input is left out if it is absent, if only the device has it, or if it passed `screen`. */
export interface HostJob<In extends string, Out extends string, Options> extends Setup<In, Out, Options> {
  readonly grid: Grid;
  readonly inputs: Readonly<Partial<Record<In, FloatArray | number>>>;
}

export interface ShaderSetup<In extends string, Out extends string, Options> extends Setup<In, Out, Options> {
  /** The inputs that are one number for the whole grid. Specialise only on those that choose a code path. */
  readonly numbers: Readonly<Partial<Record<In, number>>>;
}

/** A field that the host derives in float64 for the shader, where f32 would cancel. */
export interface StagedField<In extends string> extends Placement {
  /** The inputs it is made from. One that only the device has is read back first. */
  readonly from: readonly In[];
  /**
   * Fills `target`, which starts as zeros, for one tile. `inputs` holds at least those named in `from`, at full size;
   * see `oncePerTile`. It is not called again while the inputs are the same numbers and device fields.
   */
  fill(target: Float32Array, inputs: Readonly<Record<In, FloatArray>>, grid: Grid): void;
  /**
   * The same as a WGSL expression in `at` and `k`. It takes the place of `fill` when the inputs that it names hold f32
   * values, so that the host has no digits to add. For an input X with layers, a field at "cell" with no levels may
   * use `total_X(at, less)`: the sum down the column less `less`, to 1e-9 a term, and missing if any is over 5e5.
   */
  readonly onDevice?: string;
}

/** The fields in which `check` and `review` look only for values out of range, so that a device can look instead. */
export interface Screen<In extends string> {
  /** Of inputs at "cell", ends included. A NaN is within any range. */
  readonly ranges: Readonly<Partial<Record<In, readonly [number, number]>>>;
  /** A mask with no levels: only the columns where it is above 0 count. */
  readonly where?: In;
}

/**
 * A kernel's WGSL. The engine adds the bindings, the entry points and these names:
 *
 * - `grid.nx`, `.ny`, `.nz`, `.bands` (i32), and the functions of shaders/engine/grid.wgsl.
 * - For each input and staged field X: `get_X(at)`, or `get_X(at, k)` if it has levels, or `get_X(k)` at position
 *   "none". `at` comes from `cellIndex`, `uIndex`, `vIndex` or `cornerIndex` and must not be `OUTSIDE`.
 *   For an input also `const HAS_X: bool`. Only the fields whose `get_X` the WGSL mentions are uploaded.
 * - For each output X: `const WANT_X: bool` and `put_X(at, [k,] value)`, which does nothing unless it is wanted.
 *   The shader must write every element of a wanted output, with `missing()` where there is no value.
 * - For each scratch field X: both `get_X` and `put_X`.
 */
export interface KernelShader<In extends string> {
  readonly module: ShaderModule;
  /**
   * Functions dispatched in turn, each seeing what the earlier ones stored; by default just `compute`.
   * A pointwise kernel's are `fn(at: i32)`, called for each cell. Any other's are `fn(i: i32, j: i32)`, called for i
   * from 0 to nx and j from 0 to ny, ends included: the last column and row have only faces and corners.
   */
  readonly passes?: readonly string[];
  readonly staged?: Readonly<Record<string, StagedField<In>>>;
  /** Device-only fields that carry values from one pass to the next. */
  readonly scratch?: Readonly<Record<string, Placement>>;
  /** Inputs and staged fields that the WGSL mentions but, with these options, never reads. They are not uploaded. */
  readonly unread?: readonly string[];
  /** Threads in a workgroup; 64 by default, and never more than 128, which is all that compatibility mode has. */
  readonly workgroupSize?: number;
  /**
   * With 4, each thread takes four neighbouring cells through vector loads and stores, which suits a short kernel that
   * waits on memory. Only for one pass over fields that are all at "cell", with no levels and no scratch.
   */
  readonly cellsPerThread?: 1 | 4;
}

/** For a pointwise kernel whose layers are time steps, and which carries a state from one run to the next. */
export interface Stepping<In extends string = string, Out extends string = string> {
  /** The state before the first step and after the last, each with `bands` values a cell. Zeros start a record. */
  readonly carried: { readonly before: In; readonly after: Out; readonly bands: number };
  /**
   * The step at which to begin, so that step `start` and all after it are as in a run of the whole record, for cells
   * that do not move. `times` are the record's, in seconds from any origin.
   */
  firstStep(times: ArrayLike<number>, start: number): number;
  /** What is doubtful about a record with these times [s]. */
  warnings(times: ArrayLike<number>): string[];
}

/**
 * A piece of physics, described once. Pass it to `engine.run`.
 * A kernel is pointwise when its halo is 0 and all its fields are at "cell" or "none".
 */
export interface Kernel<In extends string = string, Out extends string = string, Options = object> {
  /** Unique, in kebab case. */
  readonly name: string;
  readonly description: string;
  readonly inputs: Readonly<Record<In, InputSpec<Options>>>;
  readonly outputs: Readonly<Record<Out, OutputSpec<Options, In>>>;
  readonly options: OptionSpecs<Options>;
  /** MOM6 settings that bear on this kernel but that it lacks. */
  readonly unsupported?: readonly UnsupportedOption<Options>[];
  /** How many cells away, along x or y, an output at (i, j) depends on. The grid is cut in both directions. */
  readonly halo: number;
  readonly stepping?: Stepping<In, Out>;
  /** About how long `compute` takes for a cell [ns], by which "auto" weighs a job against compiling; 100 by default. */
  readonly cost?: number;
  /**
   * Throws an InputError if the run makes no sense. It sees the whole grid, for either back end, and is not called
   * again while the inputs that it looked at are the same numbers and device fields.
   */
  check?(job: HostJob<In, Out, Options>): void;
  /** `check` and `review` may be shown these fields only if they hold a value out of range, and only after the run. */
  screen?(setup: Setup<In, Out, Options>): Screen<In>;
  /** Warnings about a finished run, from the outputs that are on the host. */
  review?(job: HostJob<In, Out, Options>, outputs: Readonly<Partial<Record<Out, FloatArray>>>): string[];
  /** The float64 oracle. */
  compute(job: CpuJob<In, Out, Options>): void;
  /** Its result is kept, and used again for the same setup. */
  shader(setup: ShaderSetup<In, Out, Options>): KernelShader<In>;
}

/** Some kernel, for code that handles them all alike. */
export interface AnyKernel extends Omit<Kernel, "options"> {
  readonly options: object;
}

/** The unit of a field under these options. */
export function unitOf<Options>(spec: FieldSpec<Options>, options: Options): string {
  return spec.unitFor?.(options) ?? spec.unit;
}
