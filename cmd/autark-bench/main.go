// Autark-bench races SAT solvers, checks their answers and draws the plots.
package main

import "github.com/autark-sat/autark/internal/cli/benchcli"

func main() { benchcli.Main() }
