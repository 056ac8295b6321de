"""Cyclic staffing (thesis section 4.4)."""

from dataclasses import dataclass

from .base import Problem
from .errors import InvalidProblem, listed
from .numbers import whole


@dataclass(frozen=True, kw_only=True)
class Staffing(Problem):
    """The fewest workers who meet each day's requirement, each with `days_off` in a row per cycle."""

    kind = "staffing"

    requirements: tuple[int, ...]
    days_off: int = 2

    def __post_init__(self) -> None:
        days = enumerate(listed(self.requirements, "requirements"))
        needs = tuple(whole(need, f"requirements[{day}]") for day, need in days)
        self._store(requirements=needs, days_off=whole(self.days_off, "days_off"))
        if not needs:
            raise InvalidProblem("there must be at least one day", "requirements")
        if self.days_off >= len(needs):
            raise InvalidProblem(f"must be less than the {len(needs)} days of the cycle", "days_off")

    @property
    def days_on(self) -> int:
        return len(self.requirements) - self.days_off


@dataclass(frozen=True)
class StaffingSolution:
    roster: tuple[int, ...]
    """``roster[i]`` workers start on day i, work `days_on` days in a row, and then rest."""


@dataclass(frozen=True)
class StaffingProof:
    day_weights: tuple[int, ...]
    """One worker fewer could not cover the weighted sum of the requirements."""
