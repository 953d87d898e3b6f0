// Runs `halocline sample` without the warnings that Dawn and the Vulkan drivers write as they start.
// They write to descriptor 2 from native code, which Node cannot redirect within a process. So the command runs in a
// child whose descriptor 2 is held back, and whose own messages go to descriptor 3, the real standard error.
import { spawnSync } from "node:child_process";
import { writeSync } from "node:fs";
import { Writable } from "node:stream";
import { isatty, WriteStream } from "node:tty";
import { fileURLToPath } from "node:url";

const CHILD = "--child";
const REAL_STDERR = 3;

if (process.argv[2] === CHILD) {
  const write = (chunk, _, done) => done(void writeSync(REAL_STDERR, chunk));
  const value = isatty(REAL_STDERR) ? new WriteStream(REAL_STDERR) : new Writable({ write });
  Object.defineProperty(process, "stderr", { value });
  process.argv[2] = "sample";
  await import("../dist/cli/main.js");
} else {
  const args = [fileURLToPath(import.meta.url), CHILD, ...process.argv.slice(2)];
  const { status, stderr } = spawnSync(process.execPath, args, { stdio: [0, 1, "pipe", 2] });
  // What was held back may explain a crash. Status 2 is bad usage, which has explained itself.
  if ((status !== 0 && status !== 2) || process.env.HALOCLINE_DEBUG) process.stderr.write(stderr ?? "");
  process.exitCode = status ?? 1;
}
