// What the build and the tests share: how WGSL files and `?script` imports become modules.
import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

export const root = resolve(dirname(fileURLToPath(import.meta.url)), "..");

export const define = {
  HALOCLINE_VERSION: JSON.stringify(JSON.parse(readFileSync(join(root, "package.json"), "utf8")).version),
};

/** A module and its imports as one plain script. Shaders are left empty, since these scripts run in CPU workers. */
export async function scriptText(path) {
  const { outputFiles } = await build({
    entryPoints: [path.replace(/\.js$/, ".ts")],
    bundle: true,
    minify: true,
    write: false,
    format: "iife",
    target: "es2022",
    external: ["node:*"],
    define,
    plugins: [
      { name: "no-wgsl", setup: (b) => b.onLoad({ filter: /\.wgsl$/ }, () => ({ contents: "", loader: "text" })) },
    ],
  });
  return outputFiles[0].text;
}

const scriptPlugin = {
  name: "script",
  setup(builder) {
    builder.onResolve({ filter: /\?script$/ }, ({ path, resolveDir }) => ({
      path: path.replace("?script", ""),
      namespace: "script",
      pluginData: resolveDir,
    }));
    builder.onLoad({ filter: /./, namespace: "script" }, async ({ path, pluginData }) => ({
      contents: await scriptText(resolve(pluginData, path)),
      loader: "text",
    }));
  },
};

/** esbuild options for any bundle of our sources. */
export const common = {
  absWorkingDir: root,
  bundle: true,
  format: "esm",
  target: "es2022",
  loader: { ".wgsl": "text" },
  define,
  plugins: [scriptPlugin],
  logLevel: "warning",
};
