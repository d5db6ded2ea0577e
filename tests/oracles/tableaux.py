"""Drop, lift, insertion and standard tableaux, slowly from the definitions. Rows go from row 1 up."""

from itertools import combinations, pairwise, product

from oracles.words import is_reduced, reduced_words, runs


def rows_of(tableau):
    return tuple(map(tuple, tableau))


def trim_rows(rows):
    rows = rows_of(rows)
    return trim_rows(rows[:-1]) if rows and not rows[-1] else rows


def shape(rows):
    return tuple(map(len, rows))


def reading_word(rows):
    return tuple(x for row in reversed(rows_of(rows)) for x in row)


def is_increasing_young(rows):
    return all(len(a) >= len(b) and all(x < y for x, y in zip(a, b, strict=False)) for a, b in pairwise(rows))


def increasing_tableaux(w):
    return sorted(runs(word) for word in reduced_words(w) if is_increasing_young(runs(word)))


def factorizations(word, k):
    """List the ways to cut a word into k increasing factors, which may be empty."""
    if k == 0:
        return [] if word else [()]
    cuts = [c for c in range(len(word) + 1) if all(x < y for x, y in pairwise(word[:c]))]
    return [(*rest, word[:c]) for c in cuts for rest in factorizations(word[c:], k - 1)]


def two_row_words(largest):
    """List the pairs (upper, lower) of increasing words with a reduced concatenation."""
    rows = [c for k in range(largest + 1) for c in combinations(range(1, largest + 1), k)]
    return [(tau, sigma) for tau in rows for sigma in rows if is_reduced(tau + sigma)]


def drop_alignment(tau, sigma):
    """Return the columns (upper, lower), with None for a gap."""
    if not tau:
        return [(None, x) for x in sigma]
    if sigma and tau[0] > sigma[0]:
        return [(tau[0], sigma[0]), *drop_alignment(tau[1:], sigma[1:])]
    return [(tau[0], None), *drop_alignment(tau[1:], sigma)]


def lift_alignment(tau, sigma):
    if not sigma:
        return [(x, None) for x in tau]
    if tau and tau[-1] >= sigma[-1]:
        return [*lift_alignment(tau[:-1], sigma[:-1]), (tau[-1], sigma[-1])]
    return [*lift_alignment(tau, sigma[:-1]), (None, sigma[-1])]


def blocks(columns, side):
    """Cut an alignment at each cell x that is alone in row ``side``; give x and the full columns after it."""
    found = [(None, [])]
    for column in columns:
        if column[1 - side] is None:
            found.append((column[side], []))
        elif column[side] is not None:
            found[-1][1].append(column)
    return found


def _longest_prefix(block, holds):
    return max(b for b in range(len(block) + 1) if all(holds(i, *block[i - 1]) for i in range(1, b + 1)))


def drop_two(tau, sigma, as_printed=False):
    columns = drop_alignment(tau, sigma)
    upper, lower = [], []
    for x, block in blocks(columns, 0):
        b = 0
        if x is not None:
            lower.append(x)
            if not as_printed:
                b = _longest_prefix(block, lambda i, t, s, x=x: t == s + 1 == x + i)
            elif block and x == block[0][0] - 1:
                b = _longest_prefix(block, lambda i, t, s, first=block[0][0]: first == s + i)
        upper += [t for t, _ in block]
        lower += [s + (i <= b) for i, (_, s) in enumerate(block, 1)]
    return tuple(upper), (*lower, *(s for t, s in columns if t is None))


def lift_two(tau, sigma):
    columns = lift_alignment(tau, sigma)
    upper, lower = [t for t, s in columns if s is None], []
    for x, block in blocks(columns, 1):
        b = 0
        if x is not None:
            upper.append(x)
            b = _longest_prefix(block, lambda i, t, s, x=x: t == s == x + i)
        upper += [t for t, _ in block]
        lower += [s - (i <= b) for i, (_, s) in enumerate(block, 1)]
    return tuple(upper), tuple(lower)


def _on_rows(two_row_map, rows, i):
    upper, lower = two_row_map(rows[i], rows[i - 1])
    return (*rows[: i - 1], lower, upper, *rows[i + 1 :])


def drop_i(rows, i):
    return _on_rows(drop_two, rows, i)


def lift_i(rows, i):
    return _on_rows(lift_two, rows, i)


def drop(rows, choose=min):
    rows = rows_of(rows)
    while acting := [i for i in range(1, len(rows)) if drop_i(rows, i) != rows]:
        rows = drop_i(rows, choose(acting))
    return trim_rows(rows)


def changes(rows, i):
    """The preprint's meaning of a faithful lift."""
    return lift_i(rows, i) != rows


def faithful(rows, i):
    lifted = lift_i(rows, i)
    return lifted != rows and lifted[i - 1] != () and lifted[i][:1] == rows[i][:1]


def lifting_path(rows, acts=faithful):
    """Try every sequence lift_[i,j] at every stage. Return the pairs (i, j) and the last tableau."""
    rows = rows_of(rows)
    path = []
    while True:
        results = {}
        for i in range(1, len(rows)):
            lifted = rows
            for j in range(i, len(rows)):
                if not acts(lifted, j):
                    break
                results[i, j] = lifted = lift_i(lifted, j)
        if not results:
            return path, rows
        j = max(j for _, j in results)
        i = min(i for i, last in results if last == j)
        path.append((i, j))
        rows = results[i, j]


def at_first_entries(rows):
    placed = {row[0]: row for row in rows}
    return tuple(placed.get(r, ()) for r in range(1, max(placed, default=0) + 1))


