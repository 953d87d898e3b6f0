// A released name must keep working. Adding to these lists is fine (`npm run docs`); removing is a break.
import { expect, it } from "vitest";
import { COMMANDS } from "../src/cli/registry.js";
import * as browser from "../src/index.js";
import { KERNELS } from "../src/kernels.js";
import * as node from "../src/node.js";

it("exports the same names in a browser and on Node, but for runFiles", () => {
  expect([...Object.keys(browser), "runFiles"].sort()).toEqual(Object.keys(node).sort());
});

it("keeps its exports, flags, inputs, outputs and options", async () => {
  const lines = Object.keys(node).map((name) => `export ${name}`);
  for (const [name, entry] of Object.entries(COMMANDS)) {
    const flags = Object.entries((await entry.load()).command.flags).map(
      ([flag, { short }]) => `--${flag}${short ? `|-${short}` : ""}`,
    );
    lines.push(`command ${name}: ${flags.sort().join(" ")}`);
  }
  for (const kernel of KERNELS) {
    for (const part of ["inputs", "outputs", "options"] as const) {
      lines.push(`kernel ${kernel.name} ${part}: ${Object.keys(kernel[part]).sort().join(" ")}`.trim());
    }
  }
  await expect(`${lines.sort().join("\n")}\n`).toMatchFileSnapshot("public-surface.txt");
});
