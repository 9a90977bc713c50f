package fuzz

import (
	"math/rand/v2"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
)

var countingFamilies = []family{pigeons, seating, chessboard}

func pigeons(r *rand.Rand, size int) *cnf.Formula {
	holes := 2 + size/3
	return gen.Pigeons(holes+min(1, r.IntN(3)), holes)
}

// seating has just enough room, or one pigeon too many, in any encoding.
func seating(r *rand.Rand, size int) *cnf.Formula {
	s := gen.Seating{Holes: 3 + size/5, Need: 1, Room: 1, Mixed: r.IntN(2) == 0}
	if s.Encoding = gen.Encodings[r.IntN(len(gen.Encodings))]; s.Encoding.AnyK {
		s.Need, s.Room = 1+r.IntN(2), 2
	}
	s.Pigeons, s.Choices = s.Holes*s.Room/s.Need+r.IntN(2), 3+r.IntN(s.Holes)
	return s.Formula(r.Uint64())
}

func chessboard(r *rand.Rand, size int) *cnf.Formula {
	return gen.Chessboard(4+size/10*2, r.IntN(3) > 0, gen.Encodings[r.IntN(len(gen.Encodings))])
}
