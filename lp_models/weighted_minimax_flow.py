"""Weighted minimax flow, in two stages over one conserved flow within the capacities.

    1. maximise   value
    2. minimise   largest   subject to   weight[a] * flow[a] <= largest,   value as found

In the integer form the flows are integer variables.
"""

from collections.abc import Sequence
from math import inf

from combinatorial.problems import Column, FlowProblem, FlowSolution, Number, WeightedMinimaxFlow, ratio

from .answer import ModelAnswer, Options
from .flows import arc_flows, expect, fix_at_maximum
from .solver import Found, Model, SolverFailure, Variable, Weights, answer, as_float


def weighted_minimax_flow(
    problem: WeightedMinimaxFlow, options: Options | None = None
) -> ModelAnswer[FlowSolution]:
    """Among the maximum flows, minimise the largest weight x flow. Exact for an integer flow.

    >>> from combinatorial.problems import Network
    >>> data = dict(network=Network.from_pairs(["sa", "at", "at"]), capacity=[3, 9, 9], weight=[0, 5, 5])
    >>> weighted_minimax_flow(WeightedMinimaxFlow(source=0, sink=2, integer=True, **data)).objective
    10
    """
    return answer(_formulate, problem, options)


def _formulate(model: Model, problem: WeightedMinimaxFlow) -> Found[FlowSolution]:
    return least_largest_load(model, problem, problem.weight)


def least_largest_load(model: Model, problem: FlowProblem, weight: Sequence[Number]) -> Found[FlowSolution]:
    weights = Weights(weight, "weights")
    value = model.variable("value", integer=problem.integer)
    supply = {problem.source: value, problem.sink: -value}
    flow = arc_flows(model, problem.network, problem.capacity, supply, integer=problem.integer)
    maximum = fix_at_maximum(model, value, problem.capacity.denominator)

    largest = model.variable("largest")
    for w, f in zip(weight, flow, strict=True):
        if w:
            model.add(w / weights.unit * f <= largest)
    model.export(weights.unit * largest)
    if problem.integer:
        load, amounts = _best_whole_flow(model, flow, largest, problem.capacity, weight, weights.unit)
        return load, FlowSolution(maximum, Column(amounts))
    model.least_optimum = ratio(weights.least, problem.capacity.denominator * (len(flow) + 1))
    expect(model.relax(weights.unit * largest, leverage=max(1, weights.most)))
    optimum = as_float(weights.unit * model.value(largest))
    return optimum, FlowSolution(maximum, Column.of_floats(model.values(flow)))


def _best_whole_flow(
    model: Model,
    flow: Sequence[Variable],
    largest: Variable,
    capacity: Sequence[Number],
    weight: Sequence[Number],
    unit: float,
) -> tuple[Number, list[int]]:
    """Relax, round, and cut off all that is no better, until not even the relaxation is feasible.

    The cutoff becomes an exact bound on each integer variable, so no tolerance has a say in the
    optimum, as it would in branching on loads that differ in their tenth digit.
    """
    best = None
    while model.relax(largest, accuracy=1e-7):
        # With `largest` out of reach of every rounding, its rows take no part in the choice.
        slack = 2 * (abs(float(model.value(largest))) + max(weight, default=0) / unit)
        model.bound(largest, slack, slack)
        expect(model.round_nearby(flow))
        model.bound(largest, 0, inf)
        amounts = model.wholes(flow)
        load = max((w * f for w, f in zip(weight, amounts, strict=True)), default=0)
        best = ratio(load, 1), amounts
        if load == 0:
            break
        for f, most, w in zip(flow, capacity, weight, strict=True):
            if w:
                model.bound(f, 0, min(most, -(-load // w) - 1))
    if best is None:
        raise SolverFailure("HiGHS lost the maximum flow that it had found")
    return best
