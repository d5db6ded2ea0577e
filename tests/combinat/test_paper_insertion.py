"""The paper's results on the two correspondences, and their agreement with Sage."""

from collections import Counter
from random import Random

import pytest
from oracles import samples, tableaux, words
from sage.combinat.partition import Partitions
from sage.combinat.rsk import RSK, RSK_inverse
from sage.combinat.tableau import IncreasingTableau, StandardTableau, StandardTableaux
from sage.combinat.words.word import Word

from sage_weakeg import (
    EdelmanGreeneTableau,
    EdelmanGreeneTableaux,
    ReducedWord,
    ReducedWords,
    RuleWeakEG,
    StandardKeyTableau,
    StandardKeyTableaux,
    YamanouchiKeyTableau,
    YamanouchiKeyTableaux,
    dual_equivalence,
    dual_equivalence_graph,
    edelman_greene,
    edelman_greene_inverse,
    edelman_greene_steps,
    weak_edelman_greene,
    weak_edelman_greene_inverse,
    weak_edelman_greene_steps,
)


def plain(pair):
    return tuple(map(tableaux.rows_of, pair))


def test_known_values():
    assert plain(edelman_greene([2, 3, 2, 1, 2, 3])) == (((1, 2, 3), (2, 3), (3,)), ((1, 2, 6), (3, 5), (4,)))
    assert plain(edelman_greene([])) == plain(weak_edelman_greene([])) == ((), ())
    assert edelman_greene_inverse([], []) == weak_edelman_greene_inverse([], []) == ()


def test_result_types():
    P, Q = edelman_greene("212")
    assert isinstance(P, EdelmanGreeneTableau) and isinstance(P, IncreasingTableau)
    assert isinstance(Q, StandardTableau) and isinstance(edelman_greene_inverse(P, Q), ReducedWord)
    P, Q = weak_edelman_greene("212")
    assert isinstance(P, YamanouchiKeyTableau) and isinstance(Q, StandardKeyTableau)
    assert isinstance(weak_edelman_greene_inverse(P, Q), ReducedWord)


@pytest.mark.parametrize(
    "steps, definition",
    [
        (edelman_greene_steps, tableaux.insertion_steps),
        (weak_edelman_greene_steps, tableaux.weak_insertion_steps),
    ],
)
def test_insertion_equals_the_letter_by_letter_definition(steps, definition):
    for word in samples.words_of_s5() + samples.random_words()[:60]:
        found = list(steps(word))
        assert list(map(plain, found)) == definition(word)
        for t, letter in enumerate(word):
            assert found[t][0].insert_letter(letter) == found[t + 1][0]


def test_steps_index_like_a_list():
    steps = weak_edelman_greene_steps([3, 6, 4])
    assert steps[-1] == weak_edelman_greene([3, 6, 4])
    assert steps[1:3] == list(steps)[1:3] and len(steps) == 4
    with pytest.raises(IndexError, match="no step 4"):
        steps[4]


def test_insertion_equals_sage():
    for word in samples.all_words():
        assert list(edelman_greene(word)) == RSK(list(word), insertion=RSK.rules.EG)


@pytest.mark.parametrize("n, size", [(70, 700), (70, 2415), (200, 5000), (200, 19900)])
def test_round_trips_of_long_words(n, size):
    word = words.random_word(Random(n), n, size)
    P, Q = edelman_greene(word)
    assert RSK(list(word), insertion=RSK.rules.EG) == [P, Q]
    assert edelman_greene_inverse(P, Q) == word
    weak_P, weak_Q = weak_edelman_greene(word)
    assert weak_edelman_greene_inverse(weak_P, weak_Q) == word
    assert weak_P.drop() == P and tableaux.phi(weak_Q) == tuple(Q)
    assert weak_Q.weak_descent_composition() == words.des(word)


def test_half_a_million_letters():
    word = ReducedWord([i for top in range(999, 0, -1) for i in range(top, 1000)])
    assert len(word) == 499500 and list(word.permutation()) == list(range(1000, 0, -1))
    assert edelman_greene_inverse(*edelman_greene(word)) == word
    P, Q = weak_edelman_greene(word)
    assert P.shape() == Q.shape() == tuple(range(999, 0, -1))
    assert weak_edelman_greene_inverse(P, Q) == word
    assert word.is_yamanouchi() and word.weak_descent_tableau() == P


@pytest.mark.parametrize("insert", [edelman_greene, weak_edelman_greene])
def test_insertion_tableaux_separate_the_classes(insert):
    seen = {}
    for members in set(samples.classes()):
        (P,) = {insert(word)[0] for word in members}
        assert seen.setdefault(P, members) == members


