PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet -c constraints.txt
PYTEST := $(BIN)/python -m pytest -n auto --dist loadgroup --no-loadscope-reorder

.PHONY: report test test-slow lint docs benchmark clean

report: $(VENV)/installed  ## Write the flagship report to reports/filing/
	$(BIN)/gridproof run scenarios/filing/filing.yaml

test: $(VENV)/installed
	$(PYTEST) -m 'not slow'

test-slow: $(VENV)/installed  ## Examples at full size, long series of optimal flows, a cluster, the wheel, whole builds
	$(PYTEST) -m slow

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
	rm -rf $(VENV)

$(VENV)/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv $(VENV)
	$(INSTALL) -e '.[dev]'
	$(BIN)/python -m compileall -q engine
	touch $@
