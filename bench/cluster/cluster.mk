# A one-node Slurm for trying the cluster scripts, and the estimate of their speed-up. See docs/parallel.md.

# Not in the checkout: munged refuses a directory that others cannot reach.
SLURM_DIR ?= $(dir $(shell mktemp -u))autark-slurm-$(shell id -u)
CUBES ?= 2048

.PHONY: slurm-start slurm-stop cluster-test cluster-estimate

slurm-start: ## start Debian's slurm-wlm as one node on loopback
	@bench/cluster/local-slurm.sh start '$(SLURM_DIR)'

slurm-stop: ## stop that node
	@bench/cluster/local-slurm.sh stop '$(SLURM_DIR)'

cluster-test: slurm-start ## run the cluster scripts on the real Slurm and GNU parallel, with faults (CERTIFY)
	@trap "bench/cluster/local-slurm.sh stop '$(SLURM_DIR)'" EXIT; trap 'exit 1' INT TERM; \
		SLURM_CONF='$(abspath $(SLURM_DIR))/slurm.conf' $(GO) test -count=1 -v ./bench/cluster -real

cluster-estimate: build ## estimate the speed-up of FORMULA=FILE on 64 and 1,024 workers
	@AUTARK=bin/autark bench/cluster/estimate.sh "$${FORMULA:?give FORMULA=FILE}" '$(CUBES)'
