"""What the tests of the polynomial ring share."""

import pytest
from oracles import polynomials as oracle
from sage.rings.integer_ring import ZZ

from sage_weakeg import CombinatorialPolynomialRing

NAMES = ["monomial", "slide", "key", "atom"]


def basis(name, ring=ZZ):
    return getattr(CombinatorialPolynomialRing(ring), name)()


def sage_basis(name, ring=ZZ, *arguments):
    """Sage's own key or atom basis; skips the test on a Sage without it."""
    module = pytest.importorskip("sage.combinat.key_polynomial")
    cls = getattr(module, f"{name.title()}PolynomialBasis", None)
    if cls is None:
        pytest.skip(f"this Sage has no {name} polynomials")
    return cls(ring, *arguments)


def terms_of(f):
    """The terms of an element of a basis, or of a multivariate polynomial, by trimmed tuples."""
    terms = f.dict() if hasattr(f, "dict") else f.monomial_coefficients()
    return {oracle.trim(a): c for a, c in terms.items()}


def monomials_of(f, name):
    """The monomials of an element of the named basis, found without the kernel."""
    return oracle.expand(f.monomial_coefficients(), name)


def random_element(rng, parent, scalars=(1,), terms=3):
    def coefficient():
        return rng.choice(scalars) * ZZ(rng.choice([1, -1, 2, 3, rng.randrange(-(2**70), 2**70)]))

    def index():
        return [rng.randrange(3) for _ in range(rng.randrange(5))]

    return parent.sum_of_terms((index(), coefficient()) for _ in range(terms))


def assert_equal(f, g):
    assert [f == g, g == f, f != g, g != f] == [True, True, False, False], (f, g)


def assert_unequal(f, g):
    assert [f == g, g == f, f != g, g != f] == [False, False, True, True], (f, g)
