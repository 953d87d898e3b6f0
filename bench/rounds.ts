// Timing on a machine whose speed drifts: rivals take turns, and ratios are taken within each round.

/** The median of some measurements, and their ends. */
export interface Spread {
  readonly median: number;
  readonly least: number;
  readonly most: number;
}

/** When to stop: after `most` rounds, or after `least` once they have taken `patience` [s]. */
export interface Effort {
  readonly least: number;
  readonly most: number;
  readonly patience: number;
}

/** Calls `round` again and again, and gives what each call measured. */
export async function inRounds<Measured>(
  { least, most, patience }: Effort,
  round: () => Promise<Measured>,
): Promise<Measured[]> {
  const rounds: Measured[] = [];
  const begun = performance.now();
  while (rounds.length < least || (rounds.length < most && secondsSince(begun) < patience)) rounds.push(await round());
  return rounds;
}

/** Just so many rounds if a count is given, and otherwise the usual effort. */
export function effortOf(rounds: number | undefined, usual: Effort): Effort {
  return rounds === undefined ? usual : { least: rounds, most: rounds, patience: 0 };
}

/** The mean time of `calls` calls in a row, by the wall clock [s]. */
export async function timed(work: () => unknown, calls = 1): Promise<number> {
  const start = performance.now();
  for (let n = 0; n < calls; n++) await work();
  return secondsSince(start) / calls;
}

export function spreadOf(values: readonly number[]): Spread {
  const sorted = values.toSorted((a, b) => a - b);
  const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  return { median, least: sorted[0], most: sorted[sorted.length - 1] };
}

function secondsSince(start: number): number {
  return (performance.now() - start) / 1000;
}

/** As `map`, with each call finished before the next begins. */
export async function inTurn<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Result | Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const item of items) results.push(await work(item));
  return results;
}
