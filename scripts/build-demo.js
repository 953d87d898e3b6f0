// Builds the demo into a static folder that any host can serve, under any path.
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { common, root } from "./bundling.js";

const alias = { halocline: "./src/index.ts" };

export async function buildDemo(outdir) {
  const { metafile } = await build({
    ...common,
    alias,
    entryPoints: ["demo/main.ts", "demo/physics/layers-worker.ts", "demo/style.css"],
    entryNames: "[name]",
    outdir,
    chunkNames: "chunks/[name]-[hash]",
    platform: "browser",
    splitting: true,
    minify: true,
    metafile: true,
  });
  for (const name of ["index.html", "icon.svg"]) copyFileSync(join(root, "demo", name), join(outdir, name));
  writeFileSync(join(outdir, "credits.txt"), credits(Object.keys(metafile.inputs)));
  await prepareSamples(outdir);
}

/** The script is bundled into the folder, from where it finds the packages, and is removed once it has run. */
async function prepareSamples(outdir) {
  const outfile = join(outdir, "prepare.mjs");
  await build({
    ...common,
    alias,
    entryPoints: ["demo/data/prepare.ts"],
    outfile,
    platform: "node",
    packages: "external",
  });
  const script = await import(pathToFileURL(outfile));
  await script.prepareSamples(join(root, "data"), join(outdir, "data"));
  rmSync(outfile);
}

/** The notices that must travel with the data, and with each package that was bundled. */
function credits(inputs) {
  const read = (...path) => readFileSync(join(root, ...path), "utf8").trim();
  const packages = new Set(inputs.flatMap((path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []));
  const licences = [...packages].sort().map((name) => {
    const file = readdirSync(join(root, "node_modules", name)).find((each) => /^licen[cs]e/i.test(each));
    const stated = () => `Licence: ${JSON.parse(read("node_modules", name, "package.json")).license}`;
    return `# ${name}\n\n${file ? read("node_modules", name, file) : stated()}`;
  });
  const land =
    "# Land and coastlines\n\nFrom ETOPO5, by NOAA's National Geophysical Data Center, under the same notice.";
  return `${[`# halocline\n\n${read("LICENSE")}`, read("data", "README.md"), land, ...licences].join("\n\n\n")}\n`;
}
