import { describe, expect, it } from "vitest";
import { CASES } from "../bench/all-cases.js";
import { crossover } from "../bench/measure.js";
import { KERNELS } from "../src/kernels.js";

it("has a case for every kernel", () => {
  expect(
    KERNELS.filter((kernel) => !CASES.some((benchCase) => benchCase.kernel === kernel)).map(({ name }) => name),
  ).toEqual([]);
});

describe("the size at which the GPU starts to win", () => {
  const sizes = (...seconds: number[]) =>
    seconds.map((totalSeconds, n) => ({ cells: 100 ** (n + 1), kernelSeconds: 0, totalSeconds }));

  it("lies between the last loss and the next win", () => expect(crossover(sizes(2, 1), sizes(1, 2))).toBe(1000));
  it("is the smallest size if it always wins", () => expect(crossover(sizes(1, 1), sizes(2, 2))).toBe(100));
  it("is null if it loses at the largest", () => expect(crossover(sizes(1, 3), sizes(2, 2))).toBeNull());
});
