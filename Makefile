# Each target installs what it needs into .venv, from the versions locked in requirements/.
PYTHON ?= python3
OUT ?= site
VENV := .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/uv pip install --quiet --python $(BIN)/python
COMPILE := $(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate
export PATH := $(CURDIR)/$(BIN):$(PATH)

.PHONY: run site test quick lint format screenshots benchmark lock

run: $(VENV)/.app
	$(BIN)/python -m dynbfs $(ARGS)

site: $(VENV)/.dev node_modules/.installed
	$(BIN)/python -m dynbfs site $(OUT) $(ARGS) --runtime node_modules/pyodide

test: lint
	$(BIN)/python -m scripts.browser
	$(BIN)/npm run --silent test
	$(BIN)/python -m pytest -n 2 --dist worksteal $(ARGS)

quick: $(VENV)/.dev node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/npm run --silent test
	$(BIN)/python -m pytest -n auto -q -m "not slow" --ignore tests/browser \
		--hypothesis-profile=brief $(ARGS)

lint: $(VENV)/.dev node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/npm run --silent lint

format: $(VENV)/.dev node_modules/.installed
	$(BIN)/python -m scripts.schema_types
	$(BIN)/ruff format .
	$(BIN)/ruff check --fix .
	$(BIN)/npm run --silent format

screenshots: $(VENV)/.dev
	$(BIN)/python -m scripts.browser
	$(BIN)/python -m scripts.screenshots

benchmark: $(VENV)/.dev
	$(BIN)/python -m scripts.browser
	$(BIN)/python -m scripts.benchmark_player $(ARGS)

lock: $(VENV)/.uv
	$(COMPILE) pyproject.toml --extra peers --group dev -o requirements/dev.txt
	$(COMPILE) pyproject.toml -c requirements/dev.txt -o requirements/app.txt

$(VENV)/.uv:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "dynbfs needs Python 3.11 or newer: try make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --disable-pip-version-check "$$(grep '^uv==' requirements/dev.txt)"
	printf '#!/bin/sh\nPYTHONPATH="$(CURDIR)" exec "$(CURDIR)/$(BIN)/python" -m dynbfs "$$@"\n' > $(BIN)/dynbfs
	chmod +x $(BIN)/dynbfs
	touch $@

$(VENV)/.app: $(VENV)/.uv requirements/app.txt
	$(INSTALL) -r requirements/app.txt
	touch $@

$(VENV)/.dev: $(VENV)/.uv requirements/dev.txt
	$(INSTALL) -r requirements/dev.txt
	touch $@

node_modules/.installed: package-lock.json | $(VENV)/.dev
	$(BIN)/npm ci --silent --no-audit --no-fund
	touch $@
