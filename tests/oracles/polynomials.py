"""Polynomials from their definitions, as dicts from trimmed exponent tuples to coefficients."""

from functools import cache
from itertools import accumulate, combinations_with_replacement, zip_longest


def trim(a):
    a = [int(part) for part in a]
    while a and not a[-1]:
        a.pop()
    return tuple(a)


def collect(terms):
    total = {}
    for a, c in terms:
        a = trim(a)
        total[a] = total.get(a, 0) + c
    return {a: c for a, c in total.items() if c}


def multiply(f, g):
    return collect(
        (map(sum, zip_longest(a, b, fillvalue=0)), c * d) for a, c in f.items() for b, d in g.items()
    )


def divided_difference(f, i):
    """(f - s_i f) / (x_i - x_{i+1}), by the geometric series on each monomial."""
    terms = []
    for a, c in f.items():
        a = a + (0,) * (i + 1)
        p, q = a[i - 1], a[i]
        for e in range(min(p, q), max(p, q)):
            terms.append((a[: i - 1] + (e, p + q - 1 - e) + a[i + 1 :], c if p > q else -c))
    return collect(terms)


def pi(f, i):
    return divided_difference(multiply(f, {(0,) * (i - 1) + (1,): 1}), i)


def pibar(f, i):
    return collect([*pi(f, i).items(), *((a, -c) for a, c in f.items())])


def _swap(a, i):
    return a[: i - 1] + (a[i], a[i - 1]) + a[i + 1 :]


def _first_ascent(a):
    return next((i for i in range(1, len(a)) if a[i - 1] < a[i]), None)


def monomial(a):
    return {trim(a): 1}


@cache
def key(a):
    i = _first_ascent(a)
    return pi(key(_swap(a, i)), i) if i else monomial(a)


@cache
def atom(a):
    i = _first_ascent(a)
    return pibar(atom(_swap(a, i)), i) if i else monomial(a)


def weak_compositions(size, length):
    for places in combinations_with_replacement(range(length), size):
        yield tuple(places.count(i) for i in range(length))


@cache
def slide(a):
    """The sum of x^b over the b that dominate a and whose nonzero parts refine those of a."""
    sums = list(accumulate(a))
    return collect(
        (b, 1)
        for b in weak_compositions(sum(a), len(a))
        if all(s >= t for s, t in zip(accumulate(b), sums, strict=True)) and set(sums) <= {0, *accumulate(b)}
    )


@cache
def schubert(w):
    """Divided differences of the staircase monomial; w is a tuple in one-line notation."""
    i = _first_ascent(w)
    return divided_difference(schubert(_swap(w, i)), i) if i else monomial(range(len(w) - 1, -1, -1))


BASES = {"monomial": monomial, "slide": slide, "key": key, "atom": atom}


def expand(terms, basis):
    """The monomials of a combination of elements of the named basis."""
    return collect((b, c * d) for a, c in terms.items() for b, d in BASES[basis](tuple(a)).items())
