"""The elements of the four bases."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from operator import methodcaller
from typing import Any, NoReturn

from sage.combinat.permutation import Permutation
from sage.misc.cachefunc import cached_method
from sage.modules.with_basis.indexed_element import IndexedFreeModuleElement
from sage.rings.integer import Integer
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import Vector

from sage_weakeg.kernel import MAX_SIZE, PackedExpansion, _algebra
from sage_weakeg.kernel._types import Index
from sage_weakeg.polynomials import _ordinary, _variables
from sage_weakeg.polynomials._coefficients import (
    Combination,
    Parts,
    all_nonnegative,
    combine,
    rewrite,
    split,
)
from sage_weakeg.polynomials._indices import natural_number, to_index

_BASIS_NAMES = ("monomial", "slide", "key", "atom", "schubert")


class BasisElement(IndexedFreeModuleElement):
    r"""
    A polynomial, written in one basis of a :class:`CombinatorialPolynomialRing`.

    Equal elements of different bases have equal hashes. An element need not have the hash of an
    equal element of one of Sage's rings, so convert before mixing the two in a set.

    EXAMPLES::

        sage: from sage_weakeg import *
        sage: A = CombinatorialPolynomialRing(ZZ)
        sage: f = A.key()[0, 1]^2; f
        k[0, 2] + k[1, 1]
        sage: len({f, A.slide()(f), A.atom()(f)})
        1
        sage: latex(f)
        \kappa_{(0,2)} + \kappa_{(1,1)}
    """

    __array_ufunc__ = None  # Otherwise a NumPy integer on the left takes an element for an array.

    def _like(self, terms: Combination) -> Any:
        return type(self)(self.parent(), terms)

    def _parts_in(self, name: str) -> Parts:
        return rewrite(self._monomial_coefficients, self.base_ring(), self.parent()._basis_name, name)

    @cached_method
    def __hash__(self) -> int:
        # Each basis element is the monomial with its index plus monomials that are smaller when read
        # from the right. So the largest term of each degree is the same in every basis.
        terms = self._monomial_coefficients
        if terms.keys() <= {()}:
            return hash(terms.get((), 0))
        largest: dict[int, tuple[int, Index]] = {}
        for a in terms:
            degree, rank = sum(a), (len(a), a[::-1])
            largest[degree] = max(rank, largest.get(degree, rank))
        return hash(frozenset((a, terms[a[::-1]]) for _, a in largest.values()))

    def __reduce__(self) -> tuple[Any, ...]:
        return methodcaller("sum_of_terms", list(self._monomial_coefficients.items())), (self.parent(),)

    def __copy__(self) -> Any:
        # Elements are immutable, and the copy that Sage 9.5 makes has no terms.
        return self

    def __truediv__(self, scalar: Any) -> Any:
        """
        Divide by a scalar, enlarging the base ring if need be.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: key_expansion("2143") / 2
            1/2*k[1, 0, 1] + 1/2*k[2]
        """
        divisor = self.parent().zero() + scalar
        if not isinstance(divisor, BasisElement) or divisor.number_of_variables():
            raise TypeError("a polynomial can only be divided by a scalar; use expand() for other quotients")
        return self * ~divisor[()]

    def coefficient(self, a: Any) -> Any:
        """
        Return the coefficient of the basis element with index ``a``, which is also ``self[a]``.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: f = key_expansion("24136587")
            sage: f.coefficient([2, 3, 0]), f[2, 3], f[5, 5]
            (2, 2, 0)
        """
        return self._monomial_coefficients.get(to_index(a), self.base_ring().zero())

    __getitem__ = coefficient

    def change_ring(self, ring: Any) -> Any:
        """
        Return this polynomial with its coefficients converted into ``ring``.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: k = CombinatorialPolynomialRing(ZZ).key()
            sage: (3*k[1] - k[0, 1]).change_ring(GF(3))
            2*k[0, 1]
        """
        return self.parent().change_ring(ring)(self)

    def number_of_variables(self) -> Any:
        """
        Return the least `n` such that this is a polynomial in the first `n` variables.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: key_expansion("153264").number_of_variables()
            5
        """
        return Integer(max(map(len, self._monomial_coefficients), default=0))

    def expand(self, variables: Any = None) -> Any:
        """
        Return this element as an ordinary polynomial.

        INPUT:

        - ``variables`` -- (default: as many as occur) a number `n`, for the ring in ``x0``, ...,
          ``x{n-1}``, or a polynomial ring. Variables numbered from ``x0``, ``x_0`` or ``z_0`` are
          matched by name. In any other ring the generators are used in order, leaving out those of
          the base ring, unless only some of them are numbered. That is an error, as are too few.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: f = CombinatorialPolynomialRing(ZZ).key()[1, 0, 1]
            sage: f.expand()
            x0*x1 + x0*x2
            sage: f.expand(4).parent()
            Multivariate Polynomial Ring in x0, x1, x2, x3 over Integer Ring
            sage: f.expand(QQ["x1, x2, x3"])
            x1*x2 + x1*x3
        """
        base, width = self.base_ring(), int(self.number_of_variables())
        if _variables.is_polynomial_ring(variables) or _variables.is_infinite_ring(variables):
            if _variables.is_infinite_ring(variables) and variables.ngens() > 1:
                raise ValueError(f"{variables} has more than one family of variables")
            by_name = _variables.matches_by_name(variables, base)
            return _ordinary.write_in(self._parts_in("monomial"), base, variables, width, by_name)
        if variables is None:
            n = width or _ordinary.variables_of_a_constant()
        else:
            n = natural_number(variables, "unless it is a polynomial ring, the argument of expand")
        if n < width:
            raise ValueError(f"the polynomial involves {width} variables, so {n} are too few")
        return _ordinary.write(self._parts_in("monomial"), base, _ordinary.standard_ring(base, n))

    def _polynomial_(self, ring: Any) -> Any:
        """Convert into a polynomial ring, by the names of its variables. Sage calls this."""
        if not self.number_of_variables():
            return ring(self[()])
        if not _variables.numbered_names(ring):
            raise TypeError(f"{ring} has no variables x0, x1, ...: {_variables.HOW_TO_CHOOSE}")
        if obstacle := _variables.obstacle(ring):
            raise ValueError(obstacle)
        return self.expand(ring)

    def __call__(self, *values: Any) -> Any:
        """
        Evaluate this polynomial.

        INPUT:

        - ``values`` -- the values of the variables in order, or one list of them; there may be more
          than are needed

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: f = CombinatorialPolynomialRing(ZZ).key()[0, 2]
            sage: f(1, 1), f([1/2, 2, 7])
            (3, 21/4)
            sage: q = polygen(ZZ, "q")
            sage: f(1, q)
            q^2 + q + 1
        """
        if len(values) == 1 and _is_list(values[0]):
            values = tuple(values[0])
        if len(values) < (width := self.number_of_variables()):
            raise ValueError(f"the polynomial involves {width} variables, but got values for {len(values)}")
        # NumPy's integers would overflow.
        exact = dict(enumerate(map(py_scalar_to_element, values)))
        return _ordinary.evaluate(combine(self._parts_in("monomial")), exact, self.base_ring().zero())

    def subs(self, *arguments: Any, **keywords: Any) -> NoReturn:
        """
        Refuse, with advice. The inherited method would return the element unchanged.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: key_expansion("132").subs(x0=5)
            Traceback (most recent call last):
            ...
            NotImplementedError: use f(values) or f.expand().subs(...) for the variables, ...
        """
        raise NotImplementedError(
            "use f(values) or f.expand().subs(...) for the variables, "
            "and f.map_coefficients(...) for those of the base ring"
        )

    substitute = subs

    def degree(self) -> Any:
        """
        Return the total degree, which is `-1` for zero.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: k = CombinatorialPolynomialRing(ZZ).key()
            sage: (k[0, 3, 0, 2] + k[1]).degree(), k.zero().degree()
            (5, -1)
        """
        return Integer(max(map(sum, self._monomial_coefficients), default=-1))

    def homogeneous_components(self) -> dict[Any, Any]:
        """
        Return the nonzero homogeneous parts, by increasing degree.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: k = CombinatorialPolynomialRing(ZZ).key()
            sage: ((1 + k[0, 1])^2).homogeneous_components()
            {0: k[], 1: 2*k[0, 1], 2: k[0, 2] + k[1, 1]}
        """
        parts: dict[int, Combination] = defaultdict(dict)
        for a, c in self._monomial_coefficients.items():
            parts[sum(a)][a] = c
        return {Integer(degree): self._like(parts[degree]) for degree in sorted(parts)}

    def is_unit(self) -> bool:
        """
        Return whether the constant term is a unit and all other coefficients are nilpotent.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: k = CombinatorialPolynomialRing(Zmod(4)).key()
            sage: k(3).is_unit(), (1 + k[0, 1]).is_unit(), (1 + 2*k[0, 1]).is_unit()
            (True, False, True)
        """
        others = (c for a, c in self._monomial_coefficients.items() if a)
        return self[()].is_unit() and all(c.is_nilpotent() for c in others)

    def is_positive(self, basis: str | None = None) -> bool:
        """
        Return whether no coefficient is negative.

        A coefficient that is a polynomial counts as negative if one of its own coefficients is.

        INPUT:

        - ``basis`` -- (default: the basis of this element) ``"monomial"``, ``"slide"``, ``"key"``,
          ``"atom"`` or ``"schubert"``

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: f = CombinatorialPolynomialRing(ZZ).slide()[0, 1, 2]
            sage: f.is_positive(), f.is_positive("monomial"), f.is_positive("key")
            (True, True, False)
        """
        if basis is not None and basis not in _BASIS_NAMES:
            raise ValueError(f"basis must be one of {', '.join(map(repr, _BASIS_NAMES))}, not {basis!r}")
        terms = self._monomial_coefficients if basis is None else combine(self._parts_in(basis))
        return all_nonnegative(terms.values(), self.base_ring())

    def _apply(self, operator: Callable[[Any, int, str], PackedExpansion], word: Any) -> Any:
        letters = _letters(word)
        if not letters:
            return self
        name = self.parent()._basis_name

        def image(terms: Any) -> Any:
            for i in letters:
                terms = operator(terms, i, name)
            return terms

        parts = split(self._monomial_coefficients, self.base_ring())
        return self._like(combine((scalar, image(integers)) for scalar, integers in parts))

    def divided_difference(self, i: Any) -> Any:
        r"""
        Apply the divided difference `\partial_i f = (f - s_i f) / (x_i - x_{i+1})`.

        As in Sage, `\partial_1` acts on the first two variables, which print as ``x0`` and ``x1``.

        INPUT:

        - ``i`` -- a positive integer; or a list of them, applied from first to last; or a
          ``Permutation``, which stands for its ``reduced_word()``

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: f = key_expansion("321")
            sage: f.divided_difference(1) == key_expansion("231")
            True
            sage: f.divided_difference([1, 2, 1])
            k[]
        """
        return self._apply(_algebra.divided_difference, i)

    def pi(self, i: Any) -> Any:
        r"""
        Apply the Demazure operator `\pi_i f = \partial_i (x_i f)`.

        INPUT:

        - ``i`` -- as for :meth:`divided_difference`

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: k = CombinatorialPolynomialRing(ZZ).key()
            sage: k[3, 2].pi(2), k[3, 2].pi([2, 3, 1])
            (k[3, 0, 2], k[0, 3, 0, 2])
        """
        return self._apply(_algebra.demazure, i)

    isobaric_divided_difference = pi

    def pibar(self, i: Any) -> Any:
        r"""
        Apply the operator `\bar\pi_i = \pi_i - 1`, which builds the atoms as `\pi_i` builds the keys.

        INPUT:

        - ``i`` -- as for :meth:`divided_difference`

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: CombinatorialPolynomialRing(ZZ).atom()[3, 2].pibar([2, 3, 1])
            a[0, 3, 0, 2]
        """
        result = self
        for letter in _letters(i):
            result = result.pi(letter) - result
        return result

    def prepend_zeros(self, m: Any) -> Any:
        r"""
        Replace each index `a` by `0^m \times a`.

        The result depends on the basis. In the key basis it takes the Schubert polynomial of `w` to
        that of `1^m \times w`.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: key_expansion("2143").prepend_zeros(2)
            k[0, 0, 1, 0, 1] + k[0, 0, 2]
            sage: _ == key_expansion("124365")
            True
        """
        count = natural_number(m, "the number of zeros")
        if count + self.number_of_variables() > MAX_SIZE:
            raise ValueError(f"{count} more zeros would take an index past {MAX_SIZE} parts")
        zeros = (0,) * count
        return self._like({a and zeros + a: c for a, c in self._monomial_coefficients.items()})


def _is_list(value: Any) -> bool:
    # Many ring elements have a length too, ours among them.
    return isinstance(value, (list, tuple, range, Vector)) or getattr(value, "ndim", 0) == 1


def _letters(word: Any) -> list[int]:
    if isinstance(word, Permutation):
        word = word.reduced_word()
    entries = word if isinstance(word, Iterable) and hasattr(word, "__len__") else [word]
    letters = [natural_number(i, "the number of an operator") for i in entries]
    if 0 in letters:
        raise ValueError("operators are numbered from 1, so there is no operator 0")
    return letters
