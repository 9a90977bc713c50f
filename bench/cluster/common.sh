# shellcheck shell=bash
# What slurm.sh and parallel.sh share. Both take CUBES.icnf SHARDS DIR [FLAG...], and keep the output of shard K in
# DIR/K.out. The outputs are the only state: autark merge says which shards are still to run.

if (($# < 3)) || [[ ! $2 =~ ^[1-9][0-9]*$ ]]; then
	echo "usage: $0 CUBES.icnf SHARDS DIR [AUTARK_FLAG...]" >&2
	exit 1
fi
export AUTARK=${AUTARK:-autark}
cubes=$1 shards=$2 dir=$3
shift 3
[[ $dir == /* ]] || dir=$PWD/$dir
mkdir -p "$dir"

merge() { "$AUTARK" merge -q --shards "$shards" -- "$cubes" "$dir"; }

# conquer calls run_shards K... for the shards that have no answer yet, and ends with the answer and its exit code.
conquer() {
	local answer status=0 missing
	answer=$(merge) || status=$?
	if ((status == 0)); then
		mapfile -t missing < <(sed -n 's|^c rerun \([0-9]*\)/.*|\1|p' <<<"$answer")
		run_shards "${missing[@]}"
		answer=$(merge) || status=$?
	fi
	[[ -z $answer ]] || printf '%s\n' "$answer"
	exit "$status"
}
