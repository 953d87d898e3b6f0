// docs/api.md is made from the declarations that the package ships. `npm run docs` rewrites it.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { expect, it } from "vitest";
import { KERNELS } from "../../src/kernels.js";
import * as node from "../../src/node.js";
import { ROOT, scratchFolder } from "../support/cli.js";

const exportedValues = new Map<string, unknown>(Object.entries(node));
const types = scratchFolder();

interface Declaration {
  name: string;
  file: string;
  comment: string;
  code: string;
}

/** The top-level statements of a declaration file, each with the comment above it. */
function statementsOf(file: string) {
  const text = readFileSync(file, "utf8").replace(/^\/\/.*\n/gm, "");
  return Array.from(
    text.matchAll(/^(\/\*\*(?:(?!\*\/)[\s\S])*\*\/\n)?([a-z].*(?:\n[ }\])>].*)*)/gm),
    ([, comment = "", code]) => ({
      comment: comment.replace(/^\/\*\*|\*\/\n$|^ \* ?/gm, "").trim(),
      code,
    }),
  );
}

const target = (file: string, path: string) => resolve(dirname(file), path).replace(/js$/, "d.ts");
const DECLARES = /^(?:export )?(?:declare )?(?:abstract )?(?:function|const|class|interface|type) (\w+)/;
const LIST = /^(import|export) (?:type )?\{(.*)\} from "(\..*)"/;
const listed = (list: string) =>
  list.split(/,(?!\s*$)/).map((item) =>
    item
      .trim()
      .replace(/^type |,$/g, "")
      .split(" as "),
  );

/** Where a name that a file declares, imports or passes on is declared. */
function find(file: string, name: string): Declaration | undefined {
  const statements = statementsOf(file);
  const own = statements.filter(({ code }) => DECLARES.exec(code)?.[1] === name);
  if (own.length > 0) return { name, file, comment: own[0].comment, code: own.map(({ code }) => code).join("\n") };
  for (const { code } of statements) {
    const [, , list, path] = LIST.exec(code) ?? [];
    const item = list && listed(list).find((names) => names.at(-1) === name);
    if (item) return find(target(file, path), item[0]);
  }
  const everything = statements.flatMap(({ code }) => /^export \* from "(.*)"/.exec(code)?.[1] ?? []);
  return everything
    .map((path) => target(file, path))
    .flatMap((each) => (exportsOf(each).includes(name) && find(each, name)) || [])[0];
}

function exportsOf(file: string): string[] {
  return statementsOf(file).flatMap(({ code }) => {
    const everything = /^export \* from "(.*)"/.exec(code)?.[1];
    if (everything) return exportsOf(target(file, everything));
    const [, verb, list] = LIST.exec(code) ?? [];
    if (verb === "export") return listed(list).map((names) => String(names.at(-1)));
    return (code.startsWith("export") && DECLARES.exec(code)?.[1]) || [];
  });
}

const isKernel = (name: string) => KERNELS.includes(exportedValues.get(name));

/** The types that a declaration mentions. */
function mentionedBy({ file, code, name }: Declaration) {
  const words = new Set(code.replace(/\/\*\*[\s\S]*?\*\/|"[^"]*"/g, "").match(/\b[A-Z]\w+\b(?!\??:)/g));
  return isKernel(name) ? [] : [...words].flatMap((word) => find(file, word) ?? []);
}

function section({ name, comment, code }: Declaration, note = "") {
  const text = comment.replace(/^@param ([\w.]+) /gm, "\n`$1`: ").replace(/\n{3,}/g, "\n\n");
  if (isKernel(name))
    return `### ${name}\n\n${text || `${exportedValues.get(name).description.replace(/\.$/, "")}.`} [Inputs, outputs and options](reference.md#${name.toLowerCase()}).`;
  const plain = code
    .replace(/^(export )?(declare )?/gm, "")
    .replace(/import\("[^"]*"\)\./g, "")
    .replace(/^ +(#private|private \w+);\n/gm, "")
    .replace(/^( {4})+/gm, (indent) => indent.slice(indent.length / 2));
  return [`### ${name}`, `${text} ${note}`.trim(), `\`\`\`ts\n${plain}\n\`\`\``].filter(Boolean).join("\n\n");
}

const GROUPS: [string, RegExp][] = [
  ["The engine", /^(node|errors|engine|kernel|grid)/],
  ["From files to results", /^(jobs|inputs)/],
  ["Fluxes", /^(flux|coupling)/],
  ["Density and layers", /^(eos|integrals|heights|levels|pressure-force)/],
  ["Waves and viscosity", /^(waves|viscosity)/],
  ["Parameter files", /^params/],
  ["Formats", /^formats/],
  ["Maps", /^plot/],
];

it("docs/api.md is up to date, and describes every export", async () => {
  const compiler = join(ROOT, "node_modules", "typescript", "bin", "tsc");
  execFileSync(process.execPath, [compiler, "-p", "scripts/tsconfig.types.json", "--outDir", types], { cwd: ROOT });
  const entry = join(types, "node.d.ts");
  const inBrowser = exportsOf(join(types, "index.d.ts"));
  const exported = [...new Set(exportsOf(entry))]
    .sort((a, b) => a.localeCompare(b, "en"))
    .map((name) => find(entry, name) as Declaration);
  expect(exported.map(({ name }) => name)).toEqual(expect.arrayContaining(Object.keys(node)));
  expect(
    exported.filter(({ name, comment }) => name in node && !comment && !isKernel(name)).map(({ name }) => name),
  ).toEqual([]);

  const reached = new Map(exported.map((it) => [it.file + it.name, it]));
  for (const each of reached.values())
    for (const it of mentionedBy(each)) if (!reached.has(it.file + it.name)) reached.set(it.file + it.name, it);
  const others = [...reached.values()].slice(exported.length).sort((a, b) => a.name.localeCompare(b.name, "en"));
  const groupOf = ({ file }: Declaration) =>
    GROUPS.find(([, folder]) => folder.test(file.slice(types.length + 1)))?.[0];
  expect(exported.filter((it) => !groupOf(it))).toEqual([]);
  const groups = GROUPS.map(([title]) => ({ title, members: exported.filter((it) => groupOf(it) === title) }));
  const page = [
    "# API reference",
    "<!-- Made by `npm run docs` from the types and comments in src. Edit those, not this page. -->",
    'Everything that `import ... from "halocline"` gives. [The library page](library.md) shows how the parts fit together.',
    groups
      .map(
        ({ title, members }) =>
          `- **${title}:** ${members.map(({ name }) => `[${name}](#${name.toLowerCase()})`).join(", ")}`,
      )
      .join("\n"),
    ...groups.flatMap(({ title, members }) => [
      `## ${title}`,
      ...members.map((it) => section(it, inBrowser.includes(it.name) || it.name in node ? "" : "On Node only.")),
    ]),
    "## Types that these mention",
    "They are not exported under these names.",
    ...others.map((it) => section(it)),
  ];
  await expect(`${page.join("\n\n")}\n`).toMatchFileSnapshot("../../docs/api.md");
});
