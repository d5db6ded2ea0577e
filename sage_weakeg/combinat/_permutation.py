"""Sage's permutations, with their Schubert expansions and their sets of words and tableaux."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

from sage.combinat.permutation import Permutation, Permutations
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from sage_weakeg import combinat, kernel, polynomials
from sage_weakeg._permutations import one_line
from sage_weakeg.combinat._arguments import integer
from sage_weakeg.combinat._pickling import _rebuild


class SchubertPermutation(Permutation):
    """
    A Sage permutation with the expansions of its Schubert polynomial and its sets of words and tableaux.

    Inherited methods keep Sage's meaning. So ``reduced_words()`` lists the reverses of the words in
    :meth:`reduced_word_set`, and trailing fixed points count for ``size()`` and for ``==``.

    INPUT:

    - ``w`` -- a ``Permutation``, an element of a symmetric group, or one-line notation as a list,
      an array or text; a tuple is refused, because Sage would read it as a cycle

    EXAMPLES::

        sage: from sage_weakeg import *
        sage: w = SchubertPermutation("153264"); w
        [1, 5, 3, 2, 6, 4]
        sage: w == Permutation([1, 5, 3, 2, 6, 4]), w.length()
        (True, 5)
    """

    @staticmethod
    def __classcall_private__(cls: Any, w: Any) -> SchubertPermutation:
        return w if isinstance(w, cls) else trusted_permutation(one_line(w))

    def __reduce__(self) -> tuple[Any, ...]:
        return _rebuild, ("SchubertPermutation", [int(entry) for entry in self])

    def shift(self, m: Any = 1) -> SchubertPermutation:
        r"""
        Return `1^m \times w`, which fixes `1, \ldots, m` and permutes the rest as `w` does.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: SchubertPermutation([3, 1, 2]).shift(2)
            [1, 2, 5, 3, 4]
        """
        m = integer(m, "the shift", 0)
        if m + len(self) > kernel.MAX_SIZE:
            raise ValueError(f"a shift by {m} gives more than {kernel.MAX_SIZE} entries, which is the limit")
        return trusted_permutation([*range(1, m + 1), *(entry + m for entry in self)])

    def key_expansion(self, algorithm: str = "columns") -> Any:
        """
        Return the Schubert polynomial in the key basis.

        INPUT:

        - ``algorithm`` -- ``"columns"`` (default), or ``"lift"`` for the paper's formula

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: k = CombinatorialPolynomialRing(ZZ).key()
            sage: SchubertPermutation("153264").key_expansion() == k[0, 3, 1, 0, 1] + k[0, 3, 2]
            True
        """
        return polynomials.key_expansion(self, algorithm)

    def slide_expansion(self) -> Any:
        """
        Return the Schubert polynomial in the fundamental slide basis.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: len(SchubertPermutation("153264").slide_expansion())
            7
        """
        return polynomials.slide_expansion(self)

    def atom_expansion(self) -> Any:
        """
        Return the Schubert polynomial in the basis of Demazure atoms.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: atom = CombinatorialPolynomialRing(ZZ).atom()
            sage: SchubertPermutation("132").atom_expansion() == atom[1] + atom[0, 1]
            True
        """
        return polynomials.CombinatorialPolynomialRing(ZZ).atom()(self.key_expansion())

    def schubert_polynomial(self) -> Any:
        """
        Return the Schubert polynomial as an ordinary polynomial.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: SchubertPermutation("132").schubert_polynomial()
            x0 + x1
        """
        return polynomials.schubert_polynomial(self)

    def stanley_symmetric_function(self) -> Any:
        """
        Return the Stanley symmetric function in the Schur basis.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: SchubertPermutation("153264").stanley_symmetric_function()
            s[3, 1, 1] + s[3, 2]
        """
        return polynomials.stanley_symmetric_function(self)

    def reduced_word_set(self) -> combinat.ReducedWords:
        """
        Return the set `R(w)` of reduced words, in the paper's order of letters.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: w = SchubertPermutation("231")
            sage: list(w.reduced_word_set()), w.reduced_words()
            ([(2, 1)], [[1, 2]])
        """
        return combinat.ReducedWords(self)

    def yamanouchi_words(self) -> Iterator[combinat.ReducedWord]:
        """
        Iterate over the set `YR(w)` of Yamanouchi reduced words.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: sorted(SchubertPermutation("153264").yamanouchi_words())
            [(3, 5, 2, 3, 4), (5, 3, 2, 3, 4)]
        """
        return (tableau.reduced_word() for tableau in self.yamanouchi_key_tableaux())

    def coxeter_knuth_classes(self) -> combinat.CoxeterKnuthClasses:
        """
        Return the set of Coxeter--Knuth classes of reduced words.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: sorted(c.cardinality() for c in SchubertPermutation("153264").coxeter_knuth_classes())
            [5, 6]
        """
        return combinat.CoxeterKnuthClasses(self)

    def edelman_greene_tableaux(self) -> combinat.EdelmanGreeneTableaux:
        """
        Return the set of increasing Young tableaux whose reading words are reduced words for `w`.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: sorted(SchubertPermutation("153264").edelman_greene_tableaux())
            [[[2, 3, 4], [3], [5]], [[2, 3, 4], [3, 5]]]
        """
        return combinat.EdelmanGreeneTableaux(self)

    def yamanouchi_key_tableaux(self) -> combinat.YamanouchiKeyTableaux:
        """
        Return the set of Yamanouchi key tableaux whose reading words are reduced words for `w`.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: sorted(T.shape() for T in SchubertPermutation("153264").yamanouchi_key_tableaux())
            [(0, 3, 1, 0, 1), (0, 3, 2)]
        """
        return combinat.YamanouchiKeyTableaux(self)


@cache
def _element_class() -> Any:
    """The parent stays Sage's own, so that every map and product defined on permutations applies."""
    return Permutations().__make_element_class__(SchubertPermutation, "SchubertPermutation", __name__)


def trusted_permutation(entries: Iterable[int]) -> SchubertPermutation:
    # Some inherited methods call Integer's methods on the entries.
    return _element_class()(Permutations(), [Integer(entry) for entry in entries])
