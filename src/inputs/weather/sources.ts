import { textAttribute } from "../../formats/dataset/attributes.js";
import type { Dataset, Variable } from "../../formats/dataset/types.js";
import { isColumn, isTable, ROW_DIMENSION } from "../../formats/table/types.js";
import { type Located, locate } from "../find/align.js";
import { type Candidate, candidateOf, heightInWords } from "../find/candidate.js";
import { Finder } from "../find/finder.js";
import type { Quantities } from "../find/quantity.js";
import { tableTime } from "./clock.js";
import { ORIGIN } from "./grid-angle.js";
import { type Level, levelOf } from "./levels.js";
import { isAlongGrid } from "./products.js";

/** A variable in one file. */
export interface Piece extends Located {
  readonly level: Level;
}

/** A variable, with every file that has it: they may hold different times. */
export interface Source extends Candidate, Pick<Level, "aloft"> {
  readonly pieces: readonly Piece[];
  /** Whether it is a component along an axis of a grid that need not point east or north. */
  readonly alongGrid?: boolean;
  /** For the plan: which file or level it comes from, where there is a choice. */
  readonly remark?: string;
}

/** A variable with its axes. A table's rows are its steps, whether or not they have times. */
export function located(dataset: Dataset, variable: Variable): Located {
  const field = locate(dataset, variable);
  if (!isTable(dataset)) return field;
  const { latitude, longitude } = field.axes;
  return { ...field, axes: { latitude, longitude, time: tableTime(dataset), timeDimension: ROW_DIMENSION } };
}

/**
 * Every variable of numbers. Model output has hundreds, so only those that could be chosen get their `pieces`.
 * @param named The names that the user gave
 */
export async function sourcesOf(
  datasets: readonly Dataset[],
  quantities: Quantities,
  named: readonly string[],
): Promise<Source[]> {
  const kindOf = ({ standardName = "" }: Candidate): string | undefined =>
    Object.keys(quantities).find((name) => quantities[name].standard?.split(" ").includes(standardName));
  const byName = new Map<string, (Candidate & { holders: [Dataset, Variable][] })[]>();
  for (const dataset of datasets) {
    for (const variable of dataset.variables.values()) {
      if (!isColumn(variable) && (variable.type === "char" || variable.type === "string")) continue;
      const own = candidateOf(variable);
      const namesakes = byName.get(own.name) ?? [];
      // One file's TEMP may be the air's, and another's the sea's.
      const isSame = (it: Candidate): boolean =>
        it.standardName === own.standardName || !kindOf(it) || !kindOf(own) || kindOf(it) === kindOf(own);
      const known = namesakes.find(isSame);
      if (known) known.holders.push([dataset, variable]);
      else byName.set(own.name, [...namesakes, { ...own, holders: [[dataset, variable]] }]);
    }
  }
  const all = [...byName.values()].flat();
  const finder = new Finder(all, quantities);
  const wanted = new Set([
    ...Object.entries(quantities).flatMap(([name, it]) => finder.matches(name, it).map(({ candidate }) => candidate)),
    ...named.map((name) => finder.named(name)),
  ]);
  const sources: Source[] = [];
  for (const each of all) {
    const { holders, ...candidate } = each;
    const pieces: Piece[] = [];
    for (const [dataset, variable] of wanted.has(each) ? holders : []) pieces.push(await pieceOf(dataset, variable));
    sources.push(pieces.length > 0 ? sourceOf(pieces, datasets.length > 1) : { ...candidate, pieces });
  }
  // Tools that merge GRIB fields keep one height for all, against what the names say.
  const isBorrowed = (it: Source): boolean =>
    (heightInWords(it)?.[0] ?? it.height) !== it.height &&
    it.pieces[0].axes.vertical !== undefined &&
    sources.some(
      (other) => other.file === it.file && other.height === it.height && heightInWords(other)?.[0] === it.height,
    );
  const withoutHeight = (piece: Piece): Piece => ({ ...piece, level: { ...piece.level, z: undefined } });
  return sources.map((it) =>
    it.height && isBorrowed(it) ? { ...it, height: undefined, pieces: it.pieces.map(withoutHeight) } : it,
  );
}

async function pieceOf(dataset: Dataset, variable: Variable): Promise<Piece> {
  const field = located(dataset, variable);
  return { ...field, level: await levelOf(field) };
}

export function sourceOf(pieces: readonly Piece[], namesFile = false): Source {
  const [{ dataset, variable, level }] = pieces;
  const origin = pieces.length > 1 ? `in ${pieces.length} files` : `in ${dataset.name}`;
  return {
    ...candidateOf(variable),
    file: pieces.length > 1 ? `${dataset.name} or a file that continues it` : dataset.name,
    height: level.z !== undefined && level.z > 0 ? level.z : undefined,
    depth: level.z !== undefined && level.z < 0 ? -level.z : undefined,
    aloft: pieces.find((piece) => piece.level.aloft)?.level.aloft,
    alongGrid: isAlongGrid(dataset, variable),
    remark: [level.remark, textAttribute(variable, ORIGIN), namesFile && origin].filter(Boolean).join(", "),
    pieces,
  };
}

/** The source that has, in each file of another, the variable that `find` gives there. Undefined if one has none. */
export function beside({ pieces }: Source, find: (piece: Piece) => Variable | undefined): Source | undefined {
  const own = pieces.flatMap((piece) => {
    const variable = find(piece);
    return variable ? [{ ...piece, variable, level: { ...piece.level, z: undefined, remark: undefined } }] : [];
  });
  return own.length === pieces.length ? sourceOf(own) : undefined;
}
