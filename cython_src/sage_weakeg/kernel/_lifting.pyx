"""Drop and lift, on factorizations of a reduced word into increasing rows."""

from libc.string cimport memcpy, memmove

from sage_weakeg.kernel._input cimport SIZE_LIMIT, Ints, read_index, to_tuple
from sage_weakeg.kernel._job cimport fail, tick
from sage_weakeg.kernel._tableau cimport (
    allocate,
    cell_name,
    check_rows_increase,
    check_young,
    length,
    longest_row,
    read_filling,
    row,
    size,
    to_rows,
    trim,
)
from sage_weakeg.kernel._words cimport first_unreduced, reading_word


cdef int* workspace(Job job, const Tableau* t) except NULL nogil:
    """Return room for two rows, however long they become."""
    return <int*>job.allocate(min(size(t), 2 * SIZE_LIMIT) * sizeof(int))


cdef bint drop_two(Tableau* t, int i, int* work) noexcept nogil:
    """Drop the unsupported letters of row i + 1 into row i, and say whether there were any."""
    cdef int s = length(t, i), u = length(t, i + 1)
    cdef int* lower = row(t, i)
    cdef int* upper = row(t, i + 1)
    cdef int k, kept = 0, last = 0
    for k in range(u):
        if kept < s and upper[k] > lower[kept]:
            # A lower letter that equals its new left neighbour goes up by one: a braid move.
            last = lower[kept] + (lower[kept] == last)
            upper[kept] = upper[k]
            kept += 1
        else:
            last = upper[k]
        work[k] = last
    if kept == u:
        return False
    memcpy(work + u, lower + kept, (s - kept) * sizeof(int))
    t.start[i + 1] += u - kept
    memmove(row(t, i + 1), upper, kept * sizeof(int))
    memcpy(lower, work, length(t, i) * sizeof(int))
    return True


cdef bint lift_two(Tableau* t, int i, int* work) noexcept nogil:
    """Lift the unblocked letters of row i into row i + 1, and say whether that acted faithfully."""
    cdef int s = length(t, i), u = length(t, i + 1)
    cdef int* lower = row(t, i)
    cdef int* upper = row(t, i + 1)
    cdef int k, kept = 0, above, first = upper[0] if u else 0
    for k in range(s - 1, -1, -1):
        above = upper[u - 1 - kept] if kept < u else 0
        if above >= lower[k]:
            # A lower letter that equals the one above it goes down by one: a braid move.
            lower[s - 1 - kept] = lower[k] - (above == lower[k])
            work[k] = above
            kept += 1
        else:
            work[k] = lower[k]
    if kept == s:
        return False
    memmove(lower, lower + s - kept, kept * sizeof(int))
    t.start[i + 1] -= s - kept
    memmove(row(t, i + 1), upper, (u - kept) * sizeof(int))
    memcpy(row(t, i + 1) + u - kept, work, s * sizeof(int))
    return kept > 0 and row(t, i + 1)[0] == first


cdef int drop_rows(Job job, Tableau* t, int low, int high, int* work) except -1 nogil:
    """
    Drop rows low..high - 1 to an increasing Young tableau that starts at row low, and return its height.

    The order of the drops is free. Doing each half first keeps a word with many runs from taking
    quadratic time.
    """
    if high - low < 2:
        return high > low and length(t, low) > 0
    cdef int i, k, middle = (low + high) // 2
    cdef int seam = low + drop_rows(job, t, low, middle, work)
    cdef int top = seam + drop_rows(job, t, middle, high, work)
    memmove(t.start + seam, t.start + middle, (top - seam + 1) * sizeof(int))
    for i in range(seam - 1, low - 1, -1):
        for k in range(i, top - 1):
            tick(job, 8 + length(t, k))
            if not drop_two(t, k, work):
                break
        if length(t, top - 1) == 0:
            top -= 1
    return top - low


cdef int drop_all(Job job, Tableau* t) except -1 nogil:
    t.height = drop_rows(job, t, 0, t.height, workspace(job, t))
    return 0


cdef inline int longest_chain(const Tableau* t, int top) noexcept nogil:
    """Return how many columns of rows 0..top an increasing sequence from the top left entry can cross."""
    cdef int i = top, j = 1, value = row(t, top)[0]
    while True:
        while i >= 0 and length(t, i) <= j:
            i -= 1
        if i < 0 or row(t, i)[j] <= value:
            return j
        while i > 0 and row(t, i - 1)[j] > value:
            i -= 1
        value = row(t, i)[j]
        j += 1


