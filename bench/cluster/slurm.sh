#!/usr/bin/env bash
# Solves the shards of an iCNF file as a Slurm job array, and waits for it. Run it again to resume. Options for
# sbatch go in its own variables, such as SBATCH_PARTITION and SBATCH_TIMELIMIT.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=bench/cluster/common.sh
source "$here/common.sh"
task=("$here/worker.sh" "$cubes" "$shards" "$dir" "$@")

run_shards() {
	local IFS=, job queued
	job=$(env -u SHARD sbatch --parsable --job-name=autark --array="$*" --open-mode=append \
		--output="${dir//%/%%}/slurm.log" "${task[@]}")
	job=${job%%;*}
	trap 'scancel "$job"; exit 130' INT TERM HUP
	# A controller that does not answer may only be busy, so the wait goes on.
	while ! queued=$(squeue --me --noheader --format=%F) || grep -qx "$job" <<<"$queued"; do
		sleep "${POLL_SECONDS:-5}"
	done
	trap - INT TERM HUP
}
conquer
