// Imports run the way docs/architecture.md says.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "./support/cli.js";

/** Lowest first. A part may import from its own layer and from those below. */
const LAYERS = [
  ["errors", "mention", "suggest", "random", "modules"],
  ["grid", "kernel"],
  [
    "flux",
    "eos",
    "columns",
    "integrals",
    "heights",
    "levels",
    "pressure-force",
    "waves",
    "viscosity",
    "physics",
    "kernels",
  ],
  ["engine", "params", "formats", "inputs", "jobs", "plot", "coupling"],
  ["api", "index", "node"],
  ["cli", "bench", "demo"],
];
const PHYSICS = 2;

const sources = ["src", "bench", "demo"].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => join(ROOT, folder, file)),
);
const importsOf = (file: string) =>
  [...readFileSync(file, "utf8").matchAll(/(?:from |import\()"([^"]+)"/g)].map((match) => match[1]);

function layerOf(file: string) {
  const [top, part] = relative(ROOT, file).split(sep);
  const name = top === "src" ? part.split(".")[0] : top;
  return LAYERS.findIndex((layer) => layer.includes(name));
}

it("puts every file in a layer, and imports only downwards", () => {
  expect(sources.filter((file) => layerOf(file) < 0)).toEqual([]);
  const upwards = sources.flatMap((file) =>
    importsOf(file)
      .filter((path) => path.startsWith(".") && layerOf(resolve(dirname(file), path)) > layerOf(file))
      .map((path) => `${file} imports ${path}`),
  );
  expect(upwards).toEqual([]);
});

it("keeps Node and other packages out of the physics", () => {
  const physics = sources.filter((file) => layerOf(file) <= PHYSICS);
  expect(physics.filter((file) => importsOf(file).some((path) => !path.startsWith(".")))).toEqual([]);
});
