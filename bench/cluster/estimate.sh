#!/usr/bin/env bash
# estimate.sh FORMULA [CUBES] measures the CPU time of one plain run, of the split and of each cube, one at a time.
# From those it estimates the speed-up on a cluster.
set -euo pipefail
if (($# < 1 || $# > 2)); then
	echo "usage: $0 FORMULA [CUBES]" >&2
	exit 1
fi
autark=${AUTARK:-autark} formula=$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# measure LABEL ARG... runs autark, and prints the label, the user and system times, and the exit code.
measure() {
	local label=$1 status=0 TIMEFORMAT='%3U %3S'
	shift
	{ time "$autark" "$@" >"$work/out" 2>&3 || status=$?; } 3>&2 2>"$work/time"
	((status == 0 || status == 10 || status == 20)) || exit 1
	echo "$label $(tr , . <"$work/time") $status"
}

{
	measure plain -q -n -- "$formula"
	measure split cube -q --cubes "${2:-2048}" -o "$work/cubes.icnf" -- "$formula"
	cubes=$(grep -c '^a' "$work/cubes.icnf")
	for ((k = 1; k <= cubes; k++)); do
		measure cube -q -n --shard "$k/$cubes" "$work/cubes.icnf"
	done
} >"$work/times"
LC_ALL=C awk -f "$(dirname "$0")/estimate.awk" "$work/times"
