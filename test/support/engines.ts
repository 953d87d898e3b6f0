import { afterAll, beforeAll, beforeEach } from "vitest";
import type { Engine, EngineOptions } from "../../src/engine/types.js";
import { createEngine } from "../../src/node.js";

export const BACKENDS = ["cpu", "gpu"] as const;

/**
 * An engine for the enclosing file or `describe`; call the result inside a test.
 * Without an adapter the GPU tests fail in CI and are skipped elsewhere. HALOCLINE_ADAPTER picks the adapter.
 */
export function useEngine(backend: "cpu" | "gpu", options: EngineOptions = {}) {
  let engine: Engine | undefined;
  beforeAll(async () => {
    try {
      engine = await createEngine({ backend, threads: 1, onWarning: () => {}, ...options });
    } catch (problem) {
      if (backend === "cpu" || process.env.CI || process.env.HALOCLINE_ADAPTER) throw problem;
    }
  });
  beforeEach(({ skip }) => skip(engine === undefined, "no WebGPU adapter"));
  afterAll(() => engine?.destroy());
  return () => engine as Engine;
}
