"""The flow through a check vertex, as two commodities that share each edge.

maximise    value
subject to  `before` carries value from the source to the check vertex
            `after` carries gain * value from the check vertex to the sink
            both commodities, in both directions, together fit each edge's capacity
"""

from fractions import Fraction

from combinatorial.problems import CheckFlowSolution, CheckVertexFlow, Column

from .answer import ModelAnswer, Options
from .flows import conserve, expect
from .solver import (
    Expression,
    Found,
    Model,
    Variable,
    Weights,
    answer,
    as_float,
    check_size,
    largest_of,
    total,
)


def check_vertex_flow(
    problem: CheckVertexFlow, options: Options | None = None
) -> ModelAnswer[CheckFlowSolution]:
    """The greatest flow into the check vertex.

    >>> from combinatorial.problems import Network
    >>> network = Network.from_pairs(["st", "tc"])
    >>> problem = CheckVertexFlow(network=network, source=0, sink=1, check=2, capacity=[9, 5])
    >>> check_vertex_flow(problem).objective
    2.5
    """
    return answer(_formulate, problem, options)


def _formulate(model: Model, problem: CheckVertexFlow) -> Found[CheckFlowSolution]:
    network = problem.network
    check_size(12 * network.arc_count)
    model.size = largest_of(problem.capacity, "capacities")
    unit = Weights((1, problem.gain), "values of the gain and 1").unit

    def commodity(name: str, start: int, end: int, amount: Expression) -> list[tuple[Variable, Variable]]:
        pairs = [
            (model.variable(f"{name}_along_{e}"), model.variable(f"{name}_against_{e}"))
            for e in range(network.arc_count)
        ]
        net = (along - against for along, against in pairs)
        arcs = zip(network.tails, network.heads, net, strict=True)
        conserve(model, network.vertex_count, arcs, {start: amount, end: -amount})
        return pairs

    def net_flow(pairs: list[tuple[Variable, Variable]]) -> Column:
        return Column.of_floats(model.value(along) - model.value(against) for along, against in pairs)

    scaled_value = model.variable("scaled_value")
    value = scaled_value * (1 / unit)
    before = commodity("before", problem.source, problem.check, value)
    after = commodity("after", problem.check, problem.sink, float(problem.gain) * value)
    for first, second, capacity in zip(before, after, problem.capacity, strict=True):
        model.add(total((*first, *second)) <= model.datum(capacity))
    model.export(-value)
    model.least_optimum = Fraction(1, problem.capacity.denominator) / (1 + problem.gain)
    expect(model.relax(-value, leverage=max(1, problem.gain, 1 / (problem.gain or 1))))
    optimum = as_float(-model.optimum)
    as_float(optimum * problem.gain)  # the gain is rounded in the matrix, so the same limit holds after it
    return optimum, CheckFlowSolution(
        Fraction(model.value(scaled_value)) / Fraction(unit), net_flow(before), net_flow(after)
    )
