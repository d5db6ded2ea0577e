"""
The branching rules: how a basis element expands in its first variable.

In each basis, B_a(x_1, x_2, ...) is a sum of terms x_1^t B_b(x_2, ...), where b is what is left of a
without its first row and a strip of t - a_1 more cells. A strip's cells go one at a time:

- slide: only if a_1 = 0, and all from the first occupied row;
- key: from distinct columns past a_1, right to left, each from the lowest row that ends in that column;
- atom: likewise, but from any row that ends there and has no row one cell shorter below it;
- Schubert, indexed by Lehmer codes: decreasing letters past a_1, each a descent of the inverse.
"""

from sage_weakeg.kernel._input cimport PART_LIMIT, SIZE_LIMIT, decode
from sage_weakeg.kernel._job cimport tick
from sage_weakeg.kernel._table cimport new_parts


cdef int prepare(Job job, Strips* s, Basis basis, int width) except -1 nogil:
    cdef size_t longest = SIZE_LIMIT if basis == SCHUBERT else PART_LIMIT + 1
    s.basis = basis
    s.a = new_parts(job, width)
    s.labels = <Part*>job.allocate(longest * sizeof(Part))
    s.rows = <Part*>job.allocate(longest * sizeof(Part))
    if basis == SCHUBERT:
        s.values = <int*>job.allocate(SIZE_LIMIT * sizeof(int))
        s.where = <int*>job.allocate((SIZE_LIMIT + 1) * sizeof(int))
    return 0


cdef int begin(Job job, Strips* s, int first, int end) except -1 nogil:
    """Start from the empty strip of the index in ``s.a``, whose first variable is row ``first``."""
    cdef int i, n
    s.first, s.end, s.size, s.top = first, end, 0, PART_LIMIT
    if s.basis == SCHUBERT:
        n = decode(s.a + first, end - first, s.values)
        for i in range(n):
            s.where[s.values[i]] = first + i
        tick(job, n * (4 + n // 16))
        s.top = n - 1
    return 0


cdef inline bint atom_allows(const Strips* s, int i) noexcept nogil:
    cdef int j
    for j in range(s.first, i):
        if s.a[j] + 1 == s.a[i]:
            return False
    return True


cdef inline bint take_cell(Strips* s, int bound, int after) noexcept nogil:
    """Take the next cell: one with label ``bound`` in a row past ``after``, or else the largest smaller label."""
    cdef int i, found = -1, label = s.a[s.first]
    cdef Part* a = s.a
    if s.basis == SCHUBERT:
        for i in range(bound - 1, label + 1, -1):
            if s.where[i + 1] < s.where[i]:
                found, label = s.where[i + 1], i
                s.where[i], s.where[i + 1] = s.where[i + 1], s.where[i]
                break
    elif s.basis == KEY:
        for i in range(s.first + 1, s.end):
            if label < a[i] < bound:
                found, label = i, a[i]
    elif s.basis == ATOM:
        for i in range(s.first + 1, s.end):
            if label < a[i] and (a[i] < bound or a[i] == bound and i > after) and atom_allows(s, i):
                found, label = i, a[i]
    elif label == 0:
        i = s.rows[0] if s.size else s.first + 1
        while s.size == 0 and a[i] == 0:
            i += 1
        if 0 < a[i] < bound:
            found, label = i, a[i]
    if found < 0:
        return False
    s.labels[s.size], s.rows[s.size] = label, found
    s.size += 1
    a[found] -= 1
    return True


cdef bint next_strip(Strips* s) noexcept nogil:
    """Move to the next strip, depth first. After the last one, restore the index and return False."""
    cdef int label = s.labels[s.size - 1] if s.size else s.top + 1, after = s.end
    while not take_cell(s, label, after):
        if s.size == 0:
            return False
        s.size -= 1
        label, after = s.labels[s.size], s.rows[s.size]
        s.a[after] += 1
        if s.basis == SCHUBERT:
            s.where[label], s.where[label + 1] = s.where[label + 1], s.where[label]
    return True