def test_recording_tableaux_follow_the_involutions():
    for word in samples.all_words():
        rho, n = ReducedWord(word), len(word)
        (P, Q), (weak_P, weak_Q) = edelman_greene(rho), weak_edelman_greene(rho)
        for i in range(2, n):
            sigma = rho.coxeter_knuth(i)
            assert edelman_greene(sigma) == (P, Q.dual_equivalence(n - i + 1))
            assert weak_edelman_greene(sigma) == (weak_P, weak_Q.dual_equivalence(i))
            assert edelman_greene_inverse(P, Q.dual_equivalence(n - i + 1)) == sigma
            assert weak_edelman_greene_inverse(weak_P, weak_Q.dual_equivalence(i)) == sigma


def test_both_correspondences_are_bijections():
    for w in samples.permutations():
        R = list(ReducedWords(w))
        pairs = [(P, Q) for P in EdelmanGreeneTableaux(w) for Q in StandardTableaux(P.shape())]
        assert Counter(map(edelman_greene, R)) == Counter(set(pairs))
        assert sorted(edelman_greene_inverse(*pair) for pair in pairs) == R
        pairs = [(P, Q) for P in YamanouchiKeyTableaux(w) for Q in StandardKeyTableaux(P.shape())]
        assert Counter(map(weak_edelman_greene, R)) == Counter(set(pairs))
        assert sorted(weak_edelman_greene_inverse(*pair) for pair in pairs) == R


def test_both_correspondences_keep_descents():
    for word in samples.all_words():
        Q, weak_Q = edelman_greene(word)[1], weak_edelman_greene(word)[1]
        assert tableaux.young_descent_composition(Q) == words.descent_composition(word)[::-1]
        assert weak_Q.weak_descent_composition() == tableaux.key_des(weak_Q) == words.des(word)
        assert tableaux.is_standard_key(tuple(weak_Q))
        assert weak_Q.phi() == Q


def test_weak_insertion_lengthens_the_lowest_row_of_its_length():
    for word in samples.all_words():
        if word:
            before = ReducedWord(word[:-1]).lift()
            a, b = (
                before.weak_descent_composition(),
                ReducedWord([*before, word[-1]]).lift().weak_descent_composition(),
            )
            a += (0,) * (len(b) - len(a))
            (j,) = (j for j in range(len(b)) if a[j] != b[j])
            assert b[j] == a[j] + 1 and b[j] not in a[:j]


def test_dual_equivalence_follows_the_definition_and_sage():
    for shape in (shape for n in range(8) for shape in Partitions(n)):
        for T in StandardTableaux(shape):
            for i in range(2, shape.size()):
                assert tuple(dual_equivalence(T, i)) == tableaux.dual_equivalence(T, i)
        if shape:
            ours, sages = dual_equivalence_graph(shape), shape.dual_equivalence_graph()
            assert set(ours) == set(sages)
            found, expected = ({(frozenset(e[:2]), e[2]) for e in G.edge_iterator()} for G in (ours, sages))
            assert found == expected and ours.size() == len(expected)


def test_phi_is_a_bijection_that_intertwines_the_involutions():
    for a in samples.shapes():
        S, n = StandardKeyTableaux(a), sum(a)
        assert sorted(T.phi() for T in S) == sorted(StandardTableaux(sorted(filter(None, a), reverse=True)))
        for T in S:
            assert tuple(T.phi()) == tableaux.phi(T)
            assert S.phi_inverse(T.phi()) == T.phi().phi_inverse(a) == T
            for i in range(2, n):
                assert T.dual_equivalence(i) == dual_equivalence(T, i) == tableaux.weak_dual_equivalence(T, i)
                assert T.dual_equivalence(i).phi() == T.phi().dual_equivalence(n - i + 1)


def test_rule_for_sage_rsk():
    for word in samples.random_short_words():
        letters, places = list(word), list(range(1, len(word) + 1))
        pair = list(weak_edelman_greene(word))
        for given in (letters, word, Word(letters), ReducedWord(word)):
            assert RSK(given, insertion=RuleWeakEG) == pair
        assert RSK(places, letters, insertion=RuleWeakEG) == pair
        assert RSK_inverse(*pair, insertion=RuleWeakEG) == [places, letters]
        assert RSK_inverse(*pair, output="word", insertion=RuleWeakEG) == Word(letters)
        assert RSK(RSK_inverse(*pair, output="matrix", insertion=RuleWeakEG), insertion=RuleWeakEG) == pair
        expected = RSK_inverse(*edelman_greene(word), output="permutation", insertion=RSK.rules.EG)
        assert list(RSK_inverse(*pair, output="permutation", insertion=RuleWeakEG)) == list(expected)
    assert RSK_inverse(*RSK([], insertion=RuleWeakEG), insertion=RuleWeakEG) == [[], []]
