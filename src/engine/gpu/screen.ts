// The device's search for inputs out of range, which spares the host a pass over them that would take longer than
// the upload. It only tells which fields the host must look at, so every back end gives the same messages.
import type { Placement } from "../../grid/grid.js";

/** One field that the device tests. Its place in the program's list is its bit in the report. */
export interface ScreenedField extends Placement {
  readonly name: string;
  readonly range: readonly [number, number];
}

/** Bits in the report. */
export const MOST_SCREENED = 32;
export const REPORT_BYTES = 4;

const LEVEL_COUNT = { layer: "grid.nz", interface: "grid.nz + 1", band: "grid.bands" };

/**
 * `screenColumn(at)` gives the bits of the fields that have a value out of range in that column, for `reportScreen`.
 * It compares bits, since drivers may take tiny numbers for zero, and a NaN for anything.
 *
 * @param mask An input that is above 0 in the columns that count
 */
export function screenSource(fields: readonly ScreenedField[], mask: string | undefined): string {
  const tests = fields.map(({ name, levels, range: [low, high] }, bit) => {
    const value = `get_${name}(${levels ? "at, k" : "at"})`;
    const test = `found |= select(0u, ${2 ** bit}u, isBeyond(${value}, ${rankFrom(low)}, ${rankUpTo(high)}));`;
    return levels ? `for (var k = 0; k < ${LEVEL_COUNT[levels]}; k++) { ${test} }` : test;
  });
  return `@group(0) @binding(4) var<storage, read_write> screen_report: atomic<u32>;
fn isBeyond(value: f32, low: i32, high: i32) -> bool {
  let bits = bitcast<i32>(value);
  let rank = bits ^ ((bits >> 31u) & 0x7fffffff);
  return ((rank < low) | (rank > high)) & ((bits & 0x7fffffff) <= 0x7f800000);
}
fn reportScreen(found: u32) { if (found != 0u) { atomicOr(&screen_report, found); } }
fn screenColumn(at: i32) -> u32 {
  ${mask ? `if (get_${mask}(at) <= 0.0) { return 0u; }` : ""}
  var found = 0u;
  ${tests.join("\n  ")}
  return found;
}`;
}

/** The fields whose bits are not set. */
export function clearedBy(report: number, fields: readonly ScreenedField[]): string[] {
  return fields.filter((_, bit) => ((report >>> bit) & 1) === 0).map(({ name }) => name);
}

/** The place of the nearest f32 among all of them in order. */
function rankOf(value: number): number {
  const [bits] = new Int32Array(Float32Array.of(value).buffer);
  return bits ^ ((bits >> 31) & 0x7fffffff);
}

function rankFrom(low: number): number {
  return rankOf(low) + Number(Math.fround(low) < low);
}

function rankUpTo(high: number): number {
  return rankOf(high) - Number(Math.fround(high) > high);
}
