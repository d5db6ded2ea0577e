"""Count standard tableaux and make exactly uniform choices from Sage's random state."""

from collections.abc import Iterator

from sage.combinat.partition import Partition
from sage.combinat.tableau import StandardTableau, StandardTableaux
from sage.misc.misc_c import prod
from sage.misc.randstate import current_randstate
from sage.rings.integer import Integer

from sage_weakeg.kernel._standard import hook_walk
from sage_weakeg.kernel._types import Index, Rows


def count_standard(shape: Index) -> Integer:
    """Apply the hook length formula. Sage's own takes quadratic time on shapes of 10^5 cells."""
    heights: list[int] = []
    for height in range(len(shape), 0, -1):
        heights += [height] * (shape[height - 1] - len(heights))
    hooks = [Integer(part - c + heights[c] - r - 1) for r, part in enumerate(shape) for c in range(part)]
    return Integer(len(hooks)).factorial() // prod(hooks)


def all_standard(shape: Index) -> Iterator[StandardTableau]:
    return iter(StandardTableaux(Partition(shape)))


def random_below(bound: int) -> int:
    return current_randstate().python_random().randrange(int(bound))


def random_standard(shape: Index) -> Rows:
    return hook_walk(shape, current_randstate().python_random().randrange)
