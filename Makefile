# Each target makes the virtual environment it needs.
PYTHON ?= python3
BIN := $(if $(filter Windows_NT,$(OS)),Scripts,bin)
PYTEST := .venv-test/$(BIN)/python -m pytest --numprocesses auto --dist loadfile

.PHONY: site serve test test-slow lint bench

site: .venv-site/installed
	.venv-site/$(BIN)/mkdocs build --strict

serve: .venv-site/installed
	.venv-site/$(BIN)/mkdocs serve

test: .venv-test/installed
	$(PYTEST) -m "not slow" $(ARGS)

test-slow: .venv-test/installed
	$(PYTEST) -m slow $(ARGS)

lint: .venv-test/installed
	.venv-test/$(BIN)/ruff check .
	.venv-test/$(BIN)/ruff format --check .
	.venv-test/$(BIN)/mypy

bench: .venv-bench/installed
	.venv-bench/$(BIN)/python benchmarks/build.py
	.venv-bench/$(BIN)/python benchmarks/data.py

.venv-bench/installed: EXTRAS := [bench]
.venv-test/installed: EXTRAS := [test,lint]
.venv-%/installed: pyproject.toml
	$(PYTHON) -m venv $(@D)
	$(@D)/$(BIN)/python -m pip install --quiet --editable ".$(EXTRAS)"
	touch $@
