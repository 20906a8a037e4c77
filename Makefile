PYTHON ?= python3
Q ?= 茅ヶ崎市 強風
BIN := .venv/bin
export Q

.PHONY: demo test lint bench fuzz charts

demo: .venv/.runtime
	@$(BIN)/criteria -- "$$Q"

test: .venv/.dev
	$(BIN)/pytest -n auto --maxprocesses 4

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/.dev
	$(BIN)/python -m benchmarks $(ONLY)

fuzz: .venv/.dev
	$(BIN)/pip install -q atheris
	for target in table cell annex zip question schedule weather feed rivers subscriptions; do $(BIN)/python -m benchmarks.fuzz $$target || exit; done

charts: .venv/.dev
	$(BIN)/python -m tests.support.readme_charts

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or newer is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.runtime: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install -q -e .
	@touch $@

.venv/.dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install -q -e '.[dev]'
	@touch $@ .venv/.runtime
