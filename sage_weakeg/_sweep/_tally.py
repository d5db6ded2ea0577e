"""Apply a statistic to one batch. This is the part that runs on the workers."""

import time
import traceback
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

import cloudpickle

from sage_weakeg._sweep._domain import OneLine

Statistic = Callable[[list[int]], Any]

_LONGEST = 1.0  # seconds on one batch
_STRIDE = 32  # permutations between two looks at the clock


class WorkerError(Exception):
    """The traceback of an exception in another process, as text."""


@dataclass
class Failure:
    """Why one permutation has no value."""

    permutation: OneLine
    reason: str
    cause: BaseException | None = None

    def error(self) -> RuntimeError:
        error = RuntimeError(f"the statistic failed on {list(self.permutation)}: {self.reason}")
        vars(error)["permutation"] = list(self.permutation)
        error.__cause__ = self.cause
        return error

    def __reduce__(self) -> tuple[Any, ...]:
        # Tracebacks never survive pickling, and many exceptions do not either.
        cause = (
            None
            if self.cause is None
            else WorkerError("\n" + "".join(traceback.format_exception(self.cause)))
        )
        return Failure, (self.permutation, self.reason, cause)


@dataclass
class Tally:
    """The values on an initial segment of a batch."""

    counts: dict[Any, int] = field(default_factory=dict)
    witnesses: list[OneLine] = field(default_factory=list)  # in the order of ``counts``
    failure: Failure | None = None
    seconds: float = 0.0


def _uncountable(value: Any) -> bool:
    """Return whether the same computation would give an unequal value."""
    if isinstance(value, (tuple, frozenset)):
        return any(type(part) is not int and _uncountable(part) for part in value)
    if value is None or type(value).__hash__ is not object.__hash__:
        return bool(value != value)
    try:  # among objects that are equal only to themselves, a class has a name and a generator has none
        return cloudpickle.loads(cloudpickle.dumps(value)) is not value
    except Exception:
        return True


def tally(statistic: Statistic, permutations: Iterable[OneLine]) -> Tally:
    """Count the values of ``statistic``. Stop at a failure, or when the batch proves to be a slow one."""
    result = Tally()
    began = time.perf_counter()
    rest = iter(permutations)
    while result.failure is None and result.seconds < _LONGEST and (stride := list(islice(rest, _STRIDE))):
        result.failure = _count(statistic, stride, result.counts, result.witnesses)
        result.seconds = time.perf_counter() - began
    return result


def _count(
    statistic: Statistic, permutations: list[OneLine], counts: dict[Any, int], witnesses: list[OneLine]
) -> Failure | None:
    for w in permutations:
        try:
            value = statistic([*w])
        except (Exception, SystemExit) as error:
            return Failure(w, f"{type(error).__name__}: {error}", error)
        try:
            counts[value] += 1
        except KeyError:
            if _uncountable(value):
                return Failure(w, f"it returned {value!r}, which would not equal a copy of itself")
            counts[value] = 1
            witnesses.append(w)
        except (TypeError, ValueError) as error:
            advice = "return a hashable value, such as a number, a tuple or a frozenset"
            return Failure(w, f"its value cannot be counted ({error}); {advice}")
    return None
