"""Sums of small integer variables whose whole coefficients are too long for floats.

HiGHS meets only the leading digits, or one place of digits at a time, and the rest is settled in
exact arithmetic, so a difference of one in the last place still counts. Short coefficients give
the plain row or objective. Places are never joined by carry variables: a chain of them multiplies
rounding errors by the base at each link, and HiGHS then returns wrong optima.
"""

from collections.abc import Sequence

from combinatorial.problems import Unsupported

from .model import Constraint, Expression, Model, Variable, total

BASE = 2**16
LONGEST_IN_ROW = 2**20
LONGEST_COST = 2**26
MAX_NEAR_MISSES = 500


def _dot(coefficients: Sequence[int], variables: Sequence[Variable]) -> Expression:
    return total(c * x for c, x in zip(coefficients, variables, strict=True) if c)


def _sum_at(model: Model, coefficients: Sequence[int], variables: Sequence[Variable]) -> int:
    return sum(c * x for c, x in zip(coefficients, model.wholes(variables), strict=True))


class WholeLimit:
    """The constraint ``sum(coefficients * binaries) <= limit``, with a limit that can be moved.

    Its row has the leading digits, rounded so as to admit too much. A point that passes the row and
    fails the exact sum is cut off.
    """

    def __init__(self, model: Model, coefficients: Sequence[int], binaries: Sequence[Variable]) -> None:
        self._model, self._coefficients, self._binaries = model, coefficients, binaries
        self._limit: int | None = None
        self._row: int | None = None
        self._cuts: list[int] = []
        model.row_finders.append(self._cut_off)

    def move(self, limit: int) -> None:
        if self._row is not None:
            self._model.drop(self._row)
        if self._limit is not None and limit > self._limit:
            while self._cuts:
                self._model.drop(self._cuts.pop())
        self._limit = limit
        # A term that alone breaks the limit does so just as well when it is cut down to size.
        too_much = max(1, limit + 1 - sum(c for c in self._coefficients if c < 0))
        clipped = [min(c, too_much) for c in self._coefficients]
        step = max(map(abs, clipped), default=0) // LONGEST_IN_ROW + 1
        self._row = self._model.add(_dot([c // step for c in clipped], self._binaries) <= limit // step)

    def _cut_off(self) -> bool:
        model = self._model
        if self._limit is None or _sum_at(model, self._coefficients, self._binaries) <= self._limit:
            return False
        if len(self._cuts) >= MAX_NEAR_MISSES:
            raise Unsupported(f"over {MAX_NEAR_MISSES} solutions miss a limit only beyond its sixth digit")
        terms = zip(self._coefficients, self._binaries, model.wholes(self._binaries), strict=True)
        easing = (1 - x if value else x for c, x, value in terms if c and (c > 0) == (value == 1))
        self._cuts.append(model.add(total(easing) >= 1))
        return True


def minimize_whole(model: Model, costs: Sequence[int], variables: Sequence[Variable]) -> bool:
    """Minimise exactly over non-negative integer variables. False if infeasible."""
    if max(map(abs, costs), default=0) <= LONGEST_COST:
        return model.minimize(_dot(costs, variables))
    # On the equations between digits, the presolve of HiGHS 1.16 can divide by zero and kill the process.
    model.engine.may_presolve = False
    best: int | None = None
    best_point = model.point

    def search(rest: Sequence[int], settled: int, step: int) -> None:
        """Try each sum of the digits at `step` that could improve on the best, the least first."""
        nonlocal best, best_point
        digits = [c // step for c in rest]
        place = _dot(digits, variables)
        rows: list[int] = []

        def confine(*constraints: Constraint) -> None:
            while rows:
                model.drop(rows.pop())
            rows.extend(map(model.add, constraints))

        while model.minimize(place):
            cost, value = _sum_at(model, costs, variables), _sum_at(model, digits, variables)
            if best is None or cost < best:
                best, best_point = cost, model.point
            if settled + value * step < best:
                confine(place == value)
                search([c % step for c in rest], settled + value * step, max(1, step // BASE))
            most = (best - 1 - settled) // step
            if most <= value:
                break
            confine(place >= value + 1, place <= most)
        confine()

    # A full leading place tells most points apart, which leaves little for the others to do.
    search(costs, 0, 2 ** max(map(abs, costs)).bit_length() // BASE)
    model.point = best_point
    return best is not None
