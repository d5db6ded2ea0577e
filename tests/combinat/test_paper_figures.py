"""Every figure and worked example of the paper. Tableaux are typed as they are printed, top row first."""

from collections import Counter

import pytest
from oracles import generating, tableaux
from sage.combinat.tableau import StandardTableaux
from sage.rings.integer_ring import ZZ

from sage_weakeg import (
    CombinatorialPolynomialRing,
    CoxeterKnuthClasses,
    EdelmanGreeneTableau,
    EdelmanGreeneTableaux,
    IncreasingFactorization,
    KeyTableau,
    ReducedWord,
    ReducedWords,
    SchubertPermutation,
    StandardKeyTableaux,
    StandardYoungTableau,
    YamanouchiKeyTableaux,
    dual_equivalence_graph,
    edelman_greene_steps,
    weak_edelman_greene,
    weak_edelman_greene_steps,
)

RHO = (3, 6, 4, 7, 5, 2, 4)
SIGMA = (6, 7, 3, 4, 5, 2, 4)


def word(text):
    return tuple(int(letter, 16) for letter in text)


def printed(text):
    """Read rows separated by slashes, with one hexadecimal digit for each entry."""
    return tuple(word(row) for row in reversed(text.split("/"))) if text else ()


def all_printed(text):
    return [printed(item) for item in text.split()]


def edges(graph):
    ends = tuple if graph.is_directed() else frozenset
    return Counter((ends([tuple(u), tuple(v)]), label) for u, v, label in graph.edge_iterator())


def printed_edges(text, vertex, label=int, ends=frozenset):
    triples = (item.split() for item in text.split(","))
    return Counter((ends([vertex(u), vertex(v)]), label(name)) for u, name, v in triples)


def terms(f):
    return {tuple(index): c for index, c in f.monomial_coefficients().items()}


def unit_terms(text):
    return {word(index): 1 for index in text.split()}


def test_reduced_words():
    assert list(ReducedWords("321")) == [(1, 2, 1), (2, 1, 2)]
    figure = "53234 52324 52342 35234 32534 32354 25342 23542 25324 23524 23254"
    assert list(ReducedWords("153264")) == sorted(map(word, figure.split()))


def test_fundamental_and_slide_examples():
    assert generating.refines((1, 2, 2), (3, 2)) and not generating.refines((1, 2, 2), (2, 3))
    ring = CombinatorialPolynomialRing(ZZ)
    fundamental = unit_terms("032 302 32 311 122 212")
    assert generating.fundamental((3, 2), 3) == fundamental
    assert terms(ring.monomial()(ring.slide()[0, 3, 2])) == fundamental
    assert terms(ring.monomial()(ring.slide()[3, 0, 2])) == unit_terms("302 32 311")


def test_runs_and_descent_tableaux():
    rho, sigma = ReducedWord(RHO), ReducedWord(SIGMA)
    assert rho.permutation() == sigma.permutation() == SchubertPermutation("13625847")
    assert rho.run_decomposition() == [(3, 6), (4, 7), (5,), (2, 4)]
    assert sigma.run_decomposition() == [(6, 7), (3, 4, 5), (2, 4)]
    assert rho.descent_composition() == [2, 1, 2, 2]
    assert sigma.descent_composition() == [2, 3, 2]
    assert rho.descent_tableau() == printed("36/47/5/24")
    assert sigma.descent_tableau() == printed("67/345/24")


def test_weak_descent_tableaux():
    rho, sigma = ReducedWord(RHO), ReducedWord(SIGMA)
    assert rho.weak_descent_composition() is None
    assert sigma.weak_descent_composition() == (0, 2, 3, 0, 0, 2)
    assert [rho.weak_descent_tableau().row(i) for i in (3, 2, 1, 0)] == [(3, 6), (4, 7), (5,), (2, 4)]
    assert sigma.weak_descent_tableau() == printed("67///345/24/")


def test_expansions_of_153264():
    w = SchubertPermutation("153264")
    R = w.reduced_word_set()
    descents = "311 221 221 131 131 32 122 122 113 212 23"
    assert Counter(tuple(rho.descent_composition()) for rho in R) == Counter(map(word, descents.split()))
    slides = unit_terms("03101 22001 13001 032 221 131 23")
    assert Counter(rho.weak_descent_composition() for rho in R) == {**slides, None: 4}
    assert terms(w.slide_expansion()) == slides
    assert terms(w.stanley_symmetric_function()) == unit_terms("32 311")
    assert terms(w.key_expansion()) == terms(w.key_expansion("lift")) == unit_terms("03101 032")
    canonical = {word("35234"), word("53234")}
    assert {rho for rho in R if rho.is_increasing()} == canonical
    assert {rho for rho in R if rho.is_yamanouchi()} == set(w.yamanouchi_words()) == canonical


