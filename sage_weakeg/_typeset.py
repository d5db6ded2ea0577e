"""Draw rows of cells as text and as LaTeX."""

from typing import NamedTuple

from sage_weakeg.kernel._types import Rows

# Indexed by the arms that meet at a point: 1 up, 2 down, 4 left, 8 right.
_UNICODE = " │││─┘┐┤─└┌├─┴┬┼"
_ASCII = " |||-+++-+++-+++"


class Diagram(NamedTuple):
    """Rows from the top of the page down, and how many lie above the base line, if there is one."""

    rows: Rows
    base: int | None

    @property
    def columns(self) -> int:
        return max(map(len, self.rows), default=0)

    @property
    def digits(self) -> int:
        return max((len(str(entry)) for row in self.rows for entry in row), default=1)

    def rule_lengths(self) -> list[int]:
        """Return the length, in cells, of the rule above each row and of the one below the last."""
        lengths = [0, *map(len, self.rows), 0]
        return [max(lengths[r], lengths[r + 1]) for r in range(len(self.rows) + 1)]


def plain(diagram: Diagram) -> list[str]:
    """Draw the entries beside an axis."""
    digits = diagram.digits
    lines = ["|" + "".join(f" {entry:>{digits}}" for entry in row) for row in diagram.rows]
    lines.insert(diagram.base or 0, "+" + "-" * (diagram.columns * (digits + 1) + 1))
    return lines


def compact(diagram: Diagram) -> list[str]:
    """Draw the entries between bars."""
    digits = diagram.digits
    lines = ["|" + "".join(f"{entry:>{digits}}|" for entry in row) for row in diagram.rows]
    lines.insert(diagram.base or 0, "+" + "-" * (diagram.columns * (digits + 1) + 1))
    return lines


def boxes(diagram: Diagram, unicode: bool) -> list[str]:
    """Draw each cell as a box. The base line sticks out past the longest row."""
    glyphs = _UNICODE if unicode else _ASCII
    bar, dash = glyphs[3], glyphs[4]
    digits = diagram.digits
    walls = [-1, *map(len, diagram.rows), -1]  # the last wall of each row; wall 0 is the axis
    lines = []
    for r, length in enumerate(diagram.rule_lengths()):
        is_base = r == diagram.base
        if is_base:
            length = diagram.columns
        joints = [
            glyphs[(c <= walls[r]) + 2 * (c <= walls[r + 1]) + 4 * (c > 0) + 8 * (c < length or is_base)]
            for c in range(length + 1)
        ]
        lines.append((dash * (digits + 2)).join(joints) + dash * 2 * is_base)
        if r < len(diagram.rows):
            lines.append(bar + "".join(f" {entry:>{digits}} {bar}" for entry in diagram.rows[r]))
    return lines


def latex(diagram: Diagram) -> str:
    r"""Stack one ruled array for each row, since MathJax has neither ``\cline`` nor ``\multicolumn``."""
    if not diagram.rows:
        return r"\emptyset"
    digits = diagram.digits

    def cell(entry: int) -> str:
        padding = "0" * (digits - len(str(entry)))
        return rf"\phantom{{{padding}}}{entry}" if padding else str(entry)

    def strip(row: tuple[int, ...]) -> str:
        if not row:
            return r"\phantom{0}"
        return (
            rf"\begin{{array}}{{|{'c|' * len(row)}}}\hline {' & '.join(map(cell, row))}\\\hline\end{{array}}"
        )

    # The negative skip lays the rules of neighbouring rows on top of each other.
    lines = [strip(row) + r"\\[-0.4pt]" for row in diagram.rows]
    if diagram.base is None:
        columns = "@{}l@{}"
    else:
        columns = "|@{}l"
        lines.insert(diagram.base, r"\hline")
    return "\n".join([rf"\begin{{array}}{{{columns}}}", *lines, r"\end{array}"])
