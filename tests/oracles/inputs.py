"""Families of permutations and words for the tests and the benchmark. Nothing here needs Sage."""

import random


def perm(n, seed):
    w = list(range(1, n + 1))
    random.Random(seed).shuffle(w)
    return w


def longest(n):
    return list(range(n, 0, -1))


def shifted(m, w):
    """1^m x w."""
    return [*range(1, m + 1), *(m + value for value in w)]


def layered(*blocks):
    w = []
    for size in blocks:
        w += range(len(w) + size, len(w), -1)
    return w


def grassmannian(n, k, seed):
    first = sorted(random.Random(seed).sample(range(1, n + 1), k))
    return first + sorted(set(range(1, n + 1)) - set(first))


def near_longest(n, steps, seed):
    """The longest permutation with some of its descents undone, one after the other."""
    rng, w = random.Random(seed), longest(n)
    for _ in range(steps):
        i = rng.choice([i for i in range(n - 1) if w[i] > w[i + 1]])
        w[i], w[i + 1] = w[i + 1], w[i]
    return w


def sorting_word(w, seed):
    """A reduced word for w in the paper's order, by undoing a random descent at each step."""
    rng, w, word = random.Random(seed), list(w), []
    candidates = list(range(1, len(w)))
    while candidates:
        k = rng.randrange(len(candidates))
        candidates[k], candidates[-1] = candidates[-1], candidates[k]
        i = candidates.pop()
        if 0 < i < len(w) and w[i - 1] > w[i]:
            w[i - 1], w[i] = w[i], w[i - 1]
            word.append(i)
            candidates += [i - 1, i + 1]
    return word