cdef int lift_all(Job job, Tableau* t, int* work, int* sources) except -1 nogil:
    """
    Follow the canonical lifting path from an increasing Young tableau. Rows keep their first entries.

    The longest lifting sequence that ends in row ``top`` and acts faithfully starts from the highest row
    as long as ``longest_chain``, which spares trying every start. That row goes to ``sources[top]``.
    """
    cdef int i, source, top, chain
    for top in range(t.height - 1, 0, -1):
        chain = longest_chain(t, top)
        source = top
        while length(t, source) < chain:
            source -= 1
        tick(job, top + chain * (top - source + 1))
        for i in range(source, top):
            if not lift_two(t, i, work):
                fail(RuntimeError, "a step of the lifting path was not faithful; please report this input")
        if sources != NULL:
            sources[top] = source
    return 0


cdef int lift_to_key(Job job, Tableau* t) except -1 nogil:
    """Lift, then raise each row to the height of its first entry."""
    lift_all(job, t, workspace(job, t), NULL)
    cdef int i = 0, k, height = row(t, t.height - 1)[0] if t.height else 0
    cdef int* start = <int*>job.allocate((height + 1) * sizeof(int))
    start[0] = 0
    for k in range(1, height + 1):
        i += row(t, i)[0] == k
        start[k] = t.start[i]
    t.start, t.height = start, height
    return 0


cdef int read_factorization(Job job, object rows, Tableau* t) except -1:
    cdef Ints word
    cdef int i, j
    read_filling(job, rows, t)
    check_rows_increase(t)
    for i in range(t.height):
        j = length(t, i) - 1
        if j >= 0 and row(t, i)[j] >= SIZE_LIMIT:
            raise ValueError(
                f"the entry {row(t, i)[j]} in {cell_name(i, j)} is past the limit of {SIZE_LIMIT - 1}"
            )
    reading_word(job, t, &word)
    j = first_unreduced(job, word)
    if j >= 0:
        i = t.height - 1
        while j >= length(t, i):
            j -= length(t, i)
            i -= 1
        raise ValueError(
            f"the reading word is not reduced: the letter {row(t, i)[j]} in {cell_name(i, j)} "
            "undoes an earlier one"
        )
    return 0


cdef int read_edelman_greene(Job job, object rows, Tableau* t) except -1:
    read_factorization(job, rows, t)
    trim(t)
    return check_young(t)


cdef int copy(Job job, const Tableau* t, Tableau* out) except -1 nogil:
    allocate(job, out, t.height, size(t))
    memcpy(out.start, t.start, (t.height + 1) * sizeof(int))
    memcpy(out.cells, t.cells, size(t) * sizeof(int))
    return 0


cdef int read_yamanouchi(Job job, object rows, Tableau* t, Tableau* dropped) except -1:
    """Read a Yamanouchi key tableau. The check is to drop it and lift it back, so its drop comes free."""
    cdef Tableau lifted
    cdef int i, j
    read_factorization(job, rows, t)
    trim(t)
    for i in range(t.height):
        if length(t, i) and row(t, i)[0] != i + 1:
            raise ValueError(
                f"not a Yamanouchi key tableau: the entry in {cell_name(i, 0)} is {row(t, i)[0]}, "
                "and each row must start with its own number"
            )
    with nogil:
        copy(job, t, dropped)
        drop_all(job, dropped)
        copy(job, dropped, &lifted)
        lift_to_key(job, &lifted)
    for i in range(t.height):
        for j in range(length(t, i)):
            if i >= lifted.height or j >= length(&lifted, i) or row(t, i)[j] != row(&lifted, i)[j]:
                raise ValueError(
                    f"not a Yamanouchi key tableau: the Yamanouchi tableau of its Coxeter-Knuth class "
                    f"does not have the entry {row(t, i)[j]} in {cell_name(i, j)}"
                )
    return 0


def check_factorization(rows):
    """Return increasing rows with a reduced reading word, as tuples."""
    cdef Job job = Job()
    cdef Tableau t
    read_factorization(job, rows, &t)
    return to_rows(job, &t)


def check_edelman_greene_tableau(rows):
    """Return an increasing Young tableau with a reduced reading word, as tuples."""
    cdef Job job = Job()
    cdef Tableau t
    read_edelman_greene(job, rows, &t)
    return to_rows(job, &t)


