// The reference pages are made from the kernels' and commands' own descriptions. `npm run docs` rewrites them.
import { expect, it } from "vitest";
import { COMMANDS } from "../../src/cli/registry.js";
import { KERNELS } from "../../src/kernels.js";
import * as physics from "../../src/physics.js";
import { conditionOf } from "./conditions.js";

const GENERATED = "<!-- Made by `npm run docs` from the descriptions in src. Edit those, not this page. -->";

function table(header: string[], rows: string[][]) {
  const used = header.map((_, n) => rows.some((row) => row[n] !== ""));
  const line = (cells: string[]) =>
    `| ${cells
      .filter((_, n) => used[n])
      .map((cell) => cell.replaceAll("|", "\\|"))
      .join(" | ")} |`;
  return rows.length === 0 ? [] : [[header, header.map(() => "---"), ...rows].map(line).join("\n")];
}

function fieldCells(name: string, spec) {
  const codes = Object.entries(spec.flags ?? {}).map(
    ([meaning, code]) => `${code} ${String(meaning).replaceAll("_", " ")}`,
  );
  const unit = new Set([spec.unit, spec.unitFor?.({ BOUSSINESQ: false }) ?? spec.unit]);
  const place = [spec.position && spec.position !== "cell" ? spec.position : "", spec.levels ?? ""]
    .filter(Boolean)
    .join(", ");
  return [
    `\`${name}\``,
    spec.description + (codes.length ? `: ${codes.join(", ")}` : ""),
    [...unit].join(" or "),
    spec.sign ?? "",
    place,
  ];
}

function kernelSection(exported: string, kernel) {
  const inputs = Object.entries<Record<string, never>>(kernel.inputs).map(([name, spec]) => [
    ...fieldCells(name, spec),
    spec.range && !spec.flags ? (spec.range as number[]).join(" to ") : "",
    String(spec.default ?? (spec.derive ? "from the options" : spec.optional ? "optional" : "needed")),
    spec.used ? conditionOf(spec.used, kernel.options) : "",
  ]);
  const outputs = Object.entries<Record<string, never>>(kernel.outputs).map(([name, spec]) => [
    ...fieldCells(name, spec),
    spec.available ? "some runs" : "",
  ]);
  const options = Object.entries(kernel.options).filter(([name]) => !isShared(name, kernel));
  const shared = Object.keys(kernel.options).filter((name) => isShared(name, kernel));
  const lacking = (kernel.unsupported ?? []).filter(({ changes }) => changes === "answer");
  const refused = [...new Set(lacking.map(({ name }) => `\`${name}\``))];
  const FIELD = ["Meaning", "Unit", "Positive", "Place"];
  return [
    `## ${exported}`,
    kernel.description,
    ...table(["Input", ...FIELD, "Range", "Default", "Read only with"], inputs),
    ...table(["Output", ...FIELD, "Only in"], outputs),
    ...optionTable(options),
    ...(refused.length ? [`Refused, where they would change the answer: ${refused.join(", ")}.`] : []),
    ...(shared.length ? [`[Shared options](#shared-options): ${shared.map((name) => `\`${name}\``).join(", ")}.`] : []),
  ];
}

function optionTable(options) {
  const rows = options.map(([name, spec]) => [
    spec.count ? `\`${name}_001\`, ...` : `\`${name}\``,
    spec.description + (spec.choices ? ` One of ${spec.choices.join(", ")}.` : ""),
    spec.unit ?? "",
    spec.required ? "must be set" : `${JSON.stringify(spec.default)}${spec.defaultFor ? " †" : ""}`,
  ]);
  return table(["Option", "Meaning", "Unit", "Default"], rows);
}

const wording = (kernel, name: string) =>
  kernel.options[name] && JSON.stringify(optionTable([[name, kernel.options[name]]]));

/** Whether several kernels have this option, and all describe it alike. */
function isShared(name: string, kernel) {
  const owners = KERNELS.filter((other) => name in other.options);
  return owners.length > 1 && owners.every((other) => wording(other, name) === wording(kernel, name));
}

it("docs/reference.md is up to date", async () => {
  const kernels = Object.entries(physics)
    .filter(([, value]) => KERNELS.includes(value as never))
    .sort(([a], [b]) => a.localeCompare(b));
  const shared = new Map(
    KERNELS.flatMap((kernel) => Object.entries(kernel.options).filter(([name]) => isShared(name, kernel))),
  );
  const page = [
    "# Kernel reference",
    GENERATED,
    "Every kernel's inputs, outputs and options. A field is at cell centres unless its place says otherwise: `u` and `v` are west and south faces, " +
      "`corner` is the south-west corner, and `none` is one value or profile for the whole grid. [The library page](library.md#fields-and-grids) gives the array layout. " +
      "Where two units stand, the second is for `BOUSSINESQ = False`. A default marked † follows from other options, as in MOM6.",
    kernels.map(([name]) => `[${name}](#${name.toLowerCase()})`).join(" · "),
    ...kernels.flatMap(([name, kernel]) => kernelSection(name, kernel)),
    "## Shared options",
    ...optionTable([...shared].sort(([a], [b]) => a.localeCompare(b, "en"))),
  ];
  await expect(`${page.join("\n\n")}\n`).toMatchFileSnapshot("../../docs/reference.md");
});

it("docs/flags.md is up to date", async () => {
  const page = [
    "# Commands and flags",
    GENERATED,
    "[The command-line page](command-line.md) has examples and the rules that all commands share.",
  ];
  for (const [name, entry] of Object.entries(COMMANDS)) {
    const { usage, description, flags } = (await entry.load()).command;
    const rows = Object.entries(flags).map(([flag, { short, value, repeatable, description: text }]) => [
      `\`${short ? `-${short}, ` : ""}--${flag}${value ? ` ${value}` : ""}\`${repeatable ? " ..." : ""}`,
      text,
    ]);
    page.push(
      `## ${name}`,
      `\`${`halocline ${name} ${usage}`.trim()}\``,
      description,
      ...table(["Flag", "Meaning"], rows),
    );
  }
  await expect(`${page.join("\n\n")}\n`).toMatchFileSnapshot("../../docs/flags.md");
});
