PYTHON ?= python3
BIN := .venv/bin
SETUP := pyproject.toml setup.py models/_features.c

.PHONY: demo test test-slow test-install test-spark test-superset lint types docs

demo: .venv/ready
	$(BIN)/percell demo

PYTEST := PERCELL_OLD_DUCKDB_PYTHON="$(CURDIR)/.venv-old-duckdb/bin/python" $(BIN)/pytest

test: .venv/dev-ready .venv-old-duckdb/ready
	$(PYTEST) -n auto --dist worksteal

test-slow: .venv/dev-ready .venv-old-duckdb/ready
	$(PYTEST) -m slow -n auto --dist worksteal

test-install:
	PYTHON="$(PYTHON)" bash scripts/check_install.sh

# SPARK_TESTS=tests/spark/test_small_project.py runs the small project alone.
SPARK_TESTS ?= tests/spark
test-spark: .venv-spark/ready
	@java -version 2>/dev/null || { echo "Spark needs Java 17 or later on the PATH."; exit 1; }
	.venv-spark/bin/pytest $(SPARK_TESTS)

test-superset: .venv/dev-ready .venv-superset/ready
	PERCELL_SUPERSET="$(CURDIR)/.venv-superset/bin/superset" $(BIN)/pytest tests/superset

docs: .venv/ready
	$(BIN)/python scripts/write_command_reference.py
	$(BIN)/percell docs --output docs/data-dictionary.md

lint: types
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/python scripts/check_sql_layers.py
	$(BIN)/sqlfluff lint --processes 0 sql

# mypy and import-linter cannot follow setuptools' package-dir, so they read the package as the wheel lays it out.
types: .venv/dev-ready
	@tree=$$(mktemp -d) && trap 'rm -r "$$tree"' EXIT && mkdir "$$tree/percell" \
	&& ln -s "$(CURDIR)"/warehouse/* "$(CURDIR)"/ingest "$(CURDIR)"/models "$(CURDIR)"/sql "$$tree/percell" \
	&& MYPYPATH="$$tree" $(BIN)/mypy -p percell \
	&& PYTHONPATH="$$tree" $(BIN)/lint-imports --no-cache

.venv-old-duckdb/ready:
	$(PYTHON) -m venv .venv-old-duckdb
	@# DuckDB 1.1, as dashboards have it; a Python too new for that takes the nearest 1.x.
	.venv-old-duckdb/bin/pip install --quiet --only-binary :all: 'duckdb==1.1.*' \
	|| .venv-old-duckdb/bin/pip install --quiet --only-binary :all: 'duckdb<2'
	touch $@

.venv-spark/ready: $(SETUP)
	$(PYTHON) -m venv .venv-spark
	.venv-spark/bin/pip install --quiet -e '.[spark]' hypothesis psutil pytest
	touch $@

.venv-superset/ready:
	$(PYTHON) -m venv .venv-superset
	.venv-superset/bin/pip install --quiet apache-superset==6.1.0 duckdb-engine rich cachetools flask-caching==2.3.1
	touch $@

.venv/ready: $(SETUP)
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet -e .
	touch $@

.venv/dev-ready: $(SETUP)
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet -e '.[dev]'
	touch $@ .venv/ready
