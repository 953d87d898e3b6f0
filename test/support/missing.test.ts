import { expect, test } from "vitest";
import finite from "../../shaders/math/finite.wgsl";
import type { Kernel } from "../../src/kernel/kernel.js";
import { useMissingCheck } from "./missing.js";

const expectSameMissing = useMissingCheck();
const plain = { unit: "1", description: "a number" };

/** A kernel whose oracle adds a and b. */
function sum(wgsl: string): Kernel {
  return {
    name: "sum",
    description: "a + b",
    inputs: { a: plain, b: { ...plain, default: 1 } },
    outputs: { c: plain },
    options: {},
    halo: 0,
    compute: ({ inputs: { a, b }, outputs: { c } }) => c?.set(a.map((value, n) => value + b[n])),
    shader: () => ({ module: { source: `fn compute(at: i32) { ${wgsl} }`, imports: [finite] } }),
  };
}

test("the check of missing inputs passes a shader that tests each", async () => {
  const kernel = sum(
    "put_c(at, select(get_a(at) + get_b(at), missing(), !isFinite(get_a(at)) || !isFinite(get_b(at))));",
  );
  expect(await expectSameMissing(kernel, { a: [1, 2, 3] })).toEqual({ a: ["c"], b: ["c"] });
});

test("and fails one that swallows a NaN", async () => {
  const kernel = sum("put_c(at, select(get_a(at) + 1.0, missing(), !isFinite(get_a(at))));");
  await expect(expectSameMissing(kernel, { a: [1, 2, 3] })).rejects.toMatchObject({
    actual: ["NaN in b: c is missing only on the CPU at 1"],
  });
});
