"""Ending a worker process with its parent, even if the parent is killed and can tell no one."""

import ctypes
import os
import signal
import sys
import threading
from contextlib import suppress
from multiprocessing.connection import Connection

_PR_SET_PDEATHSIG = 1


def end_with_parent(lifeline: Connection) -> None:
    """`lifeline` reads from a pipe that only the parent holds open, and to which nothing is ever written."""
    threading.Thread(target=_exit_once_closed, args=(lifeline,), daemon=True).start()
    if sys.platform == "linux":  # The thread must wait while a solver holds the interpreter lock; a signal need not.
        with suppress(OSError, AttributeError):
            ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))


def _exit_once_closed(lifeline: Connection) -> None:
    with suppress(EOFError, OSError):
        lifeline.recv_bytes()
    os._exit(1)
