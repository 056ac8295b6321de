"""Sums of small integer variables whose whole coefficients are too long for floats.

Such a sum is written in digits, joined by integer carries as in long addition. HiGHS then meets
only short coefficients, and a difference of one in the last place still counts. Where the
coefficients are short there is a single digit, and so the plain row or objective.
"""

from collections.abc import Sequence

from .highs import SolverFailure
from .model import Expression, Model, Variable, total

BASE = 2**14
LONGEST_IN_ROW = 2**20
LONGEST_COST = 2**26


def _digits(numbers: Sequence[int], longest: int) -> list[list[int]]:
    """The numbers' digits, one list a place from the lowest. Only the highest place has a sign."""
    places: list[list[int]] = []
    rest = list(numbers)
    while max(map(abs, rest), default=0) > (BASE if places else longest):
        places.append([number % BASE for number in rest])
        rest = [number // BASE for number in rest]
    return [*places, rest]


def _dot(coefficients: Sequence[int], variables: Sequence[Variable]) -> Expression:
    return total(c * x for c, x in zip(coefficients, variables, strict=True) if c)


class WholeLimit:
    """The constraint ``sum(coefficients * binaries) <= limit``, with a limit that can be moved."""

    def __init__(
        self, model: Model, coefficients: Sequence[int], binaries: Sequence[Variable], limit: int
    ) -> None:
        self._model = model
        self._limit_digits: list[Variable] = []
        *lower_places, highest = _digits(coefficients, LONGEST_IN_ROW)
        carry: Expression = 0
        for place in lower_places:
            carry_out = model.variable("carry", 0, len(binaries) + 1, integer=True)
            self._add_place(_dot(place, binaries) + carry - BASE * carry_out)
            carry = carry_out
        self._add_place(_dot(highest, binaries) + carry)
        self.move(limit)

    def _add_place(self, level: Expression) -> None:
        self._limit_digits.append(self._model.variable("limit", integer=True))
        self._model.add(level <= self._limit_digits[-1])

    def move(self, limit: int) -> None:
        for variable in self._limit_digits[:-1]:
            limit, digit = divmod(limit, BASE)
            self._model.bound(variable, digit, digit)
        self._model.bound(self._limit_digits[-1], limit, limit)


def minimize_whole(model: Model, costs: Sequence[int], variables: Sequence[Variable]) -> bool:
    """Minimise exactly over non-negative integer variables, place by place. False if infeasible."""
    *lower_places, place = _digits(costs, LONGEST_COST)
    objective = _dot(place, variables)
    if not model.minimize(objective):
        return False
    rows: list[int] = []
    excesses: list[Variable] = []
    for next_place in reversed(lower_places):
        values = model.wholes(variables)
        least = sum(c * x for c, x in zip(place, values, strict=True))
        least += BASE * sum(model.wholes(excesses[-1:]))
        # The lower places add less than one for each unit chosen, so a better point is this close.
        excesses.append(model.variable("excess", 0, sum(values), integer=True))
        rows.append(model.add(objective - excesses[-1] <= least))
        place = next_place
        objective = BASE * excesses[-1] + _dot(place, variables)
        if not model.minimize(objective):
            raise SolverFailure("HiGHS lost a point that it had found")
    for row in rows:
        model.drop(row)
    return True
