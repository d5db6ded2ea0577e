"""Read and write elements of Sage's own bases: Schubert, key, atom, Schur and fundamental."""

from collections.abc import Callable
from functools import cache
from typing import Any

from sage.combinat.composition import Compositions
from sage.combinat.partition import Partitions
from sage.combinat.schubert_polynomial import SchubertPolynomialRing_xbasis
from sage.rings.integer import Integer

from sage_weakeg.kernel._input import from_code, to_code
from sage_weakeg.kernel._types import Index
from sage_weakeg.polynomials._coefficients import Combination, Parts, collect, combine, over

# The classes of Sage's polynomial bases, by the kernel's names for them.
CLASSES = {"schubert": SchubertPolynomialRing_xbasis}
try:
    from sage.combinat import key_polynomial
except ImportError:
    pass
else:
    CLASSES["key"] = key_polynomial.KeyPolynomialBasis
    if hasattr(key_polynomial, "AtomPolynomialBasis"):
        CLASSES["atom"] = key_polynomial.AtomPolynomialBasis

BYTES_PER_INDEX = 600

# Parts are few and repeat, and looking one up costs half as much as making it.
_integer = cache(Integer)


def name_of(basis: Any) -> str | None:
    """Return the kernel's name for one of Sage's polynomial bases, or ``None`` for any other parent."""
    return next((name for name, cls in CLASSES.items() if isinstance(basis, cls)), None)


def read(f: Any) -> Combination:
    """Return the terms of an element of one of Sage's polynomial bases, with the kernel's indices."""
    index = to_code if name_of(f.parent()) == "schubert" else tuple
    # Sage's own conversions can leave coefficients that belong to another ring.
    ring = f.base_ring()
    return collect((index(a), ring(c)) for a, c in f)


def write(parts: Parts, base: Any, basis: Any) -> Any:
    """Return terms over ``base`` as an element of one of Sage's polynomial bases."""
    index = _permutation_maker(basis) if name_of(basis) == "schubert" else _vector_maker(basis)
    terms = over(combine(parts, overhead=BYTES_PER_INDEX), base, basis.base_ring())
    return basis._from_dict({index(a): c for a, c in terms.items()}, remove_zeros=False)


def _permutation_maker(basis: Any) -> Callable[[Index], Any]:
    permutations = basis.indices()
    return lambda code: permutations([*map(_integer, from_code(code) or (1,))])


def _vector_maker(basis: Any) -> Callable[[Index], Any]:
    vectors = basis.indices()
    length = len(basis.one_basis())  # zero if the number of variables is not fixed

    def vector(a: Index) -> Any:
        if 0 < length < len(a):
            raise ValueError(f"the polynomial involves {len(a)} variables, but {basis} has only {length}")
        return vectors.element_class(vectors, [*map(_integer, a + (0,) * (length - len(a)))], check=False)

    return vector


def _unchecked(family: Any) -> Callable[[Index], Any]:
    element = family.element_class
    return lambda parts: element(family, [*map(_integer, parts)])


partition = _unchecked(Partitions())
composition = _unchecked(Compositions())


def schur_basis(ring: Any) -> Any:
    # Imported here because symmetric functions are slow to load, and most uses never need them.
    from sage.combinat.sf.sf import SymmetricFunctions

    return SymmetricFunctions(ring).schur()


def fundamental_basis(ring: Any) -> Any:
    from sage.combinat.ncsf_qsym.qsym import QuasiSymmetricFunctions

    return QuasiSymmetricFunctions(ring).Fundamental()
