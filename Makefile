PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
INSTALL = $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable

BOOKS = $(basename $(notdir $(wildcard tafelwerk/books/*.toml)))

.PHONY: books serve test fuzz bench validate messages pictures pango

books: pango
	$(BIN)/tafelwerk build $(BOOKS)

serve: pango
	$(BIN)/tafelwerk serve

test: pango $(VENV)/with-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/pytest --numprocesses auto --dist loadfile -r fEs

fuzz: $(VENV)/with-dev
	$(BIN)/pytest --numprocesses auto --hypothesis-profile long tests/inputs/test_any_input.py

bench: pango $(VENV)/with-dev $(VENV)/with-bench
	$(BIN)/python tests/benchmarks/run.py
	$(BIN)/python tests/benchmarks/formulas.py
	$(BIN)/python tests/benchmarks/browser.py

validate: pango
	$(BIN)/python scripts/validate.py

messages: $(VENV)/ready
	$(BIN)/python scripts/messages.py

pictures: books $(VENV)/with-dev
	$(BIN)/python scripts/pictures.py

pango: $(VENV)/ready
	@$(BIN)/python scripts/pango.py

$(VENV)/ready: pyproject.toml constraints.txt
	@$(PYTHON) scripts/environment.py $(VENV)
	$(INSTALL) .
	@touch $@

$(VENV)/with-%: $(VENV)/ready
	$(INSTALL) ".[$*]"
	@touch $@
