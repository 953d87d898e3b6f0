// Copies between a whole field and a tile's part of it. Counts and indices are in values.
import type { FloatArray } from "../grid/grid.js";

/** A rectangle within each level. `whole` and `local` are where its first value lies in the field and in the tile. */
export interface Block {
  readonly whole: number;
  readonly local: number;
  readonly rows: number;
  readonly columns: number;
  /** It lies beyond a tripolar fold, so its rows and columns run backwards through the whole field. */
  readonly turned: boolean;
}

/** The distances from one row, and from one level, to the next. */
export interface Strides {
  readonly row: number;
  readonly level: number;
}

export interface Transfer {
  readonly levels: number;
  readonly whole: Strides;
  readonly local: Strides;
  readonly blocks: readonly Block[];
  /** What the values of a turned block are multiplied by. */
  readonly sign: 1 | -1;
}

/** A stretch of values that lies unbroken both in the whole field and in the tile's copy. */
export interface Span {
  readonly whole: number;
  readonly local: number;
  readonly length: number;
}

function isUnbroken({ whole, local }: Transfer, { rows, columns, turned }: Block): boolean {
  return !turned && (rows === 1 || (columns === whole.row && columns === local.row));
}

/** The transfer as a few long stretches, unless it takes parts of rows or crosses a fold. */
export function spansOf(transfer: Transfer): Span[] | undefined {
  const { levels, whole, local, blocks } = transfer;
  if (!blocks.every((block) => isUnbroken(transfer, block))) return undefined;
  return blocks.flatMap((block) => {
    const length = block.rows * block.columns;
    if (length === whole.level && length === local.level) return [{ whole: 0, local: 0, length: levels * length }];
    return Array.from({ length: levels }, (_, k) => ({
      whole: block.whole + k * whole.level,
      local: block.local + k * local.level,
      length,
    }));
  });
}

/** The tile's part of `field` with no copy, if all of it is one unbroken stretch. */
export function viewOf<Field extends FloatArray>(field: Field, transfer: Transfer): Field | undefined {
  const spans = transfer.blocks.length === 1 ? spansOf(transfer) : undefined;
  if (spans?.length !== 1 || spans[0].length !== transfer.levels * transfer.local.level) return undefined;
  return field.subarray(spans[0].whole, spans[0].whole + spans[0].length) as Field;
}

/** Copies a tile's part of `field` into `local`. */
export function gather<Local extends FloatArray>(field: FloatArray, transfer: Transfer, local: Local): Local {
  const { sign } = transfer;
  eachStretch(transfer, (from, to, length, turned) => {
    if (!turned) local.set(field.subarray(from, from + length), to);
    else for (let n = 0; n < length; n++) local[to + n] = sign * field[from - n];
  });
  return local;
}

/** Copies a tile's results from `local` into `field`. Results never lie beyond a fold. */
export function scatter(local: FloatArray, transfer: Transfer, field: FloatArray): void {
  eachStretch(transfer, (to, from, length) => field.set(local.subarray(from, from + length), to));
}

function eachStretch(
  transfer: Transfer,
  visit: (whole: number, local: number, length: number, turned: boolean) => void,
): void {
  const { levels, whole, local, blocks } = transfer;
  for (let k = 0; k < levels; k++) {
    for (const block of blocks) {
      const rows = isUnbroken(transfer, block) ? 1 : block.rows;
      const length = (block.rows * block.columns) / rows;
      const step = block.turned ? -whole.row : whole.row;
      for (let j = 0; j < rows; j++) {
        const [inField, inTile] = [k * whole.level + j * step, k * local.level + j * local.row];
        visit(block.whole + inField, block.local + inTile, length, block.turned);
      }
    }
  }
}
