"""A linear program as plain lists, with exact bounds, and how far a point is from satisfying it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Real: TypeAlias = int | Fraction | float
Floats: TypeAlias = NDArray[np.float64]
Costs: TypeAlias = dict[int, float]
"""The objective's coefficient for each column that has one."""


@dataclass
class Program:
    """Row r has the entries ``start[r]:start[r + 1]`` of `index` and `value`. A missing bound is infinite."""

    names: list[str] = field(default_factory=list)
    lower: list[Real] = field(default_factory=list)
    upper: list[Real] = field(default_factory=list)
    integer: list[bool] = field(default_factory=list)
    row_lower: list[float] = field(default_factory=list)
    row_upper: list[float] = field(default_factory=list)
    start: list[int] = field(default_factory=lambda: [0])
    index: list[int] = field(default_factory=list)
    value: list[float] = field(default_factory=list)
    _matrix: tuple[NDArray[np.intp], NDArray[np.intp], Floats] | None = None

    def bounds(self) -> tuple[Floats, Floats]:
        """Lower and upper bounds, of the columns and then of the rows."""
        return np.array(self.lower + self.row_lower, float), np.array(self.upper + self.row_upper, float)

    def cost_array(self, costs: Costs) -> Floats:
        array = np.zeros(len(self.names))
        array[list(costs)] = list(costs.values())
        return array

    def levels(self, point: Floats) -> Floats:
        """The point, and then the value of each row at it."""
        if self._matrix is None or len(self._matrix[1]) != len(self.index):
            rows = np.repeat(np.arange(len(self.row_lower)), np.diff(self.start))
            self._matrix = rows, np.array(self.index, np.intp), np.array(self.value, float)
        rows, columns, values = self._matrix
        return np.concatenate((point, np.bincount(rows, values * point[columns], len(self.row_lower))))

    def violation(self, point: Floats, lower: Floats, upper: Floats) -> float:
        levels = self.levels(point)
        return float(np.maximum(lower - levels, levels - upper).max(initial=0))

    def holds_exactly(self, point: Sequence[Real]) -> bool:
        """Whether the integer columns meet their bounds, and the rows that have no other columns."""
        columns = zip(self.integer, self.lower, point, self.upper, strict=True)
        if not all(low <= x <= high for whole, low, x, high in columns if whole):
            return False
        integer, index, value = self.integer, self.index, self.value
        for row, (low, high) in enumerate(zip(self.row_lower, self.row_upper, strict=True)):
            level: Real = 0
            for entry in range(self.start[row], self.start[row + 1]):
                if not integer[index[entry]]:
                    break
                level += int(value[entry]) * point[index[entry]]
            else:
                if not low <= level <= high:
                    return False
        return True
