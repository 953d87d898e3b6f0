import { isAbsolute, join } from "node:path";
import { InputError } from "../../errors.js";
import type { Catalog } from "../../inputs/mom6/catalog.js";
import type { Opener } from "../../inputs/mom6/opener.js";
import type { RunDirectory } from "../../inputs/mom6/run-directory.js";
import type { Source } from "../../inputs/mom6/source.js";
import type { OptionSpecs, OptionValue } from "../../kernel/options.js";
import { type Configurable, type OptionRecord, recordedOptions } from "../../params/options.js";
import type { ParameterSet } from "../../params/parameters.js";
import { readReal } from "../../params/values.js";
import type { Arguments, Context } from "../command.js";

const FOLDER_OPTIONS: OptionSpecs<{ INPUTDIR: string }> = {
  INPUTDIR: { type: "string", default: ".", description: "The folder of the model's input files." },
};

/** What a job starts from: the command line, with its files opened. */
export interface JobSetting {
  readonly args: Arguments;
  readonly context: Context;
  readonly parameters: ParameterSet;
  readonly catalog: Catalog;
  readonly run: RunDirectory | undefined;
  readonly parameterFiles: readonly string[];
  /** The values given with `--set`, as typed. */
  readonly settings: ReadonlyMap<string, string>;
}

/** What a command knows when it chooses its kernels. */
export interface Job extends JobSetting {
  /** Every option read so far, for the output's attributes and the parameter documentation. */
  readonly records: ReadonlyMap<string, OptionRecord>;
  /** Stand in for MOM6's defaults, for data that is not a model's state. Set each before its option is read. */
  readonly defaults: Record<string, OptionValue>;
  /** The inputs for which `number` has been consulted. */
  readonly numbers: ReadonlySet<string>;
  /** Every file that the job has read. */
  paths(): string[];
  /** The options of a kernel, or of any `{ options }` table. Settings that it lacks are refused or noted. */
  options<Options>(kernel: Configurable<Options>): Options;
  /** Whether an input is to be had: from `--set`, from the files under any of its names, or by working it out. */
  has(name: string, aliases?: readonly string[]): boolean;
  /** The number that `--set` gives an input. */
  number(name: string): number | undefined;
  /** Opens one more file. It is closed with the others, and no output may replace it. */
  open(path: string): Promise<Source>;
  /** Where a file is that a parameter names: as for MOM6, in INPUTDIR, which is relative to the run directory. */
  inputPath(name: string): string;
}

export function createJob(setting: JobSetting, opener: Opener): Job {
  const { parameters, catalog, run, settings, parameterFiles } = setting;
  const records = new Map<string, OptionRecord>();
  const numbers = new Set<string>();
  const job: Job = {
    ...setting,
    records,
    numbers,
    defaults: {},
    paths: () => [...opener.paths, ...parameterFiles],
    has: (name, aliases) => settings.has(name) || catalog.find(name, aliases) !== undefined,
    open: (path) => opener.open(path),
    options(kernel) {
      const read = recordedOptions(parameters, kernel, job.defaults);
      for (const record of read.records) if (!records.has(record.name)) records.set(record.name, record);
      return read.options;
    },
    number(name) {
      numbers.add(name);
      const text = settings.get(name);
      return text === undefined ? undefined : readNumber(name, text);
    },
    inputPath(name) {
      const path = isAbsolute(name) ? name : join(job.options({ options: FOLDER_OPTIONS }).INPUTDIR, name);
      return isAbsolute(path) ? path : join(run?.path ?? ".", path);
    },
  };
  return job;
}

function readNumber(name: string, text: string): number {
  try {
    return readReal(text);
  } catch {
    throw new InputError(`--set ${name}=${text}: an input takes a number. For a variable, use --var ${name}=${text}.`);
  }
}
