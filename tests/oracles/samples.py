"""The exhaustive and the seeded inputs on which the paper's results are checked."""

from functools import cache
from random import Random

from oracles import tableaux, words

S5 = words.symmetric_group(5)
SMALL_SHAPES = tableaux.weak_compositions(6, 4)


@cache
def words_of_s5():
    return [word for w in S5 for word in words.reduced_words(w)]


@cache
def classes_of_s5():
    return [c for w in S5 for c in words.coxeter_knuth_classes(w)]


@cache
def random_words(count=150, largest=13):
    rng = Random(largest)
    return [words.random_word(rng, rng.randint(6, largest)) for _ in range(count)]


@cache
def random_short_words(count=25):
    """Words in S_6 to S_8 that are short enough for their classes and permutations to be listed."""
    rng = Random(2)
    return [words.random_word(rng, rng.randint(6, 8), rng.randint(5, 8)) for _ in range(count)]


def permutations():
    return S5 + [list(words.permutation_of(word)) for word in random_short_words()]


@cache
def classes():
    return classes_of_s5() + [words.coxeter_knuth_class(word) for word in random_short_words()]


def all_words():
    return words_of_s5() + random_words()


@cache
def shapes():
    rng = Random(3)
    larger = [(*(rng.randint(0, 2) for _ in range(4)), rng.randint(1, 3)) for _ in range(12)]
    return SMALL_SHAPES + [a for a in larger if sum(a) <= 9]
