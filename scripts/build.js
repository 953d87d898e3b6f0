// Builds dist/: the command line, the library, its types and the demo. Name parts to build only those.
import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import { build } from "esbuild";
import { buildDemo } from "./build-demo.js";
import { common, root } from "./bundling.js";

/** What a flux run on a small table loads. Its time is mostly Node's, at about 2 ms a module. */
const SMALL_RUN = ["cli/commands/flux", "jobs/commands/flux", "cli/context"];

/** esbuild puts files that every lazy import reaches in one chunk, so this makes each of them reach the small run's. */
const oneChunkForSmallRuns = {
  name: "one-chunk-for-small-runs",
  setup(builder) {
    const imports = SMALL_RUN.map((name) => `import "./src/${name}.js";`).join("");
    builder.onResolve({ filter: /^\..*\.js$/ }, ({ kind, path, resolveDir }) => {
      const fromRoot = relative(root, join(resolveDir, path)).replaceAll("\\", "/");
      return kind === "dynamic-import" ? { path: fromRoot, namespace: "lazy" } : null;
    });
    builder.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
      contents: `${imports} export * from "./${path}";`,
      resolveDir: root,
    }));
  },
};

async function buildCli(outdir) {
  await build({
    ...common,
    entryPoints: ["src/cli/main.ts"],
    outdir,
    platform: "node",
    packages: "external",
    splitting: true,
    minifyWhitespace: true,
    minifySyntax: true,
    // The plugin's bare imports are only there to be reached.
    logOverride: { "ignored-bare-import": "silent" },
    plugins: [oneChunkForSmallRuns, ...common.plugins],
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
