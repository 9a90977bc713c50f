package proof

import "github.com/autark-sat/autark/internal/cnf"

// Marked returns a log that adds its first clause twice, and deletes the copy. Without a deletion, an unfinished proof
// in text cannot be told from a formula that has no header.
func Marked(log Log) Log {
	if witnesses, ok := log.(WitnessLog); ok {
		return &markedWitnessLog{markedLog{Log: log}, witnesses}
	}
	return &markedLog{Log: log}
}

type markedLog struct {
	Log
	marked bool
}

func (m *markedLog) Add(clause []cnf.Lit) {
	m.Log.Add(clause)
	m.mark(clause)
}

func (m *markedLog) mark(clause []cnf.Lit) {
	if !m.marked && len(clause) > 0 {
		m.Log.Add(clause)
		m.Delete(clause)
	}
	m.marked = true
}

type markedWitnessLog struct {
	markedLog
	witnesses WitnessLog
}

func (m *markedWitnessLog) AddWitnessed(clause []cnf.Lit, witness Witness) {
	m.witnesses.AddWitnessed(clause, witness)
	m.mark(clause)
}
