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
  ["engine", "params", "formats", "coupling"],
  ["inputs", "plot"],
  ["jobs"],
  ["api", "index", "node"],
  ["cli", "bench", "demo"],
];
const PHYSICS = 2;

const sources = ["src", "bench", "demo"].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => join(ROOT, folder, file)),
);
const textOf = (file: string) => readFileSync(file, "utf8");
const nameOf = (file: string) => relative(ROOT, file).split(sep).join("/");
const importsOf = (file: string) => [...textOf(file).matchAll(/(?:from |import\()"([^"]+)"/g)].map((match) => match[1]);

/** The source files that it imports, types and lazy imports included. */
const ownImportsOf = (file: string) =>
  importsOf(file)
    .filter((path) => path.startsWith(".") && path.endsWith(".js"))
    .map((path) => resolve(dirname(file), path).replace(/js$/, "ts"))
    .filter((path) => sources.includes(path));

function partOf(file: string) {
  const [top, part] = nameOf(file).split("/");
  return top === "src" ? part.split(".")[0] : top;
}

const layerOf = (file: string) => LAYERS.findIndex((layer) => layer.includes(partOf(file)));

const offending = (isWrong: (file: string, imported: string) => boolean) =>
  sources.flatMap((file) =>
    ownImportsOf(file)
      .filter((imported) => isWrong(file, imported))
      .map((imported) => `${nameOf(file)} imports ${nameOf(imported)}`),
  );

it("puts every file in a layer, and imports only downwards", () => {
  expect(sources.filter((file) => layerOf(file) < 0)).toEqual([]);
  expect(offending((file, imported) => layerOf(imported) > layerOf(file))).toEqual([]);
});

it("keeps Node and other packages out of the physics", () => {
  const physics = sources.filter((file) => layerOf(file) <= PHYSICS);
  expect(physics.filter((file) => importsOf(file).some((path) => !path.startsWith(".")))).toEqual([]);
});

it("keeps oceanography out of the formats", () => {
  expect(offending((file, imported) => partOf(file) === "formats" && layerOf(imported) === PHYSICS)).toEqual([]);
});

it("lets the computing commands reach files and engines only through runFiles", () => {
  const isComputing = (file: string) => /^src\/cli\/job-/.test(nameOf(file)) || textOf(file).includes("= jobCommand(");
  expect(sources.filter(isComputing)).toHaveLength(10);
  const below = ["formats", "inputs", "engine", "params"];
  expect(offending((file, imported) => isComputing(file) && below.includes(partOf(imported)))).toEqual([]);
});

it("speaks of no flag below the command line", () => {
  const flag = /["`'\s]--(set|var|unit|ignore|carry|outputs|time|resume|compress|interpolate|backend|doc)\b/;
  const library = sources.filter((file) => layerOf(file) < LAYERS.length - 1);
  expect(library.filter((file) => flag.test(textOf(file))).map(nameOf)).toEqual([]);
});

it("has no cycles", () => {
  const cycles: string[] = [];
  const done = new Set<string>();
  const visit = (file: string, trail: string[]) => {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].map(nameOf).join(" > "));
    else if (!done.has(file)) for (const imported of ownImportsOf(file)) visit(imported, [...trail, file]);
    done.add(file);
  };
  for (const file of sources) visit(file, []);
  expect(cycles).toEqual([]);
});

it.each(["Field", "Step", "Job", "Layout"])("gives the type %s one meaning", (name) => {
  const declaration = new RegExp(`^(export )?(interface|type|class) ${name}\\b`, "m");
  expect(sources.filter((file) => declaration.test(textOf(file))).map(nameOf)).toHaveLength(1);
});
