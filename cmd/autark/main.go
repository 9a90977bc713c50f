// Autark is a SAT solver. Run autark --help for its usage.
package main

import "github.com/autark-sat/autark/internal/cli"

func main() { cli.Main() }
