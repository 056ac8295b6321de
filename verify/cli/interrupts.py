"""Make Ctrl-C end a command even while HiGHS is solving, which Python's own handler would wait out."""

import os
import signal
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from . import INTERRUPTED

_GRACE_SECONDS = 1.0


@contextmanager
def prompt_interrupts() -> Iterator[None]:
    """For work that has nothing to tidy up. The signal's number reaches a thread through a socket."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    listening, told = socket.socketpair()
    told.setblocking(False)
    ended = threading.Event()

    def watch() -> None:
        with listening:
            while signals := listening.recv(16):
                if signal.SIGINT in signals and not ended.wait(_GRACE_SECONDS):
                    os.write(2, b"\ncrosscheck: interrupted\n")
                    os._exit(INTERRUPTED)

    threading.Thread(target=watch, daemon=True).start()
    before = signal.set_wakeup_fd(told.fileno())
    try:
        yield
    finally:
        ended.set()
        signal.set_wakeup_fd(before)
        told.close()
