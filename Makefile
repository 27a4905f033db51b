# `make run` and `make test` set up all that they need, in .venv and node_modules.
# To use an environment that you have set up yourself: make lint PY=/path/to/python

VENV := .venv
ifeq ($(origin PY),undefined)
PY := $(VENV)/bin/python
RUNTIME := $(VENV)/requirements.installed
TOOLS := $(VENV)/requirements-dev.installed node_modules/.package-lock.json
endif

# pip puts Node beside Python.
NPM := PATH="$(abspath $(dir $(PY))):$$PATH" npm --loglevel warn
LOCK := $(PY) -m uv pip compile --quiet --universal --python-version 3.11 --fork-strategy fewest \
	--no-annotate --custom-compile-command "make lock"
QUICK_TESTS := tests/models/reading tests/models/observations tests/models/places tests/project/test_layers.py

.PHONY: run tools test quick lint protocol format docs pictures lock bench

run: $(RUNTIME)
	$(PY) -m surto.cli serve $(ARGS)

tools: $(TOOLS)

# The tests already use every core, and BLAS threads would only spin against them.
test: $(TOOLS)
	$(NPM) test
	sh scripts/system_setup.sh browser
	OPENBLAS_NUM_THREADS=1 $(PY) -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile $(ARGS)

quick: lint
	$(NPM) test
	OPENBLAS_NUM_THREADS=1 $(PY) -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile $(QUICK_TESTS)

lint: protocol
	$(PY) -m ruff check .
	$(PY) -m ruff format --check .
	$(PY) scripts/typecheck.py
	$(NPM) run lint

protocol: $(TOOLS)
	$(PY) scripts/protocol_schema.py | $(NPM) run --silent protocol > assets/js/core/protocol.d.ts

format: $(TOOLS)
	$(PY) -m ruff check --fix-only .
	$(PY) -m ruff format .
	$(NPM) run format

docs: $(RUNTIME)
	$(PY) scripts/model_tables.py

pictures: $(TOOLS)
	sh scripts/system_setup.sh browser
	$(PY) scripts/pictures.py $(ARGS)

bench: $(TOOLS)
	sh scripts/system_setup.sh browser
	$(PY) -m pip install --quiet --editable ".[bench]"
	$(PY) benchmarks/everything.py

# Keeps the pins that still fit pyproject.toml. ARGS=--upgrade moves them all.
lock: $(TOOLS)
	echo "-e ." | $(LOCK) $(ARGS) - --output-file requirements.txt
	echo "-e .[dev]" | $(LOCK) $(ARGS) - requirements.txt --output-file requirements-dev.txt

$(VENV)/bin/pip:
	sh scripts/system_setup.sh venv $(VENV)

$(VENV)/%.installed: %.txt pyproject.toml | $(VENV)/bin/pip
	$(PY) -m pip install --requirement $<
	touch $@

node_modules/.package-lock.json: package-lock.json | $(VENV)/requirements-dev.installed
	$(NPM) ci --no-audit --no-fund
