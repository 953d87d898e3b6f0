// Runs the shader tests on wgpu, the WebGPU of Firefox, by running Vitest under Deno. Arguments go to Vitest.
// Deno is 90 MB, so it has a package of its own, which is installed on first use.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./bundling.js";
import { shaderTests } from "./shader-tests.js";

const home = join(root, ".ci", "deno");

/** The Deno on the PATH if it is the pinned release, else that release from npm. */
function findDeno() {
  const pinned = JSON.parse(readFileSync(join(home, "package.json"), "utf8")).dependencies.deno;
  if (spawnSync("deno", ["--version"], { encoding: "utf8" }).stdout?.startsWith(`deno ${pinned} `)) return "deno";
  const binaries = join(home, "node_modules", "@deno");
  if (!existsSync(binaries)) {
    const args = [process.env.npm_execpath, "ci", "--ignore-scripts", "--no-audit", "--no-fund"];
    execFileSync(process.execPath, args, { cwd: home, stdio: "inherit" });
  }
  // npm installs only the one for this machine.
  return join(binaries, readdirSync(binaries)[0], process.platform === "win32" ? "deno.exe" : "deno");
}

const given = process.argv.slice(2);
const files = given.some((argument) => /^(\.\/)?test\b/.test(argument)) ? [] : shaderTests();
const vitest = join(root, "node_modules", "vitest", "vitest.mjs");
const { status } = spawnSync(findDeno(), ["run", "-A", "--no-lock", vitest, "run", ...files, ...given], {
  cwd: root,
  stdio: "inherit",
  // With CI set, having no adapter is a failure.
  env: { ...process.env, CI: "true", DENO_NO_UPDATE_CHECK: "1", DENO_UNSTABLE_WEBGPU: "1" },
});
process.exitCode = status ?? 1;
