# shellcheck shell=bash
# What slurm.sh and parallel.sh share. Both take CUBES.icnf SHARDS DIR [FLAG...], and keep the output of shard K in
# DIR/K.out. The outputs are the only state: autark merge says which shards are still to run.

fail() {
	echo "$0: $1" >&2
	exit 1
}

# absolute VARIABLE makes the path in it independent of the directory in which a worker starts.
absolute() { [[ ${!1} == /* ]] || printf -v "$1" '%s' "$PWD/${!1}"; }

if (($# < 3)) || [[ ! $2 =~ ^[1-9][0-9]*$ || -z $3 ]]; then
	echo "usage: [CERTIFY=1] $0 CUBES.icnf SHARDS DIR [AUTARK_FLAG...]" >&2
	exit 1
fi
cubes=$1 shards=$2 dir=$3 certify=${CERTIFY:-0} proofs=${PROOF_DIR:-}
shift 3
[[ $certify == [01] ]] || fail "CERTIFY must be 0 or 1"
autark=$(type -P -- "${AUTARK:-autark}") || fail "cannot find the program ${AUTARK:-autark}; name it in AUTARK"
absolute autark
absolute cubes
absolute dir
[[ -z $proofs ]] || absolute proofs
mkdir -p "$dir" ${proofs:+"$proofs"}

# What follows worker.sh on its command line. A worker may get no environment, so this says all.
# shellcheck disable=SC2034
task=("AUTARK=$autark" "CERTIFY=$certify" "PROOF_DIR=$proofs" "$cubes" "$shards" "$dir" "$@")

merge() { "$autark" merge -q --certified="$certify" --shards "$shards" -- "$cubes" "$dir"; }

# round REASONS calls run_shards K... for the shards that the answer so far lists with one of these reasons.
round() {
	local missing
	mapfile -t missing < <(sed -En "s,^c rerun ([0-9]+)/[0-9]+ ($1)\$,\1,p" <<<"$answer")
	((${#missing[@]} > 0)) || return 0
	run_shards "${missing[@]}"
	answer=$(merge) || status=$?
}

# conquer runs the shards that have no answer yet, and ends with the answer and its exit code. A shard whose proof
# fails its check gets one more try at once.
conquer() {
	local answer status=0
	answer=$(merge) || status=$?
	round '.*'
	round 'rejected|unchecked'
	[[ -z $answer ]] || printf '%s\n' "$answer"
	exit "$status"
}
