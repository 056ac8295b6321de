"""A PuLP model that can be solved in stages: variables, constraints, objectives and values."""

from collections.abc import Callable, Iterable, Sequence
from math import ceil, floor, frexp, inf, ldexp
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from combinatorial.problems import Number, Unsupported

from ..answer import Options
from .highs import Engine, SolverFailure, Vertex, write
from .program import Costs, Program, Real
from .refine import refine

Variable: TypeAlias = Any
Expression: TypeAlias = Any
Constraint: TypeAlias = Any

WORKING_BITS = 14
"""HiGHS sees the largest datum at two to this power, where rounding errors are far below its tolerance."""
ROUNDING_ERROR = 1e-15
"""What floats may hide, relative to the largest datum."""
FINEST_ACCURACY = 1e-72
"""An earlier stage is fixed to within 1e-76, and a closer look would find that infeasible."""
STEP_BACK = 2**16
NEARLY_WHOLE = 1e-6
MAX_BRANCHING_SIZE = 2**24


def total(terms: Iterable[Expression]) -> Expression:
    """The sum. Unlike a list of pairs, `lpSum` adds up a variable that occurs twice."""
    import pulp

    return pulp.lpSum(terms)


class Model:
    """All values are in the model's own units; scaling for HiGHS happens out of sight.

    A row whose variables are all integer must have whole coefficients.
    """

    def __init__(self, options: Options) -> None:
        import pulp

        self.size: Real = 1
        """The largest datum in a bound or on a right-hand side."""
        self.least_optimum: Real = 1
        """About the least that a reported objective can be without being 0. It must not get lost."""
        self.row_finders: list[Callable[[], bool]] = []
        """For rows too many to list. Each adds some that the integer point breaks, and says if it did."""
        self.exporting = options.write_model is not None
        self.exported = False
        self._options = options
        self._pulp = pulp.LpProblem("model")
        self._program = Program()
        self.engine = Engine(self._program, options)
        self._columns: dict[str, int] = {}
        self.point: Sequence[Real] = ()
        self._duals = np.empty(0)
        self._objective: Costs = {}
        self._kept_accuracy = inf
        """The last point must also bear out the optima that earlier stages have reported."""

    def variable(self, name: str, lower: Real = 0, upper: Real = inf, *, integer: bool = False) -> Variable:
        """Its bounds are kept here, exactly, because PuLP 4 would round them to floats."""
        program = self._program
        column = len(program.names)
        if column % 4096 == 0:
            self.engine.time_left()
        if name in self._columns:
            name = f"{name}_{column}"
        self._columns[name] = column
        program.names.append(name)
        program.lower.append(lower)
        program.upper.append(upper)
        program.integer.append(integer)
        return self._pulp.add_variable(name)

    def binary(self, name: str) -> Variable:
        return self.variable(name, 0, 1, integer=True)

    def datum(self, number: Number) -> Expression:
        """A constant for a row: a float if that is exact, and otherwise a variable fixed to it."""
        if (rounded := float(number)) == number:
            return rounded
        return self.variable("datum", number, number, integer=isinstance(number, int))

    def bound(self, variable: Variable, lower: Real, upper: Real) -> None:
        column = self._columns[variable.name]
        self._program.lower[column], self._program.upper[column] = lower, upper

    def add(self, constraint: Constraint) -> int:
        """Add a PuLP constraint, and return the number of its row."""
        program, columns = self._program, self._columns
        row = len(program.row_lower)
        if row % 256 == 0:
            self.engine.time_left()
        for variable, coefficient in constraint.items():
            if coefficient:
                program.index.append(columns[variable.name])
                program.value.append(coefficient)
        program.start.append(len(program.index))
        side, sense = -constraint.constant, constraint.sense
        program.row_lower.append(side if sense >= 0 else -inf)
        program.row_upper.append(side if sense <= 0 else inf)
        return row

    def drop(self, row: int) -> None:
        self._program.row_lower[row], self._program.row_upper[row] = -inf, inf

    def value(self, variable: Variable) -> Real:
        return self.point[self._columns[variable.name]]

    @property
    def optimum(self) -> Real:
        """The last objective at the current point."""
        return sum(cost * self.point[column] for column, cost in self._objective.items())

    def values(self, variables: Iterable[Variable]) -> list[Real]:
        """With every binary digit that refinement has found."""
        return [self.value(variable) for variable in variables]

    def floats(self, variables: Iterable[Variable]) -> list[float]:
        return [float(self.value(variable)) for variable in variables]

    def wholes(self, variables: Iterable[Variable]) -> list[int]:
        return [round(self.value(variable)) for variable in variables]

    def relax(self, objective: Expression, *, accuracy: float = inf, leverage: Real = 0) -> bool:
        """Minimise without integrality. False if infeasible.

        No row or bound is missed by more than `accuracy`. An objective that will be reported gives
        its `leverage`, the most by which it magnifies such an error, and gets nine digits.
        """
        return self._relax(self._costs(objective), accuracy, leverage)

    def minimize(self, objective: Expression) -> bool:
        """Minimise with integrality; the objective must be whole at integer points. False if infeasible."""
        costs = self._costs(objective)
        while self._minimize(costs):
            if not any(add_rows() for add_rows in self.row_finders):
                return True
        return False

    def round_nearby(self, variables: Sequence[Variable]) -> bool:
        """Move to a feasible integer point at which each variable is its value rounded up or down."""
        if self._take_if_whole(self.point):
            return True
        program = self._program
        kept = program.lower[:], program.upper[:]
        for variable in variables:
            x = self.value(variable)
            near = abs(float(x - round(x))) <= NEARLY_WHOLE
            self.bound(variable, *((round(x), round(x)) if near else (floor(x), ceil(x))))
        found = self._minimize({})
        program.lower, program.upper = kept
        return found

    def keep_optimal(self) -> set[int]:
        """Confine later stages to the optima of the last LP, and return the rows that bind at all of them.

        By complementary slackness, whatever has a nonzero dual stays at its bound. Unlike a row
        that pins the objective to a float, this cannot round the model into infeasibility.
        """
        program, columns = self._program, len(self._program.names)
        lower, upper = program.bounds()
        strength = np.where(lower < upper, abs(self._duals), 0)
        rows = set()
        for place in np.flatnonzero(strength > 1e-6 * strength.max()).tolist():
            at_lower = self._duals[place] > 0
            if place < columns:
                side = program.lower[place] if at_lower else program.upper[place]
                program.lower[place] = program.upper[place] = side
            else:
                rows.add(row := place - columns)
                program.row_lower[row] = program.row_upper[row] = (lower if at_lower else upper)[place].item()
        return rows

    def export(self, objective: Expression) -> None:
        """Write the model as it stands, minimising `objective`, if the options ask for that."""
        if self._options.write_model is not None:
            write(self._program, self._costs(objective), Path(self._options.write_model))
            self.exported = True

    def _costs(self, objective: Expression) -> Costs:
        if not self._columns:
            self.variable("nothing", 0, 0)  # HiGHS does not look at the rows of a model without columns.
        return {self._columns[variable.name]: cost for variable, cost in total([objective]).items()}

    def _relax(self, costs: Costs, accuracy: float, leverage: Real = 0) -> bool:
        program, size = self._program, float(self.size)
        scale = ldexp(1, WORKING_BITS - frexp(size)[1]) if size != 1 else 1.0
        lower, upper = program.bounds()
        # Unit costs keep the duals well above HiGHS's tolerance.
        least = min(filter(None, map(abs, costs.values())), default=1)
        unit_costs = {column: cost / least for column, cost in costs.items()} if leverage else costs
        error = ROUNDING_ERROR * size
        vertex = self.engine.relax(unit_costs, lower * scale, upper * scale)
        if vertex is None:
            # Rounding errors can pass for infeasibility, so it must also show from further away.
            scale, error = scale / STEP_BACK, error * STEP_BACK
            vertex = self.engine.relax(unit_costs, lower * scale, upper * scale)
            if vertex is None:
                return False
        point = vertex.point / scale
        self.point, self._duals, self._objective = point.tolist(), vertex.duals, costs
        if accuracy == inf and not leverage:
            return True
        error += program.violation(point, lower, upper)
        if leverage:
            surely = abs(float(self.optimum)) - error * leverage
            near_zero = min(1e-10, 1e-5 * self.least_optimum)
            accuracy = min(accuracy, min(max(1e-9 * surely, near_zero), 1e-2) / leverage, self._kept_accuracy)
            accuracy = max(accuracy, FINEST_ACCURACY)
            self._kept_accuracy = min(self._kept_accuracy, 4 * accuracy)
        if error > accuracy:
            refined = refine(self.engine, program, unit_costs, Vertex(point, vertex.duals), accuracy)
            if refined is None:
                return False
            self.point, self._duals = refined
        return True

    def _minimize(self, costs: Costs) -> bool:
        can_branch = self.size <= MAX_BRANCHING_SIZE
        try:
            if not self._relax(costs, inf if can_branch else NEARLY_WHOLE / 10):
                return False
            if self._take_if_as_good(costs):
                return True
        except SolverFailure:
            # The relaxation is only a short cut, so branching may still decide.
            if not can_branch:
                raise
        if not can_branch:
            raise Unsupported(f"the model needs branching, which covers integers up to {MAX_BRANCHING_SIZE}")
        point = self.engine.branch(costs)
        if point is None:
            return False
        if not self._take_if_whole(point.tolist()):
            raise SolverFailure("HiGHS's point breaks the model once it is rounded", violates_model=True)
        return True

    def _take_if_as_good(self, costs: Costs) -> bool:
        """Round the relaxation's optimum, if that is feasible and no whole objective lies between."""
        relaxed = self.point
        if not self._take_if_whole(relaxed):
            return False
        return sum(cost * (self.point[column] - relaxed[column]) for column, cost in costs.items()) < 0.25

    def _take_if_whole(self, point: Sequence[Real]) -> bool:
        rounded = [round(x) if whole else x for x, whole in zip(point, self._program.integer, strict=True)]
        if any(abs(float(x - y)) > NEARLY_WHOLE for x, y in zip(point, rounded, strict=True)):
            return False
        if not self._program.holds_exactly(rounded):
            return False
        self.point = rounded
        return True
