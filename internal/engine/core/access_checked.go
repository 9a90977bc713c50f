//go:build checked

package core

import "github.com/autark-sat/autark/internal/cnf"

// Checked turns on bounds checks in the hot accessors, and the costly invariant checks.
const Checked = true

func at[T any, I ~uint32](s []T, i I) *T { return &s[i] }

func (cl *Clause) lit(i uint32) *cnf.Lit { return &cl.Lits()[i] }
