# Every target makes what it needs in .venv, with Sage from passagemath's wheels.
PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
KERNEL := $(wildcard cython_src/sage_weakeg/kernel/*)
WITH_SAGE := PATH="$(BIN):$$PATH" SAGE_STARTUP_FILE="$(abspath $(VENV))/init.sage"
PEERS := symfn schubmult "passagemath-singular>=10.6.48,<10.9"

.PHONY: demo sage notebook test lint doc fuzz long bench clean

demo: $(VENV)/built
	$(BIN)/python -c "from sage_weakeg import *; \
	from sage.combinat.schubert_polynomial import SchubertPolynomialRing; from sage.rings.integer_ring import ZZ; \
	w = [1, 5, 3, 2, 6, 4]; f = key_expansion(w); \
	print(f'key_expansion({w}) =', f); print('equal to the Schubert polynomial in Sage:', f == SchubertPolynomialRing(ZZ)(w))"

sage: $(VENV)/built $(VENV)/init.sage
	$(WITH_SAGE) sage

# Sage's own Jupyter kernel needs all of Sage, so this loads Sage's syntax into Python's kernel.
notebook: $(VENV)/built $(VENV)/init.sage
	$(BIN)/python -m pip install -q notebook
	echo 'get_ipython().run_line_magic("load_ext", "sage.repl.ipython_extension")' >$(VENV)/startup.py
	$(WITH_SAGE) PYTHONSTARTUP="$(abspath $(VENV))/startup.py" \
	jupyter notebook --KernelSpecManager.allowed_kernelspecs=python3

test: $(VENV)/built
	$(BIN)/python -m pytest -q
	$(BIN)/python tests/run_doctests.py README.md doc/*.rst sage_weakeg cython_src

lint: $(VENV)/built
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	PATH="$(BIN):$$PATH" cython-lint $(KERNEL)
	$(BIN)/mypy

doc: $(VENV)/built
	$(BIN)/sphinx-build -q -W --keep-going doc doc/_build/html

# Needs GCC on Linux. FUZZ="--seed 1 --rounds 100" repeats or shortens a run.
fuzz: $(VENV)/built
	SAGE_WEAKEG_CHECKED=1 $(BIN)/python setup.py -q build --build-lib build/checked/lib
	LD_PRELOAD="$$(gcc -print-file-name=libasan.so)" ASAN_OPTIONS=detect_leaks=0 PYTHONMALLOC=malloc \
	PYTHONPATH=build/checked/lib $(BIN)/python tests/fuzz.py $(FUZZ)

long: $(VENV)/built
	$(BIN)/python tests/long_checks.py

# The peers get an environment of their own, so that the tests never lean on Singular.
bench:
	$(MAKE) VENV=.venv-bench .venv-bench/built
	.venv-bench/bin/python -m pip install -q $(PEERS)
	.venv-bench/bin/python benchmarks/run.py $(BENCH)

$(VENV)/installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install -q -e ".[passagemath,plot,dask,dev]"
	touch $@

$(VENV)/built: $(VENV)/installed setup.py $(KERNEL)
	if [ -f $@ ]; then $(BIN)/python setup.py -q build_ext --inplace; fi
	touch $@

# A passagemath prompt starts without Sage's usual names.
$(VENV)/init.sage: $(VENV)/installed
	printf 'from passagemath_%s import *\n' combinat modules graphs plot >$@

clean:
	rm -rf build dist doc/_build .venv .venv-bench *.egg-info sage_weakeg/kernel/*.so
