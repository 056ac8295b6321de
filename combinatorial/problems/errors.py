"""The two ways in which an instance can be turned away."""

from collections.abc import Iterable, Mapping
from typing import Any


class InvalidProblem(ValueError):
    """The data do not describe an instance. `place` is a key path such as ``arcs[3].capacity``."""

    def __init__(self, cause: str, place: str = "") -> None:
        super().__init__(cause, place)
        self.cause = cause
        self.place = place

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}" if self.place else self.cause


class Unsupported(Exception):
    """The instance is valid, but lies outside what this method covers."""


def listed(given: Any, place: str) -> Iterable[Any]:
    """Text and mappings can be iterated too, but would give their letters and their keys."""
    if isinstance(given, str | bytes | Mapping) or not isinstance(given, Iterable):
        raise InvalidProblem(f"expected a list, found {type(given).__name__}", place)
    return given
