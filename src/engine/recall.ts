/** How many results are kept for each owner. */
const MOST_RESULTS = 32;

interface Entry<Result> {
  readonly key: string;
  /** The token of each value that the work looked at. */
  readonly seen: ReadonlyMap<string, string | undefined>;
  readonly result: Result;
}

/** Keeps the results of pure work, and gives one again while the values that the work looked at are the same. */
export class Recall<Result> {
  readonly #entries = new WeakMap<object, Entry<Result>[]>();

  /**
   * @param key Stands for everything but `owner` and `values` that the work depends on
   * @param tokenOf Stands for one of `values`. Work that looks at a value with no token is not kept.
   */
  get<Values extends object>(
    owner: object,
    key: string,
    values: Values,
    tokenOf: (name: string) => string | undefined,
    work: (values: Values) => Result,
  ): Result {
    const entries = this.#entries.get(owner) ?? [];
    this.#entries.set(owner, entries);
    const index = entries.findIndex(
      (entry) => entry.key === key && [...entry.seen].every(([name, token]) => tokenOf(name) === token),
    );
    if (index >= 0) {
      entries.unshift(...entries.splice(index, 1));
      return entries[0].result;
    }
    const seen = new Map<string, string | undefined>();
    const watched = {} as Values;
    for (const [name, value] of Object.entries(values)) {
      const token = tokenOf(name);
      const get = (): unknown => {
        if (!seen.has(name)) seen.set(name, token);
        return value;
      };
      Object.defineProperty(watched, name, { get, enumerable: true });
    }
    const result = work(watched);
    if (![...seen.values()].includes(undefined)) entries.unshift({ key, seen, result });
    entries.splice(MOST_RESULTS);
    return result;
  }
}
