// What a command makes of its inputs, and all that the run loop and the writers know of it.
import type { Engine } from "../engine/types.js";
import type { NumericArray } from "../formats/dataset/data-types.js";
import type { NewAttributes, Schema, Slab } from "../formats/dataset/types.js";
import type { CsvColumn } from "../formats/table/csv.js";
import type { TableDataset } from "../formats/table/types.js";
import type { FloatArray } from "../grid/grid.js";
import type { InputCounts, Tally } from "../inputs/weather/block.js";
import type { WeatherInput as PlannedInput } from "../inputs/weather/plan-text.js";
import type { AnyKernel, FieldSpec } from "../kernel/kernel.js";

export type { InputCounts, PlannedInput, Tally };

/** What a run takes for each input, and what it will write. */
export interface JobPlan {
  /** All of it in words. */
  readonly text: string;
  readonly inputs: Readonly<Record<string, PlannedInput>>;
  /** Every option in force. */
  readonly options: Readonly<Record<string, unknown>>;
  readonly outputs: readonly string[];
  /** The time steps of the whole record, or the rows of a table. */
  readonly steps: number;
  readonly warnings: readonly string[];
}

export type Results = Readonly<Record<string, FloatArray>>;
export type ResultSpecs = Readonly<Record<string, FieldSpec<never>>>;

/** Cells weigh the same within each run of `length`: a row of latitude, or one cell if latitude runs fastest. */
export interface Weights {
  readonly length: number;
  /** Used over and over, one for each run. */
  readonly values: ArrayLike<number>;
}

/** A part of the inputs that has been read, on its way to the output. */
export interface Block {
  /** How many steps or rows it amounts to; less than 1 for a part of a step. */
  readonly steps: number;
  readonly tally?: Tally;
  /** The areas of its cells, where they are known. */
  readonly weights?: Weights;
  /** For a table: its cells in the carried columns. */
  readonly carried?: readonly (readonly string[])[];
  /** Where an output's values belong, in the indices of the whole record. */
  slabOf(output: string): Slab;
  /** Called in the order of the blocks. Calls may overlap. */
  compute(): Promise<Results>;
}

export interface Reading {
  readonly engine: Engine;
  /** Whether the blocks become rows of text, and so must be small and follow the order of the cells. */
  readonly asRows: boolean;
}

/** The dimensions and coordinates of a NetCDF or Zarr output. */
export interface Frame extends Schema {
  /** An output's dimensions, and the attributes that tie it to its coordinates. */
  placeOf(output: string): { readonly dimensions: readonly string[]; readonly attributes: NewAttributes };
  /** Values of the frame's own variables that come with a block. */
  valuesIn?(block: Block): Iterable<readonly [name: string, values: NumericArray, slab: Slab]>;
}

/** The columns that stand before the results in a CSV output. */
export interface Labels {
  readonly names: readonly string[];
  of(block: Block): Promise<readonly CsvColumn[]>;
}

/** The table whose rows are a job's steps, and whether a CSV output repeats all its columns. */
export interface TableInput {
  readonly dataset: TableDataset;
  readonly isRepeated: boolean;
}

/** A command's inputs, found and checked. Nothing but coordinates and a first sample has been read. */
export interface Job {
  readonly title: string;
  /** The one that takes most of the time. */
  readonly kernel: AnyKernel;
  readonly inputs: {
    readonly text: string;
    readonly planned: JobPlan["inputs"];
    /** Where each comes from, with no file names: what two runs must share to fill one store. */
    readonly settings: Readonly<Record<string, unknown>>;
  };
  readonly options: JobPlan["options"];
  /** The options as the output records them. */
  readonly optionsText: string;
  /** What is written. A block may give more, such as a `flag` for the summary. */
  readonly outputs: ResultSpecs;
  /** The outputs whose means the summary gives, and the meanings of the codes in `flag`. */
  readonly summarised?: { readonly means: readonly string[]; readonly flags?: Readonly<Record<string, number>> };
  /** Time steps, or the rows of a table. 1 if there is no time. */
  readonly steps: number;
  /** The dimension of the output that the steps run along, if it has one. */
  readonly along?: string;
  readonly cellsPerStep: number;
  readonly table?: TableInput;
  /** The steps from `first` up to `end`, in order. */
  blocks(first: number, end: number, reading: Reading): AsyncIterable<Block>;
  frame(first: number, end: number): Promise<Frame>;
  labels(): Promise<Labels>;
  /** Warnings about a finished run. */
  review?(tally: Tally, valid: number, cells: number): string[];
  /** Writes what goes beside a finished output. */
  finish?(output: string): Promise<void>;
  /** Frees what it holds on the engine. */
  close?(): void;
}
