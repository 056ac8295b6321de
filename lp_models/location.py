"""Minimax location, in the coordinates x and y.

For each pair of facilities, with `across` at least |difference in x| and `along` at least
|difference in y|:

    minimise    largest
    subject to  weight * (across + along) + fixed cost <= largest
                across + along <= the pair's bound
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations
from math import inf
from typing import NamedTuple

from combinatorial.problems import Location, LocationSolution, Number

from .answer import ModelAnswer, Options
from .solver import Found, Model, Weights, answer, as_float, check_size, largest_of, whole_multiples


def location(problem: Location, options: Options | None = None) -> ModelAnswer[LocationSolution]:
    """Place the new facilities so that the largest travel cost is least.

    >>> location(Location(existing=[[0, 0], [3, 1]], w=[[1], [3]])).objective
    3.0
    """
    return answer(_formulate, problem, options)


class _Pair(NamedTuple):
    """Facilities are numbered with the existing ones first."""

    one: int
    other: int
    weight: Number
    fixed_cost: Number
    bound: Number | None


def _pairs(problem: Location) -> Iterator[_Pair]:
    old, new = len(problem.existing), range(problem.new_count)
    for i in range(old):
        for j in new:
            yield _Pair(i, old + j, problem.w[i][j], problem.g[i][j], problem.d[i][j])
    for j, k in combinations(new, 2):
        yield _Pair(old + j, old + k, problem.v[j][k], problem.h[j][k], problem.c[j][k])


def _formulate(model: Model, problem: Location) -> Found[LocationSolution]:
    pairs = list(_pairs(problem))
    check_size(16 * len(pairs))
    weights = Weights((pair.weight for pair in pairs), "weights")
    unit = Fraction(weights.unit)
    coordinates = [coordinate for point in problem.existing for coordinate in point]
    extent = largest_of(coordinates, "coordinates")
    most_fixed = max(pair.fixed_cost for pair in pairs)
    model.size = max(extent, largest_of([most_fixed], "fixed costs") / unit if most_fixed else 0)
    bounds = [pair.bound for pair in pairs if pair.bound is not None]
    # Bounds that cannot be met are missed by at least the unit that they share with the coordinates.
    step = whole_multiples(coordinates + bounds, "coordinates and bounds")[1]
    model.least_optimum = most_fixed or step * weights.least / (problem.new_count + 1)

    new = [(model.variable(f"x_{j}", -inf), model.variable(f"y_{j}", -inf)) for j in range(problem.new_count)]
    places = [(model.datum(a), model.datum(b)) for a, b in problem.existing] + new
    largest = model.variable("largest", most_fixed / unit)
    for one, other, weight, fixed_cost, bound in pairs:
        if not weight and bound is None:
            continue
        across, along = model.variable(f"across_{one}_{other}"), model.variable(f"along_{one}_{other}")
        for gap, here, there in zip((across, along), places[one], places[other], strict=True):
            model.add(gap + there >= here)
            model.add(gap - there >= -here)
        distance = across + along
        if bound is not None:
            # As a variable's bound it stays exact, and does no harm however large it is.
            distance = model.variable(f"distance_{one}_{other}", 0, bound)
            model.add(across + along <= distance)
        if weight:
            model.add(weight / weights.unit * distance + model.datum(fixed_cost / unit) <= largest)
    cost = weights.unit * largest
    model.export(cost)
    accuracy = float(min(step / 10**4 if bounds else inf, extent / 10**10))
    if not model.relax(cost, accuracy=accuracy, leverage=weights.most):
        return None
    positions = tuple((Fraction(x), Fraction(y)) for x, y in map(model.values, new))
    return as_float(model.optimum), LocationSolution(positions)
