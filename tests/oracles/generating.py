"""Generating polynomials from their definitions, as Counters of exponents without trailing zeros."""

from collections import Counter
from functools import cache
from itertools import accumulate, combinations_with_replacement

from oracles.words import dominates


def without_trailing_zeros(a):
    a = list(a)
    while a and not a[-1]:
        a.pop()
    return tuple(a)


def flat(a):
    return tuple(part for part in a if part)


def refines(beta, alpha):
    return sum(beta) == sum(alpha) and set(accumulate(alpha)) <= set(accumulate(beta))


def total(polynomials):
    result = Counter()
    for f in polynomials:
        result.update(f)
    return result


@cache
def _exponents(degree, variables):
    choices = combinations_with_replacement(range(variables), degree)
    return [without_trailing_zeros(c.count(i) for i in range(variables)) for c in choices]


@cache
def fundamental(alpha, variables):
    return Counter(b for b in _exponents(sum(alpha), variables) if refines(flat(b), alpha))


@cache
def slide(a):
    if a is None:
        return Counter()
    return Counter(b for b in fundamental(flat(a), len(a)) if dominates(b, a))


def _divided_difference(f, i):
    result = Counter()
    for a, coefficient in f.items():
        b = [*a, *[0] * (i + 1 - len(a))]
        p, q = b[i - 1], b[i]
        for k in range(min(p, q), max(p, q)):
            b[i - 1], b[i] = k, p + q - 1 - k
            result[without_trailing_zeros(b)] += coefficient if p > q else -coefficient
    return Counter({a: c for a, c in result.items() if c})


def _swap(a, i):
    return (*a[: i - 1], a[i], a[i - 1], *a[i + 1 :])


def _times_variable(a, i):
    b = [*a, *[0] * (i - len(a))]
    b[i - 1] += 1
    return tuple(b)


@cache
def key(a):
    """Apply Demazure operators to the monomial of the sorted index."""
    for i in range(1, len(a)):
        if a[i - 1] < a[i]:
            return _divided_difference({_times_variable(b, i): c for b, c in key(_swap(a, i)).items()}, i)
    return Counter([without_trailing_zeros(a)])


@cache
def schubert(w):
    """Apply divided differences to the staircase monomial."""
    for i in range(1, len(w)):
        if w[i - 1] < w[i]:
            return _divided_difference(schubert(_swap(w, i)), i)
    return Counter([tuple(range(len(w) - 1, 0, -1))])


def schur(partition, variables):
    if len(partition) > variables:
        return Counter()
    return key((0,) * (variables - len(partition)) + tuple(partition)[::-1])


def restricted(f, variables):
    return Counter({a: c for a, c in f.items() if len(a) <= variables})
