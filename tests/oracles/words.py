"""Reduced words, written slowly from the paper's definitions. Words are tuples in the paper's order."""

from functools import cache
from itertools import accumulate, permutations, zip_longest


def trim(w):
    w = list(w)
    while w and w[-1] == len(w):
        w.pop()
    return tuple(w)


def symmetric_group(n):
    return [list(w) for w in permutations(range(1, n + 1))]


def length(w):
    return sum(x > y for i, x in enumerate(w) for y in w[i + 1 :])


def permutation_of(word):
    w = list(range(1, max(word, default=0) + 2))
    for i in reversed(word):
        w[i - 1], w[i] = w[i], w[i - 1]
    return trim(w)


def is_reduced(word):
    return length(permutation_of(word)) == len(word)


def reduced_words(w):
    return _reduced_words(trim(w))


@cache
def _reduced_words(w):
    if not w:
        return [()]
    return [
        (i, *rest)
        for i in range(1, len(w))
        if w[i - 1] > w[i]
        for rest in reduced_words(w[: i - 1] + (w[i], w[i - 1]) + w[i + 1 :])
    ]


def random_word(rng, n, size=None):
    """Walk up the weak order of S_n at random, for ``size`` steps or a random number of them."""
    size = rng.randint(0, n * (n - 1) // 2) if size is None else size
    w = list(range(1, n + 1))
    word = []
    while len(word) < size:
        i = rng.randrange(1, n)
        if w[i - 1] < w[i]:
            w[i - 1], w[i] = w[i], w[i - 1]
            word.append(i)
    return tuple(reversed(word))


def runs(word):
    """Return the run decomposition, rightmost run first."""
    found = []
    for letter in word:
        if found and found[-1][-1] < letter:
            found[-1] += (letter,)
        else:
            found.append((letter,))
    return tuple(reversed(found))


def descent_composition(word):
    return tuple(map(len, runs(word)))


def weak_descent_rows(word):
    """Place the letters one at a time, and return the rows by number."""
    rows = {}
    row = None
    for k, letter in enumerate(word):
        if k == 0:
            row = letter
        elif word[k - 1] > letter:
            row = min(letter, row - 1)
        rows[row] = (*rows.get(row, ()), letter)
    return rows


def des(word):
    rows = weak_descent_rows(word)
    if any(r <= 0 for r in rows):
        return None
    return tuple(len(rows.get(r, ())) for r in range(1, max(rows, default=0) + 1))


def _from_the_right(word):
    return [None, *reversed(word)]


def commute(word, j):
    rho = _from_the_right(word)
    if abs(rho[j] - rho[j + 1]) > 1:
        rho[j], rho[j + 1] = rho[j + 1], rho[j]
    return tuple(rho[:0:-1])


def braid(word, j):
    rho = _from_the_right(word)
    if rho[j + 1] == rho[j - 1]:
        rho[j + 1], rho[j], rho[j - 1] = rho[j], rho[j + 1], rho[j]
    return tuple(rho[:0:-1])


def coxeter_knuth(word, i):
    before, middle, after = _from_the_right(word)[i - 1 : i + 2]
    if after == before:
        return braid(word, i)
    if before > after > middle or before < after < middle:
        return commute(word, i - 1)
    if after > before > middle or after < before < middle:
        return commute(word, i)
    return tuple(word)


def orbit(start, move, indices):
    found = {start}
    waiting = [start]
    while waiting:
        x = waiting.pop()
        new = {move(x, i) for i in indices} - found
        found |= new
        waiting += new
    return frozenset(found)


def orbits(objects, move, indices):
    left = set(objects)
    found = []
    for x in objects:
        if x in left:
            found.append(orbit(x, move, indices))
            left -= found[-1]
    return found


def coxeter_knuth_class(word):
    return orbit(tuple(word), coxeter_knuth, range(2, len(word)))


def coxeter_knuth_classes(w):
    return _coxeter_knuth_classes(trim(w))


@cache
def _coxeter_knuth_classes(w):
    return orbits(reduced_words(w), coxeter_knuth, range(2, length(w)))


def dominates(b, a):
    return all(total >= 0 for total in accumulate(x - y for x, y in zip_longest(b, a, fillvalue=0)))


def yamanouchi_word(words):
    """Search a class for the one word whose weak descent composition every other dominates."""
    weights = {word: a for word in words if (a := des(word)) is not None}
    distinct = set(weights.values())
    least = {a for a in distinct if all(dominates(b, a) for b in distinct)}
    (word,) = (word for word, a in weights.items() if a in least)
    return word
