#!/usr/bin/env bash
# Solves the shards of an iCNF file with GNU parallel. Run it again to resume. Options for parallel, such as
# --jobs 4, go in the variable PARALLEL.
set -euo pipefail
here=$(dirname "$(readlink -f "$0")")
# shellcheck source=bench/cluster/common.sh
source "$here/common.sh"
type -P parallel >/dev/null || fail "cannot find GNU parallel"

# User text reaches the worker through the environment, since parallel would replace any {} in a command.
printf -v AUTARK_WORKER '%q ' "$here/worker.sh" "${task[@]}"
export AUTARK_WORKER

run_shards() {
	# shellcheck disable=SC2016
	printf '%s\n' "$@" | PARALLEL_SHELL=bash parallel --env AUTARK_WORKER --halt now,success=1 \
		'export SHARD={}; eval "$AUTARK_WORKER"; test $? = 10' >&2 || true # merge is the judge
}
conquer
