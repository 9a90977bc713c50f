package explain

import "sync/atomic"

// hittingSearch lists the minimal hitting sets of a family by backtracking (MMCS; Murakami and Uno, Discrete Applied
// Mathematics 2014). It branches on the elements of a set that is not hit, and only while each chosen element is
// still the sole one in some set.
type hittingSearch struct {
	sets     [][]int
	setsOf   [][]int // by element
	stop     *atomic.Bool
	report   reporter
	path     []fork
	chosen   []int
	excluded []bool // by element: a later branch has it

	hits     []int // by set: how many chosen elements it has
	sum      []int // by set: their sum, which names the element if there is one
	sole     []int // by element: in how many sets it is the only chosen one
	needless int   // chosen elements that are the only one in no set
}

// fork is a node of the search: the sets that are not hit there, and the elements of one of them.
type fork struct {
	missed, branches []int
	taken            int
}

// minimalHittingSets takes sets of which none contains another.
func minimalHittingSets(sets [][]int, elements int, stop *atomic.Bool, report reporter) error {
	h := &hittingSearch{
		sets: sets, setsOf: make([][]int, elements), stop: stop, report: report, excluded: make([]bool, elements),
		hits: make([]int, len(sets)), sum: make([]int, len(sets)), sole: make([]int, elements),
	}
	var missed []int
	for i, set := range sets {
		if len(set) == 1 { // its element is in every hitting set, and in no other set
			h.chosen = append(h.chosen, set[0])
			continue
		}
		for _, x := range set {
			h.setsOf[x] = append(h.setsOf[x], i)
		}
		missed = append(missed, i)
	}
	return h.search(missed)
}

// search lists the ways to extend the chosen elements. missed has all the sets that they do not hit.
func (h *hittingSearch) search(missed []int) error {
	err := h.enter(missed)
	for err == nil && len(h.path) > 0 {
		at := &h.path[len(h.path)-1]
		if at.taken > 0 {
			x := at.branches[at.taken-1]
			h.unchoose(x)
			h.excluded[x] = false
		}
		if at.taken == len(at.branches) {
			h.path = h.path[:len(h.path)-1]
			continue
		}
		h.choose(at.branches[at.taken])
		if at.taken++; h.needless == 0 {
			err = h.enter(h.stillMissed(at.missed))
		}
	}
	return err
}

// enter reports the chosen elements if they miss no set, and else adds a fork to the path.
func (h *hittingSearch) enter(missed []int) error {
	if h.stop.Load() {
		return ErrStopped
	}
	if len(missed) == 0 {
		return h.report(h.chosen)
	}
	branches := h.fewestCandidates(missed)
	for _, x := range branches {
		h.excluded[x] = true
	}
	h.path = append(h.path, fork{missed: missed, branches: branches})
	return nil
}

// fewestCandidates returns the elements that may be chosen, of the set that has the fewest.
func (h *hittingSearch) fewestCandidates(missed []int) []int {
	var best, candidates []int
	for n, i := range missed {
		candidates = candidates[:0]
		for _, x := range h.sets[i] {
			if !h.excluded[x] {
				candidates = append(candidates, x)
			}
		}
		if n == 0 || len(candidates) < len(best) {
			best, candidates = candidates, best
		}
		if len(best) <= 1 {
			break
		}
	}
	return best
}

// stillMissed moves the sets that are not hit to the front, and returns those.
func (h *hittingSearch) stillMissed(sets []int) []int {
	n := 0
	for at, i := range sets {
		if h.hits[i] == 0 {
			sets[n], sets[at] = i, sets[n]
			n++
		}
	}
	return sets[:n]
}

func (h *hittingSearch) choose(x int) {
	h.chosen = append(h.chosen, x)
	for _, i := range h.setsOf[x] {
		switch h.hits[i] {
		case 0:
			h.sole[x]++
		case 1:
			if h.sole[h.sum[i]]--; h.sole[h.sum[i]] == 0 {
				h.needless++
			}
		}
		h.hits[i]++
		h.sum[i] += x
	}
}

func (h *hittingSearch) unchoose(x int) {
	h.chosen = h.chosen[:len(h.chosen)-1]
	for _, i := range h.setsOf[x] {
		h.hits[i]--
		h.sum[i] -= x
		switch h.hits[i] {
		case 0:
			h.sole[x]--
		case 1:
			if h.sole[h.sum[i]]++; h.sole[h.sum[i]] == 1 {
				h.needless--
			}
		}
	}
}
