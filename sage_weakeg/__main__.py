"""``python -m sage_weakeg``."""

import sys

from sage_weakeg._cli import main

if __name__ == "__main__":
    sys.exit(main())
