// Times the reading of deflated NetCDF-4, a step at a time, beside the NetCDF C library, in alternating rounds.
// After `npm run build`: node bench/read-netcdf4.js [PYTHON], where PYTHON has the netCDF4 module.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openDataset } from "../dist/lib/node.js";

const ROUNDS = 5;
const [STEPS, ROWS, COLUMNS] = [12, 721, 1440];
const CASES = [
  ["float32, a step a chunk", "f4", [1, ROWS, COLUMNS]],
  ["float32, chunks 6 steps deep", "f4", [6, 181, 360]],
  ["int16, a step a chunk", "i2", [1, ROWS, COLUMNS]],
];

const WRITE = `
import json, sys, netCDF4, numpy as np
path, kind, chunks = sys.argv[1], sys.argv[2], json.loads(sys.argv[3])
random = np.random.default_rng(1)
with netCDF4.Dataset(path, "w") as file:
    for name, length in zip("tyx", (${STEPS}, ${ROWS}, ${COLUMNS})): file.createDimension(name, length)
    for name in "ab":
        noise = random.normal(0, 0.1, (${STEPS}, ${ROWS}, ${COLUMNS})).cumsum(2)
        levels = np.round(512 * (25 * np.sin(np.linspace(0, np.pi, ${ROWS}))[:, None] + noise))
        variable = file.createVariable(name, kind, tuple("tyx"), zlib=True, complevel=1, chunksizes=chunks)
        variable[:] = levels if kind == "i2" else 271.3 + levels / 512
`;

const READ = `
import json, sys, time, netCDF4
start, cpu, total = time.perf_counter(), time.process_time(), 0
with netCDF4.Dataset(sys.argv[1]) as file:
    file.set_auto_maskandscale(False)
    for variable in file.variables.values(): variable.set_var_chunk_cache(2**26)
    for step in range(${STEPS}):
        for variable in file.variables.values(): total += float(variable[step][400, 700])
print(json.dumps({"wall": time.perf_counter() - start, "cpu": time.process_time() - cpu, "total": total}))
`;

const python = (...args) => execFileSync(process.argv[2] ?? "python3", ["-c", ...args], { encoding: "utf8" });

async function read(path) {
  const [start, usage] = [performance.now(), process.cpuUsage()];
  const dataset = await openDataset(path);
  let total = 0;
  for (let step = 0; step < STEPS; step++) {
    const slab = { start: [step, 0, 0], count: [1, ROWS, COLUMNS] };
    for (const values of await Promise.all([...dataset.variables.values()].map((variable) => variable.read(slab))))
      total += values[400 * COLUMNS + 700];
  }
  await dataset.close();
  const { user, system } = process.cpuUsage(usage);
  return { wall: (performance.now() - start) / 1000, cpu: (user + system) / 1e6, total };
}

function spread(values) {
  const sorted = values.toSorted((a, b) => a - b).map((value) => value.toFixed(2));
  return `${sorted[ROUNDS >> 1]} (${sorted[0]} to ${sorted.at(-1)})`;
}

const folder = mkdtempSync(join(tmpdir(), "halocline-"));
try {
  for (const [name, type, chunks] of CASES) {
    const path = join(folder, "deflated.nc");
    python(WRITE, path, type, JSON.stringify(chunks));
    await read(path);
    const rounds = [];
    while (rounds.length < ROUNDS) rounds.push([await read(path), JSON.parse(python(READ, path))]);
    if (rounds.some(([ours, theirs]) => ours.total !== theirs.total)) throw new Error("The two readers disagree.");
    const ratio = (clock) => spread(rounds.map(([ours, theirs]) => ours[clock] / theirs[clock]));
    const seconds = spread(rounds.map(([, theirs]) => theirs.cpu));
    console.log(`${name}: ${ratio("wall")} of the C library's time, ${ratio("cpu")} of its ${seconds} s of CPU`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
