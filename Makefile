# Every target makes what it needs in .venv, with Sage from passagemath's wheels.
PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
KERNEL := $(wildcard cython_src/sage_weakeg/kernel/*)
PEERS := symfn schubmult "passagemath-singular~=10.8.0"

.PHONY: demo sage test lint doc fuzz bench clean

demo: $(VENV)/built
	$(BIN)/python -c "from sage_weakeg import *; \
	from sage.combinat.schubert_polynomial import SchubertPolynomialRing; from sage.rings.integer_ring import ZZ; \
	w = [1, 5, 3, 2, 6, 4]; f = key_expansion(w); \
	print(f'key_expansion({w}) =', f); print('equal to the Schubert polynomial in Sage:', f == SchubertPolynomialRing(ZZ)(w))"

sage: $(VENV)/built
	PATH="$(BIN):$$PATH" sage

test: $(VENV)/built
	$(BIN)/python -m pytest -q
	$(BIN)/python tests/run_doctests.py README.md doc sage_weakeg cython_src

lint: $(VENV)/built
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	PATH="$(BIN):$$PATH" cython-lint $(KERNEL)
	$(BIN)/mypy
	$(BIN)/python -m mypy.stubtest sage_weakeg.kernel

doc: $(VENV)/built
	$(BIN)/sphinx-build -q -W --keep-going doc doc/_build/html

# Needs GCC on Linux. FUZZ="--seed 1 --rounds 100" repeats or shortens a run.
fuzz: $(VENV)/built
	SAGE_WEAKEG_CHECKED=1 $(BIN)/python setup.py -q build --build-lib build/checked/lib
	LD_PRELOAD="$$(gcc -print-file-name=libasan.so)" ASAN_OPTIONS=detect_leaks=0 PYTHONMALLOC=malloc \
	PYTHONPATH=build/checked/lib $(BIN)/python tests/fuzz.py $(FUZZ)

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

clean:
	rm -rf build dist doc/_build .venv .venv-bench *.egg-info sage_weakeg/kernel/*.so
