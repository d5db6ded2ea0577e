"""The state of a sweep."""

from dataclasses import dataclass, field
from typing import Any

from sage_weakeg._sweep._domain import Batch, Domain
from sage_weakeg._sweep._tally import Tally


@dataclass
class Totals:
    """The values on the first ``done`` permutations of a domain."""

    description: dict[str, Any]
    done: int = 0
    finished: bool = False
    counts: dict[Any, int] = field(default_factory=dict)
    witnesses: dict[Any, list[int]] = field(default_factory=dict)
    torn: bool = False  # stays true if Ctrl-C lands inside ``add``; such a state must not be saved

    def add(self, batch: Batch, result: Tally, domain: Domain) -> None:
        self.torn = True
        for (value, count), w in zip(result.counts.items(), result.witnesses, strict=True):
            before = self.counts.get(value, 0)
            self.counts[value] = before + count
            if not before:
                self.witnesses[value] = list(w)
        domain.counted(batch)
        self.done, self.description = batch.stop, domain.description()
        self.torn = False
