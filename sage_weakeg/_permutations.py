"""Read a permutation in any of the accepted forms. Only a Sage object starts Sage."""

from collections.abc import Iterable, Mapping, Set
from typing import Any

from sage_weakeg._text import parse_permutation
from sage_weakeg.kernel._input import check_permutation


def one_line(w: Any, *, tuples: bool = False) -> list[int]:
    """Return the checked one-line notation, with trailing fixed points. A tuple needs ``tuples``."""
    if isinstance(w, tuple) and not tuples:
        raise TypeError(_tuple_advice(w))
    return list(check_permutation(w if type(w) in (list, tuple) else _entries(w)))


def _entries(w: Any) -> Iterable[Any]:
    if isinstance(w, str):
        return parse_permutation(w)
    if hasattr(w, "cycle_tuples") and hasattr(w, "domain"):
        return _images(w)
    if hasattr(w, "permutation"):  # the letters of a reduced word could pass for one-line notation
        raise TypeError("this is not a permutation, but it belongs to one: pass its .permutation()")
    if isinstance(w, (Mapping, Set, bytes)) or not hasattr(w, "__iter__") or _is_algebraic(w):
        raise TypeError(
            "a permutation must be a Permutation, a list such as [1, 3, 2] or text such as '132', "
            f"not {type(w).__name__}"
        )
    return w


def _is_algebraic(w: Any) -> bool:
    """Say whether w is a polynomial, a matrix or the like, whose terms could pass for a permutation."""
    if not hasattr(w, "parent"):
        return False
    from sage.structure.element import ModuleElement, Vector

    return isinstance(w, ModuleElement) and not isinstance(w, Vector)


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
