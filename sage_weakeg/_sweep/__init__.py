"""Sweeps: the distribution of a statistic over many permutations. This package needs no Sage."""

from sage_weakeg._sweep._result import SweepResult
from sage_weakeg._sweep._run import sweep

__all__ = ["SweepResult", "sweep"]
