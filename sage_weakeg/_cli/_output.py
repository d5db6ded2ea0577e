"""Write results as text, LaTeX or JSON. Polynomials and tableaux look as they do in Sage."""

import json
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from sage_weakeg._typeset import Diagram, latex
from sage_weakeg.kernel._types import Index, Rows, Terms

# For each basis: its prefix in text, its symbol in LaTeX, and the symbol of what is expanded in it.
_NAMES = {
    "key": ("k", r"\kappa", r"\mathfrak{S}"),
    "slide": ("F", r"\mathfrak{F}", r"\mathfrak{S}"),
    "schur": ("s", "s", r"\mathrm{S}"),
}
_LATEX_TEXT = {ord(c): rf"\symbol{{{ord(c)}}}" for c in "\\{}$&#^_%~"} | {ord(" "): "~"}


def _commas(numbers: Sequence[int]) -> str:
    return ",".join(map(str, numbers))


def expansion(w: Sequence[int], basis: str, terms: Terms, style: str) -> str:
    ordered = sorted(terms.items())
    if style == "json":
        listed = [{"index": a, "coefficient": c} for a, c in ordered]
        return json.dumps({"permutation": w, "basis": basis, "terms": listed})
    prefix, symbol, whole = _NAMES[basis]
    if style == "text":
        return f"{list(w)}: " + " + ".join(f"{c}*" * (c != 1) + f"{prefix}{list(a)}" for a, c in ordered)

    def term(a: Index, c: int) -> str:
        return f"{c} " * (c != 1) + f"{symbol}_{{({_commas(a)})}}" if a else str(c)

    name = _commas(w) if len(w) > 9 else "".join(map(str, w))
    return f"{whole}_{{{name}}} = " + " + ".join(term(a, c) for a, c in ordered)


def insertion(word: Sequence[int], pair: tuple[Rows, Rows], weak: bool, style: str) -> str:
    if style == "json":
        return json.dumps({"word": word, "weak": weak, "P": pair[0], "Q": pair[1]})
    if style == "text":
        p, q = (str([list(row) for row in rows]) for rows in pair)
        return f"{list(word)}: P = {p}, Q = {q}"
    p, q = (latex(Diagram(rows[::-1], len(rows) if weak else None)) for rows in pair)
    left, right = (r"\widetilde{P}", r"\widetilde{Q}") if weak else ("P", "Q")
    return f"{left}({_commas(word)}) = {p}\n\\qquad {right}({_commas(word)}) = {q}"


def report(result: Any, style: str) -> str:
    if style == "json":
        return json.dumps({"passed": bool(result), **asdict(result)})
    if style == "text":
        return repr(result)
    plain = repr(result).encode("ascii", "backslashreplace").decode()
    rows = " \\\\\n".join(rf"\texttt{{{line.translate(_LATEX_TEXT)}}}" for line in plain.splitlines())
    return f"\\begin{{tabular}}{{l}}\n{rows}\n\\end{{tabular}}"
