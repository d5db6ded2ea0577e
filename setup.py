"""Compile the kernel. ``SAGE_WEAKEG_CHECKED=1`` adds bounds checks and sanitizers, for ``make fuzz``."""

import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

CHECKED = os.environ.get("SAGE_WEAKEG_CHECKED") == "1"
SANITIZE = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
SOURCES = Path("cython_src")

extensions = [
    Extension(
        ".".join(path.relative_to(SOURCES).with_suffix("").parts),
        [str(path)],
        extra_compile_args=["-O1", "-g1", "-fno-wrapv", *SANITIZE] if CHECKED else ["-O3", "-g0"],
        extra_link_args=SANITIZE if CHECKED else [],
    )
    for path in sorted(SOURCES.rglob("*.pyx"))
]

setup(
    ext_modules=cythonize(
        extensions,
        build_dir="build/checked-c" if CHECKED else "build/c",
        include_path=[str(SOURCES)],
        compiler_directives={
            "language_level": 3,
            "annotation_typing": False,
            "auto_pickle": False,
            "boundscheck": CHECKED,
            "cdivision": True,
            "wraparound": False,
        },
    ),
    options={
        "build": {"build_base": "build/checked" if CHECKED else "build"},
        "build_ext": {"parallel": os.cpu_count()},
    },
)
