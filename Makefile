# Each target installs what it needs, into .venv and node_modules.

PYTHON ?= python3
BIN := .venv/bin
# Each test process starts a server and a browser of its own, so more than four do not pay.
PYTEST := $(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist worksteal

.PHONY: run test test-all lint bench pictures

run: .venv/run.stamp
	$(BIN)/lrlab serve $(ARGS)

# Everything but the tests marked `slow`: long sweeps, and the less central browser tests.
test: .venv/dev.stamp node_modules
	$(PYTEST) -m "not slow" $(ARGS)

test-all: .venv/dev.stamp node_modules
	$(PYTEST) $(ARGS)

lint: .venv/dev.stamp node_modules
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	node_modules/.bin/biome ci --error-on-warnings

# make bench ARGS="c11.y --method lr1"
bench: .venv/dev.stamp
	$(BIN)/python -m pip install --quiet lark ply
	$(BIN)/python -m benchmarks.peers $(ARGS)

pictures: .venv/dev.stamp
	$(BIN)/python -m tests.browser.screenshots
	$(BIN)/lrlab table sample_grammars/lalr-not-slr.txt --method slr1 --kernels -o docs/images/table.svg
	$(BIN)/lrlab automaton sample_grammars/two-cs.txt --method lr1 -o docs/images/automaton.svg

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "LR Lab needs Python 3.11 or later. Try: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv || (rm -rf .venv; exit 1)

.venv/run.stamp: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/dev.stamp: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	touch $@ .venv/run.stamp

node_modules: package.json
	@if command -v npm >/dev/null; then npm install --no-audit --no-fund && touch $@; \
	else echo "There is no npm, so the browser tests that need htmx or axe-core will be skipped."; fi
