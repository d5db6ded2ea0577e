"""The polynomial ring in infinitely many variables, with its four bases."""

from pkgutil import resolve_name
from typing import Any

from sage.categories.algebras import Algebras
from sage.categories.commutative_rings import CommutativeRings
from sage.combinat.schubert_polynomial import SchubertPolynomialRing
from sage.misc.latex import latex
from sage.structure.element import parent
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from sage_weakeg.polynomials._basis import AtomBasis, KeyBasis, MonomialBasis, SlideBasis
from sage_weakeg.polynomials._coercion import is_our_basis
from sage_weakeg.polynomials._variables import numbered_names


class CombinatorialPolynomialRing(UniqueRepresentation, Parent):
    """
    The ring of polynomials in infinitely many variables, with four bases indexed by weak compositions.

    The bases are :meth:`monomial`, :meth:`slide`, :meth:`key` and :meth:`atom`. They coerce into
    one another, and Sage's Schubert, key and atom polynomials coerce into each of them.

    So do ordinary polynomials. Their variables are matched by name: ``x0``, ``x_0`` or ``z_0`` is
    the first, which the paper calls `x_1`. A ring in ``x1``, ``x2``, ... could mean either, so
    using it raises an error that points to ``from_polynomial`` and ``expand``. A variable with any
    other name is a scalar.

    If Sage cannot join two base rings of the same characteristic, such as ``QQ["t"]`` and
    ``QQ["u"]``, comparing elements over them raises an error instead of answering ``False``.

    INPUT:

    - ``R`` -- a commutative ring, in which no variable is named like those above

    EXAMPLES::

        sage: from sage_weakeg import *
        sage: A = CombinatorialPolynomialRing(ZZ); A
        Combinatorial polynomial ring over Integer Ring
        sage: k, F = A.key(), A.slide()
        sage: F(k[0, 3, 0, 2])
        F[0, 3, 0, 2] + F[1, 3, 0, 1] + F[2, 2, 0, 1] + F[2, 3]
        sage: X = SchubertPolynomialRing(ZZ)
        sage: X([2, 1, 4, 3]) - k[2]
        k[1, 0, 1]
        sage: X(k[1, 0, 1])
        X[2, 1, 4, 3] - X[3, 1, 2]

    Arithmetic enlarges the base ring as needed::

        sage: t = polygen(QQ, "t")
        sage: (t*k[0, 1] + 1/2).parent()
        Combinatorial polynomial ring over Univariate Polynomial Ring in t over Rational Field
        in the key basis

    Sage's Schubert, key and atom rings can convert from any ring that they coerce into, and those
    over ``QQ`` also from ``ZZ``. For other base rings, change the ring first::

        sage: SchubertPolynomialRing(GF(3))(k[1, 0, 1].change_ring(GF(3)))
        X[2, 1, 4, 3] + 2*X[3, 1, 2]
    """

    _shorthands = ("monomial", "slide", "key", "atom")

    @staticmethod
    def __classcall__(cls: Any, R: Any) -> Any:
        if not isinstance(R, Parent) or R not in CommutativeRings():
            raise TypeError(f"the base ring must be a commutative ring, not {R!r}")
        if names := numbered_names(R):
            raise TypeError(f"{names[0]} names a variable of the polynomials, so the base ring cannot use it")
        return UniqueRepresentation.__classcall__(cls, R)

    def __init__(self, R: Any) -> None:
        Parent.__init__(self, base=R, category=Algebras(R).Commutative().Graded().WithRealizations())
        # All are made now, so that realizations() does not depend on which were asked for.
        self._monomial = MonomialBasis(self)
        self._slide = SlideBasis(self)
        self._key = KeyBasis(self)
        self._atom = AtomBasis(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return _PublicConstructor(), (self.base_ring(),)

    def _repr_(self) -> str:
        return f"Combinatorial polynomial ring over {self.base_ring()}"

    def _latex_(self) -> str:
        return rf"{latex(self.base_ring())}[x_1, x_2, \ldots]"

    def _element_constructor_(self, x: Any) -> Any:
        source = parent(x)
        return x.change_ring(self.base_ring()) if is_our_basis(source) else self._monomial(x)

    def monomial(self) -> Any:
        """
        Return the basis of monomials, indexed by their exponents.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: m = CombinatorialPolynomialRing(ZZ).monomial()
            sage: m[3, 0, 2].expand()
            x0^3*x2^2
        """
        return self._monomial

    a_realization = monomial

    def slide(self) -> Any:
        r"""
        Return the basis of fundamental slide polynomials.

        `\mathfrak{F}_a` is the sum of the monomials `x^b` such that `b` dominates `a` and the
        nonzero parts of `b` refine those of `a`.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: F = CombinatorialPolynomialRing(ZZ).slide()
            sage: F[3, 0, 2].expand()
            x0^3*x1^2 + x0^3*x1*x2 + x0^3*x2^2
        """
        return self._slide

    def key(self) -> Any:
        r"""
        Return the basis of key polynomials, or Demazure characters.

        `\kappa_a` is `x^a` if `a` is weakly decreasing, and `\pi_i \kappa_{s_i a}` if `a_i < a_{i+1}`.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: k = CombinatorialPolynomialRing(ZZ).key()
            sage: k[1, 2].expand()
            x0^2*x1 + x0*x1^2
        """
        return self._key

    def atom(self) -> Any:
        r"""
        Return the basis of Demazure atoms.

        `\mathcal{A}_a` is `x^a` if `a` is weakly decreasing, and `(\pi_i - 1) \mathcal{A}_{s_i a}` if
        `a_i < a_{i+1}`.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: A = CombinatorialPolynomialRing(ZZ)
            sage: A.atom()(A.key()[1, 0, 2])
            a[1, 0, 2] + a[1, 2] + a[2, 0, 1] + a[2, 1]
        """
        return self._atom

    def schubert(self) -> Any:
        """
        Return Sage's ring of Schubert polynomials over the same base ring.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: A = CombinatorialPolynomialRing(QQ)
            sage: A.schubert()(A.monomial()[0, 1])
            X[1, 3, 2] - X[2, 1]
        """
        return SchubertPolynomialRing(self.base_ring())

    def change_ring(self, R: Any) -> Any:
        """
        Return the same ring over ``R``.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: CombinatorialPolynomialRing(ZZ).change_ring(QQ)
            Combinatorial polynomial ring over Rational Field
        """
        return CombinatorialPolynomialRing(R)


class _PublicConstructor:
    """Stands for the class in a pickle, which then holds its public name and not this module's."""

    def __call__(self, R: Any) -> Any:
        return CombinatorialPolynomialRing(R)

    def __reduce__(self) -> tuple[Any, ...]:
        return resolve_name, ("sage_weakeg:CombinatorialPolynomialRing",)
