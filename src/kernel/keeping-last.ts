/**
 * Makes a factory give its last result again while the options, which must be plain data, stay the same.
 * V8 inlines a closure well only if it was made once, and an oracle would otherwise make its own for every tile.
 */
export function keepingLast<Options, Result>(make: (options: Options) => Result): (options: Options) => Result {
  let last: { key: string; result: Result } | undefined;
  return (options) => {
    const key = JSON.stringify(options);
    if (last?.key !== key) last = { key, result: make(options) };
    return last.result;
  };
}
