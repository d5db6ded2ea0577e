"""Schubert polynomials in each basis, and their stable limits."""

from collections.abc import Callable
from functools import cache
from typing import Any

from sage.combinat.schubert_polynomial import SchubertPolynomial_class
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from sage_weakeg import kernel
from sage_weakeg._permutations import one_line
from sage_weakeg.kernel._expansions import fundamental_expansion
from sage_weakeg.polynomials import _ordinary, _sage_bases
from sage_weakeg.polynomials._coefficients import Parts, combine
from sage_weakeg.polynomials._ring import CombinatorialPolynomialRing

_ONE = Integer(1)


def _terms(w: Any) -> tuple[Any, list[tuple[Any, list[int]]]]:
    """Return the base ring and the terms of a permutation or of an element of Sage's Schubert ring."""
    if isinstance(w, SchubertPolynomial_class):
        ring = w.base_ring()
        return ring, [(ring(c), one_line(v)) for v, c in w]
    return ZZ, [(_ONE, one_line(w))]


def _expand(terms: list[tuple[Any, list[int]]], expansion: Callable[..., Any], *options: Any) -> Parts:
    return ((c, expansion(w, *options, compact=True)) for c, w in terms)


@cache
def _over_integers() -> Any:
    # Sage holds parents weakly, and making them again costs far more than a small expansion.
    return CombinatorialPolynomialRing(ZZ)


def _ring_over(ring: Any) -> Any:
    return _over_integers() if ring is ZZ else CombinatorialPolynomialRing(ring)


def key_expansion(w: Any, algorithm: str = "columns") -> Any:
    """
    Return the Schubert polynomial of ``w`` in the key basis.

    INPUT:

    - ``w`` -- a permutation: a ``Permutation``, an element of a symmetric group, a list or array in
      one-line notation, or text such as ``"153264"``; or an element of Sage's
      ``SchubertPolynomialRing``. A tuple is refused, since Sage would read it as a cycle.
    - ``algorithm`` -- ``"columns"`` (default) multiplies in one column of the Rothe diagram at a
      time; ``"lift"`` is the paper's formula, which lifts each Edelman--Greene tableau of ``w``

    EXAMPLES::

        sage: from sage_weakeg import *
        sage: f = key_expansion([1, 5, 3, 2, 6, 4]); f
        k[0, 3, 1, 0, 1] + k[0, 3, 2]
        sage: f == key_expansion("153264", algorithm="lift")
        True
        sage: X = SchubertPolynomialRing(QQ)
        sage: f == X([1, 5, 3, 2, 6, 4])
        True
        sage: key_expansion(X([2, 1, 4, 3]) / 2)
        1/2*k[1, 0, 1] + 1/2*k[2]
    """
    if algorithm not in ("columns", "lift"):
        raise ValueError(f"algorithm must be 'columns' or 'lift', not {algorithm!r}")
    ring, terms = _terms(w)
    basis = _ring_over(ring).key()
    return basis.element_class(basis, combine(_expand(terms, kernel.key_expansion, algorithm)))


def slide_expansion(w: Any) -> Any:
    """
    Return the Schubert polynomial of ``w`` in the fundamental slide basis.

    INPUT:

    - ``w`` -- as for :func:`key_expansion`

    EXAMPLES::

        sage: from sage_weakeg import *
        sage: slide_expansion([1, 4, 3, 2])
        F[0, 2, 1] + F[1, 2]
    """
    ring, terms = _terms(w)
    basis = _ring_over(ring).slide()
    return basis.element_class(basis, combine(_expand(terms, kernel.slide_expansion)))


def schubert_polynomial(w: Any) -> Any:
    """
    Return the Schubert polynomial of ``w`` as an ordinary polynomial.

    As in Sage, the variables are ``x0``, ..., ``x{n-1}``, where `n` is the last point that ``w`` moves.

    INPUT:

    - ``w`` -- as for :func:`key_expansion`

    EXAMPLES::

        sage: from sage_weakeg import *
        sage: schubert_polynomial([2, 1, 4, 3])
        x0^2 + x0*x1 + x0*x2
        sage: _ == SchubertPolynomialRing(ZZ)([2, 1, 4, 3]).expand()
        True
    """
    ring, terms = _terms(w)
    moved = (i for _, v in terms for i, image in enumerate(v, 1) if image != i)
    n = max(moved, default=_ordinary.variables_of_a_constant())
    return _ordinary.write(_expand(terms, kernel.monomial_expansion), ring, _ordinary.standard_ring(ring, n))


def stanley_symmetric_function(w: Any, basis: str = "schur") -> Any:
    """
    Return the Stanley symmetric function of ``w``, the stable limit of its Schubert polynomial.

    INPUT:

    - ``w`` -- as for :func:`key_expansion`
    - ``basis`` -- ``"schur"`` (default) for an element of Sage's ``SymmetricFunctions``, or
      ``"fundamental"`` for one of its ``QuasiSymmetricFunctions``

    EXAMPLES::

        sage: from sage_weakeg import *
        sage: stanley_symmetric_function([2, 1, 4, 3, 6, 5])
        s[1, 1, 1] + 2*s[2, 1] + s[3]
        sage: stanley_symmetric_function([3, 2, 1], basis="fundamental")
        F[1, 2] + F[2, 1]
    """
    ring, terms = _terms(w)
    if basis == "schur":
        target, index = _sage_bases.schur_basis(ring), _sage_bases.partition
        parts = _expand(terms, kernel.schur_expansion)
    elif basis == "fundamental":
        target, index = _sage_bases.fundamental_basis(ring), _sage_bases.composition
        parts = ((c, fundamental_expansion(v)) for c, v in terms)
    else:
        raise ValueError(f"basis must be 'schur' or 'fundamental', not {basis!r}")
    return target._from_dict(combine(parts, index, overhead=_sage_bases.BYTES_PER_INDEX), remove_zeros=False)
