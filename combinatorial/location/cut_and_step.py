"""Newton's method for the location problem: find violated chains, and step to the cost that they need.

Each round takes O(mn + n^2) time and builds no envelope. A chain once satisfied stays so, and in
practice a handful of rounds suffice.
"""

import operator
from itertools import pairwise
from typing import Any

from ..problems import Chain, Number, ratio
from ..trace import Trace
from .axis import Axis, AxisAnswer, Link, PathTree, dijkstra

_WholeLine = tuple[int, int, int, int]
"""(a, b, c, owner) for the line (a λ + b) / c: integers compare far faster than Fractions."""


def _whole_lines(axis: Axis, j: int) -> tuple[list[_WholeLine], list[_WholeLine]]:
    """The lines whose least is F_0j, and those whose least is -F_j."""
    right: list[_WholeLine] = []
    left: list[_WholeLine] = []
    for i, alpha in enumerate(axis.alpha):
        link = axis.to_existing(i, j)
        for lines, offset in ((right, alpha), (left, -alpha)):
            if weight := link.weight:
                b = offset * weight - link.fixed
                a = weight.denominator * b.denominator
                lines.append((a, b.numerator * weight.denominator, weight.numerator * b.denominator, i))
            if link.bound is not None:
                b = offset + link.bound
                lines.append((0, b.numerator, b.denominator, i))
    return right, left


def _least(lines: list[_WholeLine], cost: Number) -> tuple[Number, int]:
    p, q = cost.numerator, cost.denominator
    least_top, least_bottom, least_owner = 1, 0, -1
    for a, b, c, owner in lines:
        top = a * p + b * q
        if top * least_bottom < least_top * c:
            least_top, least_bottom, least_owner = top, c, owner
    return ratio(least_top, least_bottom * q), least_owner


def _cost_to_span(axis: Axis, chain: Chain, cost: Number) -> Number | None:
    """The least cost above `cost` at which the links reach from end to end, if there is one."""
    links: list[Link] = [
        axis.to_existing(chain.start, chain.through[0]),
        *(axis.between(j, k) for j, k in pairwise(chain.through)),
        axis.to_existing(chain.end, chain.through[-1]),
    ]
    choices = [link.lines() for link in links]
    while True:  # the total length is concave in the cost, so its tangents lead to the solution
        tangents = [min((line.at(cost), line.slope) for line in lines) for lines in choices]
        missing = axis.alpha[chain.end] - axis.alpha[chain.start] - sum(length for length, _ in tangents)
        slope = sum(slope for _, slope in tangents)
        if missing == 0:
            return cost
        if slope == 0:
            return None
        cost += ratio(missing, slope)


def cut_and_step_axis(axis: Axis, trace: Trace) -> AxisAnswer:
    new = range(axis.count)
    right, left = zip(*(_whole_lines(axis, j) for j in new), strict=True)
    links = [[axis.between(j, k).lines() for k in new] for j in new]
    cost, critical = axis.least_cost, None
    while True:
        trace.count("feasibility tests")
        first = [_least(lines, cost) for lines in right]
        between = [[min((line.at(cost) for line in lines), default=None) for lines in row] for row in links]
        paths: PathTree[Any] = dijkstra([length for length, _ in first], between, operator.lt)
        violated = []
        for j in new:
            negated_floor, end = _least(left[j], cost)
            if paths.length[j] < -negated_floor:
                through = paths.path(j)
                violated.append(Chain(first[through[0]][1], through, end))
        trace.step("Cut", {"lambda": cost, "violated chains": len(violated)})
        if not violated:
            return AxisAnswer(cost, paths.length, critical)
        too_low = cost
        for chain in violated:
            needed = _cost_to_span(axis, chain, too_low)
            if needed is None:
                return AxisAnswer(None, (), chain)
            if needed > cost:
                cost, critical = needed, chain
