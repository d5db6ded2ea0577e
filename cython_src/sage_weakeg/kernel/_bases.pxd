from sage_weakeg.kernel._job cimport Job
from sage_weakeg.kernel._strips cimport Basis
from sage_weakeg.kernel._table cimport Table


cdef int convert(Job job, Table* t, Basis source, Basis target) except -1 nogil
