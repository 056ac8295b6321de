"""A Python function: one process serves it instance after instance, and is replaced when it dies."""

import os
from contextlib import suppress
from queue import Empty, SimpleQueue
from time import monotonic
from typing import Any

from .processes import PythonChild
from .program import Program, refuse
from .runner import Runner, fail

LOAD_SECONDS = 60


class FunctionRunner(Runner):
    def __init__(self, program: Program) -> None:
        super().__init__(program)
        self._child: PythonChild | None = None
        if trouble := self._load():
            refuse(f"the candidate {program.text!r} cannot be loaded: {trouble}")

    def _load(self) -> str:
        """Start the process. Returns what went wrong, if anything."""
        self._inbox: SimpleQueue[Any] = SimpleQueue()
        directory = self.program.directory if os.path.isdir(self.program.directory) else None
        self._child = child = PythonChild(f"{__package__}.host", self._inbox.put, directory)
        trouble = f"it took more than {LOAD_SECONDS} s"
        try:
            child.send(self.program)
            deadline = monotonic() + LOAD_SECONDS
            while monotonic() < deadline:
                if self._heard(child, 0.1):
                    trouble = self._message[0] if self._message else ": ".join(_death(child)).strip(": ")
                    break
        finally:
            if trouble:
                self.close()
        return trouble

    def _heard(self, child: PythonChild, seconds: float) -> bool:
        """Wait for `_message`, which is None after a death. A forked child may keep the pipe open."""
        self._message: Any = None
        dead = child.process.poll() is not None
        with suppress(Empty):
            self._message = self._inbox.get(timeout=seconds)
            return True
        return dead

    def _ask(self, instance: dict[str, Any], seconds: float) -> object:
        if self._child is not None and self._child.process.poll() is not None:
            self.close()  # it died between two instances, so not of this one
        if self._child is None and (trouble := self._load()):
            fail("crashed (did not start)", trouble)
        child = self._child
        assert child is not None
        try:
            child.errors.reset()
            child.send(instance)
            self._await(lambda tick: self._heard(child, tick), lambda: child.errors.total, seconds)
            if self._message is None:
                fail(*_death(child))
        except BaseException:
            self.close()
            raise
        fault, content = self._message
        return fail(fault, content) if fault else content

    def close(self) -> None:
        child, self._child = self._child, None
        if child is not None:
            child.kill()


def _death(child: PythonChild) -> tuple[str, str]:
    child.bury()
    return f"crashed ({child.ending()})", child.last_words()
