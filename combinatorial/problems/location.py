"""Multifacility minimax location with rectilinear distances (thesis section 4.5)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from .base import Problem
from .errors import InvalidProblem
from .numbers import Number, exact, non_negative

Point: TypeAlias = tuple[Number, Number]
Matrix: TypeAlias = tuple[tuple[Number, ...], ...]
Bounds: TypeAlias = tuple[tuple[Number | None, ...], ...]


@dataclass(frozen=True, kw_only=True)
class Location(Problem):
    """Place new facilities so that the largest travel cost is least.

    Between existing i and new j the cost is ``w[i][j] * distance + g[i][j]``, and the distance at
    most ``d[i][j]``. Between new j and k > j the same holds with `v`, `h` and `c`. None is no bound.
    A matrix that is left out is filled with 0, or with None for bounds. `v`, `h` and `c` are read
    above the diagonal and stored mirrored, with 0 (None in `c`) on it.
    """

    kind = "location"

    existing: tuple[Point, ...]
    w: Matrix
    g: Matrix = ()
    d: Bounds = ()
    v: Matrix = ()
    h: Matrix = ()
    c: Bounds = ()

    def __post_init__(self) -> None:
        rows = len(_sequence(self.existing, "existing"))
        if rows == 0:
            raise InvalidProblem("there must be at least one existing facility", "existing")
        self._store(existing=_matrix(self.existing, "existing", rows, 2, exact))
        new = len(_sequence(_sequence(self.w, "w", rows)[0], "w[0]"))
        if new == 0:
            raise InvalidProblem("there must be a column for at least one new facility", "w[0]")
        self._store(
            w=_matrix(self.w, "w", rows, new, non_negative),
            g=_optional(self.g, "g", rows, new, non_negative, 0),
            d=_optional(self.d, "d", rows, new, _bound, None),
            v=_mirrored(self.v, "v", new, 0),
            h=_mirrored(self.h, "h", new, 0),
            c=_mirrored(self.c, "c", new, None),
        )

    @property
    def new_count(self) -> int:
        return len(self.w[0])


def _bound(value: object, place: str) -> Number | None:
    return None if value is None else non_negative(value, place)


def _sequence(given: Any, place: str, length: int | None = None) -> Sequence[Any]:
    if not (isinstance(given, list | tuple) or (isinstance(given, np.ndarray) and given.ndim)):
        raise InvalidProblem("expected a list", place)
    if length is not None and len(given) != length:
        raise InvalidProblem(f"wrong shape: expected {length} entries, found {len(given)}", place)
    return list(given)


def _matrix(given: Any, key: str, rows: int, columns: int, read: Callable[[object, str], Any]) -> Any:
    return tuple(
        tuple(
            read(value, f"{key}[{i}][{j}]") for j, value in enumerate(_sequence(row, f"{key}[{i}]", columns))
        )
        for i, row in enumerate(_sequence(given, key, rows))
    )


def _optional(
    given: Any, key: str, rows: int, columns: int, read: Callable[[object, str], Any], blank: int | None
) -> Any:
    if given is None or (isinstance(given, tuple) and not given):
        return ((blank,) * columns,) * rows
    return _matrix(given, key, rows, columns, read)


def _mirrored(given: Any, key: str, size: int, blank: int | None) -> Any:
    cells = _optional(given, key, size, size, _bound, blank)
    for j in range(size):
        if cells[j][j] not in (None, 0):
            raise InvalidProblem("the diagonal must hold null or 0", f"{key}[{j}][{j}]")
        for k in range(j + 1, size):
            if cells[j][k] is None and blank is not None:
                raise InvalidProblem("expected a number, found null", f"{key}[{j}][{k}]")
            if cells[k][j] not in (None, 0, cells[j][k]):
                raise InvalidProblem(f"must be null, 0 or the same as {key}[{j}][{k}]", f"{key}[{k}][{j}]")
    return tuple(
        tuple(blank if j == k else cells[min(j, k)][max(j, k)] for k in range(size)) for j in range(size)
    )


@dataclass(frozen=True)
class LocationSolution:
    positions: tuple[Point, ...]


@dataclass(frozen=True)
class Chain:
    """From the existing facility `start`, through the new ones in `through`, to the existing `end`."""

    start: int
    through: tuple[int, ...]
    end: int


@dataclass(frozen=True)
class LocationProof:
    chain: Chain | None
    """At any lower cost its links cannot span its ends. None where a fixed cost is the optimum."""
