# Needs only Go and make. `make help` lists the targets.

GO ?= go
PREFIX ?= /usr/local
DESTDIR ?=
PLATFORMS ?= linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64

LINT_VERSION := v2.12.2
LINT_DIR := $(CURDIR)/build/golangci-lint-$(LINT_VERSION)
GOLANGCI_LINT ?= $(LINT_DIR)/golangci-lint
# A shared cache replays findings under another checkout's paths, and loses their nolint comments once that is gone.
export GOLANGCI_LINT_CACHE ?= $(LINT_DIR)/cache

# Without a tag the version is that in internal/cli/version. Sources that lie inside another repository get neither value.
ifneq ($(wildcard .git),)
VERSION ?= $(patsubst v%,%,$(shell git describe --tags --abbrev=0 --match 'v[0-9]*' 2>/dev/null))
COMMIT ?= $(shell git describe --always --abbrev=12 --dirty --exclude '*' 2>/dev/null)
endif
STAMP := github.com/autark-sat/autark/internal/cli/version
GO_LDFLAGS := $(if $(VERSION),-X $(STAMP).number=$(VERSION)) $(if $(COMMIT),-X $(STAMP).commit=$(COMMIT))

GO_BUILD = CGO_ENABLED=0 $(GO) build -trimpath -ldflags '$(GO_LDFLAGS)'
RELEASE = CGO_ENABLED=0 $(GO) run -trimpath -ldflags '$(GO_LDFLAGS)' ./internal/tool/release
# Not every shell expands the tilde in PREFIX=~/.local.
INSTALL_ROOT = $(DESTDIR)$(if $(filter ~ ~/%,$(firstword $(PREFIX))),$(patsubst ~%,$(HOME)%,$(PREFIX)),$(PREFIX))

.PHONY: build test race lint install uninstall dist clean help

build: ## build bin/autark and bin/autark-bench
	$(GO_BUILD) -o bin/ ./cmd/...

test: ## run the tests, with the solver's bounds and invariant checks on
	$(GO) test -tags checked ./...

race: ## run the tests of the concurrent packages under the race detector (needs a C compiler)
	$(GO) test -race -tags checked ./internal/search/portfolio/... ./internal/format/dimacs/...

lint: ## run go vet and golangci-lint, with and without the checked tag
	$(GO) vet ./...
	$(GO) vet -tags checked ./...
	@command -v '$(GOLANGCI_LINT)' >/dev/null || \
		GOBIN='$(LINT_DIR)' $(GO) install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)
	'$(GOLANGCI_LINT)' run ./...
	'$(GOLANGCI_LINT)' run --build-tags checked ./...

install: build ## install the programs, their help and the cluster scripts under DESTDIR and PREFIX
	$(RELEASE) install '$(INSTALL_ROOT)'

uninstall: ## remove what install put there
	$(RELEASE) uninstall '$(INSTALL_ROOT)'

dist: ## build static archives for PLATFORMS, and their checksums, in dist/
	rm -rf dist
	$(RELEASE) dist dist '$(GO_LDFLAGS)' $(PLATFORMS)

clean: ## remove bin/, build/ and dist/
	rm -rf bin build dist

help: ## list the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  %-18s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)

-include bench/bench.mk bench/cluster/cluster.mk internal/tool/fuzz/fuzz.mk
