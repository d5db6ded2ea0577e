"""
Changes of basis, one variable at a time.

After r steps the polynomial is written in a mixed basis: monomials in the first r variables times basis
elements in the rest. A step applies a branching rule, which leaves each term as it is and adds terms with
a larger part in row r. So a step is unitriangular: it is done in place, and undone as cheaply. Terms merge
after each step, which is why a whole linear combination costs little more than its largest term.
"""

from libc.string cimport memcpy

from sage_weakeg.kernel._coefficients cimport Limb, is_zero, negate
from sage_weakeg.kernel._columns cimport add_keys
from sage_weakeg.kernel._input cimport PART_LIMIT, SIZE_LIMIT, Ints, Part, decode
from sage_weakeg.kernel._job cimport tick
from sage_weakeg.kernel._strips cimport ATOM, KEY, MONOMIAL, SCHUBERT, SLIDE, Strips, begin, next_strip, prepare
from sage_weakeg.kernel._table cimport (
    add,
    clear,
    coefficient,
    copy_words,
    create,
    discard,
    drop_zeros,
    new_parts,
    part,
    reindex,
    settle,
    unpack,
)


cdef struct Steps:
    Strips strips
    bint to_atoms  # whether the first r rows index atoms and the rest keys
    Part* b
    Limb* value
    Part* lengths  # of each index without its trailing zeros
    size_t measured, room


cdef inline int trimmed(const Part* a, int size) noexcept nogil:
    while size and a[size - 1] == 0:
        size -= 1
    return size


cdef inline int add_strips(Job job, Table* t, Steps* steps, int r, int end) except -1 nogil:
    cdef Strips* s = &steps.strips
    cdef int own = s.a[r]
    begin(job, s, r, end)
    while next_strip(s):
        s.a[r] = own + s.size
        add(job, t, s.a, steps.value)
        s.a[r] = own
    return 0


cdef int add_intervals(Job job, Table* t, Steps* steps, int r, int end) except -1 nogil:
    """
    Split the Bruhat interval below a by the part in row r.

    The rearrangements with a larger part v there are again an interval. Its top comes from carrying
    a[r] upwards, and trading it for each larger part up to v that it meets.
    """
    cdef Part* a = steps.strips.a
    cdef Part* b = steps.b
    cdef int i, v = a[r], previous
    while True:
        previous, v = v, PART_LIMIT + 1
        for i in range(r + 1, end):
            if previous < a[i] < v:
                v = a[i]
        if v > PART_LIMIT:
            return 0
        memcpy(b, a, t.width * sizeof(Part))
        for i in range(r + 1, end):
            if b[r] < b[i] <= v:
                b[r], b[i] = b[i], b[r]
        add(job, t, b, steps.value)


cdef int measure(Job job, const Table* t, Steps* steps) except -1 nogil:
    cdef size_t i
    if t.count > steps.room:
        steps.lengths = <Part*>job.resize(steps.lengths, t.capacity * sizeof(Part))
        steps.room = t.capacity
    for i in range(steps.measured, t.count):
        tick(job, t.width + 1)
        unpack(t, i, steps.b)
        steps.lengths[i] = trimmed(steps.b, t.width)
    steps.measured = t.count
    return 0


cdef int step(Job job, Table* t, Steps* steps, int r, bint undo) except -1 nogil:
    """
    Do or undo the step for row r, in rounds by the part in that row.

    A round feeds only larger parts. Going down, each round sees coefficients from before the step; going
    up, it sees them with all earlier rounds taken off.
    """
    cdef int sign = 1 if undo else -1, rank, current = -PART_LIMIT - 1, following
    cdef size_t i, count = t.count
    measure(job, t, steps)
    while current <= PART_LIMIT:
        following = PART_LIMIT + 1
        i = 0
        while i < count:
            tick(job, 2)
            if steps.lengths[i] > r + 1:
                rank = sign * part(t, i, r)
                if rank == current and not is_zero(coefficient(t, i), t.limbs):
                    tick(job, t.width)
                    unpack(t, i, steps.strips.a)
                    copy_words(steps.value, coefficient(t, i), t.limbs)
                    if undo:
                        negate(steps.value, t.limbs)
                    if steps.to_atoms:
                        add_intervals(job, t, steps, r, steps.lengths[i])
                    else:
                        add_strips(job, t, steps, r, steps.lengths[i])
                elif current < rank < following:
                    following = rank
            i += 1
            if i == count:
                settle(job, t)
                if undo:
                    measure(job, t, steps)
                    count = t.count
        current = following
    return 0


cdef int shed_zeros(Job job, Table* t, Steps* steps) except -1 nogil:
    """Remove the cancelled terms once they are most of the table, so that later rounds scan less."""
    cdef size_t i, zeros = 0
    for i in range(t.count):
        tick(job, 1)
        zeros += is_zero(coefficient(t, i), t.limbs)
    if 2 * zeros > t.count:
        drop_zeros(job, t)
        reindex(job, t, t.count)
        steps.measured = 0
    return 0


cdef int branch(Job job, Table* t, Basis basis, bint to_atoms, bint undo) except -1 nogil:
    cdef Steps steps
    cdef int r
    if basis == MONOMIAL:
        return 0
    prepare(job, &steps.strips, basis, t.width)
    steps.to_atoms, steps.lengths, steps.measured, steps.room = to_atoms, NULL, 0, 0
    steps.b = new_parts(job, t.width)
    steps.value = <Limb*>job.allocate(t.limbs * sizeof(Limb))
    for r in range(t.width - 1):
        step(job, t, &steps, t.width - 2 - r if undo else r, undo)
        if undo:
            shed_zeros(job, t, &steps)
    job.release(steps.lengths)
    return 0