def test_coxeter_graph():
    figure = """53234 c4 35234, 53234 b3 52324, 35234 c3 32534, 52324 c4 25324, 52324 c1 52342,
        32534 c2 32354, 25324 c3 23524, 25324 c1 25342, 52342 c4 25342, 32354 b4 23254,
        23524 c2 23254, 23524 c1 23542, 25342 c3 23542"""
    assert edges(ReducedWords("153264").coxeter_graph()) == printed_edges(figure, word, str)


def test_coxeter_knuth_graph():
    figure = """53234 3 52324, 35234 3 32534, 35234 4 32534, 52324 4 25324, 52324 2 52342, 32534 2 32354,
        25324 2 25342, 52342 4 25342, 32354 4 23254, 23524 3 23254, 23524 2 23254, 25342 3 23542"""
    assert edges(ReducedWords("153264").coxeter_knuth_graph()) == printed_edges(figure, word)
    parts = [edges(c.coxeter_knuth_graph()) for c in CoxeterKnuthClasses("153264")]
    assert len(parts) == 2 and parts[0] + parts[1] == printed_edges(figure, word)


def test_standard_young_tableaux():
    figure = all_printed("45/123 35/124 25/134 24/135 34/125")
    assert set(figure) == set(map(tuple, StandardTableaux([3, 2])))
    found = [tuple(StandardYoungTableau(rows).descent_composition()) for rows in figure]
    assert found == [(3, 2), (2, 2, 1), (1, 3, 1), (1, 2, 2), (2, 3)]


def test_standard_key_tableaux():
    figure = all_printed("54//321/ 53//421/ 51//432/ 31//542/ 21//543/")
    weights = [(0, 3, 0, 2), (2, 2, 0, 1), (1, 3, 0, 1), None, (2, 3)]
    found = {tuple(T): T.weak_descent_composition() for T in StandardKeyTableaux([0, 3, 0, 2])}
    assert found == dict(zip(figure, weights, strict=True))
    ring = CombinatorialPolynomialRing(ZZ)
    assert terms(ring.slide()(ring.key()[0, 3, 0, 2])) == unit_terms("0302 2201 1301 23")


def test_tableaux_and_expansions_of_13625847():
    w = SchubertPermutation("13625847")
    increasing = all_printed("6/5/37/245 67/35/245 6/357/245 6/5/3/2457 6/35/2457")
    yamanouchi = all_printed("67/5//345/2/ 67///345/24/ 6///357/245/ 6/5//3457/2/ 6///3457/24/")
    assert sorted(map(tuple, EdelmanGreeneTableaux(w))) == sorted(increasing)
    assert sorted(map(tuple, YamanouchiKeyTableaux(w))) == sorted(yamanouchi)
    assert [EdelmanGreeneTableau(rows).lift() for rows in increasing] == yamanouchi
    assert terms(w.stanley_symmetric_function()) == unit_terms("3211 322 331 4111 421")
    assert terms(w.key_expansion()) == unit_terms("013012 023002 033001 014011 024001")


@pytest.mark.parametrize(
    "before, alignment, after, lift_alignment",
    [
        ("36/47", ((3, 6, None), (None, 4, 7)), "6/347", ((None, 6, None), (3, 4, 7))),
        ("345/24", ((3, 4, 5), (2, None, 4)), "35/245", ((3, None, 5), (2, 4, 5))),
    ],
)
def test_two_row_drops(before, alignment, after, lift_alignment):
    T = IncreasingFactorization(printed(before))
    assert T.drop_alignment(1) == alignment
    assert T.drop(1) == printed(after)
    assert T.drop(1).lift_alignment(1) == lift_alignment


def test_two_row_lift():
    assert IncreasingFactorization(printed("35/245")).lift(1) == printed("345/24")


def test_drop_graph():
    figure = """36/47/5/24 2 36/7/45/24, 36/47/5/24 3 6/347/5/24, 36/7/45/24 3 367/45/24,
        6/347/5/24 2 6/7/345/24, 367/45/24 2 67/345/24, 6/7/345/24 3 67/345/24, 6/7/345/24 1 6/7/35/245,
        67/345/24 1 67/35/245, 6/7/35/245 3 67/35/245"""
    assert edges(ReducedWord(RHO).descent_tableau().drop_graph()) == printed_edges(
        figure, printed, ends=tuple
    )


