"""Carry statistics and tallies between the processes of one sweep. Nothing here touches a checkpoint."""

import dis
import functools
import io
import pickle
import re
import sys
import uuid
from collections.abc import Iterable
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec
from types import CodeType, ModuleType
from typing import Any

import cloudpickle

from sage_weakeg._sweep._domain import OneLine
from sage_weakeg._sweep._tally import Failure, Statistic, Tally, tally

_FREE_OF_SAGE = ("__main__.", "cloudpickle.", "numpy.", "sage_weakeg.kernel.")
_SAGE_MODULE = re.compile(rb"(?<![A-Za-z_])sage\.[a-z]")


def is_instance(value: Any, module: str, name: str) -> bool:
    """Return whether ``value`` belongs to the class ``name`` of ``module``, without importing it."""
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))


def resolved(value: Any) -> Any:
    """Return the object behind one of the lazy imports that fill Sage's prompt."""
    while is_instance(value, "sage.misc.lazy_import", "LazyImport"):
        value = value._get_object()
    return value


def _same(value: Any) -> Any:
    return value


def _with_cache(function: Any, parameters: dict[str, Any]) -> Any:
    return functools.lru_cache(**parameters)(function)


def _with_sage_cache(function: Any) -> Any:
    import_module("sage_weakeg._sage")
    return import_module("sage.misc.cachefunc").cached_function(function)


class _Pickler(cloudpickle.CloudPickler):
    """Also send cached functions from the prompt, which would be pickled as names that no worker knows."""

    may_use_sage = False

    def reducer_override(self, obj: Any) -> Any:
        if (target := resolved(obj)) is not obj:
            return _same, (target,)
        home = obj.__name__ if isinstance(obj, ModuleType) else getattr(obj, "__module__", None)
        if isinstance(obj, CodeType):
            self.may_use_sage |= any(step.opname == "IMPORT_NAME" for step in dis.get_instructions(obj))
        elif isinstance(home, str) and home.partition(".")[0] not in sys.stdlib_module_names:
            self.may_use_sage |= not (home + ".").startswith(_FREE_OF_SAGE)
        if isinstance(obj, functools._lru_cache_wrapper) and home == "__main__":
            return _with_cache, (obj.__wrapped__, obj.cache_parameters())
        if is_instance(obj, "sage.misc.cachefunc", "CachedFunction") and obj.f.__module__ == "__main__":
            return _with_sage_cache, (obj.f,)
        return super().reducer_override(obj)


@dataclass(frozen=True)
class Parcel:
    """A statistic, packed for an executor."""

    token: str
    data: bytes
    may_use_sage: bool


def pack(statistic: Statistic) -> Parcel:
    stream = io.BytesIO()
    pickler = _Pickler(stream)
    try:
        pickler.dump(statistic)
    except Exception as error:
        raise TypeError(
            f"the statistic cannot be sent to the executor's workers ({error}); "
            "without an executor it need not be sent"
        ) from error
    return Parcel(uuid.uuid4().hex, stream.getvalue(), pickler.may_use_sage)


# A worker unpacks the statistic once for a sweep, so that the statistic's own caches last.
_unpacked: dict[str, Statistic] = {}


def tally_parcel(parcel: Parcel, permutations: Iterable[OneLine]) -> bytes:
    statistic = _unpacked.get(parcel.token)
    if statistic is None:
        _unpacked.clear()
        statistic = _unpacked[parcel.token] = load(parcel.data)
    return dump_tally(tally(statistic, permutations))


def load(data: bytes) -> Any:
    """Unpickle ``data``. If it names a module of Sage, start Sage first, as passagemath requires."""
    if "sage_weakeg._sage" not in sys.modules and _SAGE_MODULE.search(data) and find_spec("sage"):
        import_module("sage_weakeg._sage")
    return pickle.loads(data)


def dump_tally(result: Tally) -> bytes:
    """Pickle ``result``, or else a failure that names the first value that cannot be pickled."""
    try:
        return cloudpickle.dumps(result)
    except Exception:
        for value, w in zip(result.counts, result.witnesses, strict=True):
            try:
                cloudpickle.dumps(value)
            except Exception as error:
                reason = (
                    f"its value cannot leave the worker ({error}); return plain data or use executor='serial'"
                )
                return cloudpickle.dumps(Tally(failure=Failure(w, reason)))
        raise
