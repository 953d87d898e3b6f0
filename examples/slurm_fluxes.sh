#!/bin/sh
#SBATCH --job-name=halocline
#SBATCH --cpus-per-task=4
#SBATCH --mem=2G
#SBATCH --time=01:00:00
#SBATCH --requeue
#
# Spreads `halocline flux`, or another computing command, over a Slurm array job, whose tasks all fill one Zarr store:
#
#     sbatch --array=0-19 slurm_fluxes.sh fluxes.zarr era5_*.nc --backend cpu
#     sbatch --array=0-11 slurm_fluxes.sh force.zarr pressure-force my_run my_run/history.nc
#
# What follows the store goes to halocline. The array must count from 0 with no gaps; each task takes an equal
# share of the time steps. If tasks fail or run out of time, submit the same line again: finished steps are skipped.
set -eu

store=$1
shift
case $1 in
flux | humidity | eos | integrals | heights | pressure-force | waves | viscosity) ;;
*) set -- flux "$@" ;;
esac
plan=$(halocline "$@" --dry-run)
steps=$(printf '%s\n' "$plan" | sed -n 's/^Time steps: //p')
first=$((steps * SLURM_ARRAY_TASK_ID / SLURM_ARRAY_TASK_COUNT))
end=$((steps * (SLURM_ARRAY_TASK_ID + 1) / SLURM_ARRAY_TASK_COUNT))

if [ "$first" -lt "$end" ]; then
  exec halocline "$@" -o "$store" --time "$first:$end" --resume
fi
