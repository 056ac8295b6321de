"""Passes that take out what is not an arc or a vertex: sinks, stations, days, facilities and bounds."""

from collections.abc import Sequence
from functools import partial
from typing import Any, TypeVar

from combinatorial.problems import FlowProblem, Location, SharingProblem, Staffing

from .search import Changes, Search
from .slots import read_numbers, write_numbers

T = TypeVar("T")


def _without(items: Sequence[T], places: Sequence[int]) -> tuple[T, ...]:
    gone = set(places)
    return tuple(item for place, item in enumerate(items) if place not in gone)


def _drop_rows(search: Search[Any], *keys: str) -> None:
    """Drop the same places from several fields of one length."""
    search.in_blocks(
        lambda problem: range(len(getattr(problem, keys[0]))),
        lambda problem, places: {key: _without(getattr(problem, key), places) for key in keys},
    )


def drop_integrality(search: Search[FlowProblem]) -> None:
    search.attempt({"integer": False})


def drop_supply(search: Search[SharingProblem]) -> None:
    search.attempt({"supply": None})


def drop_sinks(search: Search[SharingProblem]) -> None:
    _drop_rows(search, "sinks", "weights")


def drop_stations(search: Search[Any]) -> None:
    _drop_rows(search, "stations")


def drop_days(search: Search[Staffing]) -> None:
    def dropped(problem: Staffing, days: Sequence[int], *, were_off: bool) -> Changes:
        left = _without(problem.requirements, days)
        days_off = problem.days_off - len(days) * were_off
        return {"requirements": left, "days_off": max(0, min(days_off, len(left) - 1))}

    search.in_blocks(
        lambda problem: range(len(problem.requirements)),
        partial(dropped, were_off=False),
        partial(dropped, were_off=True),
    )


def drop_existing(search: Search[Location]) -> None:
    _drop_rows(search, "existing", "w", "g", "d")


def drop_new(search: Search[Location]) -> None:
    def dropped(problem: Location, places: Sequence[int]) -> Changes:
        rows = {key: getattr(problem, key) for key in "wgd"}
        rows |= {key: _without(getattr(problem, key), places) for key in "vhc"}
        return {key: [_without(row, places) for row in matrix] for key, matrix in rows.items()}

    search.in_blocks(lambda problem: range(problem.new_count), dropped)


def drop_bounds(search: Search[Location]) -> None:
    search.in_blocks(
        lambda problem: [slot for slot in read_numbers(problem) if slot[0] in ("d", "c")],
        lambda problem, slots: write_numbers(problem, dict.fromkeys(slots)),
    )
