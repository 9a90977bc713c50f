// Package fuzz has only tests. They run every engine on seeded formulas under random options, and have the checker
// verify each answer. `make test` runs some hundreds of trials from a fixed seed, and `make fuzz` runs them for long.
//
// A trial draws a formula, perhaps with a small change or scrambled; a value for every setting, with intervals so short
// that each pass runs; an engine; a use, such as cubes, enumeration, or a stop in the middle of a pass; and a proof
// format. Every model is tested and every proof step checked, also when the answer is not UNSAT. An UNSAT with no
// proof, failed assumptions and the end of an enumeration are confirmed by a second search whose proof is checked.
// A run also fails if a statistic stays zero, so a technique that never acts is noticed.
//
// A failure is reduced, and printed as commands that repeat it. A broken invariant needs `-tags checked` to show, and
// a failure with threads may take several runs to come back.
package fuzz
