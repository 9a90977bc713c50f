#!/usr/bin/env bash
# local-slurm.sh start|stop DIR runs Debian's slurm-wlm as one node that listens on loopback only. Its configuration,
# its state and a munge key of its own lie in DIR. Clients need SLURM_CONF=DIR/slurm.conf.
set -euo pipefail
if (($# != 2)) || [[ $1 != start && $1 != stop ]]; then
	echo "usage: $0 start|stop DIR" >&2
	exit 1
fi
dir=$(realpath -ms -- "$2") host=$(hostname -s) port=${SLURM_PORT:-16817}
export SLURM_CONF=$dir/slurm.conf PATH=$PATH:/usr/sbin

fail() {
	echo "$0: $1" >&2
	exit 1
}

# pid_of prints the process ID of one of our daemons, if it runs. A stale file may name another's process.
pid_of() {
	local pid
	pid=$(cat "$dir/$1.pid" 2>/dev/null) && grep -qF -- "$dir/" "/proc/$pid/cmdline" 2>/dev/null && echo "$pid"
}

# await tries a command for ten seconds.
await() {
	for _ in {1..100}; do
		"$@" && return
		sleep 0.1
	done
	return 1
}

gone() { ! pid_of "$1" >/dev/null; }
idle() { [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }
drained() { [[ -z $(squeue --noheader 2>/dev/null) ]]; }
only_loopback() { ! grep -qv '^127\.'; }

configure() {
	local cpus
	cpus=$(nproc)
	((cpus > 1)) || cpus=2 # the tests ask for two, and a job that fits no node waits for ever
	cat >"$SLURM_CONF" <<-EOF
		ClusterName=autark
		SlurmctldHost=$host(127.0.0.1)
		CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
		SlurmctldPort=$port
		SlurmdPort=$((port + 1))
		SlurmUser=$(id -un)
		SlurmdUser=$(id -un)
		AuthType=auth/munge
		AuthInfo=socket=$dir/munge.socket
		StateSaveLocation=$dir/state
		SlurmdSpoolDir=$dir/spool
		SlurmctldPidFile=$dir/slurmctld.pid
		SlurmdPidFile=$dir/slurmd.pid
		SlurmctldLogFile=$dir/slurmctld.log
		SlurmdLogFile=$dir/slurmd.log
		ProctrackType=proctrack/linuxproc
		TaskPlugin=task/none
		MpiDefault=none
		MailProg=/bin/true
		SelectType=select/cons_tres
		SelectTypeParameters=CR_CPU
		SchedulerParameters=batch_sched_delay=0,sched_min_interval=0
		SlurmdParameters=config_overrides
		ReturnToService=2
		MaxArraySize=401
		NodeName=$host NodeAddr=127.0.0.1 CPUs=$cpus
		PartitionName=local Nodes=$host Default=YES
		PartitionName=hidden Nodes=$host Hidden=YES
	EOF
}

start() {
	[[ $dir =~ ^[A-Za-z0-9_./+-]+$ ]] || fail "slurm.conf cannot name $dir; give a plainer path"
	gone slurmctld || fail "already running in $dir"
	# Slurm binds to what the host's name resolves to, whatever the addresses in its configuration are.
	getent ahostsv4 "$(hostname)" | only_loopback || fail "the name $(hostname) must resolve to loopback only"
	umask 077
	[[ -e $dir ]] || mkdir -m 711 "$dir" # munged wants everyone to be able to reach its socket
	[[ -O $dir && ! -L $dir ]] || fail "$dir belongs to someone else"
	mkdir -p "$dir/state" "$dir/spool"
	head -c 128 /dev/urandom >"$dir/munge.key"
	configure
	trap stop EXIT
	munged --socket="$dir/munge.socket" --key-file="$dir/munge.key" --pid-file="$dir/munged.pid" \
		--log-file="$dir/munged.log" --seed-file="$dir/munged.seed"
	slurmctld -c -f "$SLURM_CONF"
	slurmd -c -f "$SLURM_CONF"
	await idle || fail "the node did not come up; see the logs in $dir"
	ss -Hltn "sport = :$port or sport = :$((port + 1))" | awk '{print $4}' | only_loopback ||
		fail "a daemon listens beyond loopback"
	trap - EXIT
	echo "export SLURM_CONF=$SLURM_CONF"
}

stop() {
	local daemon pid
	if ! gone slurmctld; then
		scancel --me && await drained || echo "$0: some jobs may be left" >&2
	fi
	for daemon in slurmd slurmctld munged; do
		pid=$(pid_of "$daemon") || continue
		kill "$pid"
		await gone "$daemon" || kill -KILL "$pid"
	done
}

"$1"
