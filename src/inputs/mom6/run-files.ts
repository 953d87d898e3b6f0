// Which of a run directory's NetCDF files hold its state, and which its grid.
import { basename, join } from "node:path";
import { InputError } from "../../errors.js";
import type { ParameterSet } from "../../params/parameters.js";
import { isOnModelLayers, type Sources } from "./catalog.js";
import type { Opener } from "./opener.js";
import { filesIn, isFile, type RunDirectory } from "./run-directory.js";
import type { Source } from "./source.js";

/** A whole NetCDF file, or the first of the pieces that the processes of a parallel run wrote. */
const NETCDF = /\.nc4?(\.0+)?$/;

/** Whether a file holds the thicknesses of the model's own layers. */
export function holdsState({ fields }: Source): boolean {
  const thickness = fields.get("h") ?? fields.get("thkcello");
  return thickness !== undefined && isOnModelLayers(thickness.axes);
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
    .filter((path) => !gridFiles.includes(path) && !/\.res[._]/.test(basename(path)));
  const spare = await opener.openModelOutputs(others);
  if (hasState) return { run: grid, spare };

  const initialName = parameters.get("IC_OUTPUT_FILE", "string") ?? "MOM_IC";
  const isInitial = ({ name }: Source): boolean => basename(name).startsWith(initialName);
  const choices = [
    async () => opener.openAll(await findRestart(run.restartFolders, restartName)),
    async () => oneSeries(spare.filter((source) => holdsState(source) && !isInitial(source))),
    async () => opener.openAll(await findRestart([run.startFolder], restartName)),
    async () => spare.filter(isInitial),
  ];
  for (const choose of choices) {
    const state = await choose();
    if (state.length > 0) return { run: [...state, ...grid], spare: spare.filter((each) => !state.includes(each)) };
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
    if (present.includes(true)) found.push(paths[present.indexOf(true)]);
  }
  return found;
}

/** The files of one restart: MOM.res.nc with MOM.res_1.nc and so on. Of several with time stamps, the last. */
async function findRestart(folders: readonly string[], name: string): Promise<string[]> {
  for (const folder of folders) {
    const paths = (await filesIn(folder, NETCDF)).filter((path) => basename(path).includes(name));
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
