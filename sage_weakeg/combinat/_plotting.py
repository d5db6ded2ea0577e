"""Draw diagrams with Sage's graphics, in units of one cell."""

from collections.abc import Collection, Iterable
from math import sqrt
from typing import Any

from sage_weakeg._typeset import Diagram

try:
    from sage.plot.graphics import Graphics
    from sage.plot.line import line2d
    from sage.plot.polygon import polygon2d
    from sage.plot.text import text
except ImportError as error:
    raise ImportError('plots need Sage\'s graphics: run `pip install "passagemath-plot"`') from error

Point = tuple[float, float]

_INCHES_PER_CELL = 0.28
_LONGEST_SIDE = 30  # inches; larger pictures shrink to this
_POINTS_PER_CELL = 12  # the size of the type in a cell
DIGIT_WIDTH = 0.4


class Canvas:
    """Collects lines and text, and sizes the figure so that the text fits the cells."""

    def __init__(self) -> None:
        self._graphics = Graphics()
        self._texts: list[tuple[str, Point, dict[str, Any]]] = []
        self._extent: list[Point] = []

    def _add(self, graphics: Any) -> None:
        # Graphics.__add__ copies both sides, which is quadratic over thousands of cells.
        for primitive in graphics:
            self._graphics.add_primitive(primitive)

    def reserve(self, points: Iterable[Point]) -> None:
        self._extent.extend(points)

    def line(self, points: list[Point], color: str = "black", thickness: float = 0.8) -> None:
        self.reserve(points)
        self._add(line2d(points, color=color, thickness=thickness, zorder=2))

    def fill(self, points: list[Point], color: str) -> None:
        self._add(polygon2d(points, color=color, thickness=0, zorder=1))

    def text(self, string: str, point: Point, color: str = "black", **options: Any) -> None:
        self.reserve([point])
        self._texts.append((string, point, {"color": color, "zorder": 3, **options}))

    def finish(self, options: dict[str, Any]) -> Any:
        xs, ys = zip(*(self._extent or [(0, 0)]), strict=True)
        xmin, xmax, ymin, ymax = min(xs) - 0.3, max(xs) + 0.3, min(ys) - 0.3, max(ys) + 0.3
        width, height = xmax - xmin, ymax - ymin
        size = options.get("figsize") or _LONGEST_SIDE
        most_x, most_y = size if isinstance(size, (list, tuple)) else (size, size)
        inches = float(min(most_x / width, most_y / height))
        if not options.get("figsize"):
            inches = min(inches, _INCHES_PER_CELL)
        fontsize = max(1.0, _POINTS_PER_CELL * inches / _INCHES_PER_CELL)
        for string, point, style in self._texts:
            self._add(text(string, point, fontsize=fontsize, **style))
        self._graphics.set_aspect_ratio(1)
        self._graphics.set_axes_range(xmin, xmax, ymin, ymax)
        # Matplotlib keeps a margin of about a third of an inch around the axes.
        figsize = (width * inches + 0.35, height * inches + 0.35)
        self._graphics._set_extra_kwds({"axes": False, "axes_pad": 0, **options, "figsize": figsize})
        return self._graphics


def _cell_width(diagram: Diagram) -> float:
    return max(1, DIGIT_WIDTH * diagram.digits + 0.3)


def size(diagram: Diagram) -> Point:
    return max(1, diagram.columns * _cell_width(diagram)), max(1, len(diagram.rows))


def draw(
    canvas: Canvas, diagram: Diagram, centre: Point, tilted: bool = False, shaded: Collection[int] = ()
) -> None:
    """Draw a diagram around a point; ``tilted`` turns it by 45 degrees for the Russian convention."""
    if not diagram.rows:
        canvas.text(r"$\emptyset$", centre)
        return
    width, height = size(diagram)
    step = _cell_width(diagram)

    def at(column: float, row: float) -> Point:
        x, y = column * step - width / 2, height / 2 - row
        if tilted:
            x, y = (x - y * step) / sqrt(2), (x + y * step) / sqrt(2)
        return centre[0] + x, centre[1] + y

    for r, row in enumerate(diagram.rows):
        outline = []
        for c, entry in enumerate(row):
            box = [at(c, r), at(c + 1, r), at(c + 1, r + 1), at(c, r + 1)]
            outline += [*box, box[0]]
            if entry in shaded:
                canvas.fill(box, "gold")
            canvas.text(str(entry), at(c + 0.5, r + 0.55))
        if row:
            canvas.line(outline)
    if diagram.base is not None:
        canvas.line([at(0, 0), at(0, len(diagram.rows))], thickness=1.6)
        canvas.line([at(0, diagram.base), at(diagram.columns + 0.4, diagram.base)], thickness=1.6)
