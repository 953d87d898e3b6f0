// Builds dist/: the command line, the library, its types and the demo. Name parts to build only those.
import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { buildDemo } from "./build-demo.js";
import { common, root } from "./bundling.js";

async function buildCli(outdir) {
  await build({
    ...common,
    entryPoints: ["src/cli/main.ts"],
    outdir,
    platform: "node",
    packages: "external",
    splitting: true,
  });
  chmodSync(join(outdir, "main.js"), 0o755);
}

/** One module for each source file, so that a user's bundler can drop the files that it does not need. */
async function buildLibrary(outdir) {
  const entryPoints = readdirSync(join(root, "src"), { recursive: true })
    .filter((file) => /(?<!\.d)\.ts$/.test(file) && !/^cli[\\/]/.test(file))
    .map((file) => join("src", file));
  const keepImports = {
    name: "keep-imports",
    setup: (builder) => builder.onResolve({ filter: /^\..*\.js$/ }, ({ path }) => ({ path, external: true })),
  };
  const plugins = [...common.plugins, keepImports];
  await build({ ...common, entryPoints, outdir, outbase: "src", platform: "neutral", packages: "external", plugins });
}

function buildTypes(outdir) {
  const compiler = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin", "tsc");
  execFileSync(process.execPath, [compiler, "-p", "scripts/tsconfig.types.json", "--outDir", outdir], {
    cwd: root,
    stdio: "inherit",
  });
}

const PARTS = { cli: buildCli, lib: buildLibrary, types: buildTypes, demo: buildDemo };
const asked = process.argv.slice(2);
for (const part of asked.length > 0 ? asked : Object.keys(PARTS)) {
  const outdir = join(root, "dist", part);
  rmSync(outdir, { recursive: true, force: true });
  await PARTS[part](outdir);
}
