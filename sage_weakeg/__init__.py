"""
Weak Edelman--Greene insertion and the key expansion of Schubert polynomials.

The public names are those in ``__all__`` here and in :mod:`sage_weakeg.kernel`. Each is imported
on first use, so that the kernel and the workers of a sweep start without Sage.

EXAMPLES::

    sage: from sage_weakeg import *
    sage: key_expansion([1, 5, 3, 2, 6, 4]) == SchubertPolynomialRing(ZZ)([1, 5, 3, 2, 6, 4])
    True
"""

from importlib import import_module as _import_module
from typing import Any as _Any

from sage_weakeg import kernel

_NAMES_BY_MODULE = {
    "polynomials": [
        "CombinatorialPolynomialRing",
        "key_expansion",
        "schubert_polynomial",
        "slide_expansion",
        "stanley_symmetric_function",
    ],
    "combinat": [
        "CoxeterKnuthClass",
        "CoxeterKnuthClasses",
        "EdelmanGreeneTableau",
        "EdelmanGreeneTableaux",
        "IncreasingFactorization",
        "IncreasingFactorizations",
        "IncreasingKeyTableau",
        "IncreasingKeyTableaux",
        "KeyTableau",
        "KeyTableaux",
        "ReducedWord",
        "ReducedWords",
        "RuleWeakEG",
        "SchubertPermutation",
        "StandardKeyTableau",
        "StandardKeyTableaux",
        "StandardYoungTableau",
        "WeakDescentTableau",
        "YamanouchiKeyTableau",
        "YamanouchiKeyTableaux",
        "dual_equivalence",
        "dual_equivalence_graph",
        "edelman_greene",
        "edelman_greene_inverse",
        "edelman_greene_steps",
        "weak_edelman_greene",
        "weak_edelman_greene_inverse",
        "weak_edelman_greene_steps",
    ],
    "_cross_check": ["cross_check"],
    "_sweep": ["sweep"],
}
_MODULE_OF = {name: module for module, names in _NAMES_BY_MODULE.items() for name in names}

__all__ = ["kernel"]
__all__ += _MODULE_OF


def __getattr__(name: str) -> _Any:
    if name not in _MODULE_OF:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    value = globals()[name] = getattr(_import_module(f"{__name__}.{_MODULE_OF[name]}"), name)
    return value


def __dir__() -> list[str]:
    return sorted(__all__)
