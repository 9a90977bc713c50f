#!/usr/bin/env bash
# Solves the shards of an iCNF file as Slurm job arrays, and waits for them. Run it again to resume. Options for
# sbatch go in its own variables, such as SBATCH_PARTITION and SBATCH_TIMELIMIT.
set -euo pipefail
here=$(dirname "$(readlink -f "$0")")
# shellcheck source=bench/cluster/common.sh
source "$here/common.sh"
scancel=$(type -P scancel) || fail "cannot find Slurm's commands"
absolute scancel
unset SHARD SBATCH_WAIT "${!SQUEUE_@}" "${!SCANCEL_@}" # the last two hold filters, which could hide our jobs

# Slurm expands % in the name of the log, unless there is a backslash in it.
[[ $dir == *\\* ]] && log=${dir//\\/\\\\} || log=${dir//%/%%}
options=(--parsable --job-name=autark --open-mode=append --output="$log/slurm.log")

threads=1 previous=
for flag; do
	[[ $previous == --threads ]] && threads=$flag
	[[ $flag == --threads=* ]] && threads=${flag#*=}
	previous=$flag
done
case $threads in
0 | all) options+=(--exclusive) ;;
1) ;;
*) options+=(--cpus-per-task="$(LC_ALL=C printf '%.0f' "$threads")") ;; # which may be written like 1e2
esac

span=1000 # the highest index in an array: what Slurm allows by default, and less once it has refused that
arrays=() # those in the queue, as sbatch names them: NUMBER or NUMBER;CLUSTER

# on_cluster ARRAY COMMAND... runs a command of Slurm on the cluster that has an array.
on_cluster() {
	local array=$1 command=$2
	shift 2
	[[ $array != *\;* ]] || set -- --clusters="${array#*;}" "$@"
	"$command" "$@"
}

# queued ARRAY asks by number, which also finds a job in a hidden partition. A controller that does not answer may only
# be busy, so that counts as yes.
queued() {
	local reply
	if reply=$(on_cluster "$1" squeue --noheader --format=%F --jobs="${1%%;*}" 2>&1); then
		grep -qx -- "${1%%;*}" <<<"$reply"
	else
		[[ $reply != *"Invalid job id"* ]] && echo "$reply" >&2
	fi
}

cancel() {
	local array
	for array in ${arrays[@]+"${arrays[@]}"}; do
		on_cluster "$array" scancel "${array%%;*}" || true
	done
}

# await returns when an array has left the queue.
await() {
	local array left
	while true; do
		left=()
		for array in "${arrays[@]}"; do
			! queued "$array" || left+=("$array")
		done
		((${#left[@]} == ${#arrays[@]})) || break
		sleep "${POLL_SECONDS:-5}"
	done
	arrays=(${left[@]+"${left[@]}"})
}

# submit queues, as one array, the pending shards from the next one on that lie within one span. If Slurm refuses, it
# leaves the reason in reply.
submit() {
	local offset=$(((pending[next] - 1) / span * span)) end=$next first ranges=
	while ((end < ${#pending[@]})) && ((pending[end] <= offset + span)); do
		first=$((pending[end++] - offset))
		while ((end < ${#pending[@]})) && ((pending[end] == pending[end - 1] + 1 && pending[end] <= offset + span)); do
			end=$((end + 1))
		done
		highest=$((pending[end - 1] - offset))
		((first == highest)) && ranges+=,$first || ranges+=,$first-$highest
	done
	reply=$(sbatch "${options[@]}" --array="${ranges#,}" \
		"$here/worker.sh" "OFFSET=$offset" "SCANCEL=$scancel" "${task[@]}" 2>&1) || return
	local job='^[0-9]+(;.*)?$'
	grep -Ev "$job" <<<"$reply" >&2 || true
	arrays+=("$(grep -E "$job" <<<"$reply" | tail -n 1)") next=$end
	[[ -n ${arrays[-1]} ]] || fail "sbatch has named no job"
}

# A site limits both the size of an array and the jobs in its queue. So after a refusal we wait for an array of ours to
# end, and if there is none, try one of half the size.
run_shards() {
	local pending=("$@") next=0 highest reply
	trap 'cancel; exit 130' INT TERM HUP
	while ((next < $# || ${#arrays[@]} > 0)); do
		if ((next < $#)) && submit; then
			continue
		elif ((${#arrays[@]} == 0)); then
			((span = highest / 2)) || fail "$reply"
			continue
		fi
		await
		# A worker that finds a model cancels only its own array.
		if ((next < $# || ${#arrays[@]} > 0)) && ! merge &>/dev/null; then
			next=$#
			cancel
		fi
	done
	trap - INT TERM HUP
}
conquer