LIFTS = {
    "a1": ("69/378/2359/12456", "eda6/cb/98721/543"),
    "b0": ("69/378/23459/1246", "eda1/cb/98765/432"),
    "b1": ("69/3789/235/12456", "eda9/cb/87621/543"),
    "b2": ("679/38/2359/12456", "edc6/ba/98721/543"),
    "c0": ("69/3789/23456/124", "eda9/cb/87654/321"),
    "c1": ("679/38/23459/1246", "edc1/ba/98765/432"),
    "c2": ("6789/38/235/12456", "edcb/a9/87621/543"),
    "d1": ("6789/38/23456/124", "edcb/a9/87654/321"),
}


def lifted(name):
    return IncreasingFactorization(printed(LIFTS[name][0]))


def test_lift_graph():
    figure = "a1 1 b0, a1 2 b1, a1 3 b2, b1 1 c0, b2 1 c1, b0 3 c1, b1 3 c2, c2 1 d1, c0 3 d1"
    graph = EdelmanGreeneTableau(lifted("a1")).lift_graph()
    assert edges(graph) == printed_edges(figure, lambda name: tuple(lifted(name)), ends=tuple)
    assert {name for name in LIFTS if lifted(name).is_increasing()} == {"c1", "d1"}
    assert {name for name in LIFTS if lifted(name).reduced_word().is_yamanouchi()} == {"d1"}


def test_faithful_lifts_break_the_braid_relation():
    def apply(*indices):
        T = lifted("a1")
        for i in reversed(indices):
            T = T.lift(i) if T.lifts_faithfully(i) else T
        return T

    assert apply(1, 2, 1) == apply(1) != apply(1, 2) == apply(2, 1, 2)


def test_canonical_lifting_path():
    P = EdelmanGreeneTableau(lifted("a1"))
    assert P.lifting_path() == [(2, 3), (1, 1)]
    assert list(P.lifting_steps()) == [(2, lifted("b1")), (3, lifted("c2")), (1, lifted("d1"))]
    assert lifted("a1").lift_sequence(2, 3).lift_sequence(1, 1) == lifted("d1")
    assert P.lift() == tableaux.at_first_entries(lifted("d1"))


@pytest.mark.parametrize("name", LIFTS)
def test_lifts_of_extremal_standard_key_tableaux(name):
    Q = weak_edelman_greene(lifted(name).reduced_word())[1]
    assert tuple(row for row in Q if row) == printed(LIFTS[name][1])


def test_insertion_steps():
    P = [(), *all_printed("3 36 6/34 6/347 67/345 6/37/245 67/35/245")]
    Q = [(), *all_printed("1 12 3/12 3/124 35/124 6/35/124 67/35/124")]
    assert [tuple(map(tuple, pair)) for pair in edelman_greene_steps(RHO)] == list(zip(P, Q, strict=True))


def test_weak_insertion_steps():
    P = [(), *all_printed("3// 36// 6///34// 6///347// 67///345// 67///345/2/ 67///345/24/")]
    Q = [(), *all_printed("7// 76// 5///76// 5///764// 53///764// 53///764/2/ 53///764/21/")]
    steps = list(weak_edelman_greene_steps(RHO))
    assert steps == list(zip(P, Q, strict=True))
    assert all(isinstance(T, KeyTableau) for pair in steps for T in pair)


def test_dual_equivalence_graph():
    figure = """34/125 2 24/135, 34/125 3 24/135, 24/135 4 25/134, 25/134 2 35/124,
        35/124 3 45/123, 35/124 4 45/123"""
    assert edges(dual_equivalence_graph([3, 2])) == printed_edges(figure, printed)


def test_weak_dual_equivalence_graph():
    figure = """21//543/ 2 31//542/, 21//543/ 3 31//542/, 31//542/ 4 51//432/, 51//432/ 2 53//421/,
        53//421/ 3 54//321/, 53//421/ 4 54//321/"""
    assert edges(StandardKeyTableaux([0, 3, 0, 2]).dual_equivalence_graph()) == printed_edges(figure, printed)


def test_three_row_alignment():
    """The proof of the braid relation draws a pattern of cells, which is filled here column by column."""
    pattern = ["xx...x.x..x.xxx", "xxx.xxxx..x.x..", "xxxxxxxxxxxxx.."]
    rho, sigma, tau = (
        tuple(6 * c + 2 * r + 1 for c, cell in enumerate(row) if cell == "x") for r, row in enumerate(pattern)
    )
    T = IncreasingFactorization([rho, sigma, tau])
    for i, gaps in [(1, [2, 3, 5]), (2, [3, 8, 9, 11])]:
        assert [c for c, x in enumerate(T.drop_alignment(i)[1]) if x is None] == gaps
    assert T.drop(1).drop(2).drop(1) == T.drop(2).drop(1).drop(2) == tuple(T.drop())
