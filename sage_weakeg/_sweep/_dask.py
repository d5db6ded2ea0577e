"""Hand batches to a Dask cluster. Dask places them, and repeats those of a worker that dies."""

import time
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from sage_weakeg._sweep._domain import OneLine
from sage_weakeg._sweep._pools import ExecutorPool
from sage_weakeg._sweep._transport import Parcel, tally_parcel

_SECONDS_BETWEEN_CENSUSES = 5


async def _tally_on_main_thread(parcel: Parcel, permutations: Iterable[OneLine]) -> bytes:
    # Dask runs a coroutine on the worker's main thread. No other thread can import Sage or call PARI.
    return tally_parcel(parcel, permutations)


class DaskPool(ExecutorPool):
    def __init__(self, client: Any, parcel: Parcel, workers: int | None) -> None:
        # As the result of a task, the statistic travels to each worker once and outlives any of them.
        self._parcel = client.submit(replace, parcel, pure=False)
        task = _tally_on_main_thread if parcel.may_use_sage else tally_parcel
        super().__init__(client.get_executor(pure=False), task, self._parcel, workers or 1)
        self._client = client
        self._next_census = float("inf") if workers else 0.0

    def capacity(self) -> int:
        if time.monotonic() >= self._next_census:  # batch systems add workers as they get them
            self._workers = max(1, sum(self._client.nthreads().values()))
            self._next_census = time.monotonic() + _SECONDS_BETWEEN_CENSUSES
        return super().capacity()

    def close(self) -> None:
        super().close()
        self._parcel.release()
