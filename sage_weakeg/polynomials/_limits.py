"""The elements that have stable limits: those of the key and slide bases."""

from collections.abc import Callable, Iterable
from typing import Any

from sage_weakeg.kernel._types import Index
from sage_weakeg.polynomials import _sage_bases
from sage_weakeg.polynomials._coefficients import collect
from sage_weakeg.polynomials._element import BasisElement


def _limit(f: Any, basis: Any, shape: Callable[[Iterable[int]], Index], index: Callable[[Index], Any]) -> Any:
    terms = collect((shape(filter(None, a)), c) for a, c in f)
    return basis._from_dict({index(a): c for a, c in terms.items()}, remove_zeros=False)


class KeyElement(BasisElement):
    """An element of the key basis."""

    def stable_limit(self) -> Any:
        r"""
        Return the limit of ``prepend_zeros(m)``, which takes `\kappa_a` to `s_{\mathrm{sort}(a)}`.

        The limit of a Schubert polynomial is its Stanley symmetric function.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: key_expansion("153264").stable_limit()
            s[3, 1, 1] + s[3, 2]
        """
        schur = _sage_bases.schur_basis(self.base_ring())
        return _limit(self, schur, lambda parts: tuple(sorted(parts, reverse=True)), _sage_bases.partition)


class SlideElement(BasisElement):
    """An element of the fundamental slide basis."""

    def stable_limit(self) -> Any:
        r"""
        Return the limit of ``prepend_zeros(m)``, which takes `\mathfrak{F}_a` to `F_{\mathrm{flat}(a)}`.

        The result is in Sage's fundamental basis of quasisymmetric functions. It can differ from the
        limit of the same polynomial in the key basis: virtual terms are zero as polynomials, and no
        prepended zeros bring them back.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: F = CombinatorialPolynomialRing(ZZ).slide()
            sage: (F[3, 0, 2] + F[0, 3, 2]).stable_limit()
            2*F[3, 2]
        """
        return _limit(self, _sage_bases.fundamental_basis(self.base_ring()), tuple, _sage_bases.composition)
