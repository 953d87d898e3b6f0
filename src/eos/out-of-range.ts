import type { FloatArray } from "../grid/grid.js";

/**
 * For a kernel's `review`: a warning that counts the numbers which the kernel takes as missing, if there are any.
 *
 * @param expected What a good value is: "from -90 to 90 degrees"
 */
export function outOfRangeWarnings(
  name: string,
  values: FloatArray | number | undefined,
  isGood: (value: number) => boolean,
  expected: string,
): string[] {
  // The engine warns of a single number.
  const list = typeof values === "object" ? values : [];
  let count = 0;
  let first = NaN;
  for (let at = 0; at < list.length; at++) {
    if (!isGood(list[at]) && !Number.isNaN(list[at]) && count++ === 0) first = list[at];
  }
  if (count === 0) return [];
  const found = `${name} should be ${expected}, but is ${Number(first.toPrecision(6))}`;
  return [`${found}${count > 1 ? `, and out of range at ${count - 1} more points` : ""}. That counts as missing.`];
}
