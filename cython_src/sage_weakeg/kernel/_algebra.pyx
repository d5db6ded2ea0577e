"""Changes of basis, products and operators on integer combinations of basis elements."""

from libc.string cimport memcpy

from sage_weakeg.kernel._bases cimport convert
from sage_weakeg.kernel._coefficients cimport Limb, multiply_into, negate
from sage_weakeg.kernel._input cimport PART_LIMIT, SIZE_LIMIT, Part, read_index, shown
from sage_weakeg.kernel._job cimport Job, fail, tick
from sage_weakeg.kernel._packed cimport compute, load, read_terms, width_of
from sage_weakeg.kernel._strips cimport ATOM, KEY, MONOMIAL, SCHUBERT, SLIDE, Basis
from sage_weakeg.kernel._table cimport (
    Table,
    add,
    clear,
    coefficient,
    copy_words,
    create,
    discard,
    drop_zeros,
    new_parts,
    settle,
    unpack,
)

cdef dict BASES = {"monomial": MONOMIAL, "slide": SLIDE, "key": KEY, "atom": ATOM, "schubert": SCHUBERT}


cdef int read_basis(object name) except -1:
    if not isinstance(name, str) or name not in BASES:
        raise ValueError(f"the basis must be one of {', '.join(BASES)}, not {shown(name)}")
    return BASES[name]


cdef inline int checked_part(int value) except -1 nogil:
    if value > PART_LIMIT:
        fail(ValueError, "the product has a part past the limit of 65535")
    return value


cdef int multiply_monomials(Job job, const Table* f, const Table* g, Table* out) except -1 nogil:
    cdef Part* a = new_parts(job, out.width)
    cdef Part* b = new_parts(job, out.width)
    cdef Limb* value = <Limb*>job.allocate(out.limbs * sizeof(Limb))
    cdef size_t i, j
    cdef int k, seen
    for i in range(f.count):
        unpack(f, i, a)
        for j in range(g.count):
            unpack(g, j, b)
            seen = 0
            for k in range(8 * out.groups):
                seen |= a[k] + b[k]
                b[k] += a[k]
            checked_part(seen)
            tick(job, <Py_ssize_t>out.limbs * out.limbs)
            multiply_into(value, coefficient(f, i), coefficient(g, j), out.limbs)
            add(job, out, b, value)
    return settle(job, out)


cdef inline int highest(const Part* a, int width, int* occupied) noexcept nogil:
    """Return the highest occupied row, or -1, and count the occupied rows."""
    cdef int i, top = -1
    occupied[0] = 0
    for i in range(width):
        if a[i]:
            top = i
            occupied[0] += 1
    return top


cdef int multiply_slides(Job job, const Table* f, const Table* g, Table* out) except -1 nogil:
    """
    Apply the slide product: shuffle the cells of two indices from the top down, and take descents.

    A cell in row i (from 0) of the left index is the letter 2i + 1, and of the right index 2i + 2. A state
    is the result so far, what is left of both indices, the last letter and the row it went to.
    """
    cdef int n = out.width, side, letter, r, old_letter, old_row
    cdef int tops[2]
    cdef int occupied[2]
    cdef Table tables[2]
    cdef Table* source = &tables[0]
    cdef Table* target = &tables[1]
    cdef Part* state = new_parts(job, 3 * n + 2)
    cdef Part* parts = new_parts(job, n)
    cdef Limb* value = <Limb*>job.allocate(out.limbs * sizeof(Limb))
    cdef size_t i, j
    create(job, source, 3 * n + 2, out.limbs)
    create(job, target, 3 * n + 2, out.limbs)
    state[3 * n], state[3 * n + 1] = 2 * n + 1, n
    for i in range(f.count):
        unpack(f, i, parts)
        memcpy(state + n, parts, n * sizeof(Part))
        for j in range(g.count):
            unpack(g, j, parts)
            memcpy(state + 2 * n, parts, n * sizeof(Part))
            tick(job, <Py_ssize_t>out.limbs * out.limbs)
            multiply_into(value, coefficient(f, i), coefficient(g, j), out.limbs)
            add(job, source, state, value)
    settle(job, source)
    while source.count:
        clear(job, target, source.count)
        for i in range(source.count):
            tick(job, 3 * n + 2)
            unpack(source, i, state)
            for side in range(2):
                tops[side] = highest(state + n + side * n, n, &occupied[side])
            old_letter, old_row = state[3 * n], state[3 * n + 1]
            if tops[0] < 0 and tops[1] < 0:
                memcpy(parts, state, n * sizeof(Part))
                add(job, out, parts, coefficient(source, i))
            elif max(occupied[0], occupied[1]) <= old_row + 1:
                for side in range(2):
                    letter = 2 * tops[side] + side + 1
                    r = old_row if letter >= old_letter else min(tops[side], old_row - 1)
                    if tops[side] >= 0 and r >= 0:
                        state[r] = checked_part(state[r] + 1)
                        state[n + side * n + tops[side]] -= 1
                        state[3 * n], state[3 * n + 1] = letter, r
                        add(job, target, state, coefficient(source, i))
                        state[n + side * n + tops[side]] += 1
                        state[r] -= 1
        settle(job, target)
        source, target = target, source
    return settle(job, out)


