"""Megiddo's parametric search: compute with values a*x + b at an optimum x* that is not yet known."""

from collections.abc import Callable
from dataclasses import dataclass

from ..problems import Number, ratio, spell


@dataclass(frozen=True, slots=True)
class Linear:
    slope: Number
    intercept: Number

    def __add__(self, other: "Linear") -> "Linear":
        return Linear(self.slope + other.slope, self.intercept + other.intercept)

    def __sub__(self, other: "Linear") -> "Linear":
        return Linear(self.slope - other.slope, self.intercept - other.intercept)

    def at(self, x: Number) -> Number:
        return self.slope * x + self.intercept

    def root(self) -> Number:
        return ratio(-self.intercept, self.slope)

    def spelt(self, variable: str) -> str:
        if self.slope == 0:
            return spell(self.intercept)
        term = variable if self.slope == 1 else f"({spell(self.slope)}){variable}"
        if self.intercept < 0:
            return f"{term} - {spell(-self.intercept)}"
        return f"{term} + {spell(self.intercept)}" if self.intercept else term


@dataclass
class Bracket:
    """``low < x* <= high``, where `is_enough` tells whether a given x is at least x*."""

    low: Number
    high: Number
    is_enough: Callable[[Number], bool]

    def sign(self, value: Linear) -> int:
        """The sign of `value` strictly inside the bracket, narrowed first if it changes there."""
        if value.slope == 0:
            return (value.intercept > 0) - (value.intercept < 0)
        root = value.root()
        if self.low < root < self.high:
            if self.is_enough(root):
                self.high = root
            else:
                self.low = root
        return 1 if (root <= self.low) == (value.slope > 0) else -1

    def less(self, left: Linear, right: Linear) -> bool:
        return self.sign(left - right) < 0
