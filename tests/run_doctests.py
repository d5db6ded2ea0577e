"""Run Sage's doctester, on either distribution of Sage: ``python tests/run_doctests.py PATH...``."""

import sys
from importlib.util import find_spec

import sage_weakeg._sage  # noqa: F401


def main(paths):
    from sage.doctest.control import DocTestController, DocTestDefaults

    options = DocTestDefaults(force_lib=True, nthreads=2, timeout=600, warn_long=0)
    options.optional = {"sage"}
    if find_spec("passagemath_combinat"):
        options.environment = "passagemath_combinat"
    return DocTestController(options, paths).run()


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
