"""Standard Young tableaux and their dual equivalence."""

from __future__ import annotations

from functools import cache
from typing import Any

from sage.combinat.composition import Composition
from sage.combinat.tableau import StandardTableau, StandardTableaux

from sage_weakeg import combinat
from sage_weakeg.combinat._element import wrap
from sage_weakeg.combinat._pickling import _rebuild
from sage_weakeg.combinat._pictures import YoungPictures
from sage_weakeg.combinat._sampling import all_standard, count_standard
from sage_weakeg.kernel import _standard
from sage_weakeg.kernel._input import check_composition


class StandardYoungTableau(YoungPictures, StandardTableau):
    """
    A Sage ``StandardTableau`` with the paper's maps, and with LaTeX that a notebook can show.

    The recording tableaux of :func:`edelman_greene` have this class. Every function here that takes
    one also takes a plain ``StandardTableau``.

    INPUT:

    - ``rows`` -- the rows from row 1 on

    EXAMPLES::

        sage: from sage_weakeg import *
        sage: Q = StandardYoungTableau([[1, 2, 5], [3, 4]])
        sage: Q == StandardTableau([[1, 2, 5], [3, 4]]), Q.parent()
        (True, Standard tableaux)
    """

    @staticmethod
    def __classcall_private__(cls: Any, rows: Any) -> StandardYoungTableau:
        return rows if isinstance(rows, cls) else trusted_standard(_standard.check_standard_tableau(rows))

    def __reduce__(self) -> tuple[Any, ...]:
        return _rebuild, ("StandardYoungTableau", tuple(self))

    def descent_composition(self) -> Composition:
        r"""
        Return `\mathrm{Des}(T)`, the lengths of the runs of `1 2 \cdots n` that cross no descent.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: StandardYoungTableau([[1, 2, 4], [3, 5]]).descent_composition()
            [2, 2, 1]
        """
        row_of = {entry: r for r, row in enumerate(self) for entry in row}
        descents = [i for i in range(1, len(row_of)) if row_of[i + 1] > row_of[i]]
        return composition_from_descents(descents, len(row_of))

    def dual_equivalence(self, i: Any) -> StandardYoungTableau:
        """
        Apply the elementary dual equivalence involution `d_i`, for `1 < i < n`.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: StandardYoungTableau([[1, 2, 5], [3, 4]]).dual_equivalence(2)
            [[1, 3, 5], [2, 4]]
        """
        return dual_equivalence(self, i)

    def phi_inverse(self, shape: Any) -> combinat.StandardKeyTableau:
        r"""
        Return the standard key tableau of the given shape that `\Phi` sends to this tableau.

        INPUT:

        - ``shape`` -- a weak composition that sorts to the shape of this tableau

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: StandardYoungTableau([[1, 2, 5], [3, 4]]).phi_inverse([0, 3, 0, 2])
            [[], [3, 2, 1], [], [5, 4]]
        """
        return combinat.StandardKeyTableaux(shape).phi_inverse(self)


@cache
def _parent_and_class() -> tuple[Any, Any]:
    parent = StandardTableaux()
    return parent, parent.__make_element_class__(StandardYoungTableau, "StandardYoungTableau", __name__)


def trusted_standard(rows: Any) -> StandardYoungTableau:
    parent, element_class = _parent_and_class()
    return wrap(element_class, parent, rows)


def composition_from_descents(descents: list[int], size: int) -> Composition:
    ends = [*descents, size] if size else []
    return Composition([end - start for start, end in zip([0, *ends], ends, strict=False)])


def dual_equivalence(tableau: Any, i: Any) -> Any:
    r"""
    Apply `d_i` to a standard Young tableau, or `\widetilde{d}_i` to a standard key tableau.

    INPUT:

    - ``tableau`` -- a :class:`KeyTableau`, or else a ``StandardTableau`` or its rows
    - ``i`` -- an integer with `1 < i < n`, where `n` is the number of cells

    EXAMPLES::

        sage: from sage_weakeg import *
        sage: dual_equivalence(StandardTableau([[1, 3, 5], [2, 4]]), 4)
        [[1, 3, 4], [2, 5]]
    """
    if isinstance(tableau, combinat.KeyTableau):
        return combinat.StandardKeyTableaux()(tableau).dual_equivalence(i)
    return trusted_standard(_standard.dual_equivalence(tableau, i))


def dual_equivalence_graph(shape: Any) -> Any:
    """
    Return the graph on the standard Young tableaux of a shape with an edge `i` wherever `d_i` moves one.

    For the weak involutions see :meth:`StandardKeyTableaux.dual_equivalence_graph`.

    INPUT:

    - ``shape`` -- a partition

    EXAMPLES::

        sage: from sage_weakeg import *
        sage: G = dual_equivalence_graph([3, 2]); G
        Dual equivalence graph: Multi-graph on 5 vertices
        sage: sorted(G.edge_labels())
        [2, 2, 3, 3, 4, 4]
    """
    from sage_weakeg.combinat import _graphs

    shape = check_composition(shape)
    tableaux = map(trusted_standard, all_standard(shape))
    _graphs.require_room(count_standard(shape))
    return _graphs.dual_equivalence_graph(tableaux, "Dual equivalence graph")
