// Which of a run directory's NetCDF files hold its state, and which its grid.
import { basename, join } from "node:path";
import { InputError } from "../../errors.js";
import type { ParameterSet } from "../../params/parameters.js";
import { modelNames } from "../quantities/ocean.js";
import { isOnModelLayers, type Sources } from "./catalog.js";
import type { Opener } from "./opener.js";
import { filesIn, GEOMETRY_FILE, isFile, type RunDirectory } from "./run-directory.js";
import type { Source } from "./source.js";

/** A whole NetCDF file, or the first of the pieces that the processes of a parallel run wrote. */
const NETCDF = /\.nc4?(\.0+)?$/;

/** CESM and ACCESS name a file CASE.COMPONENT.KIND.DATE.nc, and keep those of all components together. */
const COUPLED_RESTART = /\.mom6(_\d+)?\.r\./;
const OTHER_COMPONENT = /\.(cice|cpl|cam|clm2?|ww3|datm|drof|mosart|cism)(_\d+)?\./;

function holds({ fields }: Source, input: string, onModelLayers: boolean): boolean {
  const field = modelNames(input).flatMap((name) => fields.get(name) ?? [])[0];
  return field !== undefined && isOnModelLayers(field.axes) === onModelLayers;
}

/** Whether a file holds the thicknesses of the model's own layers. */
export function holdsState(source: Source): boolean {
  return holds(source, "h", true);
}

/** Whether a file holds a temperature that MOM6 remapped to other levels. */
export function holdsLevels(source: Source): boolean {
  return holds(source, "Temp", false);
}

/**
 * Opens a run's files. Its state is the restart that it ended with; failing that its history, the restart that it
 * began from, or its initial condition.
 *
 * @param hasState Whether the user has named a state already
 */
export async function openRunFiles(
  run: RunDirectory,
  parameters: ParameterSet,
  opener: Opener,
  hasState: boolean,
): Promise<Pick<Sources, "run" | "spare">> {
  const gridFiles = await findGridFiles(run, parameters);
  const grid = await opener.openAll(gridFiles);
  const restartName = (parameters.get("RESTARTFILE", "string") ?? "MOM.res").replace(/\.nc$/, "");
  const folders = [...run.outputFolders, join(run.path, "history")];
  const others = (await Promise.all(folders.map((folder) => filesIn(folder, NETCDF))))
    .flat()
    .filter((path) => !gridFiles.includes(path))
    .filter((path) => ![/\.res[._]/, COUPLED_RESTART, OTHER_COMPONENT].some((kind) => kind.test(basename(path))));
  const spare = await opener.openModelOutputs(others);
  // An ice shelf has a restart of its own, which serves only for the time that it is of.
  const hasShelf = parameters.get("ICE_SHELF", "logical") === true;
  const shelves = hasShelf ? [run.restartFolders, [run.startFolder]].map((it) => findRestart(it, "Shelf.res")) : [];
  const shelf = await opener.openAll((await Promise.all(shelves)).find((paths) => paths.length > 0) ?? []);
  if (hasState) return { run: grid, spare: [...spare, ...shelf] };

  const initialName = parameters.get("IC_OUTPUT_FILE", "string") ?? "MOM_IC";
  const isInitial = ({ name }: Source): boolean => basename(name).startsWith(initialName);
  const choices = [
    async () => opener.openAll(await findRestart(run.restartFolders, restartName, COUPLED_RESTART)),
    async () => oneSeries(spare.filter((source) => holdsState(source) && !isInitial(source))),
    async () => opener.openAll(await findRestart([run.startFolder], restartName, COUPLED_RESTART)),
    async () => spare.filter(isInitial),
  ];
  for (const choose of choices) {
    const state = await choose();
    if (state.length === 0) continue;
    return { run: [...state, ...grid], spare: [...spare.filter((each) => !state.includes(each)), ...shelf] };
  }
  throw new InputError(
    `${run.path} holds no state: there is no ${join(run.restartFolders[0], restartName)}.nc, and no history file ` +
      "has the thickness h on the model's own layers. Name the file that has it after the directory.",
  );
}

async function findGridFiles(run: RunDirectory, parameters: ParameterSet): Promise<string[]> {
  const geometry = parameters.get("GEOM_FILE", "string") ?? "ocean_geometry";
  const found: string[] = [];
  for (const name of [geometry.replace(/\.nc$/, ""), "Vertical_coordinate"]) {
    const paths = run.outputFolders.flatMap((folder) => [".nc", ".nc.0000"].map((end) => join(folder, name + end)));
    const present = await Promise.all(paths.map(isFile));
    const others = found.length === 0 && name !== "Vertical_coordinate" ? run.outputFolders : [];
    const renamed = (await Promise.all(others.map((folder) => filesIn(folder, GEOMETRY_FILE)))).flat();
    found.push(...(present.includes(true) ? [paths[present.indexOf(true)]] : renamed.slice(0, 1)));
  }
  return found;
}

/** The files of one restart: MOM.res.nc with MOM.res_1.nc and so on. Of several with time stamps, the last. */
async function findRestart(folders: readonly string[], name: string, otherName?: RegExp): Promise<string[]> {
  for (const folder of folders) {
    const paths = (await filesIn(folder, NETCDF)).filter(
      (path) => basename(path).includes(name) || otherName?.test(basename(path)),
    );
    const stemOf = (path: string): string =>
      basename(path)
        .replace(NETCDF, "")
        .replace(/_\d{1,2}$/, "");
    const stems = paths.map(stemOf);
    const stem = stems.includes(name) ? name : stems.at(-1);
    // Pieces may lie beside the file that they were joined into.
    const files = paths.filter(
      (path) => stemOf(path) === stem && !(/\d$/.test(path) && paths.includes(path.replace(/\.0+$/, ""))),
    );
    if (files.length > 0) return files.sort((a, b) => a.length - b.length);
  }
  return [];
}

/** History files that differ only in their dates are one series. Between several series the user must choose. */
function oneSeries(sources: readonly Source[]): readonly Source[] {
  const series = new Set(sources.map(({ name }) => basename(name).replace(/[\d_.-]/g, "")));
  if (series.size <= 1) return sources;
  throw new InputError(
    `The run has no restart, and several history files hold a state: ${sources.map(({ name }) => name).join(", ")}. ` +
      "Name the ones to use after the directory.",
  );
}