cdef inline bint can_be_held(const Part* a, int r, int end) noexcept nogil:
    """Say whether there are cells enough for a run in each row after r, up to the next occupied one."""
    cdef int i, cells = 0, distance = 0
    for i in range(end - 1, r, -1):
        if a[i]:
            cells += a[i]
            distance = i - r
    return cells > 0 and cells >= distance


cdef int to_slides(Job job, Table* t, Basis basis) except -1 nogil:
    """
    Expand keys by standard key tableaux, or Schubert polynomials by reduced words, run by run from row 1.

    The runs are the strips of the branching rule. A run that takes no cell from its own row must be held
    there by a run in the next row whose last label reaches its first. An extra part records that label.
    """
    cdef Table tables[2]
    cdef Table* source = &tables[0]
    cdef Table* target = &tables[1]
    cdef Strips s
    cdef int r, own, end, hold, width = t.width
    cdef size_t i
    prepare(job, &s, basis, width + 1)
    create(job, source, width + 1, t.limbs)
    create(job, target, width + 1, t.limbs)
    for i in range(t.count):
        unpack(t, i, s.a)
        add(job, source, s.a, coefficient(t, i))
    settle(job, source)
    clear(job, t, 0)
    for r in range(width + 1):
        clear(job, target, source.count)
        for i in range(source.count):
            tick(job, width + 1)
            unpack(source, i, s.a)
            hold, own, end = s.a[width], s.a[r], trimmed(s.a, width)
            s.a[width] = 0
            if end <= r + 1:
                if hold <= own:
                    add(job, t, s.a, coefficient(source, i))
                continue
            if hold <= own:
                add(job, target, s.a, coefficient(source, i))
            begin(job, &s, r, end)
            while next_strip(&s) and s.labels[0] >= hold:
                tick(job, end)
                if own or can_be_held(s.a, r, end):
                    # Letters are counted from the first row, so they are one less in the next step.
                    s.a[r], s.a[width] = own + s.size, 0 if own else s.labels[s.size - 1] - (basis == SCHUBERT)
                    add(job, target, s.a, coefficient(source, i))
                    s.a[r] = own
        settle(job, target)
        source, target = target, source
    discard(job, source)
    discard(job, target)
    return settle(job, t)


cdef inline long weight(const Table* t, size_t i) noexcept nogil:
    cdef long j, total = 0
    for j in range(t.width):
        total += j * part(t, i, j)
    return total


cdef int keys_to_schubert(Job job, Table* t) except -1 nogil:
    """Eliminate by weight: the key of its code outweighs every other key in a Schubert polynomial."""
    cdef Table keys = t[0]
    cdef Part* code = new_parts(job, t.width)
    cdef Limb* value = <Limb*>job.allocate(t.limbs * sizeof(Limb))
    cdef Ints w = Ints(<int*>job.allocate(SIZE_LIMIT * sizeof(int)), 0)
    cdef long heaviest = 0
    cdef size_t i
    create(job, t, keys.width, keys.limbs)
    while heaviest >= 0:
        heaviest = -1
        for i in range(keys.count):
            tick(job, keys.stride)
            if not is_zero(coefficient(&keys, i), keys.limbs):
                heaviest = max(heaviest, weight(&keys, i))
        for i in range(keys.count):
            tick(job, keys.stride)
            if not is_zero(coefficient(&keys, i), keys.limbs) and weight(&keys, i) == heaviest:
                unpack(&keys, i, code)
                copy_words(value, coefficient(&keys, i), keys.limbs)
                add(job, t, code, value)
                negate(value, keys.limbs)
                w.size = decode(code, keys.width, w.at)
                add_keys(job, &keys, w, value, False)
    discard(job, &keys)
    return settle(job, t)


cdef int schubert_to_keys(Job job, Table* t) except -1 nogil:
    cdef Table codes = t[0]
    cdef Part* code = new_parts(job, t.width)
    cdef Ints w = Ints(<int*>job.allocate(SIZE_LIMIT * sizeof(int)), 0)
    cdef size_t i
    create(job, t, codes.width, codes.limbs)
    for i in range(codes.count):
        tick(job, 1)
        if not is_zero(coefficient(&codes, i), codes.limbs):
            unpack(&codes, i, code)
            w.size = decode(code, codes.width, w.at)
            add_keys(job, t, w, coefficient(&codes, i), False)
    discard(job, &codes)
    return 0


cdef int convert(Job job, Table* t, Basis source, Basis target) except -1 nogil:
    """Change the basis of a settled table: by a direct rule if there is one, and else through monomials."""
    if source == SCHUBERT and target in (KEY, ATOM):
        schubert_to_keys(job, t)
        source = KEY
    if source == target:
        return 0
    if source == KEY and target == SCHUBERT:
        return keys_to_schubert(job, t)
    if source in (KEY, ATOM) and target in (KEY, ATOM):
        return branch(job, t, KEY, True, target == KEY)
    if source in (KEY, SCHUBERT) and target == SLIDE:
        return to_slides(job, t, source)
    branch(job, t, source, False, False)
    return branch(job, t, target, False, True)
