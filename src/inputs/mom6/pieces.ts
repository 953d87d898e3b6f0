// A parallel run may write a file in pieces, one for each process: MOM.res.nc.0000, MOM.res.nc.0001 and so on.
import { basename, dirname } from "node:path";
import { InputError } from "../../errors.js";
import { numberAttribute, numberListAttribute } from "../../formats/dataset/attributes.js";
import { copyOverlap, overlapOf, sizeOf } from "../../formats/dataset/slab.js";
import type { Dataset } from "../../formats/dataset/types.js";
import type { FloatArray } from "../../grid/grid.js";
import { emptyLike, type Field, shapeOf, wholeOf } from "./field.js";
import { filesIn } from "./run-directory.js";
import type { Source } from "./source.js";

const PIECE_NUMBER = /(?<=\.nc)\.\d{4,}$/;

export interface Piece {
  readonly dataset: Dataset;
  readonly source: Source;
}

/** Every piece of the file that `path` is a piece of. For a whole file, none. */
export async function piecePaths(path: string): Promise<string[]> {
  if (!PIECE_NUMBER.test(path)) return [];
  const whole = basename(path).replace(PIECE_NUMBER, "");
  return (await filesIn(dirname(path), PIECE_NUMBER)).filter(
    (each) => basename(each).replace(PIECE_NUMBER, "") === whole,
  );
}

/** The pieces as one file. Where a process that had only land wrote nothing, values are missing. */
export function joinedPieces(pieces: readonly Piece[]): Source {
  const [{ dataset, source }] = pieces;
  const name = source.name.replace(PIECE_NUMBER, ".*");
  const expected = numberAttribute(dataset, "NumFilesInSet") ?? pieces.length;
  if (expected > pieces.length) {
    throw new InputError(`${name} was written in ${expected} pieces, but only ${pieces.length} are there.`);
  }
  const fields = new Map([...source.fields.keys()].map((key) => [key, joinedField(key, name, pieces)]));
  return { name, fields };
}

/** Where a piece lies along a dimension, from the attribute [first, last, piece's first, piece's last]. */
function extent(dataset: Dataset, dimension: string, length: number): { start: number; whole: number } {
  const coordinate = dataset.variables.get(dimension);
  const [first, last, pieceFirst] = coordinate ? numberListAttribute(coordinate, "domain_decomposition") : [];
  return pieceFirst === undefined
    ? { start: 0, whole: length }
    : { start: pieceFirst - first, whole: last - first + 1 };
}

function joinedField(key: string, file: string, pieces: readonly Piece[]): Field {
  const first = pieces[0].source.fields.get(key) as Field;
  const axes = first.axes.map((axis) => ({ ...axis, length: extent(pieces[0].dataset, axis.name, axis.length).whole }));
  const whole = wholeOf(axes);
  return {
    ...first,
    origin: `${key} in ${file}`,
    file,
    axes,
    async read(step, slab = whole) {
      let values: FloatArray | undefined;
      for (const { dataset, source } of pieces) {
        const part = source.fields.get(key);
        const count = shapeOf(part?.axes ?? []);
        const start = part?.axes.map(({ name, length }) => extent(dataset, name, length).start) ?? [];
        const fits = count.every((length, axis) => start[axis] >= 0 && start[axis] + length <= whole.count[axis]);
        if (!part || !fits || count.length !== axes.length) {
          throw new InputError(`${source.name} does not hold a piece of ${key} that fits ${pieces[0].source.name}.`);
        }
        const shared = overlapOf(slab, { start, count });
        if (sizeOf(shared.count) === 0) continue;
        const piece = await part.read(step, { ...shared, start: shared.start.map((at, axis) => at - start[axis]) });
        values ??= emptyLike(piece, sizeOf(slab.count)).fill(NaN);
        copyOverlap(piece, shared, values, slab);
      }
      return values ?? new Float32Array(sizeOf(slab.count)).fill(NaN);
    },
  };
}