def check_yamanouchi_tableau(rows):
    """Return a Yamanouchi key tableau, as tuples."""
    cdef Job job = Job()
    cdef Tableau t, dropped
    read_yamanouchi(job, rows, &t, &dropped)
    return to_rows(job, &t)


def drop_step(rows, i):
    """Apply drop_i."""
    cdef Job job = Job()
    cdef Tableau t
    read_factorization(job, rows, &t)
    drop_two(&t, read_index(i, "drop_i", 1, t.height - 1) - 1, workspace(job, &t))
    return to_rows(job, &t)


def lift_step(rows, i):
    """Apply the two-row lift to rows i and i + 1, faithful or not."""
    cdef Job job = Job()
    cdef Tableau t
    read_factorization(job, rows, &t)
    lift_two(&t, read_index(i, "lift_i", 1, t.height - 1) - 1, workspace(job, &t))
    return to_rows(job, &t)


def lift_acts(rows, i):
    """Say whether lift_i moves a letter, leaves row i occupied and keeps the first entry of row i + 1."""
    cdef Job job = Job()
    cdef Tableau t
    read_factorization(job, rows, &t)
    return lift_two(&t, read_index(i, "lift_i", 1, t.height - 1) - 1, workspace(job, &t))


def drop_alignment(rows, i):
    """Return the columns (upper, lower) of the drop alignment of rows i and i + 1; None marks a gap."""
    rows = check_factorization(rows)
    k = read_index(i, "drop_i", 1, len(rows) - 1)
    supported = set(drop_step(rows, k)[k])
    below = iter(rows[k - 1])
    columns = [(letter, next(below) if letter in supported else None) for letter in rows[k]]
    return tuple(columns + [(None, letter) for letter in below])


def lift_alignment(rows, i):
    """Return the columns (upper, lower) of the lift alignment of rows i and i + 1; None marks a gap."""
    rows = check_factorization(rows)
    k = read_index(i, "lift_i", 1, len(rows) - 1)
    lifted = set(lift_step(rows, k)[k]) - set(rows[k])
    above = reversed(rows[k])
    columns = [(None if letter in lifted else next(above), letter) for letter in reversed(rows[k - 1])]
    return tuple(reversed(columns + [(letter, None) for letter in above]))


def drop(rows):
    """Return the increasing Young tableau in the Coxeter-Knuth class of a factorization."""
    cdef Job job = Job()
    cdef Tableau t
    read_factorization(job, rows, &t)
    with nogil:
        drop_all(job, &t)
    return to_rows(job, &t)


def lift(tableau):
    """Return the Yamanouchi key tableau in the class of an Edelman-Greene tableau."""
    cdef Job job = Job()
    cdef Tableau t
    read_edelman_greene(job, tableau, &t)
    with nogil:
        lift_to_key(job, &t)
    return to_rows(job, &t)


def lifting_path(tableau):
    """Return the pairs (i, j) of the lifting sequences on the canonical path, in order."""
    cdef Job job = Job()
    cdef Tableau t
    cdef int top
    read_edelman_greene(job, tableau, &t)
    cdef int* sources = <int*>job.allocate(t.height * sizeof(int))
    with nogil:
        lift_all(job, &t, workspace(job, &t), sources)
    return tuple([(sources[top] + 1, top) for top in range(t.height - 1, 0, -1) if sources[top] < top])


def left_nil_key(tableau):
    """
    Return the columns of the left nil key.

    Column j is carried leftwards: in each column on the way, its entries from the largest down
    become the largest unused smaller entry.
    """
    cdef Job job = Job()
    cdef Tableau t
    read_edelman_greene(job, tableau, &t)
    cdef int* carried = <int*>job.allocate(t.height * sizeof(int))
    cdef int* heights = <int*>job.allocate(longest_row(&t) * sizeof(int))
    cdef int i, j, k, column
    cdef list columns = []
    for j in range(longest_row(&t)):
        i = 0
        while i < t.height and length(&t, i) > j:
            carried[i] = row(&t, i)[j]
            i += 1
        heights[j] = i
        for column in range(j - 1, -1, -1):
            i = heights[column]
            tick(job, 8 * i)
            for k in range(heights[j] - 1, -1, -1):
                i -= 1
                while row(&t, i)[column] >= carried[k]:
                    i -= 1
                carried[k] = row(&t, i)[column]
        columns.append(to_tuple(carried, heights[j]))
    return tuple(columns)
