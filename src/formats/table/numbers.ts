export type DecimalMark = "." | ",";

/** Exact in float64, so that a whole number of up to 15 digits divided by one of them is correctly rounded. */
export const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

const MISSING_WORD = /^(|[+-]?nan|#?n\/?a|<na>|null|none|nil|missing|mm|nd|n\.d\.|[-–—]+|\?|\.|\/+|\*+)$/i;
const PLAIN = /^[+-]?(\d+[.,]?\d*|[.,]\d+)([ed][+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d*)?$/;
/** 1,234 or 1.234: one thousand and more to some people, and just over one to others. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** The codes for "no value" that loggers and archives share. None is a possible value of a weather input. */
export function isMissingCode(value: number): boolean {
  if (value > -999 && value < 1e20) return false;
  return Math.abs(value) >= 1e20 || /^-9{3,}(\.9+)?$/.test(String(value));
}

export function isMissingWord(cell: string): boolean {
  return MISSING_WORD.test(cell);
}

/** Whether a cell is a number in anybody's spelling. */
export function isNumber(cell: string): boolean {
  return PLAIN.test(cell) || readNumber(cell, ".") !== undefined;
}

/** A spreadsheet's number format may repeat the column's unit in every cell. */
export function withoutUnit(cell: string, unit = ""): string {
  return /^\D/.test(unit) && cell.endsWith(unit) ? cell.slice(0, -unit.length).trim() : cell;
}

export function isAmbiguous(cell: string): boolean {
  return AMBIGUOUS.test(tidy(cell));
}

/** The decimal mark that a cell shows beyond doubt, if it does. */
export function decimalMarkOf(cell: string): DecimalMark | undefined {
  const text = tidy(cell);
  if (AMBIGUOUS.test(text)) return undefined;
  return (PLAIN.test(text) ? /[.,]/.exec(text)?.[0] : GROUPED.exec(text)?.[2]) as DecimalMark | undefined;
}

/** A cell's number, or undefined if it holds none. `mark` decides only where the cell is ambiguous. */
export function readNumber(cell: string, mark: DecimalMark): number | undefined {
  const text = tidy(cell);
  if (AMBIGUOUS.test(text) && !text.includes(mark)) return Number(text.replace(/[.,]/, ""));
  if (PLAIN.test(text)) return Number(text.replace(",", ".").replace(/d/i, "e"));
  const group = GROUPED.exec(text)?.[1];
  return group === undefined ? undefined : Number(text.replaceAll(group, "").replace(",", "."));
}

/** Undoes typesetting, the accountant's (1.5) and 1.5-, and the ="..." or apostrophe with which spreadsheets keep a cell as typed. */
function tidy(cell: string): string {
  if (!/[^\d.,+-]|-$/.test(cell)) return cell;
  return cell
    .normalize("NFKC")
    .replace(/^="(.*)"$|^'/, "$1")
    .replace(/[−–]/g, "-")
    .replace(/^\(([\d.,]+)\)$|^([\d.,]+)-$/, "-$1$2")
    .replaceAll("’", "'");
}

/**
 * The common case, without making a string: a sign, up to 15 digits and perhaps the decimal mark whose character
 * code is `mark`. Anything else gives NaN.
 */
export function readPlainNumber(text: string, start: number, end: number, mark: number): number {
  const negative = text.charCodeAt(start) === 45;
  let whole = 0;
  let digits = 0;
  let beforeMark = -1;
  for (let at = negative ? start + 1 : start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code >= 48 && code <= 57) {
      whole = whole * 10 + (code - 48);
      digits++;
    } else if (code === mark && beforeMark < 0) beforeMark = digits;
    else return NaN;
  }
  if (digits === 0 || digits > 15) return NaN;
  const size = beforeMark < 0 ? whole : whole / POWERS_OF_TEN[digits - beforeMark];
  return negative ? -size : size;
}
