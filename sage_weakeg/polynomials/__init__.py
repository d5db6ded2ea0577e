"""The polynomial ring with its combinatorial bases, and Schubert polynomials in them."""

import sage_weakeg._sage  # noqa: F401
from sage_weakeg.polynomials._ring import CombinatorialPolynomialRing
from sage_weakeg.polynomials._schubert import (
    key_expansion,
    schubert_polynomial,
    slide_expansion,
    stanley_symmetric_function,
)

__all__ = [
    "CombinatorialPolynomialRing",
    "key_expansion",
    "schubert_polynomial",
    "slide_expansion",
    "stanley_symmetric_function",
]
