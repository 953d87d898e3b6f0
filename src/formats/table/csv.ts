import { POWERS_OF_TEN } from "./numbers.js";

/** One column of a block of rows. */
export type CsvColumn = Float32Array | Float64Array | readonly string[];

const COMMA = 44;
const LINE_FEED = 10;
/** No number takes more characters, with the comma after it. */
const NUMBER_BYTES = 26;

export function csvHeader(names: readonly string[]): Uint8Array {
  return csvRows(names.map((name) => [name]));
}

/**
 * Rows as comma-separated UTF-8. A number gets just enough digits to read back as the same float32 or float64, and
 * NaN is an empty cell, unless that would leave a blank line, which readers skip.
 * Text that a spreadsheet would run as a formula gets an apostrophe in front.
 */
export function csvRows(columns: readonly CsvColumn[]): Uint8Array {
  const rows = columns[0]?.length ?? 0;
  const cells = columns.map((column) => (ArrayBuffer.isView(column) ? column : column.map(textCell)));
  const room = cells.map((column) =>
    Array.isArray(column) ? column.reduce((sum, text) => sum + 3 * text.length + 3, 0) : rows * NUMBER_BYTES,
  );
  const bytes = new Uint8Array(room.reduce((sum, size) => sum + size, 0));
  let at = 0;
  for (let row = 0; row < rows; row++) {
    const start = at;
    for (const column of cells) {
      if (Array.isArray(column)) at = putText(bytes, at, column[row]);
      else if (column instanceof Float32Array) at = putFloat32(bytes, at, column[row]);
      else if (!Number.isNaN(column[row])) at = putText(bytes, at, String(column[row]));
      bytes[at++] = COMMA;
    }
    if (at === start + 1) at = putText(bytes, start, Array.isArray(cells[0]) ? '"",' : "NaN,");
    bytes[at - 1] = LINE_FEED;
  }
  return bytes.subarray(0, at);
}

function textCell(text: string): string {
  const isFormula = /^[=+\-@\t\r]/.test(text) && Number.isNaN(Number(text));
  const safe = isFormula ? `'${text}` : text;
  // Semicolons and tabs part cells for spreadsheets in some countries.
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function putText(bytes: Uint8Array, start: number, text: string): number {
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 127) return start + new TextEncoder().encodeInto(text, bytes.subarray(start)).written;
    bytes[start + i] = code;
  }
  return start + text.length;
}

/** JavaScript would print a float32 with the 17 digits of its float64, and take several times as long. */
function putFloat32(bytes: Uint8Array, start: number, value: number): number {
  if (Number.isNaN(value)) return start;
  const size = Math.abs(value);
  if (size < 1e-9 || size >= 1e6) return putText(bytes, start, size === 0 ? "0" : String(Number(value.toPrecision(9))));
  let decimals = 0;
  while (size * POWERS_OF_TEN[decimals] < 1e5) decimals++;
  let digits = Math.round(size * POWERS_OF_TEN[decimals]);
  // Nine digits always do, and they fit a 32-bit integer.
  while (Math.fround(digits / POWERS_OF_TEN[decimals]) !== size) digits = Math.round(size * POWERS_OF_TEN[++decimals]);
  for (digits |= 0; decimals > 0 && digits % 10 === 0; decimals--) digits = (digits / 10) | 0;

  let length = decimals + 1;
  while (digits >= POWERS_OF_TEN[length]) length++;
  if (value < 0) bytes[start] = 45;
  const end = start + (value < 0 ? 1 : 0) + length + (decimals > 0 ? 1 : 0);
  for (let place = 0, at = end; place < length; place++) {
    if (place === decimals && decimals > 0) bytes[--at] = 46;
    bytes[--at] = 48 + (digits % 10);
    digits = (digits / 10) | 0;
  }
  return end;
}
