import { expect, it } from "vitest";
import { keepingLast } from "../../src/kernel/keeping-last.js";

it("makes a new result only when the options' values change", () => {
  const make = keepingLast(({ scale }: { scale: number }) => ({ scale }));
  const options = { scale: 1 };
  const first = make(options);
  expect(make({ scale: 1 })).toBe(first);
  options.scale = 2;
  expect(make(options)).toEqual({ scale: 2 });
});