cdef int difference_monomials(Job job, const Table* f, int i, int shift, Table* out) except -1 nogil:
    """Add the divided difference in rows i and i + 1 of f times the ``shift``-th power of the variable i."""
    cdef Part* a = new_parts(job, out.width)
    cdef Limb* value = <Limb*>job.allocate(out.limbs * sizeof(Limb))
    cdef size_t k
    cdef int p, q, e
    for k in range(f.count):
        tick(job, f.stride)
        unpack(f, k, a)
        copy_words(value, coefficient(f, k), f.limbs)
        p, q = a[i] + shift, a[i + 1]
        if p < q:
            negate(value, f.limbs)
        for e in range(min(p, q), max(p, q)):
            a[i], a[i + 1] = e, p + q - 1 - e
            add(job, out, a, value)
    return settle(job, out)


cdef int demazure_extremal(Job job, const Table* f, int i, Basis basis, Table* out) except -1 nogil:
    """Add pi_i of a combination of keys or atoms, on which it only exchanges two parts."""
    cdef Part* a = new_parts(job, out.width)
    cdef size_t k
    for k in range(f.count):
        tick(job, f.stride)
        unpack(f, k, a)
        if a[i] == a[i + 1] or (a[i] > a[i + 1]) == (basis == ATOM):
            add(job, out, a, coefficient(f, k))
        if a[i] > a[i + 1]:
            a[i], a[i + 1] = a[i + 1], a[i]
            add(job, out, a, coefficient(f, k))
    return settle(job, out)


cdef int read_in_basis(Job job, Table* t, int width, int limbs, terms, Basis source, Basis target) except -1:
    create(job, t, width, limbs)
    load(job, t, terms)
    with nogil:
        convert(job, t, source, target)
        drop_zeros(job, t)
    return 0


cdef int changed(Job job, Table* out, int limbs, object arguments) except -1:
    terms, source, target = arguments
    return read_in_basis(job, out, width_of(terms), limbs, terms, source, target)


cdef int product(Job job, Table* out, int limbs, object arguments) except -1:
    cdef Basis basis
    cdef Table f, g
    left, right, basis = arguments
    cdef Basis working = SLIDE if basis == SLIDE else MONOMIAL
    create(job, out, max(width_of(left), width_of(right)), limbs)
    read_in_basis(job, &f, out.width, limbs, left, basis, working)
    read_in_basis(job, &g, out.width, limbs, right, basis, working)
    with nogil:
        if working == SLIDE:
            multiply_slides(job, &f, &g, out)
        else:
            multiply_monomials(job, &f, &g, out)
        convert(job, out, working, basis)
    return 0


cdef int operated(Job job, Table* out, int limbs, object arguments) except -1:
    cdef Basis basis
    cdef Table f
    cdef int i, shift
    terms, i, shift, basis = arguments
    cdef Basis working = basis if shift and basis in (KEY, ATOM) else MONOMIAL
    create(job, out, max(width_of(terms), i + 1), limbs)
    read_in_basis(job, &f, out.width, limbs, terms, basis, working)
    with nogil:
        if working == MONOMIAL:
            difference_monomials(job, &f, i - 1, shift, out)
        else:
            demazure_extremal(job, &f, i - 1, basis, out)
        discard(job, &f)
        convert(job, out, working, basis)
    return 0


def change_basis(terms, source, target):
    """Rewrite a combination in another basis. Schubert polynomials are indexed by Lehmer codes."""
    return compute(changed, (read_terms(terms), read_basis(source), read_basis(target)))


def multiply(left, right, basis):
    """Multiply two combinations."""
    return compute(product, (read_terms(left), read_terms(right), read_basis(basis)))


def divided_difference(terms, i, basis):
    """Apply the divided difference in the variables i and i + 1, counted from 1."""
    i = read_index(i, "the divided difference", 1, SIZE_LIMIT - 1)
    return compute(operated, (read_terms(terms), i, 0, read_basis(basis)))


def demazure(terms, i, basis):
    """Apply the Demazure operator pi_i, counted from 1."""
    i = read_index(i, "the Demazure operator", 1, SIZE_LIMIT - 1)
    return compute(operated, (read_terms(terms), i, 1, read_basis(basis)))
