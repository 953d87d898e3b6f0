import { expect, it } from "vitest";
import { withReadAhead } from "../../src/io/dataset/read-ahead.js";
import { blocksTouching, sizeOf, wholeSlab } from "../../src/io/dataset/slab.js";

/** The shapes that are fetched from a file when a float32 variable is read in blocks. */
async function fetchesFor(shape: number[], chunks: number[], block: number[]) {
  const fetched = [];
  const description = { name: "v", file: "", type: "float32", dimensions: [], shape, chunks, attributes: {} } as const;
  const variable = withReadAhead(description, async ({ count }) => {
    fetched.push(count.join("x"));
    return new Float32Array(sizeOf(count));
  });
  for (const slab of blocksTouching(wholeSlab(shape), block, shape)) await variable.read(slab);
  return fetched;
}

it("fetches each chunk once, whether steps or rows are read", async () => {
  expect(await fetchesFor([5, 6, 8], [3, 4, 4], [1, 6, 8])).toEqual(["3x6x8", "2x6x8"]);
  expect(await fetchesFor([5, 6, 8], [4, 4, 4], [1, 2, 8])).toEqual(["4x6x8", "1x4x8", "1x2x8"]);
  expect(await fetchesFor([2, 6, 8], [1, 6, 8], [1, 2, 8])).toEqual(["1x6x8", "1x6x8"]);
  expect(await fetchesFor([6, 8, 5], [6, 8, 5], [6, 8, 1])).toEqual(["6x8x5"]);
});

it("holds no more than six steps of a quarter-degree globe, however deep the chunks are", async () => {
  expect(await fetchesFor([8, 721, 1440], [8, 100, 100], [1, 721, 1440])).toEqual(["6x721x1440", "2x721x1440"]);
});
