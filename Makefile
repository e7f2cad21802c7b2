# Every target sets up its own virtual environment from the pinned versions.
PYTHON ?= python3
VENV ?= .venv
EXTRAS ?= test
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --constraint constraints.txt --editable

.PHONY: book pdf test lint benchmark constraints

book: $(VENV)/with-book
	$(BIN)/relcore build

pdf: $(VENV)/with-book
	$(BIN)/relcore build --pdf

test: $(VENV)/with-$(EXTRAS)
	$(BIN)/python -m pytest

lint: $(VENV)/with-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/python tests/lint_chapters.py
	$(BIN)/mypy

benchmark: $(VENV)/with-benchmark
	$(BIN)/python benchmarks/run.py

# Pin the newest versions that pyproject.toml allows.
constraints:
	$(PYTHON) -m venv --clear _build/pins
	_build/pins/bin/pip install --quiet --editable ".[test,lint,dask,benchmark]"
	_build/pins/bin/pip freeze --exclude-editable > constraints.txt

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/with-book: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) .
	touch $@

$(VENV)/with-%: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) ".[$*]"
	touch $@
