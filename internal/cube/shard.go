package cube

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"strings"

	"github.com/autark-sat/autark/internal/format/dimacs"
	"github.com/autark-sat/autark/internal/option"
)

// MaxShards is the most shards into which a file can be divided.
const MaxShards = 1 << 20

// Shard is share K of N of the cubes of an iCNF file, counted from 1. The zero value is no shard.
type Shard struct{ K, N int }

// Whole is the shard that has all cubes.
var Whole = Shard{1, 1}

// ParseShard reads K/N.
func ParseShard(text string) (Shard, error) {
	index, count, _ := strings.Cut(text, "/")
	k, wholeK := option.ParseWhole(index)
	n, wholeN := option.ParseWhole(count)
	if !wholeK || !wholeN || k < 1 || k > n || n > MaxShards {
		return Shard{}, fmt.Errorf("give K/N with 1 <= K <= N <= %d, such as 3/8", MaxShards)
	}
	return Shard{int(k), int(n)}, nil
}

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.K, s.N) }

// Cubes returns the cubes K, K+N, K+2N and so on. Neighbours tend to be equally hard, so this evens out the shards.
// There may be none. A file without cubes counts as having the empty one at its end.
func (s Shard) Cubes(file *dimacs.File) []dimacs.Cube {
	all := file.Cubes
	if len(all) == 0 {
		all = []dimacs.Cube{{Clauses: file.Formula.Len()}}
	}
	var share []dimacs.Cube
	for i := s.K - 1; i < len(all); i += s.N {
		share = append(share, all[i])
	}
	return share
}

// Digest identifies a file by the SHA-256 of its clauses and cubes, written out afresh. Compression, comments and
// layout make no difference.
func Digest(file *dimacs.File) string {
	hash, content := sha256.New(), *file
	content.Projection = nil
	_ = dimacs.Write(hash, &content) // a hash takes every write
	return hex.EncodeToString(hash.Sum(nil))
}

// Label ties the output of a shard to its share and its file. The output begins and ends with it.
type Label struct {
	Shard  Shard
	Digest string
}

const (
	beginWord    = "begin"
	endWord      = "end"
	verifiedWord = "verified"
	rejectedWord = "rejected"
)

// Begin returns the text of the comment line that comes before the answer.
func (l Label) Begin() string { return l.line(beginWord) }

// End returns the text of the last comment line. An output without it is cut.
func (l Label) End() string { return l.line(endWord) }

// Checked returns the text of the comment line with which the checker reports on the shard's proof.
func (l Label) Checked(verified bool) string {
	if verified {
		return l.line(verifiedWord)
	}
	return l.line(rejectedWord)
}

func (l Label) line(word string) string {
	return fmt.Sprintf("shard %v %s %s", l.Shard, word, l.Digest)
}

// parseLabel is the inverse of Begin, End and Checked, on the words of a whole line.
func parseLabel(words []string) (l Label, word string, ok bool) {
	if len(words) != 5 || words[0] != "c" || words[1] != "shard" || len(words[4]) != 2*sha256.Size {
		return Label{}, "", false
	}
	shard, err := ParseShard(words[2])
	return Label{shard, words[4]}, words[3], err == nil
}
