import { build } from "esbuild";
import { expect, it } from "vitest";
import { ROOT } from "../support/cli.js";

it("bundles for a browser with no Node module, and loads the large readers on demand", async () => {
  const options = {
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    platform: "browser",
    write: false,
    metafile: true,
  } as const;
  const { metafile } = await build({
    ...options,
    absWorkingDir: ROOT,
    entryPoints: ["src/formats/index.ts"],
    outdir: "unused",
  });
  const { outputs } = metafile;
  const eager = new Set(["unused/index.js"]);
  for (const file of eager) {
    for (const { kind, path } of outputs[file].imports) if (kind === "import-statement") eager.add(path);
  }
  expect(Object.values(outputs).flatMap(({ imports }) => imports.filter(({ external }) => external))).toEqual([]);
  expect([...eager].reduce((bytes, file) => bytes + outputs[file].bytes, 0)).toBeLessThan(30_000);
});
