PYTHON ?= python3
BIN := .venv/bin

.PHONY: setup demo test lint edition test-lowest

setup: .venv/installed

.venv/installed: pyproject.toml
	$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed")'
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@

demo: setup
	mkdir -p out
	$(BIN)/paravent specify examples/masonry-house.yaml
	$(BIN)/paravent specify examples/masonry-house.yaml -o out/house-schedule.pdf
	$(BIN)/paravent check examples/masonry-house.yaml -o out/house-report.pdf
	$(BIN)/paravent check examples/school-martinique.yaml -o out/school-martinique.pdf

test: setup
	$(BIN)/python -m pytest -q -n auto

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

edition: setup
	$(BIN)/python scripts/freeze_edition.py

# The tests, with every dependency at the lower bound that pyproject.toml gives it.
test-lowest:
	$(PYTHON) -m venv --clear build/lowest
	$(PYTHON) scripts/lowest_versions.py > build/lowest/constraints.txt
	build/lowest/bin/python -m pip install --quiet --disable-pip-version-check \
	  --constraint build/lowest/constraints.txt --editable '.[dev]'
	build/lowest/bin/python -m pytest -q -n auto
