import { basename, dirname, join } from "node:path";
import { InputError } from "../../errors.js";
import { isZarrFolder } from "../../formats/zarr/folder-store.js";
import { Catalog } from "../../inputs/mom6/catalog.js";
import { addDerivedFields } from "../../inputs/mom6/derived.js";
import { Opener } from "../../inputs/mom6/opener.js";
import { readParameterText } from "../../inputs/mom6/parameter-file.js";
import { findRun, isFile, isFolder, type RunDirectory } from "../../inputs/mom6/run-directory.js";
import { holdsState, openRunFiles } from "../../inputs/mom6/run-files.js";
import { ParameterSet } from "../../params/parameters.js";
import type { Arguments, Context } from "../command.js";
import { pairsOf } from "./flags.js";
import { createJob, type Job } from "./job.js";

/** The calendar of MOM6's ocean-only driver, unless its namelist names another. */
const DEFAULT_CALENDAR = "julian";

/** Opens the inputs and parameter files of a command line, and closes them when `work` ends. */
export async function withJob(args: Arguments, context: Context, work: (job: Job) => Promise<void>): Promise<void> {
  const { files, folder } = await sortInputs(args.positionals);
  const runFolder = folder ?? (await runAround(files[0]));
  const around = runFolder === undefined ? undefined : await findRun(runFolder);
  const opener = new Opener(around?.calendar ?? DEFAULT_CALENDAR, context.warn);
  try {
    const named = await opener.openAll(files);
    const chosen = pairsOf(args, "var");
    const hasState = named.some((source) => holdsState(source) || source.fields.has(chosen.get("h") ?? "h"));
    const run = folder !== undefined || hasState ? around : undefined;
    const parameterFiles = chooseParameterFiles(args.values("params"), run, folder !== undefined);
    if (parameterFiles.length > 0) context.log(`Parameters: ${parameterFiles.join(", ")}`);
    if (run?.parameterFiles[0]?.includes("MOM_parameter_doc") && parameterFiles[0] === run.parameterFiles[0]) {
      context.warn(`Parameter files of ${run.path} are missing, so the model's own record of them is read instead.`);
    }
    const settings = pairsOf(args, "set");
    const forced = [...settings].map(([name, value]) => ({ name: "--set", text: `${name} = ${value}` }));
    const texts = await Promise.all(parameterFiles.map(readParameterText));
    const parameters = new ParameterSet(texts, context.warn, forced);

    const others = run ? await openRunFiles(run, parameters, opener, hasState) : { run: [], spare: [] };
    const catalog = new Catalog({ named, ...others }, chosen, pairsOf(args, "unit"));
    const job = createJob({ args, context, parameters, catalog, run, settings, parameterFiles }, opener);
    addDerivedFields(catalog, job);
    await work(job);
  } finally {
    await opener.close();
  }
}

async function sortInputs(paths: readonly string[]): Promise<{ files: string[]; folder?: string }> {
  if (paths.length === 0) throw new InputError("No INPUT is given. Name a file or a MOM6 run directory.");
  const misplaced = paths.find((path) => /^MOM_(input|override)$|MOM_parameter_doc\./.test(basename(path)));
  if (misplaced) throw new InputError(`${misplaced} is a parameter file. Give it as -p ${misplaced}`);
  const isRun = await Promise.all(paths.map(async (path) => (await isFolder(path)) && !(await isZarrFolder(path))));
  const folders = paths.filter((_, index) => isRun[index]);
  if (folders.length > 1)
    throw new InputError(`${folders.join(" and ")} are both run directories. Give one at a time.`);
  return { files: paths.filter((_, index) => !isRun[index]), folder: folders[0] };
}

/** The run directory that a restart or history file lies in, known by MOM6's geometry file. */
async function runAround(file: string): Promise<string | undefined> {
  const folder = /^(RESTART|history)$/.test(basename(dirname(file))) ? join(dirname(file), "..") : dirname(file);
  return (await isFile(join(folder, "ocean_geometry.nc"))) ? folder : undefined;
}

/** Files given with -p follow those of a run directory that was named, and replace those of one that was not. */
function chooseParameterFiles(given: readonly string[], run: RunDirectory | undefined, isNamed: boolean): string[] {
  if (!run || (!isNamed && given.length > 0)) return [...given];
  if (isNamed && run.parameterFiles.length + given.length === 0) {
    throw new InputError(
      `${run.path} has no parameter files: no input.nml names any, and there is no MOM_input. Give them with -p FILE.`,
    );
  }
  return [...new Set([...run.parameterFiles, ...given])];
}
