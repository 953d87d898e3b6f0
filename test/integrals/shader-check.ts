import { expect } from "vitest";
import { useEngine } from "../support/engines.js";

/** The largest error, over the size of the value plus the median size. Infinite if the gaps differ. */
export function relativeError(got, want) {
  const sizes = want.map(Math.abs).filter((size) => size > 0);
  const median = sizes.sort()[sizes.length >> 1] ?? 0;
  let worst = 0;
  for (let at = 0; at < want.length; at++) {
    if (Number.isNaN(want[at]) !== Number.isNaN(got[at])) return Infinity;
    if (got[at] !== want[at] && !Number.isNaN(want[at])) {
      worst = Math.max(worst, Math.abs(got[at] - want[at]) / (Math.abs(want[at]) + median));
    }
  }
  return worst;
}

/** Holds each output to its bound on `relativeError`. HALOCLINE_ERRORS=1 prints the errors. */
export function expectWithin(got, want, bounds) {
  for (const name of Object.keys(want)) {
    const error = relativeError(got[name], want[name]);
    if (process.env.HALOCLINE_ERRORS)
      console.log("error", name, error, bounds[name], expect.getState().currentTestName);
    expect.soft(error, `error of ${name}`).toBeLessThanOrEqual(bounds[name]);
  }
}

/** Call this in a file or a `describe`, and its result in a test: that holds a kernel's shader against its oracle. */
export function useShaderCheck() {
  const [cpu, gpu] = [useEngine("cpu"), useEngine("gpu")];
  return async (kernel, inputs, settings, bounds) =>
    expectWithin(await gpu().run(kernel, inputs, settings), await cpu().run(kernel, inputs, settings), bounds);
}
