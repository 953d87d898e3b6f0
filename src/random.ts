/** A repeatable stream of numbers above 0 and below 1 (Park and Miller's generator), for made-up test data. */
export function seededRandom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}
