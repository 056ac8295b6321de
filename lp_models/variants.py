"""Neighbours of two problems, against which their gaps are measured.

staffing_relaxation   the covering problem of `staffing`, with parts of workers
whole_check_flow      the two commodities of `check_vertex_flow`, each whole on every edge
one_way_check_flow    the same two, real, with each edge an arc from its tail to its head
"""

from collections.abc import Callable
from fractions import Fraction
from math import inf

from combinatorial.problems import CheckFlowSolution, CheckVertexFlow, Column, Staffing, Unsupported

from .answer import ModelAnswer, Options
from .flows import conserve, expect
from .solver import Expression, Found, Model, Weights, answer, as_float, check_size, largest_of, total

_LARGEST_GAIN_TERM = 10**5


def staffing_relaxation(problem: Staffing, options: Options | None = None) -> ModelAnswer[Column]:
    """The fewest workers if they can be split. The solution is the roster.

    >>> staffing_relaxation(Staffing(requirements=(1, 1, 1), days_off=1)).objective
    1.5
    """
    return answer(_relaxed_staffing, problem, options)


def whole_check_flow(
    problem: CheckVertexFlow, options: Options | None = None
) -> ModelAnswer[CheckFlowSolution]:
    """The greatest flow into the check vertex in whole numbers, exactly."""
    return answer(_whole_flow, problem, options)


def one_way_check_flow(
    problem: CheckVertexFlow, options: Options | None = None
) -> ModelAnswer[CheckFlowSolution]:
    """The greatest flow into the check vertex if no flow may run against an edge."""
    return answer(_one_way_flow, problem, options)


def _relaxed_staffing(model: Model, problem: Staffing) -> Found[Column]:
    days = range(len(problem.requirements))
    check_size(len(days) * problem.days_on)
    model.size = largest_of(problem.requirements, "requirements")
    starting = [model.variable(f"starting_{day}") for day in days]
    for day in days:
        shifts = (starting[day - since] for since in range(problem.days_on))
        model.add(total(shifts) >= model.datum(problem.requirements[day]))
    expect(model.relax(total(starting), leverage=len(days)))
    return as_float(model.optimum), Column.of_floats(model.floats(starting))


def _share_edges(
    model: Model,
    problem: CheckVertexFlow,
    amounts: tuple[Expression, Expression],
    *,
    one_way: bool,
    whole: bool,
) -> Callable[[], tuple[Column, Column]]:
    """Send `amounts` to the check vertex and on from it. The result reads both flows off the optimum."""
    network, edges = problem.network, range(problem.network.arc_count)
    check_size(12 * len(edges))
    model.size = largest_of(problem.capacity, "capacities")
    trips = {"before": (problem.source, problem.check), "after": (problem.check, problem.sink)}
    along = {trip: [model.variable(f"{trip}_along_{e}", integer=whole) for e in edges] for trip in trips}
    against = {
        trip: [model.variable(f"{trip}_against_{e}", 0, 0 if one_way else inf, integer=whole) for e in edges]
        for trip in trips
    }
    for (trip, (start, end)), amount in zip(trips.items(), amounts, strict=True):
        arcs = ((network.tails[e], network.heads[e], along[trip][e] - against[trip][e]) for e in edges)
        conserve(model, network.vertex_count, arcs, {start: amount, end: -amount})
    for e in edges:
        load = total(way[trip][e] for way in (along, against) for trip in trips)
        model.add(load <= model.datum(problem.capacity[e]))

    def flow(trip: str) -> Column:
        net = [model.value(along[trip][e]) - model.value(against[trip][e]) for e in edges]
        return Column(map(round, net)) if whole else Column.of_floats(net)

    return lambda: (flow("before"), flow("after"))


def _whole_flow(model: Model, problem: CheckVertexFlow) -> Found[CheckFlowSolution]:
    into, onward = problem.gain.denominator, problem.gain.numerator
    if max(into, onward) > _LARGEST_GAIN_TERM:
        raise Unsupported(f"whole flows need a gain whose terms are at most {_LARGEST_GAIN_TERM:,}")
    # Both amounts are whole and in the ratio of the gain, so they come in batches.
    batches = model.variable("batches", integer=True)
    flows = _share_edges(model, problem, (into * batches, onward * batches), one_way=False, whole=True)
    expect(model.minimize(-batches))
    value = into * round(model.value(batches))
    return value, CheckFlowSolution(value, *flows())


def _one_way_flow(model: Model, problem: CheckVertexFlow) -> Found[CheckFlowSolution]:
    unit = Weights((1, problem.gain), "values of the gain and 1").unit
    value = model.variable("scaled_value") * (1 / unit)
    flows = _share_edges(model, problem, (value, float(problem.gain) * value), one_way=True, whole=False)
    model.least_optimum = Fraction(1, problem.capacity.denominator) / (1 + problem.gain)
    expect(model.relax(-value, leverage=max(1, problem.gain, 1 / (problem.gain or 1))))
    optimum = as_float(-model.optimum)
    as_float(optimum * problem.gain)
    return optimum, CheckFlowSolution(Fraction(optimum), *flows())
