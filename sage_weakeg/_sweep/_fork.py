"""A forked process that answers requests. It has all that its parent had, a running Sage included."""

import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from multiprocessing import Pipe
from multiprocessing.connection import Connection
from typing import Any


def _flush() -> None:
    for stream in (sys.stdout, sys.stderr):
        with suppress(Exception):
            stream.flush()


def _exit_with(parent: int) -> None:
    while os.getppid() == parent:
        time.sleep(0.2)
    os._exit(1)


def _detach(parent: int) -> None:
    # Ctrl-C reaches the whole process group; the parent alone answers it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_exit_with, args=(parent,), daemon=True).start()
    # Processes must not share one stream of random numbers, or one pipe to GAP or Singular.
    if randstate := sys.modules.get("sage.misc.randstate"):
        randstate.set_random_seed()
    if numpy_random := sys.modules.get("numpy.random"):
        numpy_random.seed()
    if interfaces := sys.modules.get("sage.interfaces.quit"):
        interfaces.invalidate_all()


def _serve(answer: Callable[[Any], Any], connection: Connection) -> None:
    while True:
        request = connection.recv()
        reply: tuple[Any, BaseException | None]
        try:
            reply = answer(request), None
        except BaseException as error:
            reply = None, error
        _flush()
        connection.send(reply)


class Died(Exception):
    """The process ended without an answer. The message says how."""


class Fork:
    """Call ``answer`` on each request in a child, which ends when it is closed or its parent dies."""

    def __init__(self, answer: Callable[[Any], Any]) -> None:
        self._answer = answer
        self._pid = 0

    def send(self, request: Any) -> None:
        """Hand over a request, after starting a process if there is none."""
        if not self._pid:
            self._start()
        with suppress(ConnectionError):  # ``receive`` reports the death
            self.connection.send(request)

    def _start(self) -> None:
        parent = os.getpid()
        self.connection, theirs = Pipe()
        _flush()
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            self._pid = os.fork()
            if not self._pid:
                self.connection.close()
                _detach(parent)
                _serve(self._answer, theirs)
        finally:
            if os.getpid() != parent:
                os._exit(1)
            theirs.close()
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)

    def receive(self) -> Any:
        """Wait for the answer. Raise what ``answer`` raised, or ``Died``."""
        try:
            value, error = self.connection.recv()
        except (EOFError, OSError):
            code = self.close()
            raise Died(f"signal {-code}" if code < 0 else f"exit status {code}") from None
        if error is not None:
            raise error
        return value

    def close(self) -> int:
        """End the process and return its exit code."""
        pid, self._pid = self._pid, 0
        if pid:
            try:
                with suppress(ProcessLookupError, ChildProcessError):
                    os.kill(pid, signal.SIGKILL)
                    return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
            finally:
                self.connection.close()
        return 0
