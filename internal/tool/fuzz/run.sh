#!/bin/sh
# Usage: run.sh TIME [SEED], from the root of the module. TIME is like 90, 90s, 10m or 2h.
set -eu

go=${GO:-go}
seed=${2:-0}

case $1 in
*h) number=${1%h} unit=3600 ;;
*m) number=${1%m} unit=60 ;;
*) number=${1%s} unit=1 ;;
esac
case $number in
'' | 0* | *[!0-9]*)
	echo "fuzz: FUZZTIME is '$1'; give a whole number of seconds, minutes or hours, such as 90s, 10m or 2h" >&2
	exit 1
	;;
esac
half_ms=$((number * unit * 500))

"$go" test -tags checked -timeout 0 -count 1 -v -run '^TestSolver$' ./internal/tool/fuzz -long "${half_ms}ms" -seed "$seed"

# The listing has the names of a package's targets, and then a line "ok PACKAGE".
listing=$("$go" test -tags checked -list '^Fuzz' ./...) || {
	echo "$listing" >&2
	exit 1
}
targets=$(echo "$listing" | awk '/^Fuzz/ { names[n++] = $1 } /^ok/ { for (i = 0; i < n; i++) print $2, names[i]; n = 0 }')
share_ms=$((half_ms / $(echo "$targets" | wc -l) + 1))

log=$(mktemp)
trap 'rm -f "$log"' EXIT

# By default Go may spend a minute, longer than a whole share, on minimising each input that adds coverage.
fuzz() {
	status=0
	"$go" test -tags checked -run '^$' -fuzz "^$2\$" -fuzztime "${share_ms}ms" -fuzzminimizetime 1s "$1" \
		</dev/null >"$log" 2>&1 || status=$?
	cat "$log"
	return $status
}

# Now and then Go reports the end of -fuzztime as a failure, with no input to blame. Such a run counts for nothing.
missed_its_end() {
	grep -qx ' *context deadline exceeded' "$log" && ! grep -q 'Failing input' "$log"
}

echo "$targets" | while read -r package target; do
	echo "fuzz: $target in $package"
	if ! fuzz "$package" "$target"; then
		missed_its_end
		echo "fuzz: Go missed the end of its time; running $target again"
		fuzz "$package" "$target"
	fi
done
echo "fuzz: found nothing"
