package main

import (
	"bytes"
	"encoding/binary"
	"io"
	"math/bits"
	"slices"

	"github.com/ulikunitz/xz/lzma"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/dimacs"
)

// scaleCase is an input that grows with one number, and the commands that are run on it, in order.
type scaleCase struct {
	name  string
	size  int
	files map[string]writer
	steps []step
}

type writer func(w io.Writer, size int) error

// step is a line for the shell, with the exit codes that are right. A peer's is only for comparison.
type step struct {
	command string
	exits   []int
	peer    bool
}

var (
	refute  = step{command: "autark -q f", exits: []int{20}}
	kissat  = step{command: "kissat -q f", exits: []int{20}, peer: true}
	prove   = step{command: "autark -q f p.drat", exits: []int{20}}
	check   = step{command: "autark check -q f p.drat", exits: []int{0}}
	satisfy = step{command: "autark -q f", exits: []int{10}}
	// An archive that asks for too much memory may be refused, but a stack trace exits with 2.
	unpack = step{command: "ulimit -v 2000000; autark -q f", exits: []int{10, 1}}
)

var cases = []scaleCase{
	{"ladder", 100_000, lopsided("ladder"), []step{refute, kissat}},
	{"totalizer", 60_000, lopsided("totalizer"), []step{refute, kissat}},
	{"units", 200_000, lopsided("units"), []step{prove, check}},
	{"dead-ends", 100_000, lopsided("dead-ends"), []step{prove, check}},
	{"copies", 200_000, formula(gen.Copies), []step{prove, check}},
	{"first-step", 20_000, formula(gen.LongFirstStep), []step{prove, check}},
	{"churn", 1_000_000, map[string]writer{"f": churnFormula, "p.drat": churnProof}, []step{
		{command: "cat p.drat | autark check -q f -", exits: []int{0}},
		{command: "autark check -q --memory 100 f p.drat", exits: []int{0}},
	}},
	{"chain", 350_000, lopsided("chain"), []step{{command: "autark mus -q f", exits: []int{20}}}},
	{"streams", 6, map[string]writer{"f": greedyStreams}, []step{unpack}},
	{"window", 1, map[string]writer{"f": greedyFrames}, []step{unpack}},
	{"padding", 512, map[string]writer{"f": paddedFrame}, []step{satisfy}},
	{"cubes", 25_000, map[string]writer{"f": treeOfCubes}, []step{
		{command: "autark -q --shard 1/1 f p.drat >out", exits: []int{20}},
		{command: "autark check f p.drat >>out", exits: []int{0}},
		{command: "autark merge -q --certified f out", exits: []int{20}},
	}},
}

func formula(shape func(int) *cnf.Formula) map[string]writer {
	return map[string]writer{"f": func(w io.Writer, n int) error { return dimacs.WriteCNF(w, shape(n), cnf.Numbering{}) }}
}

func lopsided(name string) map[string]writer {
	family := gen.Lopsided[slices.IndexFunc(gen.Lopsided, func(f gen.Family) bool { return f.Name == name })]
	return formula(func(n int) *cnf.Formula { return family.Make(max(n, family.Least), 1) })
}

const churnVars = 40

func churnFormula(w io.Writer, _ int) error {
	f := gen.Copies(1)
	f.Vars = churnVars
	return dimacs.WriteCNF(w, f, cnf.Numbering{})
}

// churnProof is binary DRAT with n lemmas, each deleted at once.
func churnProof(w io.Writer, n int) error {
	var lemma []byte
	for v := byte(1); v <= churnVars; v++ {
		lemma = append(lemma, 2*v)
	}
	pair := []byte("a" + string(lemma) + "\x00d" + string(lemma) + "\x00")
	for range n {
		if _, err := w.Write(pair); err != nil {
			return err
		}
	}
	_, err := io.WriteString(w, "a\x02\x00a\x00")
	return err
}

const (
	tiny    = "p cnf 2 2\n1 2 0\n-1 0\n"
	comment = "c\n"
)

// greedyStreams is n lzma streams, each of which claims a dictionary of 512 MB.
func greedyStreams(w io.Writer, n int) error {
	return inPieces(w, n, func(text string) []byte {
		var packed bytes.Buffer
		packer, _ := lzma.WriterConfig{DictCap: lzma.MinDictCap}.NewWriter(&packed) // a buffer does not fail
		_, _ = io.WriteString(packer, text)
		_ = packer.Close()
		binary.LittleEndian.PutUint32(packed.Bytes()[1:], 1<<29)
		return packed.Bytes()
	})
}

// greedyFrames is n zstd frames, each of which claims a window of 2 GB.
func greedyFrames(w io.Writer, n int) error {
	return inPieces(w, n, func(text string) []byte { return frame(text, 31) })
}

func inPieces(w io.Writer, n int, pack func(string) []byte) error {
	_, err := w.Write(append(pack(tiny), bytes.Repeat(pack(comment), n-1)...))
	return err
}

// paddedFrame has n zeros after its end.
func paddedFrame(w io.Writer, n int) error {
	_, err := w.Write(append(frame(tiny, 20), make([]byte, n)...))
	return err
}

// frame is a zstd frame with a text of under 32 bytes as its one raw block (RFC 8878).
func frame(text string, windowBits byte) []byte {
	return append([]byte{0x28, 0xb5, 0x2f, 0xfd, 0, (windowBits - 10) << 3, byte(len(text))<<3 | 1, 0, 0}, text...)
}

// treeOfCubes splits a pigeonhole formula into the n leaves of a tree, which are numbered as in a heap.
func treeOfCubes(w io.Writer, n int) error {
	file := &dimacs.File{Kind: dimacs.Incremental, Formula: gen.Pigeonhole(7)}
	for leaf := n; leaf < 2*n; leaf++ {
		lits := make([]cnf.Lit, bits.Len(uint(leaf))-1)
		for v := range lits {
			lits[v] = cnf.Var(v).Lit(leaf>>(len(lits)-1-v)&1 == 1)
		}
		file.Cubes = append(file.Cubes, dimacs.Cube{Lits: lits, Clauses: file.Formula.Len()})
	}
	return dimacs.Write(w, file)
}
