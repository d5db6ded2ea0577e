"""A sweep written as a plain loop, and statistics for the tests."""

import os
import signal
from itertools import permutations


def by_a_loop(statistic, n):
    counts, witnesses = {}, {}
    for w in permutations(range(1, n + 1)) if isinstance(n, int) else n:
        value = statistic(list(w))
        counts[value] = counts.get(value, 0) + 1
        witnesses.setdefault(value, list(w))
    return list(counts.items()), list(witnesses.items())


def in_order(result):
    return list(result.counts.items()), list(result.witnesses.items())


def descents(w):
    return tuple(i for i in range(1, len(w)) if w[i - 1] > w[i])


def dying_once(marker, victim):
    """Return ``descents``, except that the first process to meet ``victim`` is killed."""

    def statistic(w):
        if w == victim and not os.path.exists(marker):
            with open(marker, "w"):
                pass
            os.kill(os.getpid(), signal.SIGKILL)
        return tuple(i for i in range(1, len(w)) if w[i - 1] > w[i])

    return statistic
