"""Each place where the package departs from the preprint, with an input on which the preprint is wrong."""

from oracles import generating, tableaux, words

from sage_weakeg import (
    EdelmanGreeneTableau,
    EdelmanGreeneTableaux,
    IncreasingFactorization,
    ReducedWord,
    StandardKeyTableau,
    StandardKeyTableaux,
    YamanouchiKeyTableau,
    YamanouchiKeyTableaux,
    edelman_greene,
    weak_edelman_greene,
)


def lift_as_printed(rows):
    return tableaux.reading_word(tableaux.lifting_path(rows, tableaux.changes)[1])


def test_a_faithful_lift_must_keep_the_first_column():
    rows = ((1, 2), (2,))
    assert words.yamanouchi_word(words.reduced_words([3, 2, 1])) == (2, 1, 2)
    assert lift_as_printed(rows) == (1, 2, 1)
    assert EdelmanGreeneTableau(rows).lift().reduced_word() == (2, 1, 2)


def test_the_printed_lift_misses_most_classes_of_s6():
    listed = [P for w in words.symmetric_group(6) for P in EdelmanGreeneTableaux(w)]
    assert len(listed) == 1007
    assert sum(lift_as_printed(P) != P.lift().reduced_word() for P in listed) == 849


def test_a_yamanouchi_tableau_is_not_fixed_by_every_lift():
    T = YamanouchiKeyTableau([[1, 2], [2]])
    assert tableaux.changes(tuple(T), 1) and T.is_increasing()


def test_the_first_example_of_a_two_row_lift():
    assert tableaux.lift_two((6,), (3, 4, 7)) == ((3, 6, 7), (4,))
    assert IncreasingFactorization([[3, 4, 7], [6]]).lift(1) == [[4], [3, 6, 7]]


def test_the_letters_that_a_two_row_drop_raises():
    assert tableaux.drop_two((1, 2, 3), (1, 2), as_printed=True) == ((2, 3), (1, 2, 2))
    assert IncreasingFactorization([[1, 2], [1, 2, 3]]).drop(1) == [[1, 2, 3], [2, 3]]
    pairs = tableaux.two_row_words(7)
    assert len(pairs) == 6875
    for tau, sigma in pairs:
        dropped = IncreasingFactorization([sigma, tau]).drop(1)
        assert tuple(dropped) == tableaux.insertion_steps(tau + sigma)[-1][0]


def test_a_row_that_a_drop_empties_keeps_its_index():
    assert IncreasingFactorization([[3], [1], [5]]).drop(1) == [[1, 3], [], [5]]


def test_a_word_is_virtual_by_its_adjusted_height():
    word = (1, 2, 1)
    assert min(words.runs(word)[0]) > 0
    assert ReducedWord(word).is_virtual()
    assert generating.slide(words.des((2, 1, 2))) == generating.schubert((3, 2, 1))


def test_a_run_of_a_key_tableau_starts_from_its_lowest_row():
    T = StandardKeyTableau([[], [1]])
    assert generating.slide(tableaux.key_des(T, as_printed=True)) != generating.key((0, 1))
    assert generating.slide(T.weak_descent_composition()) == generating.key((0, 1))


def test_columns_are_read_from_the_bottom_up():
    S = StandardKeyTableaux([2, 1])
    assert any(tableaux.weak_dual_equivalence(T, 2, top_down=True) not in S for T in S)
    assert all(T.dual_equivalence(2) in S and T.dual_equivalence(2).dual_equivalence(2) == T for T in S)


def test_the_ordinary_recording_tableau_reverses_the_descents():
    rho = ReducedWord([2, 1, 2])
    assert rho.descent_composition() == [2, 1]
    assert edelman_greene(rho)[1].descent_composition() == [1, 2]


def test_recording_tableaux_determine_a_word_only_within_its_class():
    """The two words have one permutation but lie in two classes of one shape."""
    tau, sigma = ReducedWord([5, 1, 3]), ReducedWord([3, 5, 1])
    assert sigma.permutation() == tau.permutation() and sigma != tau.coxeter_knuth(2)
    assert edelman_greene(sigma)[1] == edelman_greene(tau)[1].dual_equivalence(2)


def test_weak_recording_tableaux_determine_a_word_only_within_its_class():
    first, second = YamanouchiKeyTableaux("24136587").of_shape([2, 3])
    tau, sigma = first.reduced_word(), second.reduced_word().coxeter_knuth(3)
    assert sigma.permutation() == tau.permutation() and sigma != tau.coxeter_knuth(3)
    assert weak_edelman_greene(sigma)[1] == weak_edelman_greene(tau)[1].dual_equivalence(3)


def test_the_displayed_run_decomposition():
    assert ReducedWord([3, 6, 4, 7, 5, 2, 4]).run_decomposition()[1] == (4, 7) != (3, 4)


def test_equal_entries_of_a_lift_alignment_follow_the_lifted_letter():
    upper, lower = IncreasingFactorization([[2, 4, 5], [3, 5]]).lift_alignment(1)
    x = lower[upper.index(None)]
    assert upper[2] == lower[2] == x + 1


def test_the_relations_of_the_drops_are_not_nil_hecke():
    T = IncreasingFactorization([[4, 7], [3, 6]])
    assert T.drop(1).drop(1) == T.drop(1) != T


def test_raising_each_entry_as_high_as_it_can_go_is_no_lift():
    P = EdelmanGreeneTableau([[1, 3, 4], [2, 4]])
    assert P.permutation() == [2, 5, 1, 4, 3]
    assert P.lift() == [[1, 3], [2, 3, 4]]
    assert sorted(P.lift().entries()) != sorted(P.entries())
