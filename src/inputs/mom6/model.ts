import { isAbsolute, join } from "node:path";
import type { OptionSpecs, OptionValue } from "../../kernel/options.js";
import { type Configurable, type OptionRecord, recordedOptions } from "../../params/options.js";
import type { ParameterSet } from "../../params/parameters.js";
import { setValue } from "../find/quantity.js";
import type { Catalog } from "./catalog.js";
import type { Opener } from "./opener.js";
import type { RunDirectory } from "./run-directory.js";
import type { Source } from "./source.js";

const FOLDER_OPTIONS: OptionSpecs<{ INPUTDIR: string }> = {
  INPUTDIR: { type: "string", default: ".", description: "The folder of the model's input files." },
};

/** What is known of an ocean once its files are open. */
export interface OpenOcean {
  readonly parameters: ParameterSet;
  readonly parameterFiles: readonly string[];
  readonly catalog: Catalog;
  readonly run: RunDirectory | undefined;
  /** The values that the user set, as text. */
  readonly set: ReadonlyMap<string, string>;
  warn(message: string): void;
  note(message: string): void;
}

/** The fields and settings of a MOM6 run, or of data that stands in for one. It remembers what was asked of it. */
export interface Model extends OpenOcean {
  /** Every option read so far, for the output's attributes and the parameter documentation. */
  readonly records: ReadonlyMap<string, OptionRecord>;
  /** Stand in for MOM6's defaults, for data that is not a model's state. Set each before its option is read. */
  readonly defaults: Record<string, OptionValue>;
  /** The inputs for which `number` has been consulted. */
  readonly numbers: ReadonlySet<string>;
  /** The options of a kernel, or of any `{ options }` table. Settings that it lacks are refused or noted. */
  options<Options>(kernel: Configurable<Options>): Options;
  /** Whether an input is to be had: as a number, from the files under any of its names, or by working it out. */
  has(name: string): boolean;
  /** The number that the user set for an input, in this unit. */
  number(name: string, unit: string): number | undefined;
  /** Opens one more file. It is closed with the others, and no output may replace it. */
  open(path: string): Promise<Source>;
  /** Where a file is that a parameter names: as for MOM6, in INPUTDIR, which is relative to the run directory. */
  inputPath(name: string): string;
}

export function createModel(ocean: OpenOcean, opener: Opener): Model {
  const { parameters, catalog, run, set } = ocean;
  const records = new Map<string, OptionRecord>();
  const numbers = new Set<string>();
  const model: Model = {
    ...ocean,
    records,
    numbers,
    defaults: {},
    has: (name) => set.has(name) || catalog.find(name) !== undefined,
    open: (path) => opener.open(path),
    options(kernel) {
      const read = recordedOptions(parameters, kernel, model.defaults);
      for (const record of read.records) if (!records.has(record.name)) records.set(record.name, record);
      return read.options;
    },
    number(name, unit) {
      numbers.add(name);
      const text = set.get(name);
      // Fortran writes 1d3 for 1e3.
      return text === undefined
        ? undefined
        : setValue(name, text.replace(/(?<=^[-+\d.]+)d(?=[-+]?\d+$)/i, "e"), unit, catalog.unitGiven(name)).value;
    },
    inputPath(name) {
      const path = isAbsolute(name) ? name : join(model.options({ options: FOLDER_OPTIONS }).INPUTDIR, name);
      return isAbsolute(path) ? path : join(run?.path ?? ".", path);
    },
  };
  return model;
}
