"""The checks that are too long for every test run: ``make long``."""

from sage_weakeg import kernel, sweep

A005802 = [1, 2, 6, 23, 103, 513, 2761, 15767, 94359, 586590]
A331920 = [1, 2, 7, 41, 393, 6080, 150371, 5903710]


def report(name, found, expected):
    print(f"{name}: {found}")
    assert found == expected, f"expected {expected}"


if __name__ == "__main__":
    one_key = [sweep(lambda w: sum(kernel.key_expansion(w).values()) == 1, n) for n in range(1, 11)]
    report("permutations with one key", [result.counts[True] for result in one_key], A005802)
    at_ones = [sweep(lambda w: sum(kernel.monomial_expansion(w).values()), n) for n in range(1, 9)]
    report("sums at (1, ..., 1)", [sum(v * c for v, c in r.counts.items()) for r in at_ones], A331920)
    agree = sweep(lambda w: kernel.key_expansion(w) == kernel.key_expansion(w, "lift"), 10)
    report("the two key algorithms agree on S_10", dict(agree.counts), {True: 3628800})
