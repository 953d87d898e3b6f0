import { availableParallelism } from "node:os";
import { dirname, join, resolve } from "node:path";
import { defineConfig } from "vitest/config";
import { define, root, scriptText } from "./scripts/bundling.js";

const asModule = (text) => `export default ${JSON.stringify(text)};`;
const SCRIPT = "\0script:";

export default defineConfig({
  define,
  resolve: { alias: { halocline: join(root, "src", "node.ts") } },
  plugins: [
    {
      name: "halocline",
      enforce: "pre",
      resolveId: (id, importer) =>
        id.endsWith("?script") ? SCRIPT + resolve(dirname(importer), id.slice(0, -7)) : null,
      load: async (id) => (id.startsWith(SCRIPT) ? asModule(await scriptText(id.slice(SCRIPT.length))) : null),
      transform: (text, id) => (id.endsWith(".wgsl") ? { code: asModule(text), map: null } : null),
    },
  ],
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/build.js",
    // Processes, not threads: the Vulkan loader reads the real environment.
    pool: "forks",
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: Math.min(availableParallelism(), 8),
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
