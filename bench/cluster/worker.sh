#!/usr/bin/env bash
# worker.sh [NAME=VALUE...] CUBES.icnf SHARDS DIR [FLAG...] solves the shard whose number is in SHARD, or is OFFSET plus
# SLURM_ARRAY_TASK_ID. The first arguments stand in for the environment, which a scheduler need not pass on.
# It exits with 10 if it has found a model, so that the scheduler stops the rest, and with 0 whatever else happens.
set -u
while [[ $1 =~ ^(AUTARK|CERTIFY|PROOF_DIR|SHARD|OFFSET|SCANCEL)= ]]; do
	declare -- "$1"
	shift
done
cubes=$1 shards=$2 dir=$3 shard=${SHARD:-$((${OFFSET:-0} + SLURM_ARRAY_TASK_ID))} proof=
shift 3

if [[ ${CERTIFY:-} == 1 ]]; then
	if [[ -z ${PROOF_DIR:-} ]]; then
		PROOF_DIR=$(mktemp -d) || exit 0
		trap 'rm -rf "$PROOF_DIR"' EXIT
	fi
	proof=$PROOF_DIR/$shard.proof
fi

"$AUTARK" -q "$@" --shard "$shard/$shards" -- "$cubes" ${proof:+"$proof"} >"$dir/$shard.out"
case $? in
10) # The output is complete, so this task may go with the others.
	[[ -n ${SHARD:-} ]] || "${SCANCEL:-scancel}" "$SLURM_ARRAY_JOB_ID"
	exit 10
	;;
20) # The checker prints a label of its own, which is what merge goes by.
	[[ -z $proof ]] || "$AUTARK" check --shard "$shard/$shards" -- "$cubes" "$proof" >>"$dir/$shard.out" ||
		echo "$0: the proof of shard $shard/$shards is not verified" >&2
	;;
esac
exit 0
