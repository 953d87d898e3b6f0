import { findAxes } from "../../formats/cf/axes.js";
import { textAttribute } from "../../formats/dataset/attributes.js";
import type { Dataset, Variable } from "../../formats/dataset/types.js";
import { type Candidate, heightInWords } from "./candidates.js";
import { gridAngleVariables, ORIGIN } from "./grid-angle.js";
import { type Level, levelFinder } from "./levels.js";

/** A variable, with every file that has one of its name: they may hold different times. */
export interface GridCandidate extends Candidate {
  readonly level: Level;
  readonly holders: readonly Dataset[];
}

const ALONG_GRID = /^([xy]_wind|grid_(east|north)ward_wind)$/;

export async function gridCandidates(datasets: readonly Dataset[]): Promise<GridCandidate[]> {
  const all = datasets.map(withDerivedVariables);
  const byName = new Map<string, GridCandidate>();
  for (const dataset of all) {
    const levelOf = levelFinder(dataset);
    for (const variable of dataset.variables.values()) {
      const { name, type } = variable;
      if (type === "char" || type === "string" || byName.has(name)) continue;
      const holders = all.filter(({ variables }) => variables.has(name));
      byName.set(name, describe(variable, await levelOf(variable), holders, all.length));
    }
  }
  const candidates = [...byName.values()];
  // Tools that merge GRIB fields keep one height for all, against what the names say.
  const isBorrowed = (it: GridCandidate): boolean =>
    (heightInWords(it)?.[0] ?? it.height) !== it.height &&
    candidates.some(
      (other) => other.file === it.file && other.height === it.height && heightInWords(other)?.[0] === it.height,
    );
  return candidates.map((candidate) => (isBorrowed(candidate) ? { ...candidate, height: undefined } : candidate));
}

function describe(variable: Variable, level: Level, holders: Dataset[], fileCount: number): GridCandidate {
  const [dataset] = holders;
  const { name } = variable;
  const longName = textAttribute(variable, "long_name") ?? textAttribute(variable, "description");
  const stated = textAttribute(variable, "standard_name");
  let unit = textAttribute(variable, "units") ?? textAttribute(variable, "unit") ?? textAttribute(variable, "Units");
  // Practical salinity is a pure number near 35.
  if (stated === "sea_water_practical_salinity" && (unit ?? "1") === "1") unit = "psu";
  const isLatitude = dataset.dimensions.has(name) && /^degrees?_?n/i.test(unit ?? "");
  const isMixingRatio = /^q2$/i.test(name) && (isWrf(dataset) || /^QV\b/.test(longName ?? ""));
  const origin = holders.length > 1 ? `in ${holders.length} files` : `in ${dataset.name}`;
  return {
    name,
    file: holders.length > 1 ? `${dataset.name} or a file that continues it` : dataset.name,
    unit,
    longName,
    standardName: isLatitude ? "latitude" : isMixingRatio ? "humidity_mixing_ratio" : stated,
    height: level.height,
    aloft: level.aloft,
    alongGrid: isAlongGrid(dataset, variable),
    remark: [level.remark, textAttribute(variable, ORIGIN), fileCount > 1 && origin].filter(Boolean).join(", "),
    level,
    holders,
  };
}

function isWrf({ attributes, variables }: Dataset): boolean {
  return "MAP_PROJ" in attributes || (variables.has("XLAT") && variables.has("PSFC"));
}

function isAlongGrid(dataset: Dataset, variable: Variable): boolean {
  const isRelative =
    (isWrf(dataset) && /^[UV]10$/.test(variable.name)) ||
    ALONG_GRID.test(textAttribute(variable, "standard_name") ?? "") ||
    String(variable.attributes.GRIB_uvRelativeToGrid) === "1";
  return isRelative && findAxes(dataset, variable).latitude?.shape.length !== 1;
}

/** Adds what a file holds only in another form: the angle of its grid, and WRF's XLAND (1 land, 2 water) as a mask. */
function withDerivedVariables(dataset: Dataset): Dataset {
  const { variables } = dataset;
  const added: Variable[] = [];
  const wind = [...variables.values()].find((variable) => isAlongGrid(dataset, variable));
  if (wind && !(variables.has("COSALPHA") && variables.has("SINALPHA"))) {
    const { latitude, longitude } = findAxes(dataset, wind);
    if (latitude && longitude) added.push(...gridAngleVariables(latitude, longitude));
  }
  const xland = variables.get("XLAND");
  if (xland && !variables.has("LANDMASK")) {
    const attributes = {
      standard_name: "land_binary_mask",
      scale_factor: Float64Array.of(-1),
      add_offset: Float64Array.of(2),
    };
    added.push({ ...xland, attributes });
  }
  if (added.length === 0) return dataset;
  return { ...dataset, variables: new Map([...variables, ...added.map((it) => [it.name, it] as const)]) };
}
