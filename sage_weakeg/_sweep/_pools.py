"""The places where batches run: this process, forks of it, or an executor."""

import concurrent.futures as futures
import mmap
import os
import pickle
import sys
from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import ExitStack, suppress
from functools import partial
from itertools import islice
from multiprocessing.connection import wait
from typing import Any

from sage_weakeg._sweep._domain import Batch, OneLine
from sage_weakeg._sweep._fork import Died, Fork
from sage_weakeg._sweep._tally import Failure, Statistic, Tally, tally
from sage_weakeg._sweep._transport import dump_tally, load, pack, tally_parcel

Finished = list[tuple[Batch, Tally]]

_PATIENCE = 0.25  # seconds that ``collect`` waits
_DEATHS_ON_A_PERMUTATION = 3
_DEATHS_ON_A_BATCH = 20


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Pool:
    """Runs batches in this process; subclasses run them elsewhere."""

    batch_seconds = 0.2

    def __init__(self, statistic: Statistic) -> None:
        self._statistic = statistic
        self._running: dict[Any, Batch] = {}

    def __len__(self) -> int:
        return len(self._running)

    def capacity(self) -> int:
        """Return how many batches may be submitted and not yet collected."""
        return 1

    def submit(self, batch: Batch) -> None:
        self._running[None] = batch

    def collect(self) -> Finished:
        """Return the batches that are finished, perhaps none, after a short wait."""
        batch = self._running.pop(None)
        return [(batch, tally(self._statistic, batch))]

    def close(self) -> None:
        """Give up the batches that are left."""


class _Worker(Fork):
    """A fork that can tell, after its death, how far it had come."""

    def __init__(self, statistic: Statistic) -> None:
        super().__init__(self._tally)
        self._statistic = statistic
        self.reached = memoryview(mmap.mmap(-1, 8)).cast("q")
        self.deaths: Counter[int] = Counter()  # on the current batch, by position

    def _tally(self, request: tuple[Iterable[OneLine], bool]) -> bytes:
        permutations, watched = request
        result = tally(self._watched if watched else self._statistic, permutations)
        try:  # the parent knows the classes from the prompt by name, and would take a copy for a new class
            return pickle.dumps(result)
        except Exception:
            return dump_tally(result)

    def _watched(self, w: list[int]) -> Any:
        self.reached[0] += 1
        return self._statistic(w)

    def run(self, batch: Batch) -> None:
        # Watching costs time on every permutation, so only a second attempt is watched.
        self.reached[0] = -1
        self.send((batch, bool(self.deaths)))


class LocalPool(Pool):
    """
    Runs batches in forks of this process.

    ``ProcessPoolExecutor`` would lose all its workers with any one of them, and cannot stop a running call.
    """

    def __init__(self, statistic: Statistic, workers: int) -> None:
        super().__init__(statistic)
        if getattr(statistic, "__closure__", None):
            with suppress(TypeError):  # gives local classes, which have no name, one identity in all forks
                pack(statistic)
        self._workers = [_Worker(statistic) for _ in range(workers)]

    def capacity(self) -> int:
        return len(self._workers)

    def submit(self, batch: Batch) -> None:
        worker = next(worker for worker in self._workers if worker not in self._running)
        self._running[worker] = batch
        worker.deaths.clear()
        worker.run(batch)

    def collect(self) -> Finished:
        ready = wait([worker.connection for worker in self._running], _PATIENCE)
        results = [(worker, self._result(worker)) for worker in self._running if worker.connection in ready]
        return [(self._running.pop(worker), result) for worker, result in results if result is not None]

    def _result(self, worker: _Worker) -> Tally | None:
        try:
            return load(worker.receive())
        except Died as death:
            batch, position = self._running[worker], worker.reached[0]
            worker.deaths[position] += 1
            repeated = position >= 0 and worker.deaths[position] >= _DEATHS_ON_A_PERMUTATION
            if repeated or worker.deaths.total() >= _DEATHS_ON_A_BATCH:
                w = next(islice(batch, max(position, 0), None))
                return Tally(failure=Failure(w, f"the worker process keeps dying ({death})"))
        worker.run(batch)
        return None

    def close(self) -> None:
        with ExitStack() as stack:  # a second Ctrl-C must not spare the other workers
            for worker in self._workers:
                stack.callback(worker.close)


class ExecutorPool(Pool):
    """Hands batches to a ``concurrent.futures`` executor, which stays the caller's to shut down."""

    batch_seconds = 0.5

    def __init__(self, executor: Any, task: Callable[..., Any], cargo: Any, workers: int) -> None:
        self._running = {}
        self._submit = partial(executor.submit, task, cargo)
        self._workers = workers

    def capacity(self) -> int:
        return 2 * self._workers

    def submit(self, batch: Batch) -> None:
        self._running[self._submit(batch)] = batch

    def collect(self) -> Finished:
        ready = futures.wait(self._running, _PATIENCE, futures.FIRST_COMPLETED).done
        ready |= {future for future in self._running if future.cancelled()}  # ``wait`` can overlook these
        results = [(self._running.pop(future), future.result()) for future in ready]
        return [(batch, load(r) if isinstance(r, bytes) else r) for batch, r in results]

    def close(self) -> None:
        for future in self._running:
            future.cancel()


def pool_for(executor: Any, statistic: Statistic, workers: int | None) -> Pool:
    """Return the pool that the arguments of ``sweep`` ask for."""
    if executor is None:
        return LocalPool(statistic, workers or cores())
    if isinstance(executor, str):
        if executor != "serial":
            raise ValueError(f"the only executor with a name is 'serial', not {executor!r}")
        return Pool(statistic)
    if "distributed" in sys.modules and isinstance(executor, sys.modules["distributed"].Client):
        from sage_weakeg._sweep._dask import DaskPool

        return DaskPool(executor, pack(statistic), workers)
    if isinstance(executor, type) or not hasattr(executor, "submit"):
        raise TypeError(
            "executor must be None, 'serial', a Dask Client or a concurrent.futures executor, "
            f"not {executor!r}; workers= sets the number of processes"
        )
    workers = workers or getattr(executor, "_max_workers", None) or cores()
    if isinstance(executor, futures.ThreadPoolExecutor):
        return ExecutorPool(executor, tally, statistic, workers)
    return ExecutorPool(executor, tally_parcel, pack(statistic), workers)
