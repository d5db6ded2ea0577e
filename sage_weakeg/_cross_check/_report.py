"""What a cross-check returns."""

from dataclasses import asdict, dataclass, field
from typing import Any

FAILURES_KEPT = 100
_FAILURES_SHOWN = 5


def _permutations(number: int) -> str:
    return f"{number} permutation{'s' * (number != 1)}"


@dataclass(repr=False)
class CrossCheckReport:
    """
    The outcome of :func:`cross_check`: true if, on each permutation, two or more routes ran and all agreed.

    - ``checked`` -- the number of permutations
    - ``failed`` -- the number of those on which routes differed, one broke, or fewer than two ran
    - ``agreed`` -- for each route, the number of permutations on which most others confirmed it
    - ``skipped`` -- for each route that did not always run, the number of permutations for each reason
    - ``failures`` -- the first 100 failures, as dictionaries with a ``permutation`` and a ``reason``. One
      for a differing term also has the ``basis``, the ``index`` and both routes' ``coefficients``.

    EXAMPLES::

        sage: from sage_weakeg import *
        sage: report = cross_check(Permutations(3), routes=["lift", "slides"])
        sage: bool(report), report.checked, report.agreed, report.failures
        (True, 6, {'lift': 6, 'slides': 6}, [])
    """

    # Pickles name the class by the module that exports it, so that its file can move.
    __module__ = "sage_weakeg._cross_check"

    titles: dict[str, str]
    checked: int = 0
    failed: int = 0
    agreed: dict[str, int] = field(default_factory=dict)
    skipped: dict[str, dict[str, int]] = field(default_factory=dict)
    failures: list[dict[str, Any]] = field(default_factory=list)

    def __bool__(self) -> bool:
        return self.checked > 0 and self.failed == 0

    def __reduce__(self) -> tuple[Any, ...]:
        return CrossCheckReport, tuple(asdict(self).values())

    def __repr__(self) -> str:
        if not self.checked:
            return "Cross-check FAILED: there was no permutation to check"
        verdict = "passed on" if self else f"FAILED on {self.failed} of" if self.checked > 1 else "FAILED on"
        lines = [f"Cross-check {verdict} {_permutations(self.checked)}"]
        labels = {route: f"{route} ({title})" for route, title in self.titles.items()}
        width = max(map(len, labels.values()))
        for route, label in labels.items():
            lines.append(f"  {label:<{width}}  {self._outcome(route)}")
        lines += [
            f"{failure['permutation']}: {failure['reason']}" for failure in self.failures[:_FAILURES_SHOWN]
        ]
        if len(self.failures) > _FAILURES_SHOWN:
            lines.append("and more failures")
        return "\n".join(lines)

    def _outcome(self, route: str) -> str:
        agreed, skipped = self.agreed.get(route, 0), self.skipped.get(route, {})
        outcomes = [
            ("agreed", agreed, ""),
            ("NOT CONFIRMED", self.checked - agreed - sum(skipped.values()), ""),
        ]
        outcomes += [("skipped", number, f": {reason}") for reason, number in skipped.items()]
        return "; ".join(
            word + (f" on {number}" if number < self.checked else "") + reason
            for word, number, reason in outcomes
            if number
        )
