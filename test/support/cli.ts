import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "dist", "cli", "main.js");

export function fixture(...parts: string[]) {
  return join(ROOT, "test", "fixtures", ...parts);
}

/** Runs the built command line. */
export function halocline(args: string[], env: Record<string, string> = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    encoding: "utf8",
    timeout: 100_000,
    env: { ...process.env, ...env },
  });
  return { status, stdout, stderr };
}

/** A folder that is removed when the test file ends. Call it at the top of the file. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "halocline-test-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
