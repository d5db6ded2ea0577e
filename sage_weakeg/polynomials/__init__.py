"""The polynomial ring with its combinatorial bases, and Schubert polynomials in them."""

import sage_weakeg._sage  # noqa: F401
