#!/bin/sh
# One shard of a count for each task of a job array:
#
#   mkdir shards
#   sbatch --array=1-64 count.sbatch 64 --order 11
#   bckcat merge shards/*.json
#
# The first argument is the number of shards, which stays the same when only some are run again.
# The rest go to `bckcat count`. Set BCKCAT if the program is not on the path.
#SBATCH --job-name=bckcat
#SBATCH --mem=200M
#SBATCH --output=shards/%a.log
set -eu
shards=$1
shift
exec "${BCKCAT:-bckcat}" count "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" --threads "${SLURM_CPUS_PER_TASK:-1}" \
  --format json > "shards/$SLURM_ARRAY_TASK_ID.json"
