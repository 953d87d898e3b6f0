#!/bin/sh
#SBATCH --job-name=halocline
#SBATCH --cpus-per-task=4
#SBATCH --mem=2G
#SBATCH --time=01:00:00
#SBATCH --requeue
#
# Spreads `halocline flux` over a Slurm array job, whose tasks all write into one Zarr store:
#
#     sbatch --array=0-19 slurm_fluxes.sh fluxes.zarr era5_*.nc --backend cpu
#
# What follows the store goes to `halocline flux`. The array must count from 0 with no gaps; each task takes an equal
# share of the time steps. If tasks fail or run out of time, submit the same line again: finished steps are skipped.
set -eu

store=$1
shift
plan=$(halocline flux "$@" --dry-run)
steps=$(printf '%s\n' "$plan" | sed -n 's/^Time steps: //p')
first=$((steps * SLURM_ARRAY_TASK_ID / SLURM_ARRAY_TASK_COUNT))
end=$((steps * (SLURM_ARRAY_TASK_ID + 1) / SLURM_ARRAY_TASK_COUNT))

if [ "$first" -lt "$end" ]; then
  exec halocline flux "$@" -o "$store" --time "$first:$end" --resume
fi
