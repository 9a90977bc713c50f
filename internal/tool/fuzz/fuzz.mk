# Half of FUZZTIME goes to the solver, and the other half in equal parts to the Go fuzz targets of the module.
FUZZTIME ?= 10m
FUZZSEED ?=

.PHONY: fuzz
fuzz: ## fuzz the solver and every parser for FUZZTIME; FUZZSEED repeats the solver's run
	GO='$(or $(GO),go)' sh internal/tool/fuzz/run.sh '$(FUZZTIME)' '$(FUZZSEED)'
