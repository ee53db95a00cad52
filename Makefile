PYTHON ?= python3
BIN := .venv/bin
JOBS ?= auto
BIND ?= 127.0.0.1:8000
# The tests start Python about a hundred times, so it may keep its bytecode even where the environment says not to.
PYTEST = PYTHONDONTWRITEBYTECODE= $(BIN)/pytest --numprocesses $(JOBS) --dist loadfile --no-loadscope-reorder

.PHONY: run demo quick test lint format messages bench system-packages

run: .venv/runtime-installed system-packages
	$(BIN)/python manage.py serve --bind $(BIND)

demo: .venv/runtime-installed system-packages
	$(BIN)/python manage.py demo --bind $(BIND)

quick: .venv/dev-installed
	$(PYTEST) -m "not browser and not server and not pdf" $(ARGS)

test: .venv/dev-installed system-packages
	$(PYTEST) $(ARGS)

lint: .venv/dev-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/djangofmt --check templates
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/python scripts/check_family_names.py
	$(BIN)/python scripts/check_plain_code.py
	$(BIN)/python scripts/messages.py --check

format: .venv/dev-installed
	$(BIN)/ruff format .
	$(BIN)/djangofmt templates

messages: .venv/dev-installed
	$(BIN)/python scripts/messages.py

bench: .venv/dev-installed system-packages
	$(BIN)/python -m bench $(ARGS)

system-packages:
	@scripts/install-pdf-libraries

$(BIN)/python:
	@echo "Making a Python environment in .venv."
	@$(PYTHON) -m venv .venv

.venv/runtime-installed: requirements.lock | $(BIN)/python
	@echo "Installing the Python packages in requirements.lock. The first time, this takes a minute or two."
	@$(BIN)/python -m pip install --quiet -r requirements.lock
	@touch $@

.venv/dev-installed: requirements-dev.lock | $(BIN)/python
	@echo "Installing the Python packages and test tools in requirements-dev.lock. The first time, this takes a few minutes."
	@$(BIN)/python -m pip install --quiet -r requirements-dev.lock
	@touch $@
