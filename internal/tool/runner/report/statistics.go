package report

import (
	"slices"

	"github.com/autark-sat/autark/bench/gen"
)

// resolution is the shortest time, in seconds, that a ratio or a logarithmic axis tells from zero.
const resolution = 0.001

func meanOf[T any](items []T, value func(T) float64) float64 {
	sum := 0.0
	for _, item := range items {
		sum += value(item)
	}
	return sum / float64(len(items))
}

func mean(values []float64) float64 { return meanOf(values, func(v float64) float64 { return v }) }

func timeRatio(a, b float64) float64 { return max(a, resolution) / max(b, resolution) }

// bootstrap returns the 95% percentile interval of mean(a)/mean(b), where a[i] and b[i] belong to one formula.
// It draws formulas and not runs, since the seeds of one formula are far from independent.
// The draws are the same every time, and so is the report.
func bootstrap(a, b []float64) (low, high float64) {
	const resamples, tail = 4000, 100 // 2.5% at each end
	r, ratios, n := gen.Seeded(1), make([]float64, resamples), float64(len(a))
	for i := range ratios {
		var sumA, sumB float64
		for range a {
			drawn := r.IntN(len(a))
			sumA, sumB = sumA+a[drawn], sumB+b[drawn]
		}
		ratios[i] = timeRatio(sumA/n, sumB/n)
	}
	slices.Sort(ratios)
	return ratios[tail], ratios[resamples-1-tail]
}
