"""Run scripts in fresh interpreters, and look for what they leave behind."""

import os
import signal
import subprocess
import sys
import textwrap
import time
from contextlib import contextmanager, suppress

# An entry of None makes a package look as if it were not installed.
WITHOUT_SAGE = "import sys; sys.modules['sage'] = sys.modules['passagemath_combinat'] = None\n"


def python(script, *arguments, **options):
    command = [sys.executable, "-c", textwrap.dedent(script), *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=200, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


@contextmanager
def started(script, *arguments, **options):
    """Start a script in a process group of its own, and end that group afterwards."""
    command = [sys.executable, "-c", textwrap.dedent(script), *map(str, arguments)]
    with subprocess.Popen(command, start_new_session=True, **options) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(process.pid, signal.SIGKILL)


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)


def is_running(pid):
    try:
        with open(f"/proc/{pid}/stat") as file:
            return file.read().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        pass
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return False
    return True
