"""
Join our bases to Sage's coercion model.

Every other ring of polynomials coerces into our bases and never the other way, so mixed arithmetic
runs in the kernel. Sage finds the conversion back as the section of that coercion, at the moment it
is needed, so it does not matter which ring was made first.
"""

from typing import Any

from sage.categories.commutative_rings import CommutativeRings
from sage.categories.homset import Hom
from sage.categories.morphism import Morphism
from sage.categories.pushout import pushout
from sage.categories.rings import Rings
from sage.categories.sets_with_partial_maps import SetsWithPartialMaps
from sage.combinat.free_module import CombinatorialFreeModule
from sage.rings.polynomial.infinite_polynomial_ring import InfinitePolynomialRing
from sage.structure.coerce_exceptions import CoercionException
from sage.structure.parent import Parent

from sage_weakeg.polynomials import _ordinary, _sage_bases, _variables
from sage_weakeg.polynomials._coefficients import combine, over, rewrite
from sage_weakeg.polynomials._element import BasisElement


def is_our_basis(ring: Any) -> bool:
    return isinstance(ring, CombinatorialFreeModule) and issubclass(ring.Element, BasisElement)


def coefficient_ring(ring: Any) -> Any:
    """Return the scalars of a ring of polynomials in our variables, or ``None`` for any other parent."""
    if is_our_basis(ring) or _sage_bases.name_of(ring):
        return ring.base_ring()
    if not _has_our_variables(ring) or _variables.obstacle(ring):
        return None
    return _variables.scalars(ring, _variables.numbered_names(ring))


def _has_our_variables(ring: Any) -> bool:
    return isinstance(ring, Parent) and ring in CommutativeRings() and bool(_variables.numbered_names(ring))


def convert(f: Any, basis: Any, variables: list[str] | None = None) -> Any:
    """Return ``f`` in ``basis``. Without ``variables``, its parent must have a ``coefficient_ring``."""
    source = f.parent()
    ring = source.base_ring()
    if is_our_basis(source):
        name, terms = source._basis_name, f._monomial_coefficients
    elif name := _sage_bases.name_of(source):
        terms = _sage_bases.read(f)
    else:
        name = "monomial"
        terms, ring = _ordinary.read(f, variables)
    # The kernel also checks and trims the indices that come from outside.
    if name != basis._basis_name or not is_our_basis(source):
        terms = combine(rewrite(terms, ring, name, basis._basis_name))
    return basis.element_class(basis, over(terms, ring, basis.base_ring()))


class Import(Morphism):
    """The coercion from a ring of polynomials into one of our bases."""

    def _call_(self, f: Any) -> Any:
        return convert(f, self.codomain())

    def section(self) -> Any:
        return Export(Hom(self.codomain(), self.domain(), SetsWithPartialMaps()))


class Export(Morphism):
    """The conversion from one of our bases into another ring of polynomials."""

    def _call_(self, f: Any) -> Any:
        target = self.codomain()
        if is_our_basis(target):
            return convert(f, target)
        if name := _sage_bases.name_of(target):
            return _sage_bases.write(f._parts_in(name), f.base_ring(), target)
        return f._polynomial_(target)


class Refusal(Morphism):
    """
    What stands in for the coercion from a ring whose variables are ambiguous.

    With no map at all, Sage would answer ``==`` with ``False`` and give no hint why.
    """

    def _call_(self, f: Any) -> Any:
        raise ValueError(_variables.obstacle(self.domain()))


def coercion(source: Any, basis: Any) -> Any:
    """Return the coercion into ``basis`` from a ring of polynomials, if there is one."""
    if basis.base_ring().has_coerce_map_from(source):
        return None  # Sage composes this with the coercion from the base ring.
    scalars = coefficient_ring(source)
    if scalars is None:
        return Refusal(Hom(source, basis, SetsWithPartialMaps())) if _has_our_variables(source) else None
    return Import(Hom(source, basis, Rings())) if basis.base_ring().has_coerce_map_from(scalars) else None


def common_parent(basis: Any, other: Any) -> Any:
    """Return the basis that holds both the elements of ``basis`` and those of ``other``, if there is one."""
    scalars = coefficient_ring(other)
    if scalars is None:
        if not _is_ring_of_scalars(other):
            return None
        scalars = other
    elif is_our_basis(other):
        # Sage keeps the first answer for both orders of the operands, so the choice must be symmetric.
        basis, other = sorted([basis, other], key=lambda b: b._basis_name)
        scalars = other.base_ring()
    try:
        return basis.change_ring(pushout(basis.base_ring(), scalars))
    except (TypeError, ValueError, NotImplementedError) as error:
        raise CoercionException(f"no ring holds the scalars of both {basis} and {other}") from error


def _is_ring_of_scalars(ring: Any) -> bool:
    return (
        isinstance(ring, Parent)
        and ring in CommutativeRings()
        and not any(isinstance(level, CombinatorialFreeModule) for level in _variables.tower(ring))
    )


def register_exports(basis: Any, ring: Any) -> list[Any]:
    """Let Sage's rings over a larger ``ring`` convert from ``basis``; the caller keeps the result alive."""
    # These do not coerce into our basis, so there is no section for Sage to find.
    targets = [cls(ring) for cls in _sage_bases.CLASSES.values()] + [InfinitePolynomialRing(ring, "z")]
    for target in targets:
        target.register_conversion(Export(Hom(basis, target, SetsWithPartialMaps())))
    return targets
