"""The four sharing problems, over one flow in which sink i keeps ``kept[i] >= 0``.

The first stage maximises the total handed out, up to the supply. With that total fixed,

    minimax:   minimise largest    subject to   kept[i] <= weight[i] * largest
    maximin:   maximise smallest   subject to   kept[i] >= weight[i] * smallest
"""

from collections.abc import Iterable
from fractions import Fraction
from math import inf, isclose, lcm

from combinatorial.problems import (
    Column,
    LexSharing,
    MaximinSharing,
    MinimaxSharing,
    OptimalSharing,
    SharingProblem,
    SharingSolution,
)

from .answer import ModelAnswer, Options
from .flows import arc_flows, expect, fix_at_maximum
from .solver import Expression, Found, Model, SolverFailure, Variable, Weights, answer, as_float


def minimax_sharing(problem: MinimaxSharing, options: Options | None = None) -> ModelAnswer[SharingSolution]:
    """Minimise the largest share."""
    return answer(_minimax, problem, options)


def maximin_sharing(problem: MaximinSharing, options: Options | None = None) -> ModelAnswer[SharingSolution]:
    """Maximise the smallest share."""
    return answer(_maximin, problem, options)


def optimal_sharing(problem: OptimalSharing, options: Options | None = None) -> ModelAnswer[SharingSolution]:
    """The maximin and the minimax, each found on its own, and one flow that reaches both."""
    return answer(_optimal, problem, options)


def lex_sharing(problem: LexSharing, options: Options | None = None) -> ModelAnswer[SharingSolution]:
    """Maximise the smallest share, then the next, and so on.

    >>> from combinatorial.problems import Network
    >>> data = dict(network=Network.from_pairs(["sa", "ab", "ac"]), capacity=[7, 1, 9])
    >>> lex_sharing(LexSharing(source=0, sinks=(1, 2, 3), weights=(1, 1, 2), **data)).objective
    (1.0, 2.0, 2.0)
    """
    return answer(_lexicographic, problem, options)


class _Sharing:
    """A flow that hands out as much as it can."""

    def __init__(self, model: Model, problem: SharingProblem) -> None:
        self.model, self.problem = model, problem
        self.weights = Weights(problem.weights, "weights")
        self.sinks = range(len(problem.sinks))
        self.kept = [model.variable(f"kept_{i}") for i in self.sinks]
        limit = problem.supply
        if limit is not None and limit >= sum(problem.capacity):
            limit = None
        handed_out = model.variable("handed_out", 0, inf if limit is None else limit)
        supply = {sink: -kept for sink, kept in zip(problem.sinks, self.kept, strict=True)}
        self.flow = arc_flows(
            model, problem.network, problem.capacity, {problem.source: handed_out, **supply}
        )
        denominator = lcm(problem.capacity.denominator, (limit or 0).denominator)
        model.least_optimum = Fraction(1, denominator) / sum(problem.weights)
        self.value = fix_at_maximum(model, handed_out, denominator)

    def due(self, sink: int, level: Variable) -> Expression:
        return self.problem.weights[sink] / self.weights.unit * level

    def ceiling(self) -> Expression:
        """A share that no sink exceeds."""
        largest = self.model.variable("largest")
        for i in self.sinks:
            self.model.add(self.kept[i] <= self.due(i, largest))
        return largest * (1 / self.weights.unit)

    def floor(self, sinks: Iterable[int]) -> tuple[Expression, dict[int, int]]:
        """A share that these sinks all reach, and the row that says so for each."""
        smallest = self.model.variable("smallest", -inf)
        rows = {i: self.model.add(self.kept[i] >= self.due(i, smallest)) for i in sinks}
        return smallest * (1 / self.weights.unit), rows

    def minimize(self, objective: Expression) -> float:
        self.model.export(objective)
        expect(self.model.relax(objective, leverage=max(1, 1 / self.weights.least)))
        return abs(as_float(self.model.optimum))

    def solution(self) -> SharingSolution:
        amounts = zip(self.model.values(self.kept), self.problem.weights, strict=True)
        shares = tuple(Fraction(max(0, kept)) / weight for kept, weight in amounts)
        return SharingSolution(self.value, Column.of_floats(self.model.values(self.flow)), shares)


def _minimax(model: Model, problem: SharingProblem) -> Found[SharingSolution]:
    sharing = _Sharing(model, problem)
    largest = sharing.ceiling()
    return sharing.minimize(largest), sharing.solution()


def _maximin(model: Model, problem: SharingProblem) -> Found[SharingSolution]:
    sharing = _Sharing(model, problem)
    smallest, _ = sharing.floor(sharing.sinks)
    return sharing.minimize(-smallest), sharing.solution()


def _optimal(model: Model, problem: SharingProblem) -> Found[SharingSolution]:
    sharing = _Sharing(model, problem)
    largest = sharing.ceiling()
    minimax = sharing.minimize(largest)
    smallest, _ = sharing.floor(sharing.sinks)
    maximin = sharing.minimize(-smallest)
    model.keep_optimal()
    if not isclose(
        sharing.minimize(largest), minimax, rel_tol=1e-7, abs_tol=min(1e-9, 1e-3 * model.least_optimum)
    ):
        raise SolverFailure("no flow was found that reaches both the maximin and the minimax")
    return (maximin, minimax), sharing.solution()


def _lexicographic(model: Model, problem: SharingProblem) -> Found[SharingSolution]:
    """Raise the floor under the open sinks. Those that cannot rise above it in any optimum are settled."""
    sharing = _Sharing(model, problem)
    open_sinks = list(sharing.sinks)
    shares: list[float] = []
    while open_sinks:
        smallest, rows = sharing.floor(open_sinks)
        level = sharing.minimize(-smallest)
        binding = model.keep_optimal()
        open_sinks = [i for i in open_sinks if rows[i] not in binding]
        if len(open_sinks) == len(rows):
            raise SolverFailure("HiGHS's duals settle no sink")
        shares += [level] * (len(rows) - len(open_sinks))
        for i in open_sinks:
            model.drop(rows[i])
    return tuple(sorted(shares)), sharing.solution()
