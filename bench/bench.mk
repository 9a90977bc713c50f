# Benchmarks; see docs/benchmarking.md. A second call resumes, and repeats only the runs whose program has changed.

TIME ?= 20
SEEDS ?= 1
JOBS ?= 1
BENCH_OUT ?= build/bench
# More flags for autark-bench, such as RUN_FLAGS=--scramble or REPORT_FLAGS='--answer UNSAT'.
RUN_FLAGS ?=
REPORT_FLAGS ?=

# CORPUS and DPLL_CORPUS are lists of folders or files. Without them the formulas are generated.
BENCH_FORMULAS := build/formulas
bench_generated = $(if $(1),,$(BENCH_FORMULAS)/$(2)/answers.tsv)
bench_inputs = $(addprefix --answers=,$(or $(call bench_generated,$(1),$(2)),$(wildcard bench/suites/*.tsv))) \
	$(or $(1),$(BENCH_FORMULAS)/$(2))
# Each corpus has its own results, so that a report never mixes in the formulas of an earlier call.
bench_space := $() $()
bench_name = $(or $(subst $(bench_space),+,$(notdir $(abspath $(1)))),generated)

# $(call bench_race,NAME,SOLVERS,BASELINE,CORPUS,GENERATED SUITE) reports even if an answer was wrong, and then fails.
define bench_race
	@mkdir -p '$(BENCH_OUT)'
	out='$(BENCH_OUT)/$(1)-$(call bench_name,$(4))'; \
	bin/autark-bench run --time $(TIME) --seeds $(SEEDS) --jobs $(JOBS) --replace --out "$$out.csv" $(RUN_FLAGS) \
		$(2) $(call bench_inputs,$(4),$(5)); status=$$?; \
	bin/autark-bench report "$$out.csv" --baseline $(3) --markdown "$$out.md" --html "$$out.html" --plots "$$out" \
		$(REPORT_FLAGS) && exit $$status
endef

PEERS ?= $(shell for peer in kissat cadical minisat gini; do command -v $$peer >/dev/null && echo $$peer; done)
bench_autark := bin/autark -q --seed {seed}
bench_kissat := kissat --seed={seed} {}
bench_cadical := cadical --seed={seed} {}
bench_minisat := minisat -rnd-seed={seed} {} {model}
bench_gini := gini -satcomp -model -timeout 8760h {}
bench_solvers = --solver 'autark=$(bench_autark) {}' $(foreach peer,$(PEERS),--solver '$(peer)=$(bench_$(peer))')

# $(call bench_variants,FLAGS,VALUES) has a solver for each value of the last flag.
bench_variants = $(foreach value,$(2),--solver '$(value)=$(bench_autark) $(1) $(value) {}')
bench_hooks := off check subclauses

.PHONY: bench bench-techniques bench-scale pgo

bench: build $(call bench_generated,$(CORPUS),standard) ## race the peers on PATH (CORPUS, TIME, SEEDS, JOBS)
	$(call bench_race,peers,$(bench_solvers),$(firstword $(PEERS) autark),$(CORPUS),standard)

bench-techniques: $(call bench_generated,$(CORPUS),standard) $(call bench_generated,$(DPLL_CORPUS),small)
bench-techniques: build ## compare the autarky hooks and the kinds of subsumption (also DPLL_CORPUS)
	$(call bench_race,autarky-cdcl,$(call bench_variants,--autarky,$(bench_hooks)),off,$(CORPUS),standard)
	$(call bench_race,autarky-dpll,$(call bench_variants,--engine dpll --autarky,$(bench_hooks)),off,$(DPLL_CORPUS),small)
	$(call bench_race,subsumption,$(call bench_variants,--subsumption,off fly general),off,$(CORPUS),standard)

bench-scale: build ## show how time and memory grow on inputs of an awkward shape (CASES)
	PATH='$(CURDIR)/bin':"$$PATH" $(GO) run ./bench/scale $(CASES)

# Naming the program keeps its absolute path out of the profile. The checker is left out: inlining slows its loops.
pgo: build $(call bench_generated,$(CORPUS),standard) ## renew the profile that guides the compiler (CORPUS)
	rm -rf build/pgo && mkdir -p build/pgo
	find $(or $(CORPUS),$(BENCH_FORMULAS)/standard) -name '*.cnf*' | while read -r formula; do \
		bin/autark -q -n -t 1 --cpuprofile "build/pgo/$${formula##*/}.prof" "$$formula" >/dev/null || true; \
	done
	$(GO) tool pprof -proto -symbolize=none bin/autark build/pgo/*.prof >cmd/autark/default.pgo

$(BENCH_FORMULAS)/%/answers.tsv: $(wildcard bench/gen/*.go) | build
	bin/autark-bench generate --force --suite $* --out $(@D)
