#!/usr/bin/env bash
# worker.sh CUBES.icnf SHARDS DIR [FLAG...] solves the shard whose number is in SHARD or SLURM_ARRAY_TASK_ID.
# It exits with 10 if it has found a model, so that the scheduler stops the rest, and with 0 whatever else happens.
set -u
cubes=$1 shards=$2 dir=$3 shard=${SHARD:-$SLURM_ARRAY_TASK_ID}
shift 3

"$AUTARK" -q "$@" --shard "$shard/$shards" -- "$cubes" >"$dir/$shard.out"
(($? == 10)) || exit 0

# The output is complete, so this task may go with the others.
[[ -n ${SHARD:-} ]] || scancel "$SLURM_ARRAY_JOB_ID"
exit 10
