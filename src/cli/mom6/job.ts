import { isAbsolute, join } from "node:path";
import { InputError } from "../../errors.js";
import type { Catalog } from "../../io/mom6/catalog.js";
import type { Opener } from "../../io/mom6/opener.js";
import type { RunDirectory } from "../../io/mom6/run-directory.js";
import type { Source } from "../../io/mom6/source.js";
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
  readonly opener: Opener;
  readonly parameterFiles: readonly string[];
  /** The values given with `--set`, as typed. */
  readonly settings: ReadonlyMap<string, string>;
}

/** What a command knows when it chooses its kernels. */
export class Job implements JobSetting {
  readonly args: Arguments;
  readonly context: Context;
  readonly parameters: ParameterSet;
  readonly catalog: Catalog;
  readonly run: RunDirectory | undefined;
  readonly opener: Opener;
  readonly parameterFiles: readonly string[];
  readonly settings: ReadonlyMap<string, string>;
  /** Every option read so far, for the output's attributes and the parameter documentation. */
  readonly records = new Map<string, OptionRecord>();
  /** Stand in for MOM6's defaults, for data that is not a model's state. Set them before any option is read. */
  readonly defaults: Record<string, OptionValue> = {};
  /** The inputs for which `--set` has been consulted. */
  readonly numbers = new Set<string>();
  /** More global attributes for the output. */
  readonly attributes: Record<string, string | number> = {};

  constructor(setting: JobSetting) {
    this.args = setting.args;
    this.context = setting.context;
    this.parameters = setting.parameters;
    this.catalog = setting.catalog;
    this.run = setting.run;
    this.opener = setting.opener;
    this.parameterFiles = setting.parameterFiles;
    this.settings = setting.settings;
  }

  /** Every file that the job has read. */
  get paths(): string[] {
    return [...this.opener.paths, ...this.parameterFiles];
  }

  /** The options of a kernel, or of any `{ options }` table. Settings that it lacks are refused or noted. */
  options<Options>(kernel: Configurable<Options>): Options {
    const { options, records } = recordedOptions(this.parameters, kernel, this.defaults);
    for (const record of records) if (!this.records.has(record.name)) this.records.set(record.name, record);
    return options;
  }

  /** Whether an input is to be had: from `--set`, from the files under any of its names, or by working it out. */
  has(name: string, aliases?: readonly string[]): boolean {
    return this.settings.has(name) || this.catalog.find(name, aliases) !== undefined;
  }

  /** Opens one more file. It is closed with the others, and no output may replace it. */
  open(path: string): Promise<Source> {
    return this.opener.open(path);
  }

  /** Where a file is that a parameter names: as for MOM6, in INPUTDIR, which is relative to the run directory. */
  inputPath(name: string): string {
    const path = isAbsolute(name) ? name : join(this.options({ options: FOLDER_OPTIONS }).INPUTDIR, name);
    return isAbsolute(path) ? path : join(this.run?.path ?? ".", path);
  }

  /** Opens the file at `inputPath`. */
  openInput(name: string): Promise<Source> {
    return this.open(this.inputPath(name));
  }

  /** The number that `--set` gives an input. */
  number(name: string): number | undefined {
    const text = this.settings.get(name);
    this.numbers.add(name);
    try {
      return text === undefined ? undefined : readReal(text);
    } catch {
      throw new InputError(
        `--set ${name}=${text}: an input takes a number. For a variable, use --var ${name}=${text}.`,
      );
    }
  }
}
