PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint types

demo: .venv/ready
	$(BIN)/percell demo

test: .venv/dev-ready
	$(BIN)/pytest -n auto

lint: types
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/sqlfluff lint sql

# mypy cannot follow setuptools' package-dir, so it reads the package as the wheel lays it out.
types: .venv/dev-ready
	@tree=$$(mktemp -d) && trap 'rm -r "$$tree"' EXIT && mkdir "$$tree/percell" \
	&& ln -s "$(CURDIR)"/warehouse/* "$(CURDIR)"/ingest "$(CURDIR)"/models "$(CURDIR)"/sql "$$tree/percell" \
	&& MYPYPATH="$$tree" $(BIN)/mypy -p percell

.venv/ready: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet -e .
	touch $@

.venv/dev-ready: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet -e '.[dev]'
	touch $@ .venv/ready
