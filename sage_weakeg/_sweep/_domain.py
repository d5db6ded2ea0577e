"""The permutations of a sweep, cut into consecutive batches."""

import hashlib
import operator
from collections.abc import Iterable, Iterator, Sized
from itertools import chain, islice, permutations
from math import factorial
from typing import Any

from sage_weakeg._permutations import one_line

OneLine = tuple[int, ...]

LARGEST_N = 20
_ENTRIES_IN_A_BATCH = 200_000


def read_permutations(items: Iterable[Any]) -> Iterator[OneLine]:
    """Yield each item as a checked permutation; an error says which item is bad."""
    for index, item in enumerate(items):
        try:
            w = tuple(one_line(item, tuples=True))
        except (TypeError, ValueError) as error:
            kind = TypeError if isinstance(error, TypeError) else ValueError
            raise kind(f"the item at index {index} is not a permutation: {error}") from None
        yield w


def _unrank(n: int, rank: int) -> OneLine:
    unused = list(range(1, n + 1))
    return tuple(unused.pop(rank // factorial(k) % (k + 1)) for k in reversed(range(n)))


class Ranks:
    """The permutations in S_n whose lexicographic ranks are ``start``, ..., ``stop - 1``."""

    def __init__(self, n: int, start: int, stop: int) -> None:
        self.n, self.start, self.stop = n, start, stop

    def split(self, size: int) -> tuple["Ranks", "Ranks"]:
        middle = min(self.start + size, self.stop)
        return Ranks(self.n, self.start, middle), Ranks(self.n, middle, self.stop)

    def __iter__(self) -> Iterator[OneLine]:
        return chain.from_iterable(self._blocks())

    def _blocks(self) -> Iterator[Iterable[OneLine]]:
        # The k! permutations from a rank that k! divides share all but their last k entries.
        rank = self.start
        while rank < self.stop:
            k, size = 0, 1
            while k < self.n and rank % (larger := size * (k + 1)) == 0 and rank + larger <= self.stop:
                k, size = k + 1, larger
            w = _unrank(self.n, rank)
            yield map(w[: self.n - k].__add__, permutations(w[self.n - k :]))
            rank += size


class Items:
    """The items of an iterable whose indices are ``start``, ..., ``stop - 1``."""

    def __init__(self, start: int, items: list[OneLine]) -> None:
        self.start, self.stop, self._items = start, start + len(items), items

    def split(self, size: int) -> tuple["Items", "Items"]:
        head = Items(self.start, self._items[:size])
        return head, Items(head.stop, self._items[size:])

    def __iter__(self) -> Iterator[OneLine]:
        return iter(self._items)


Batch = Ranks | Items


class SymmetricGroupDomain:
    """All of S_n, in lexicographic order."""

    def __init__(self, n: int) -> None:
        if n < 0:
            raise ValueError(f"n must not be negative, but it is {n}")
        if n > LARGEST_N:
            raise ValueError(
                f"S_n is too large to sweep for n > {LARGEST_N}; give an iterable of permutations"
            )
        self.n = n
        self.total = factorial(n)
        self.position = 0

    def description(self) -> dict[str, Any]:
        return {"n": self.n}

    def take(self, size: int) -> Batch | None:
        start, self.position = self.position, min(self.position + size, self.total)
        return Ranks(self.n, start, self.position) if start < self.position else None

    def counted(self, batch: Batch) -> None:
        pass

    def resume(self, saved: dict[str, Any], done: int, finished: bool) -> bool:
        """Skip what is counted, and return whether ``saved`` describes these permutations."""
        self.position = done
        return saved == self.description()


class IterableDomain:
    """The items of an iterable, read once and in order."""

    def __init__(self, items: Iterable[Any], identify: bool) -> None:
        # Sage may list a whole set to find its length.
        self.total = len(items) if isinstance(items, Sized) and not hasattr(items, "cardinality") else None
        self.position = 0
        self._items = read_permutations(items)
        self._read = hashlib.sha256() if identify else None
        self._whole = None
        if identify and isinstance(items, (list, tuple)):
            whole = hashlib.sha256()
            for w in read_permutations(items):
                whole.update(_line(w))
            self._whole = whole.hexdigest()

    def description(self) -> dict[str, Any]:
        return {"read": self._read and self._read.hexdigest(), "whole": self._whole}

    def take(self, size: int) -> Batch | None:
        taken, entries = [], 0
        for w in islice(self._items, size):
            taken.append(w)
            entries += len(w) + 1
            if entries >= _ENTRIES_IN_A_BATCH:
                break
        start, self.position = self.position, self.position + len(taken)
        return Items(start, taken) if taken else None

    def counted(self, batch: Batch) -> None:
        """Make the description cover the next batch too."""
        if self._read:
            self._read.update(b"".join(map(_line, batch)))

    def resume(self, saved: dict[str, Any], done: int, finished: bool) -> bool:
        """Skip what is counted, and return whether ``saved`` describes these permutations."""
        if "read" not in saved or (self._whole and saved.get("whole") not in (None, self._whole)):
            return False
        while self.position < done and (batch := self.take(done - self.position)):
            self.counted(batch)
        return saved["read"] == self.description()["read"] and not (finished and self.take(1))


def _line(w: OneLine) -> bytes:
    return " ".join(map(str, w)).encode() + b"\n"


Domain = SymmetricGroupDomain | IterableDomain


def domain_of(n: Any, identify: bool) -> Domain:
    """Return the domain that ``n`` stands for; ``identify`` makes an iterable keep a digest of its items."""
    if isinstance(n, Iterable) and not isinstance(n, (str, bytes)):
        return IterableDomain(n, identify)
    if isinstance(n, bool) or not hasattr(n, "__index__"):
        raise TypeError(f"n must be an integer or an iterable of permutations, not {type(n).__name__}")
    return SymmetricGroupDomain(operator.index(n))
