# Reads lines of "plain|split|cube USER SYSTEM EXIT_CODE", and plays the cubes through on imagined workers.

$1 == "plain" { plain = $2 + $3 }
$1 == "split" { splitting = $2 + $3 }
$1 == "cube" {
	seconds[++cubes] = $2 + $3
	satisfiable[cubes] = $4 == 10
	total += seconds[cubes]
	if (seconds[cubes] > longest) longest = seconds[cubes]
}

# Each cube in turn goes to the worker that is free first, as in a job array. The first model ends the run.
function finish(workers,    busy, cube, w, first, last, model) {
	model = -1
	for (cube = 1; cube <= cubes; cube++) {
		first = 1
		for (w = 2; w <= workers; w++) if (busy[w] + 0 < busy[first] + 0) first = w
		busy[first] += seconds[cube]
		if (busy[first] > last) last = busy[first]
		if (satisfiable[cube] && (model < 0 || busy[first] < model)) model = busy[first]
	}
	return model < 0 ? last : model
}

function estimate(workers,    wall) {
	wall = splitting + finish(workers)
	printf "estimate for %d workers: %.2f s with the split, speed-up %.1f over the plain run\n", workers, wall, plain / wall
}

END {
	printf "measured CPU time: plain run %.2f s, split %.2f s, %d cubes %.2f s, longest cube %.2f s\n",
		plain, splitting, cubes, total, longest
	estimate(64)
	estimate(1024)
	print "The estimates assume equal workers and a scheduler with no delay."
}
