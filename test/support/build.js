import { execFileSync } from "node:child_process";

/** The command-line tests run the built program. */
export default function setup() {
  execFileSync(process.execPath, ["scripts/build.js", "cli"], { stdio: "inherit" });
}
