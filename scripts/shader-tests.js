// Finds the test files that run shaders, which the other adapter and wgpu must run too. As a program, it lists them.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { root } from "./bundling.js";

const tests = join(root, "test");

/** A test runs shaders if it names the GPU, or imports a helper under test/ that makes an engine for it. */
function runsShaders(file) {
  const text = readFileSync(file, "utf8");
  const helpers = Array.from(text.matchAll(/from "(\..*)\.js"/g), ([, path]) => join(dirname(file), `${path}.ts`))
    .filter((path) => path.startsWith(tests) && existsSync(path))
    .map((path) => readFileSync(path, "utf8"));
  return /"gpu"|\bBACKENDS\b/.test(text) || helpers.some((helper) => helper.includes('useEngine("gpu"'));
}

export function shaderTests() {
  return readdirSync(tests, { recursive: true })
    .map((file) => join(tests, file))
    .filter((file) => file.endsWith(".test.ts") && runsShaders(file))
    .map((file) => relative(root, file));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(shaderTests().join("\n"));
