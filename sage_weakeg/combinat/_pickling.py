"""The only functions that a pickle names. Saved pickles need them in ``sage_weakeg.combinat`` for good."""

from typing import Any

from sage_weakeg import combinat


def _rebuild(name: str, *arguments: Any) -> Any:
    """Call the public constructor of this name."""
    return getattr(combinat, name)(*arguments)


def _empty_graph(directed: bool) -> Any:
    from sage_weakeg.combinat._graphs import InvolutionGraph, OperatorGraph

    return OperatorGraph() if directed else InvolutionGraph()


_rebuild.__module__ = _empty_graph.__module__ = "sage_weakeg.combinat"
