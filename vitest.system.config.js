// Tests that need more than npm: Chromium, Python with xarray and Dask, or a packed and installed copy.
import base from "./vitest.config.js";

export default {
  ...base,
  test: {
    ...base.test,
    include: ["test/system/**/*.system.ts"],
    fileParallelism: false,
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
};
