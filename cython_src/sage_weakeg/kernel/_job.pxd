cimport cython


cdef struct Block:
    Block* previous
    Block* next
    size_t size
    size_t padding  # keeps the payload on a 16-byte boundary


@cython.final
cdef class Job:
    cdef Block* blocks
    cdef size_t held, granted
    cdef Py_ssize_t fuel
    cdef double last_poll

    cdef int reserve(self, size_t size) except -1 nogil
    cdef void* allocate(self, size_t size) except NULL nogil
    cdef void* zeros(self, size_t size) except NULL nogil
    cdef void* resize(self, void* memory, size_t size) except NULL nogil
    cdef void release(self, void* memory) noexcept nogil
    cdef void keep_only(self, void* memory) noexcept nogil
    cdef int poll(self) except -1 nogil


cdef inline int tick(Job job, Py_ssize_t steps) except -1 nogil:
    """Count ``steps`` of a few nanoseconds each, and now and then let Ctrl-C through."""
    job.fuel -= steps
    return job.poll() if job.fuel < 0 else 0


cdef int fail(type kind, const char* message) except -1 nogil
