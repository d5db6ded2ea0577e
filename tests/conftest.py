import sage_weakeg._sage  # noqa: F401  (passagemath must start before a test imports from sage.*)
