"""Read a permutation in any of the forms that the Sage layers accept."""

from collections.abc import Mapping, Set
from typing import Any

from sage.structure.element import Element, ModuleElement, Vector

from sage_weakeg._text import parse_permutation
from sage_weakeg.kernel._input import check_permutation


def one_line(w: Any) -> list[int]:
    """Return the checked one-line notation of ``w``, with its trailing fixed points."""
    return list(check_permutation(w if type(w) is list else _entries(w)))


def _entries(w: Any) -> list[Any]:
    if isinstance(w, str):
        return parse_permutation(w)
    if isinstance(w, tuple):
        raise TypeError(_tuple_advice(w))
    if isinstance(w, Element) and hasattr(w, "cycle_tuples") and hasattr(w, "domain"):
        return _images(w)
    if isinstance(w, Vector):
        return list(w)
    if isinstance(w, (ModuleElement, Mapping, Set, bytes)) or not hasattr(w, "__iter__"):
        raise TypeError(
            "a permutation must be a Permutation, a list such as [1, 3, 2] or text such as '132', "
            f"not {type(w).__name__}"
        )
    return list(w)


def _images(g: Any) -> list[Any]:
    """Return g(1), g(2), ... for an element of a permutation group, whose domain may be in any order."""
    domain = list(g.parent().domain())
    points = range(1, len(domain) + 1)
    if set(domain) != set(points):
        raise ValueError(f"a permutation must act on 1, ..., n, but {g} acts on {domain}")
    image = dict(zip(domain, g.domain(), strict=True))
    return [image[i] for i in points]


def _tuple_advice(w: tuple[Any, ...]) -> str:
    shown = w if len(w) <= 20 else (1, 3, 2)
    return (
        "a tuple is ambiguous, because Sage reads it as a cycle: "
        f"write {list(shown)} for one-line notation, or Permutation({shown}) for cycle notation"
    )