def lift(rows):
    return at_first_entries(lifting_path(rows)[1])


def insert(rows, x):
    if not rows:
        return ((x,),)
    row = rows[0]
    if all(x >= z for z in row):
        return ((*row, x), *rows[1:])
    bumped = min(z for z in row if z > x)
    if bumped != x + 1 or x not in row:
        row = tuple(x if z == bumped else z for z in row)
    return (row, *insert(rows[1:], bumped))


def weak_insert(rows, x):
    return lift(insert(drop(row for row in rows if row), x))


def _steps(word, insert_letter, labels):
    steps = [((), ())]
    for x, label in zip(word, labels, strict=True):
        P, Q = steps[-1]
        P = insert_letter(P, x)
        Q += ((),) * (len(P) - len(Q))
        (r,) = (r for r in range(len(P)) if len(P[r]) != len(Q[r]))
        assert len(P[r]) == len(Q[r]) + 1
        steps.append((P, (*Q[:r], (*Q[r], label), *Q[r + 1 :])))
    return steps


def insertion_steps(word):
    return _steps(word, insert, range(1, len(word) + 1))


def weak_insertion_steps(word):
    return _steps(word, weak_insert, range(len(word), 0, -1))


def weak_compositions(size, length):
    """List the weak compositions of at most this size and length, without trailing zeros."""
    return [
        a
        for k in range(length + 1)
        for a in product(range(size + 1), repeat=k)
        if sum(a) <= size and (not a or a[-1])
    ]


def cells_of(rows):
    return {x: (r, c) for r, row in enumerate(rows, 1) for c, x in enumerate(row, 1)}


def is_standard_key(rows):
    if sorted(reading_word(rows)) != list(range(1, sum(shape(rows)) + 1)):
        return False
    if any(x <= y for row in rows for x, y in pairwise(row)):
        return False
    return all(
        any(i < j for j in lower[c + 1 :])
        for lower, upper in combinations(rows, 2)
        for c, (k, i) in enumerate(zip(lower, upper, strict=False))
        if i < k
    )


def decreasing_fillings(a, entries):
    if not a:
        return [()]
    return [
        (row[::-1], *rest)
        for row in combinations(sorted(entries), a[0])
        for rest in decreasing_fillings(a[1:], set(entries) - set(row))
    ]


def standard_key_tableaux(a):
    return sorted(filter(is_standard_key, decreasing_fillings(a, range(1, sum(a) + 1))))


def key_runs(rows):
    """Cut n, ..., 1 at the descents."""
    cell = cells_of(rows)
    found = []
    for i in range(len(cell), 0, -1):
        if not found or cell[i + 1][1] >= cell[i][1]:
            found.append([])
        found[-1].append(i)
    return found


def key_des(rows, as_printed=False):
    cell = cells_of(rows)
    parts = {}
    for run in key_runs(rows):
        t = min(run) if as_printed else min(cell[i][0] for i in run)
        parts[min([t, *(r - 1 for r in parts)])] = len(run)
    if any(r <= 0 for r in parts):
        return None
    return tuple(parts.get(r, 0) for r in range(1, max(parts, default=0) + 1))


def young_descent_composition(rows):
    cell = cells_of(rows)
    parts = []
    for i in range(1, len(cell) + 1):
        if i == 1 or cell[i][1] <= cell[i - 1][1]:
            parts.append(0)
        parts[-1] += 1
    return tuple(parts)


def _relabel(rows, images):
    return tuple(tuple(images.get(x, x) for x in row) for row in rows)


def _exchange(rows, i):
    return _relabel(rows, {i: i + 1, i + 1: i})


def dual_equivalence(rows, i):
    middle = [x for x in reading_word(rows) if abs(x - i) <= 1][1]
    return {i + 1: _exchange(rows, i - 1), i - 1: _exchange(rows, i), i: rows_of(rows)}[middle]


def weak_dual_equivalence(rows, i, top_down=False):
    cell = cells_of(rows)
    three = (i - 1, i, i + 1)
    u, v, w = sorted(three, key=lambda x: (cell[x][1], -cell[x][0] if top_down else cell[x][0]))
    if cell[u][0] == cell[w][0] != cell[v][0]:
        cycles = [{i - 1: i, i: i + 1, i + 1: i - 1}, {i: i - 1, i + 1: i, i - 1: i + 1}]
        return next(_relabel(rows, cycle) for cycle in cycles if i in (cycle[u], cycle[w]))
    return {i + 1: _exchange(rows, i - 1), i - 1: _exchange(rows, i), i: rows_of(rows)}[v]


def phi(rows):
    n = sum(shape(rows))
    columns = [
        sorted(n + 1 - row[c] for row in rows if len(row) > c) for c in range(max(shape(rows), default=0))
    ]
    height = max(map(len, columns), default=0)
    return tuple(tuple(column[r] for column in columns if len(column) > r) for r in range(height))


def left_nil_key_columns(words):
    """Read the key off a class: its columns are the first factors of the column-frank words.

    A word is column-frank when its decreasing runs have the lengths of the tableau's columns.
    """
    (tableau,) = (runs(word) for word in words if is_increasing_young(runs(word)))
    heights = [sum(len(row) > c for row in tableau) for c in range(max(shape(tableau), default=0))]
    first = {}
    for word in words:
        decreasing = runs(word[::-1])
        if word and sorted(shape(decreasing)) == sorted(heights):
            first.setdefault(len(decreasing[0]), set()).add(decreasing[0])
    assert all(len(factors) == 1 for factors in first.values())
    return tuple(next(iter(first[height])) for height in heights)
