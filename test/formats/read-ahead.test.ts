import { describe, expect, it } from "vitest";
import { type OpenScratch, withReadAhead } from "../../src/formats/dataset/read-ahead.js";
import { openScratchFile } from "../../src/formats/dataset/scratch-file.js";
import { blocksTouching, indicesOf, sizeOf, wholeSlab } from "../../src/formats/dataset/slab.js";
import type { Dataset, Slab } from "../../src/formats/dataset/types.js";

/** Each value is its own position in the variable. */
function positions([, rows, columns]: number[], { start, count }: Slab) {
  const values = new Int32Array(sizeOf(count));
  let at = 0;
  for (const [step, row] of indicesOf(count.slice(0, 2))) {
    const first = ((start[0] + step) * rows + start[1] + row) * columns + start[2];
    for (let i = 0; i < count[2]; i++) values[at++] = first + i;
  }
  return values;
}

/** Reads a variable in blocks, checks the values, and returns the shapes that were fetched from the file. */
async function fetchesFor(shape: number[], chunks: number[], block: number[], openScratch?: OpenScratch) {
  const fetched: Slab["count"][] = [];
  const read = async (slab: Slab) => {
    fetched.push(slab.count);
    return positions(shape, slab);
  };
  const variables = new Map([["v", { name: "v", type: "int32", shape, chunks, read }]]);
  const dataset = withReadAhead({ variables, close: async () => {} } as unknown as Dataset, openScratch);
  for (const slab of blocksTouching(wholeSlab(shape), block, shape)) {
    const values = (await dataset.variables.get("v").read(slab)) as Int32Array;
    expect(Buffer.from(values.buffer).equals(Buffer.from(positions(shape, slab).buffer))).toBe(true);
  }
  await dataset.close();
  return fetched;
}

it("fetches each chunk once, whether steps or rows are read", async () => {
  const shown = async (...sizes: [number[], number[], number[]]) =>
    (await fetchesFor(...sizes)).map((count) => count.join("x"));
  expect(await shown([5, 6, 8], [3, 4, 4], [1, 6, 8])).toEqual(["3x6x8", "2x6x8"]);
  expect(await shown([5, 6, 8], [4, 4, 4], [1, 2, 8])).toEqual(["4x6x8", "1x4x8", "1x2x8"]);
  expect(await shown([2, 6, 8], [1, 6, 8], [1, 2, 8])).toEqual(["1x6x8", "1x6x8"]);
  expect(await shown([6, 8, 5], [6, 8, 5], [6, 8, 1])).toEqual(["6x8x5"]);
});

describe("chunks that are too deep for memory", () => {
  const SIZES: [number[], number[], number[]] = [
    [7, 721, 1440],
    [7, 241, 480],
    [1, 200, 1440],
  ];
  const depths = async (openScratch?: OpenScratch) => (await fetchesFor(...SIZES, openScratch)).map(([steps]) => steps);

  /** The real file, or memory on a machine whose temporary folder is declined. */
  const scratch: OpenScratch = async (size) => {
    const bytes = new Uint8Array(size);
    const inMemory = {
      write: async (part: Uint8Array, position: number) => bytes.set(part, position) === undefined,
      readInto: async (target: Uint8Array, position: number) =>
        target.set(bytes.subarray(position, position + target.length)),
      close: async () => {},
    };
    return (await openScratchFile(size)) ?? inMemory;
  };

  it("go to a scratch file once the reader moves on, so that each is fetched twice at most", async () => {
    expect(await depths(scratch)).toEqual([2, 5, 5, 5, 5, 5, 5]);
  });

  it("are fetched two steps at a time with no scratch file, or when its disk is full", async () => {
    let closed = 0;
    const full = async () => ({ write: async () => false, readInto: async () => {}, close: async () => void closed++ });
    expect((await depths()).slice(0, 4)).toEqual([2, 2, 2, 1]);
    expect((await depths(full)).slice(0, 5)).toEqual([2, 5, 2, 2, 1]);
    expect(closed).toBe(1);
  });
});
