"""
Permutations, reduced words, tableaux, insertion and their pictures.

Words are written as in Assaf's paper, which reverses the words of Sage's ``reduced_words()``, and
the indices of the involutions on a word count its letters from the right. Tableaux list their rows
from row 1 on. Pictures obey ``Tableaux.options``; the paper's are in the French convention.

EXAMPLES::

    sage: from sage_weakeg import *
    sage: P, Q = weak_edelman_greene([3, 6, 4, 7, 5, 2, 4])
    sage: Tableaux.options.convention = "French"
    sage: ascii_art(P, Q, sep="   ")
    | 6 7      | 5 3
    |          |
    |          |
    | 3 4 5    | 7 6 4
    | 2 4      | 2 1
    |          |
    +-------   +-------
    sage: Tableaux.options._reset()
"""

import sage_weakeg._sage  # noqa: F401
from sage_weakeg.combinat._classes import CoxeterKnuthClass, CoxeterKnuthClasses
from sage_weakeg.combinat._edelman_greene_tableau import EdelmanGreeneTableau, EdelmanGreeneTableaux
from sage_weakeg.combinat._factorization import (
    IncreasingFactorization,
    IncreasingFactorizations,
    IncreasingKeyTableau,
    IncreasingKeyTableaux,
)
from sage_weakeg.combinat._insertion import (
    RuleWeakEG,
    edelman_greene,
    edelman_greene_inverse,
    edelman_greene_steps,
    weak_edelman_greene,
    weak_edelman_greene_inverse,
    weak_edelman_greene_steps,
)
from sage_weakeg.combinat._key_tableau import KeyTableau, KeyTableaux
from sage_weakeg.combinat._permutation import SchubertPermutation
from sage_weakeg.combinat._pickling import _empty_graph, _rebuild  # noqa: F401
from sage_weakeg.combinat._reduced_word import ReducedWord
from sage_weakeg.combinat._reduced_words import ReducedWords
from sage_weakeg.combinat._standard_key_tableau import StandardKeyTableau, StandardKeyTableaux
from sage_weakeg.combinat._standard_young_tableau import (
    StandardYoungTableau,
    dual_equivalence,
    dual_equivalence_graph,
)
from sage_weakeg.combinat._weak_descent_tableau import WeakDescentTableau
from sage_weakeg.combinat._yamanouchi_tableau import YamanouchiKeyTableau, YamanouchiKeyTableaux

__all__ = [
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
]
