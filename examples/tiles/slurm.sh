#!/usr/bin/env bash
# Builds tiles in shards as a Slurm job array. The arguments are those of `cardo tiles`:
#   sbatch --array=1-16 examples/tiles/slurm.sh --seed 7 --range -8,-8,7,7 -o world
# The array runs from 1 to the number of shards. A task that is stopped and queued again goes on where it was.
#SBATCH --job-name=cardo-tiles
#SBATCH --array=1-4
#SBATCH --cpus-per-task=1
#SBATCH --mem=1G
#SBATCH --requeue
set -euo pipefail

"${CARDO:-cardo}" tiles --threads "${SLURM_CPUS_PER_TASK:-1}" --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_MAX" "$@"
