import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, expect, test } from "vitest";
import { flux, readGrid, sample } from "../cli/weather/support.js";
import { CLI, fixture, halocline, ROOT, scratchFolder } from "../support/cli.js";

const PYTHON = "/usr/bin/python3";
const INPUT = join(ROOT, "data", "coads_climatology.nc");
const folder = scratchFolder();
const started: ChildProcess[] = [];

async function singleRun(input: string) {
  flux(input, "-o", join(folder, "single.nc"));
  return (await readGrid(join(folder, "single.nc"))).values;
}

/** Each process leads a group of its own, so that it can be ended with its children, as when a machine dies. */
function python(...args: string[]) {
  const child = spawn(PYTHON, args, { cwd: folder, detached: true, stdio: ["ignore", "ignore", "pipe"] });
  const log: string[] = [];
  child.stderr.on("data", (text) => log.push(String(text)));
  started.push(child);
  return Object.assign(child, { log });
}

function kill(child: ChildProcess) {
  if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, "SIGKILL");
}

afterAll(() => started.forEach(kill));

async function until<T>(find: () => T, isHopeless: () => boolean) {
  while (!find() && !isHopeless()) await sleep(5);
  return find();
}

test("Dask gives the values of a single run, though a worker is killed while it writes", async () => {
  const single = await singleRun(INPUT);
  const loopback = [
    "--scheduler-file",
    "scheduler.json",
    "--host",
    "127.0.0.1",
    "--no-dashboard",
    "--dashboard-address",
    "127.0.0.1:0",
  ];
  const scheduler = python("-m", "distributed.cli.dask_scheduler", ...loopback, "--port", "0");
  await until(
    () => existsSync(join(folder, "scheduler.json")),
    () => scheduler.exitCode !== null,
  );
  const worker = () =>
    python(
      "-m",
      "distributed.cli.dask_worker",
      ...loopback,
      "--nthreads",
      "1",
      "--no-nanny",
      "--local-directory",
      folder,
    );
  const doomed = worker();
  const example = join(ROOT, "examples", "dask_fluxes.py");
  const settings = ["--store", "dask.zarr", "--steps", "4", "--scheduler-file", "scheduler.json"];
  const client = python(example, ...settings, "--program", process.execPath, CLI, "--", INPUT, "--backend", "cpu");
  const ended = once(client, "exit");

  // A writer keeps a hidden folder in the store for as long as it works.
  const store = join(folder, "dask.zarr");
  const isWriting = () => existsSync(store) && readdirSync(store).some((name) => name.endsWith(".partial"));
  expect(await until(isWriting, () => client.exitCode !== null), client.log.join("")).toBe(true);
  kill(doomed);
  await once(doomed, "exit");
  expect((await readGrid(store)).values).not.toEqual(single);

  worker();
  worker();
  expect(await ended, client.log.join("")).toEqual([0, null]);
  expect((await readGrid(store)).values).toEqual(single);
});

function slurmTasks(count: number, ...args: string[]) {
  if (!existsSync(join(folder, "halocline"))) symlinkSync(CLI, join(folder, "halocline"));
  for (let task = 0; task < count; task++) {
    const env = {
      ...process.env,
      PATH: folder + delimiter + process.env.PATH,
      SLURM_ARRAY_TASK_ID: `${task}`,
      SLURM_ARRAY_TASK_COUNT: `${count}`,
    };
    execFileSync("sh", [join(ROOT, "examples", "slurm_fluxes.sh"), ...args, "--backend", "cpu"], {
      env,
      stdio: "pipe",
    });
  }
}

test("the tasks of the Slurm script cover the record between them", async () => {
  const store = join(folder, "slurm.zarr");
  slurmTasks(5, store, sample("clean.nc"));
  expect((await readGrid(store)).values).toEqual(await singleRun(sample("clean.nc")));
});

test("both examples spread a MOM6 history", async () => {
  const history = [fixture("runs", "layered_gyre"), fixture("runs", "layered_gyre", "history.nc")];
  const [single, slurm, dask] = ["force.nc", "force-slurm.zarr", "force-dask.zarr"].map((name) => join(folder, name));
  halocline(["pressure-force", ...history, "-o", single, "--backend", "cpu"]);
  slurmTasks(2, slurm, "pressure-force", ...history);
  const settings = ["--store", dask, "--command", "pressure-force", "--steps", "1", "--program", process.execPath, CLI];
  const client = python(join(ROOT, "examples", "dask_fluxes.py"), ...settings, "--", ...history, "--backend", "cpu");
  expect(await once(client, "exit"), client.log.join("")).toEqual([0, null]);
  for (const store of [slurm, dask]) expect((await readGrid(store)).values).toEqual((await readGrid(single)).values);
});
