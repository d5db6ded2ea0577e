"""Generating polynomials from their definitions, as Counters of exponents without trailing zeros."""

from collections import Counter
from functools import cache
from itertools import accumulate

from oracles import polynomials


def flat(a):
    return tuple(part for part in a if part)


def refines(beta, alpha):
    return sum(beta) == sum(alpha) and set(accumulate(alpha)) <= set(accumulate(beta))


def total(summands):
    result = Counter()
    for f in summands:
        result.update(f)
    return result


@cache
def fundamental(alpha, variables):
    exponents = polynomials.weak_compositions(sum(alpha), variables)
    return Counter(polynomials.trim(b) for b in exponents if refines(flat(b), alpha))


def slide(a):
    return Counter() if a is None else Counter(polynomials.slide(a))


def key(a):
    return Counter(polynomials.key(a))


def schubert(w):
    return Counter(polynomials.schubert(w))


def schur(partition, variables):
    if len(partition) > variables:
        return Counter()
    return key((0,) * (variables - len(partition)) + tuple(partition)[::-1])


def restricted(f, variables):
    return Counter({a: c for a, c in f.items() if len(a) <= variables})
