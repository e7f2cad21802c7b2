# Every target sets up its own virtual environment from the pinned versions.
PYTHON ?= python3
VENV ?= .venv
EXTRAS ?= test
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --constraint constraints.txt --editable
PYTEST := OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest --numprocesses auto --dist loadgroup

.PHONY: book pdf lab test test-solver lint benchmark constraints

book: $(VENV)/with-book
	$(BIN)/relcore build

pdf: $(VENV)/with-book
	$(BIN)/relcore build --pdf

lab: $(VENV)/with-lab
	$(BIN)/relcore lab

test: $(VENV)/with-$(EXTRAS)
	$(PYTEST)

# The solver alone: no chapter is executed.
test-solver: $(VENV)/with-$(EXTRAS)
	$(PYTEST) --ignore tests/book --ignore tests/release --ignore tests/searches --ignore relcore/book

lint: $(VENV)/with-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/python tests/lint_chapters.py
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/check-jsonschema --builtin-schema vendor.github-workflows .github/workflows/*.yml
	$(BIN)/check-jsonschema --builtin-schema vendor.citation-file-format CITATION.cff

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
