import { basename, dirname } from "node:path";
import { InputError } from "../../errors.js";
import type { Dataset } from "../../formats/dataset/types.js";
import { isZarrFolder } from "../../formats/zarr/folder-store.js";
import { setting } from "../../mention.js";
import { ParameterSet } from "../../params/parameters.js";
import { Catalog } from "./catalog.js";
import { addDerivedFields } from "./derived.js";
import { createModel, type Model } from "./model.js";
import { Opener } from "./opener.js";
import { readParameterText } from "./parameter-file.js";
import { findModelRecord, findRun, isFolder, type RunDirectory, runAround } from "./run-directory.js";
import { holdsLevels, holdsState, openRunFiles } from "./run-files.js";

/** The calendar of MOM6's ocean-only driver, unless its namelist names another. */
const DEFAULT_CALENDAR = "julian";

export interface ModelRequest {
  readonly params: readonly string[];
  readonly set?: Readonly<Record<string, string | number | boolean>>;
  readonly var?: Readonly<Record<string, string>>;
  readonly unit?: Readonly<Record<string, string>>;
  readonly ignore: readonly string[];
  /** Opens a file, and sees to its closing. */
  open(path: string): Promise<Dataset>;
  warn(message: string): void;
  note(message: string): void;
}

/** Opens files, a run directory or both, with their parameter files. */
export async function openModel(paths: readonly string[], request: ModelRequest): Promise<Model> {
  const { warn, note } = request;
  const { files, folder } = await sortInputs(paths);
  const runFolder = folder ?? (await runAround(files[0]));
  const around = runFolder === undefined ? undefined : await findRun(runFolder);
  const opener = new Opener(request.open, around?.calendar ?? DEFAULT_CALENDAR, warn);
  const named = await opener.openAll(files);
  const hasLayers = named.some((source) => holdsState(source) || source.fields.has(request.var?.h ?? "h"));
  const run = folder !== undefined || hasLayers ? around : undefined;
  const given = chooseParameterFiles(request.params, run, folder !== undefined);
  if (given.length > 0) note(`Parameters: ${given.join(", ")}`);
  const isRuns = run !== undefined && given[0] === run.parameterFiles[0];
  const record = await findModelRecord(isRuns ? run.outputFolders : given.slice(0, 1).map(dirname));
  if (isRuns && given[0] === record) {
    warn(`Parameter files of ${run.path} are missing, so the model's own record of them is read instead.`);
  }
  const set = new Map(Object.entries(request.set ?? {}).map(([name, value]) => [name, String(value)]));
  const parameters = new ParameterSet(
    await Promise.all(given.map(readParameterText)),
    warn,
    [...set].map(([name, value]) => ({ name: setting("set"), text: `${name} = ${value}` })),
    record === undefined ? undefined : await readParameterText(record),
  );

  const hasState = hasLayers || named.some(holdsLevels);
  const others = run ? await openRunFiles(run, parameters, opener, hasState) : { run: [], spare: [] };
  const [chosen, units] = [request.var, request.unit].map((pairs) => new Map(Object.entries(pairs ?? {})));
  const catalog = new Catalog({ named, ...others }, { chosen, units, ignored: request.ignore }, warn);
  const parameterFiles = [...new Set([...given, ...(record ? [record] : [])])];
  const model = createModel({ parameters, parameterFiles, catalog, run, set, warn, note }, opener);
  addDerivedFields(model);
  return model;
}

async function sortInputs(paths: readonly string[]): Promise<{ files: string[]; folder?: string }> {
  const misplaced = paths.find((path) => /^MOM_(input|override)$|MOM_parameter_doc\./.test(basename(path)));
  if (misplaced) throw new InputError(`${misplaced} is a parameter file. Give it as ${setting("params", misplaced)}`);
  const isRun = await Promise.all(paths.map(async (path) => (await isFolder(path)) && !(await isZarrFolder(path))));
  const folders = paths.filter((_, index) => isRun[index]);
  if (folders.length > 1)
    throw new InputError(`${folders.join(" and ")} are both run directories. Give one at a time.`);
  return { files: paths.filter((_, index) => !isRun[index]), folder: folders[0] };
}

/** Files that the user gives follow those of a run directory that was named, and replace those of one that was not. */
function chooseParameterFiles(given: readonly string[], run: RunDirectory | undefined, isNamed: boolean): string[] {
  if (!run || (!isNamed && given.length > 0)) return [...given];
  if (isNamed && run.parameterFiles.length + given.length === 0) {
    throw new InputError(
      `${run.path} has no parameter files: no input.nml names any, and there is no MOM_input. ` +
        `Give them with ${setting("params", "FILE")}.`,
    );
  }
  return [...new Set([...run.parameterFiles, ...given])];
}
