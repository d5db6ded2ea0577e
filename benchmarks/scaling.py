"""The figures that have no peer: cost per term, small calls, two cores, and the answer to Ctrl-C."""

import signal
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import permutations
from typing import Any

from long_calls import LONG_CALLS
from measure import Contender, duration, figure, measure
from oracles.inputs import perm

from sage_weakeg import kernel, sweep

Row = tuple[str, str]


def best(call: Callable[[], Any], repeats: int = 3) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    return min(times)


def cost_per_term() -> Iterator[Row]:
    for expand, inputs in [
        (kernel.key_expansion, [(19, 4), (19, 5), (18, 3), (20, 3)]),
        (kernel.monomial_expansion, [(15, 2), (14, 0), (15, 1), (15, 5)]),
    ]:
        for n, seed in inputs:
            m = measure(Contender("", partial(expand, perm(n, seed), compact=True), None))
            yield (
                f"{expand.__name__}, compact, perm({n}, {seed})",
                f"{m.size:,} terms; {duration(m.seconds / m.size)} and "
                f"{figure(1e6 * m.megabytes / m.size)} bytes a term; peak {figure(m.megabytes)} MB",
            )


def cost_per_tableau() -> Iterator[Row]:
    for n, seed in [(16, 1), (18, 3)]:
        tableaux = sum(kernel.schur_expansion(perm(n, seed)).values())
        m = measure(Contender("", partial(kernel.key_expansion, perm(n, seed), "lift"), None))
        yield f"key_expansion by lift, perm({n}, {seed})", f"{duration(m.seconds / tableaux)} a tableau"


def small_calls() -> Iterator[Row]:
    group = list(map(list, permutations(range(1, 10))))

    def over_group(function: Callable[[list[int]], Any]) -> None:
        for w in group:
            function(w)

    mine, sorting = (best(partial(over_group, f), 5) / len(group) for f in (kernel.key_expansion, sorted))
    yield (
        "kernel.key_expansion over S_9",
        f"{duration(mine)} a call, {figure(mine / sorting)} times sorted(w)",
    )


def two_threads() -> Iterator[Row]:
    for expand, w in [(kernel.key_expansion, perm(18, 3)), (kernel.monomial_expansion, perm(15, 1))]:
        call = partial(expand, compact=True)
        with ThreadPoolExecutor(2) as pool:
            serial, both = (best(lambda m=m, c=call, w=w: list(m(c, [w, list(w)]))) for m in (map, pool.map))
        yield f"two threads, {expand.__name__}, compact", f"{figure(serial / both)} times one thread"


def two_cores() -> Iterator[Row]:
    run = partial(sweep, lambda w: len(kernel.key_expansion(w)) == 1, 10, progress=False)
    serial, both = best(partial(run, executor="serial"), 2), best(run, 2)
    yield "sweep of S_10 on all cores", f"{duration(both)}, {figure(serial / both)} times one core"


def ctrl_c() -> Iterator[Row]:
    def interrupt(*_: Any) -> None:
        raise KeyboardInterrupt

    signal.signal(signal.SIGALRM, interrupt)
    delays = []
    for name, (function, make) in LONG_CALLS.items():
        arguments = make()
        for wait in (0.2, 1, 4):
            start = time.perf_counter()
            signal.setitimer(signal.ITIMER_REAL, wait)
            try:
                function(*arguments)
                signal.setitimer(signal.ITIMER_REAL, 0)
            except KeyboardInterrupt:
                delays.append((time.perf_counter() - start - wait, name))
    delay, name = max(delays)
    yield f"slowest of {len(delays)} interrupts, memory freed", f"{duration(delay)} ({name})"


FIGURES = [cost_per_term, cost_per_tableau, small_calls, two_threads, two_cores, ctrl_c]
