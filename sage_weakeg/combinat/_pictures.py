"""The printing and plotting methods of tableaux, which obey ``Tableaux.options``."""

from typing import Any

from sage.combinat.tableau import StandardTableau, Tableau, Tableaux
from sage.typeset.ascii_art import AsciiArt
from sage.typeset.unicode_art import UnicodeArt

from sage_weakeg import _typeset
from sage_weakeg._typeset import Diagram
from sage_weakeg.kernel._standard import key_descents


def is_russian() -> bool:
    return Tableaux.options["convention"] == "Russian"


def diagram_of(tableau: Any) -> Diagram:
    """Arrange the rows for the page. The Russian convention starts from the French picture."""
    rows = tuple(tableau)
    english = Tableaux.options["convention"] == "English"
    if not isinstance(tableau, KeyPictures):
        return Diagram(rows if english else rows[::-1], None)
    virtual = 1 - tableau._first_row
    return Diagram(rows, virtual) if english else Diagram(rows[::-1], len(rows) - virtual)


class _Plotted:
    def plot(self: Any, descents: bool = False, **options: Any) -> Any:
        """
        Return a picture of the tableau.

        INPUT:

        - ``descents`` -- whether to shade the descents of a standard tableau (default: ``False``)
        - ``options`` -- options for showing the picture, such as ``figsize`` and ``title``

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: StandardKeyTableau([[], [4, 2, 1], [], [5, 3]]).plot(descents=True)
            Graphics object consisting of 11 graphics primitives
        """
        from sage_weakeg.combinat._plotting import Canvas, draw

        shaded = set(self._standard_descents()) if descents else set()
        canvas = Canvas()
        draw(canvas, diagram_of(self), (0, 0), is_russian(), shaded)
        return canvas.finish(options)

    def _standard_descents(self: Any) -> list[int]:
        raise ValueError("only a standard tableau has descents to shade")


class YoungPictures(_Plotted):
    """Replaces Sage's LaTeX, which MathJax cannot show, and its plot, which in 9.5 is always English."""

    def _standard_descents(self: Any) -> list[int]:
        return (
            StandardTableau(self).standard_descents() if self.is_standard() else super()._standard_descents()
        )

    def _latex_diagram(self) -> str:
        return Tableau._latex_diagram(self) if is_russian() else _typeset.latex(diagram_of(self))


class KeyPictures(_Plotted):
    """Pictures that show empty rows and the base line. Only plots are tilted in the Russian convention."""

    _first_row = 1

    def _standard_descents(self: Any) -> list[int]:
        return list(key_descents(self)) if self._first_row == 1 else super()._standard_descents()

    def _repr_(self: Any) -> str:
        display = Tableaux.options["display"]
        if display == "diagram":
            return "\n".join(_typeset.plain(diagram_of(self)))
        if display == "compact":
            rows = "/".join(",".join(map(str, row)) or "-" for row in self) or "-"
        else:
            rows = str([list(row) for row in self])
        return rows if self._first_row == 1 else f"{rows} from row {self._first_row}"

    def _ascii_art_(self) -> AsciiArt:
        style = Tableaux.options["ascii_art"]
        diagram = diagram_of(self)
        if style == "table":
            return AsciiArt(_typeset.boxes(diagram, unicode=False))
        return AsciiArt(_typeset.compact(diagram) if style == "compact" else _typeset.plain(diagram))

    def _unicode_art_(self) -> UnicodeArt:
        return UnicodeArt(_typeset.boxes(diagram_of(self), unicode=True))

    def _latex_(self: Any) -> str:
        if Tableaux.options["latex"] == "diagram":
            return _typeset.latex(diagram_of(self))
        rows = str([list(row) for row in self])
        return rows if self._first_row == 1 else rf"{rows}\text{{ from row ${self._first_row}$}}"

    def pp(self) -> None:
        """
        Print the tableau with its empty rows and its base line.

        EXAMPLES::

            sage: from sage_weakeg import *
            sage: T = KeyTableau([[], [3, 2, 1], [], [5, 4]])
            sage: T.pp()
            +-------
            |
            | 3 2 1
            |
            | 5 4
            sage: Tableaux.options.convention = "French"
            sage: T.pp()
            | 5 4
            |
            | 3 2 1
            |
            +-------
            sage: Tableaux.options._reset()
        """
        print("\n".join(_typeset.plain(diagram_of(self))))
