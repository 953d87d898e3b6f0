import { readdir, stat } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, normalize } from "node:path";
import type { Calendar } from "../../formats/cf/calendar.js";
import { DOCUMENT_MARK } from "../../params/document.js";
import { type Namelists, parseNamelists } from "./namelist.js";
import { readParameterText } from "./parameter-file.js";
import { modelCalendar } from "./timeline.js";

/** Where the parts of a MOM6 run are. */
export interface RunDirectory {
  readonly path: string;
  /** In the order that MOM6 opens them. */
  readonly parameterFiles: readonly string[];
  /** Where MOM6 wrote its geometry and vertical coordinate, and where its history may be. */
  readonly outputFolders: readonly string[];
  /** Where the restart that the run ended with may be. */
  readonly restartFolders: readonly string[];
  /** Where the restart that it began from may be. */
  readonly startFolder: string;
  readonly calendar?: Calendar;
}

/** By the number that heads ocean_solo.res and coupler.res. */
const CALENDAR_CODES: readonly (Calendar | undefined)[] = [
  undefined,
  "360_day",
  "julian",
  "proleptic_gregorian",
  "noleap",
];

/** MOM6's geometry file, or its first piece, under its own name or those that CESM and ACCESS give it. */
export const GEOMETRY_FILE = /(^ocean_|\.mom6\.(.*[._])?)geometry\.nc(\.0+)?$/;

export async function isFile(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isFile() ?? false;
}

export async function isFolder(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isDirectory() ?? false;
}

/** The files in a folder whose names match, in natural order. None if there is no such folder. */
export async function filesIn(folder: string, pattern: RegExp): Promise<string[]> {
  const names = (await readdir(folder).catch(() => [])).filter((name) => pattern.test(name) && !name.startsWith("."));
  return names.sort((a, b) => a.localeCompare(b, "en", { numeric: true })).map((name) => join(folder, name));
}

async function existing(paths: readonly string[]): Promise<string[]> {
  const found = await Promise.all(paths.map(isFile));
  return paths.filter((_, index) => found[index]);
}

/** The run directory that a restart or history file belongs to, known by MOM6's geometry file. */
export async function runAround(file: string): Promise<string | undefined> {
  const own = dirname(file);
  const folder = /^(RESTART|history)$/.test(basename(own)) ? join(own, "..") : twin(own, "restart", "output");
  for (const each of [folder, own]) if ((await filesIn(each, GEOMETRY_FILE)).length > 0) return each;
  return undefined;
}

/** ACCESS keeps the restart of output007 in restart007, beside it. Any other folder is its own twin. */
function twin(folder: string, from: string, to: string): string {
  const number = new RegExp(`^${from}(\\d+)$`).exec(basename(folder))?.[1];
  return number === undefined ? folder : join(folder, "..", to + number);
}

/** Reads a run's input.nml, or else takes the layout that MOM6's examples use. */
export async function findRun(path: string): Promise<RunDirectory> {
  const namelistPath = join(path, "input.nml");
  const namelists: Namelists = (await isFile(namelistPath))
    ? parseNamelists((await readParameterText(namelistPath)).text)
    : new Map();
  const inRun = (name: string): string => (isAbsolute(name) ? name : normalize(join(path, name)));
  const setting = (name: string): string[] => (namelists.get(`mom_input_nml/${name}`) ?? []).filter(Boolean).map(inRun);
  const distinct = (folders: string[]): string[] => [...new Set(folders.map((folder) => join(folder, ".")))];
  const outputFolders = distinct(
    [...setting("output_directory"), path].map((folder) => folder.replace(/(?<=.)[/\\]$/, "")),
  );
  const restartFolders = distinct([
    ...setting("restart_output_dir"),
    inRun("RESTART"),
    twin(path, "output", "restart"),
    path,
  ]);
  return {
    path,
    parameterFiles: await findParameterFiles(path, setting("parameter_filename"), outputFolders),
    outputFolders,
    restartFolders,
    startFolder: setting("restart_input_dir")[0] ?? inRun("INPUT"),
    calendar: await findCalendar(path, namelists, restartFolders),
  };
}

async function findParameterFiles(path: string, listed: string[], outputFolders: string[]): Promise<string[]> {
  if (listed.length > 0 && (await existing(listed)).length === listed.length) return listed;
  if (listed.length === 0) {
    for (const folder of [path, join(path, "INPUT")]) {
      const usual = await existing([join(folder, "MOM_input"), join(folder, "MOM_override")]);
      if (usual[0]?.endsWith("MOM_input")) return usual;
    }
  }
  // An archived run often keeps only MOM6's record of its settings, which says the same.
  const record = await findModelRecord(outputFolders);
  if (record) return [record];
  return listed;
}

/** The MOM_parameter_doc file that MOM6 itself wrote, if there is one. */
export async function findModelRecord(folders: readonly string[]): Promise<string | undefined> {
  const places = folders.flatMap((folder) => [folder, join(folder, "docs")]);
  const paths = ["all", "short"].flatMap((form) => places.map((folder) => join(folder, `MOM_parameter_doc.${form}`)));
  for (const path of await existing(paths)) {
    if (!(await readParameterText(path)).text.startsWith(`! ${DOCUMENT_MARK}`)) return path;
  }
  return undefined;
}

/** A restart's own record wins over the namelist, as it does in MOM6. */
async function findCalendar(
  path: string,
  namelists: Namelists,
  restartFolders: readonly string[],
): Promise<Calendar | undefined> {
  const records = restartFolders.flatMap((folder) => [join(folder, "ocean_solo.res"), join(folder, "coupler.res")]);
  const [record] = await existing(records);
  const recorded = record && CALENDAR_CODES[Number.parseInt((await readParameterText(record)).text, 10)];
  // Under CESM's and ACCESS's coupler.
  const [config] = await existing([join(path, "nuopc.runconfig")]);
  const coupled = config && /^\s*calendar\s*=\s*(\w+)/m.exec((await readParameterText(config)).text)?.[1];
  const [named = coupled] = namelists.get("ocean_solo_nml/calendar") ?? namelists.get("coupler_nml/calendar") ?? [];
  const spelled = named?.replace(/^thirty_day$/i, "360_day").replace(/^no_leap$/i, "noleap");
  return recorded || (spelled ? modelCalendar(spelled) : undefined);
}
