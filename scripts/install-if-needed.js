// Lets `npm start` and `npm test` work on a fresh clone. It imports nothing that is not part of Node.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

const root = new URL("..", import.meta.url);
if (!existsSync(new URL("node_modules/vitest", root))) {
  // npm names its own entry script, which spares us a shell and the .cmd wrapper on Windows.
  const args = [process.env.npm_execpath, "ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  execFileSync(process.execPath, args, { cwd: root, stdio: "inherit" });
}
