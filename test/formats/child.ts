// A writer in a process of its own, for the tests that end it or race it: child MODE PATH [FIRST END]
import { createDataset } from "../../src/formats/create.js";
import { openSharedStore } from "../../src/formats/zarr/shared.js";

const [mode, path, first = "0", end = "8"] = process.argv.slice(2);
const CELLS = 50_000;
const variables = [{ name: "v", type: "float64", dimensions: ["time", "cell"] }] as const;
const schema = { dimensions: { time: 8, cell: CELLS }, unlimited: "time", variables };

// Permissions do not bind root, so this gives them up.
if (mode === "unprivileged" && process.getuid() === 0) process.setuid(65534);

async function run() {
  const writer = await (mode === "share"
    ? openSharedStore(path, schema, { along: "time", settings: {} })
    : createDataset(path, schema, { compress: path.includes("deflated") }));
  try {
    for (let step = Number(first); step < Number(end); step++) {
      const values = Float64Array.from({ length: CELLS }, (_, i) => step + Math.sin(i));
      await writer.write("v", values, { start: [step, 0], count: [1, CELLS] });
      if (step === 4 && mode === "exit") process.exit(130);
      if (step === 4 && mode === "kill") process.kill(process.pid, "SIGKILL");
    }
    await writer.commit();
  } finally {
    await writer.abort();
  }
}

run().catch((problem) => {
  console.error(problem.message);
  process.exitCode = 1;
});
