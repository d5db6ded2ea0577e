from sage_weakeg.kernel._coefficients cimport Limb
from sage_weakeg.kernel._input cimport Ints
from sage_weakeg.kernel._job cimport Job
from sage_weakeg.kernel._table cimport Table


cdef int add_keys(Job job, Table* out, Ints w, const Limb* scalar, bint stable) except -1 nogil
