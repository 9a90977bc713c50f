package portfolio

import (
	"slices"
	"sync"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/search/cdcl"
)

// mailboxWords bounds what waits for a thread that is busy simplifying. Units are delivered regardless.
const mailboxWords = 1 << 18

// post carries clauses from each thread to all others. A thread locks a mailbox after a conflict or on level 0,
// for as long as it takes to append a clause or swap two slices, and never while it propagates.
//
// Sharing is sound because every model of the formula extends to a model of each thread's clauses, whatever that
// thread has removed or added. So a clause over the common variables follows from the formula as given.
type post struct {
	boxes   []mailbox
	maxGlue int
	common  *commonVars
	log     *sharedLog // nil without a proof
}

// mailbox is one thread's cdcl.Exchange.
type mailbox struct {
	post  *post
	spare []cnf.Lit

	mutex sync.Mutex
	mail  []cnf.Lit // for each clause its size, its glue and its literals
}

func newPost(threads int, common *commonVars, log *sharedLog) *post {
	// What a thread receives grows with the number of the others, so with more of them only better clauses go out.
	maxGlue := min(cdcl.MaxSharedGlue, 2+16/threads)
	p := &post{boxes: make([]mailbox, threads), maxGlue: maxGlue, common: common, log: log}
	for i := range p.boxes {
		p.boxes[i].post = p
	}
	return p
}

// Export sends a clause to the other threads. Each copy on its way holds the clause in the proof.
func (m *mailbox) Export(clause []cnf.Lit, glue int) {
	p := m.post
	if glue > p.maxGlue || slices.ContainsFunc(clause, p.common.lack) {
		return
	}
	if p.log != nil {
		p.log.hold(clause, len(p.boxes)-1)
	}
	for i := range p.boxes {
		if other := &p.boxes[i]; other != m && !other.deliver(clause, glue) {
			p.release(clause)
		}
	}
}

func (m *mailbox) deliver(clause []cnf.Lit, glue int) bool {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if len(clause) > 1 && len(m.mail)+len(clause) > mailboxWords {
		return false
	}
	m.mail = append(append(m.mail, cnf.Lit(len(clause)), cnf.Lit(glue)), clause...)
	return true
}

// Import hands over the clauses that have come since the last call.
func (m *mailbox) Import(receive func(clause []cnf.Lit, glue int)) {
	m.mutex.Lock()
	m.mail, m.spare = m.spare[:0], m.mail
	m.mutex.Unlock()
	for mail := m.spare; len(mail) > 0; {
		clause := mail[2:][:mail[0]]
		receive(clause, int(mail[1]))
		m.post.release(clause)
		mail = mail[2+len(clause):]
	}
}

func (p *post) release(clause []cnf.Lit) {
	if p.log != nil {
		p.log.release(clause)
	}
}
