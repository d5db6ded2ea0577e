from sage_weakeg.kernel._input cimport Part
from sage_weakeg.kernel._job cimport Job


cdef enum Basis:
    MONOMIAL
    SLIDE
    KEY
    ATOM
    SCHUBERT


cdef struct Strips:
    Basis basis
    Part* a  # the index, less the strip's cells
    int first, end  # the strip is taken from rows first + 1 .. end - 1
    int size
    Part* labels  # a column for each cell of the strip (a letter, for SCHUBERT), decreasing
    Part* rows
    int* where  # for SCHUBERT: the row of each value of the permutation
    int* values
    int top  # no label is larger


cdef int prepare(Job job, Strips* s, Basis basis, int width) except -1 nogil
cdef int begin(Job job, Strips* s, int first, int end) except -1 nogil
cdef bint next_strip(Strips* s) noexcept nogil
