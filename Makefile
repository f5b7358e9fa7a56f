# Pass options to Snakemake like this: make ARGS="--config scale=smoke"
PYTHON ?= python3
BIN := .venv/bin
READY := .venv/installed
SITE_READY := .venv/installed-site
BENCH := NUMBA_CACHE_DIR=.cache/numba OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BIN)/python -m

.PHONY: all setup test test-slurm test-arm lint bench docs site

all: $(READY)
	@$(BIN)/snakemake --logger fishevo --cores all $(ARGS)

setup: $(READY)

test: $(READY)
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile --no-loadscope-reorder $(ARGS)

test-slurm: $(READY)
	$(BIN)/pytest --slurm tests/slurm

test-arm: $(READY)
	$(BIN)/python -m checks.arm $(ARGS)

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo
	$(BIN)/python .ci/lint_workflow.py
	$(BIN)/snakefmt --check Snakefile workflow

bench: $(READY)
	$(BENCH) benchmarks $(ARGS)
ifndef ARGS
	$(BENCH) benchmarks.large_table
	$(BENCH) benchmarks.advice
endif

docs: $(READY)
	$(BIN)/python -m tools.reference

# The gallery shows the configured results, or others: make site RESULTS=results/paper
site: $(SITE_READY)
	rm -rf site
	$(BIN)/python -m sphinx --quiet --fail-on-warning --fresh-env --conf-dir tools/site \
		--doctree-dir .cache/site --define results="$(RESULTS)" . site
	@echo "Open site/index.html"

$(SITE_READY): $(READY) requirements-site.txt
	$(BIN)/python -m pip install --quiet --requirement requirements-site.txt
	touch $@

$(READY): requirements.txt pyproject.toml
	@$(PYTHON) .ci/check_platform.py
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --requirement requirements.txt
	$(BIN)/python -m pip install --quiet --no-deps --no-build-isolation --editable .
	touch $@
