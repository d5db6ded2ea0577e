"""Run Sage's doctester, on either distribution of Sage: ``python tests/run_doctests.py PATH...``."""

import sys
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

import sage_weakeg._sage  # noqa: F401


def as_rst(markdown, folder):
    """The doctester reads no Markdown, so turn the fenced blocks into literal blocks, line for line."""
    lines, fenced = [], False
    for line in Path(markdown).read_text().splitlines():
        if line.startswith("```"):
            fenced = not fenced
            lines.append("::" if fenced else "")
        else:
            lines.append(f"    {line}" if fenced else "")
    path = Path(folder, Path(markdown).stem + ".rst")
    path.write_text("\n".join(lines) + "\n")
    return str(path)


def main(paths):
    from sage.doctest.control import DocTestController, DocTestDefaults

    options = DocTestDefaults(force_lib=True, nthreads=2, timeout=600, warn_long=0)
    options.optional = {"sage"}
    if find_spec("passagemath_combinat"):
        options.environment = "passagemath_combinat"
    with TemporaryDirectory() as folder:
        paths = [as_rst(path, folder) if path.endswith(".md") else path for path in paths]
        return DocTestController(options, paths).run()


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
