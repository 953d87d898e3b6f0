"""Spreads `halocline flux`, or another computing command, over Dask workers, which all write into one Zarr store.

    python3 dask_fluxes.py --store fluxes.zarr -- era5_*.nc
    python3 dask_fluxes.py --store fluxes.zarr --scheduler-file scheduler.json -- era5_*.nc --algorithm coare3.6
    python3 dask_fluxes.py --store force.zarr --command pressure-force --steps 1 -- my_run my_run/history.nc

What follows `--` goes to the command. Every worker needs halocline, and must see the inputs and the store under the
same paths. Dask repeats the task of a worker that dies, and running the script again does only what is left.
"""

import argparse
import os
import re
import shlex
import subprocess

from distributed import Client, LocalCluster, as_completed


def halocline(command, folder):
    """Runs a command in a folder and returns its standard output."""
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if done.returncode != 0:
        raise RuntimeError(f"{shlex.join(command)} failed:\n{done.stderr}")
    return done.stdout


def connect(options):
    if options.scheduler or options.scheduler_file:
        return Client(options.scheduler, scheduler_file=options.scheduler_file)
    # One task at a time on each worker, since halocline itself uses the GPU or every core.
    cluster = LocalCluster(n_workers=options.workers, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
    return Client(cluster)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--store", required=True, help="the output, ending in .zarr")
    parser.add_argument("--command", default="flux", help="the halocline command to run (default flux)")
    parser.add_argument("--steps", type=int, default=24, help="time steps in a task (default 24)")
    parser.add_argument("--scheduler", help="address of a running scheduler; by default a local cluster is started")
    parser.add_argument("--scheduler-file", help="the file that a running scheduler wrote")
    parser.add_argument("--workers", type=int, default=2, help="size of the local cluster (default 2)")
    parser.add_argument("--program", nargs="+", default=["halocline"], help="how to start halocline")
    parser.add_argument("arguments", nargs="+", help="inputs and flags for the command")
    options = parser.parse_args()

    job = [*options.program, options.command, *options.arguments]
    plan = halocline([*job, "--dry-run"], os.getcwd())
    print(plan, flush=True)
    found = re.search(r"^Time steps: (\d+)", plan, re.MULTILINE)
    if not found:
        parser.error("the input must be a grid, not a table")
    count = int(found[1])
    ranges = [f"{first}:{min(first + options.steps, count)}" for first in range(0, count, options.steps)]

    with connect(options) as client:
        commands = {steps: [*job, "-o", options.store, "--time", steps, "--resume"] for steps in ranges}
        tasks = {
            client.submit(halocline, command, os.getcwd(), retries=2, pure=False): steps
            for steps, command in commands.items()
        }
        for task in as_completed(tasks):
            task.result()
            print(f"Steps {tasks[task]} are written", flush=True)


if __name__ == "__main__":
    main()
