"""Iterative refinement: an LP's optimum to any accuracy, from a solver that has sixteen digits.

Each round measures the point's error in exact arithmetic, moves the origin to the point, magnifies
what is left, and has HiGHS solve that for a correction. The matrix and the costs never change, so
the basis stays warm.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import frexp, inf, ldexp

import numpy as np

from .highs import TOLERANCE, Engine, SolverFailure, Vertex
from .program import Costs, Floats, Program, Real

MAX_ROUNDS = 100
FAR = 2.0**20
"""A magnified bound beyond this is left out of the round. The next measurement still sees it."""
GUARD_BITS = 100
"""Numbers are held as whole multiples of the accuracy over two to this power."""


def refine(
    engine: Engine, program: Program, costs: Costs, vertex: Vertex, accuracy: float
) -> tuple[list[Real], Floats] | None:
    """The point to within `accuracy` and its duals, or None if a closer look shows infeasibility."""
    bits = max(0, GUARD_BITS - frexp(accuracy)[1])
    one = 1 << bits
    lower = _fixed(program.lower + program.row_lower, bits)
    upper = _fixed(program.upper + program.row_upper, bits)
    point = [_floor(x, bits) for x in vertex.point.tolist()]
    entries = [
        (column, *value.as_integer_ratio())
        for column, value in zip(program.index, program.value, strict=True)
    ]
    rows = [entries[first:last] for first, last in zip(program.start, program.start[1:], strict=False)]
    duals, last_error = vertex.duals, inf
    # No further than the accuracy needs: beyond it lies what earlier stages have left unsettled.
    most_zoom = 100 * TOLERANCE / accuracy
    for _ in range(MAX_ROUNDS):
        levels = point + [sum(point[column] * top // bottom for column, top, bottom in row) for row in rows]
        down = np.array([-inf if b is None else (b - x) / one for b, x in zip(lower, levels, strict=True)])
        up = np.array([inf if b is None else (b - x) / one for b, x in zip(upper, levels, strict=True)])
        error = _error(down, up, duals)
        if error <= accuracy:
            return [Fraction(x, one) for x in point], duals
        if error > last_error / 2:
            most_zoom *= 16
        zoom, last_error = frexp(min(1 / error, most_zoom))[1], error
        far = ldexp(FAR, -zoom)
        down[down < -far], up[up > far] = -inf, inf
        step = engine.relax(costs, np.ldexp(down, zoom), np.ldexp(up, zoom))
        if step is None:
            return None
        point = [x + _floor(dx, bits - zoom) for x, dx in zip(point, step.point.tolist(), strict=True)]
        duals = step.duals
    raise SolverFailure("HiGHS's point breaks the model, even after refinement", violates_model=True)


def _error(down: Floats, up: Floats, duals: Floats) -> float:
    """The most by which a bound is broken, or is not reached although its dual says that it binds."""
    gap = np.minimum(abs(down), abs(up))[abs(duals) > TOLERANCE]
    return float(max(down.max(), -up.min(), gap[gap < inf].max(initial=0)))


def _fixed(bounds: Sequence[Real], bits: int) -> list[int | None]:
    return [None if bound in (inf, -inf) else _floor(bound, bits) for bound in bounds]


def _floor(number: Real, bits: int) -> int:
    top, bottom = number.as_integer_ratio()
    return (top << bits) // bottom if bits >= 0 else top // (bottom << -bits)
