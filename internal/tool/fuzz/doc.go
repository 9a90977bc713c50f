// Package fuzz has only tests. They run every engine on seeded formulas under random options, and have the checker
// verify each answer. `make fuzz` runs them for long; docs/proofs.md describes them.
package fuzz
