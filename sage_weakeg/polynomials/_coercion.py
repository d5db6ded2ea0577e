"""
Join our bases to Sage's coercion model.

Every other ring of polynomials coerces into our bases and never the other way, so mixed arithmetic
runs in the kernel. Sage finds the conversion back as the section of that coercion, at the moment it
is needed, so it does not matter which ring was made first.
"""

from typing import Any, NoReturn

from sage.categories.commutative_rings import CommutativeRings
from sage.categories.homset import Hom
from sage.categories.morphism import Morphism
from sage.categories.pushout import pushout
from sage.categories.rings import Rings
from sage.categories.sets_cat import Sets
from sage.categories.sets_with_partial_maps import SetsWithPartialMaps
from sage.combinat.free_module import CombinatorialFreeModule
from sage.rings.abc import SymbolicRing
from sage.rings.polynomial.infinite_polynomial_ring import InfinitePolynomialRing
from sage.structure.coerce_exceptions import CoercionException
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from sage_weakeg.polynomials import _ordinary, _sage_bases, _variables
from sage_weakeg.polynomials._coefficients import combine, over, rewrite
from sage_weakeg.polynomials._element import BasisElement


def is_our_basis(ring: Any) -> bool:
    return isinstance(ring, CombinatorialFreeModule) and issubclass(ring.Element, BasisElement)


def coefficient_ring(ring: Any) -> Any:
    """Return the scalars of a ring of polynomials in our variables, or ``None`` for any other parent."""
    if is_our_basis(ring) or _sage_bases.name_of(ring):
        return ring.base_ring()
    if not _has_numbered_variables(ring) or _variables.obstacle(ring):
        return None
    return _variables.scalars(ring, _variables.numbered_names(ring))


def obstacle(ring: Any) -> str | None:
    """Return the reason why elements of ``ring`` are neither surely polynomials nor surely scalars."""
    if isinstance(ring, SymbolicRing):
        return (
            "a symbolic expression could be a polynomial or a scalar: "
            "use expression.polynomial(QQ) for the first, or f.change_ring(SR) for the second"
        )
    return _variables.obstacle(ring) if _has_numbered_variables(ring) else None


def _has_numbered_variables(ring: Any) -> bool:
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


class Impasse(UniqueRepresentation, Parent):
    """
    The common parent of two rings whose elements may be equal, but cannot be compared.

    With no common parent, Sage would answer ``==`` with ``False`` and give no hint why. Mapping into
    this one raises a ``ValueError`` instead; a ``TypeError`` would be swallowed.
    """

    def __init__(self, reason: str) -> None:
        self._reason = reason
        Parent.__init__(self, category=Sets())

    def _coerce_map_from_(self, source: Any) -> bool:
        return True

    def _element_constructor_(self, x: Any) -> NoReturn:
        raise ValueError(self._reason)


def coercion(source: Any, basis: Any) -> Any:
    """Return the coercion into ``basis`` from a ring of polynomials, if there is one."""
    base = basis.base_ring()
    if base.has_coerce_map_from(source):
        return None  # Sage composes this with the coercion from the base ring.
    scalars = coefficient_ring(source)
    if scalars is None or not base.has_coerce_map_from(scalars):
        return None
    return Import(Hom(source, basis, Rings()))


def common_parent(basis: Any, other: Any) -> Any:
    """Return the parent in which elements of ``basis`` meet those of ``other``, or leave that to Sage."""
    if reason := obstacle(other):
        return Impasse(reason)
    scalars = coefficient_ring(other)
    if scalars is None:
        if not _is_ring_of_scalars(other):
            return None
        scalars = other
    elif is_our_basis(other):
        # Sage keeps the first answer for both orders of the operands, so the choice must be symmetric.
        basis, other = sorted([basis, other], key=lambda b: b._basis_name)
        scalars = other.base_ring()
    base = basis.base_ring()
    try:
        return basis.change_ring(pushout(base, scalars))
    except (TypeError, ValueError, NotImplementedError) as error:
        reason = f"Sage knows no ring that holds both {base} and {scalars}: use change_ring to choose one"
        if scalars is not other and _characteristic(base) == _characteristic(scalars):
            return Impasse(reason)
        raise CoercionException(reason) from error


def _characteristic(ring: Any) -> Any:
    return next(
        level for level in _variables.tower(ring) if hasattr(level, "characteristic")
    ).characteristic()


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
