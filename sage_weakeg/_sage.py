"""Start whichever Sage is installed. The Sage layers import this module before any of ``sage.*``."""

import importlib
from importlib.util import find_spec

_ADVICE = (
    "this part of sage_weakeg needs SageMath (only sage_weakeg.kernel and sweep work without it). "
    "If you have SageMath, run `sage -pip install .` in a clone of sage_weakeg and start `sage` elsewhere. "
    'If not, run `pip install ".[passagemath]"` there, in a fresh virtual environment.'
)


def _start() -> None:
    if find_spec("passagemath_combinat") is not None:
        importlib.import_module("passagemath_combinat")
    elif find_spec("sage") is not None and find_spec("sage.all") is not None:
        importlib.import_module("sage.all")
    else:
        raise ModuleNotFoundError(_ADVICE, name="sage")


_start()
