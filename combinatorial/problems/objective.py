"""Objective values: a number, several numbers, or a z-score that is a square root."""

import math
import re
from dataclasses import dataclass
from decimal import MAX_EMAX, MIN_EMIN, Context
from fractions import Fraction
from functools import total_ordering
from typing import Self, TypeAlias

from .errors import InvalidProblem
from .numbers import Number, non_negative, ratio, spell

_WIDE = Context(prec=30, Emax=MAX_EMAX, Emin=MIN_EMIN)


@total_ordering
@dataclass(frozen=True, repr=False)
class ZScore:
    """``sign * sqrt(square)``, compared exactly. A `square` of None is infinite.

    >>> ZScore.of(margin=16, variance=2), ZScore.parse("-sqrt(1/3)") < ZScore.of(0, 5)
    (sqrt(128), True)
    """

    sign: int
    square: Number | None

    @classmethod
    def of(cls, margin: Number, variance: Number) -> Self:
        """``margin / sqrt(variance)``. Without variance the budget is surely met or surely missed."""
        if variance == 0:
            return cls(1 if margin >= 0 else -1, None)
        return cls((margin > 0) - (margin < 0), ratio(margin * margin, variance))

    @classmethod
    def parse(cls, text: str, place: str = "") -> Self:
        match = re.fullmatch(r"(-?)(?:inf|sqrt\(([^()]*)\))", text.strip())
        if match is None:
            raise InvalidProblem(f'expected a z-score such as "sqrt(9/2)", found {text[:40]!r}', place)
        square = None if match[2] is None else non_negative(match[2], place)
        return cls(0 if square == 0 else -1 if match[1] else 1, square)

    @property
    def probability(self) -> float:
        """The standard normal distribution function at this score."""
        return math.erfc(-float(self) / math.sqrt(2)) / 2

    def _rank(self) -> tuple[int, Number]:
        return (self.sign, 0) if self.square is None else (0, self.sign * self.square)

    def __lt__(self, other: "ZScore") -> bool:
        return self._rank() < other._rank()

    def __float__(self) -> float:
        if self.square is None:
            return self.sign * math.inf
        square = Fraction(self.square)
        return self.sign * float(_WIDE.sqrt(_WIDE.divide(square.numerator, square.denominator)))

    def __repr__(self) -> str:
        size = "inf" if self.square is None else f"sqrt({spell(self.square)})"
        return "-" * (self.sign < 0) + size


Objective: TypeAlias = Number | tuple[Number, ...] | ZScore


def spell_objective(objective: Objective | None) -> str | list[str] | None:
    """An objective as it stands in JSON. None is infeasible."""
    if objective is None:
        return None
    if isinstance(objective, tuple):
        return [spell(part) for part in objective]
    return str(objective) if isinstance(objective, ZScore) else spell(objective)
