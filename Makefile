PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
FLOORS := .venv-floors
INSTALL := $(BIN)/python -m pip install --quiet -c constraints.txt
IN_PARALLEL := -n auto --dist loadgroup --no-loadscope-reorder
PYTEST := $(BIN)/python -m pytest $(IN_PARALLEL)

.PHONY: report test test-slow test-floors lint docs benchmark clean

report: $(VENV)/installed  ## Write the flagship report to reports/filing/
	$(BIN)/gridproof run scenarios/filing/filing.yaml

test: $(VENV)/installed
	$(PYTEST) -m 'not slow'

test-slow: $(VENV)/installed  ## Examples and acceptance studies at full size, checks over many seeds, a cluster, the wheel
	$(PYTEST) -m slow

test-floors: $(FLOORS)/installed  ## As `make test`, with each dependency at the lowest version that pyproject.toml allows
	$(FLOORS)/bin/python -m pytest $(IN_PARALLEL) -m 'not slow' $(TESTS)

lint: $(VENV)/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: $(VENV)/installed  ## The pages of the manual that are made from the code and the tests
	$(BIN)/python -m tools.pages
	$(BIN)/python -m tools.validation

benchmark: $(VENV)/installed
	$(INSTALL) -e '.[benchmark]'
	$(BIN)/python -m benchmarks

clean:
	rm -rf $(VENV) $(FLOORS)

$(VENV)/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv $(VENV)
	$(INSTALL) -e '.[dev]'
	$(BIN)/python -m compileall -q engine
	touch $@

$(FLOORS)/installed: pyproject.toml tools/floors.py
	$(PYTHON) -m venv --clear $(FLOORS)
	$(PYTHON) -m tools.floors > $(FLOORS)/floors.txt
	$(FLOORS)/bin/python -m pip install --quiet -r $(FLOORS)/floors.txt -e '.[dev]'
	touch $@
