"""Seeded instances of every problem, in named families, and the hard situations that they reach.

>>> drawn = GENERATORS["staffing"].draw(seed=1, index=0, families=["bound-gamma"])
>>> drawn.problem.name, drawn.size
('bound-gamma, seed 1, index 0', 7)
"""

from . import (
    check_vertex_flow,
    fuel_range,
    fuel_route,
    location,
    minimax_flow,
    sharing,
    staffing,
    stochastic_tree,
)
from .generator import Drawn, Family, Generator

GENERATORS: dict[str, Generator] = {
    generator.problem_type.kind: generator
    for generator in (
        *minimax_flow.GENERATORS,
        *sharing.GENERATORS,
        fuel_route.GENERATOR,
        fuel_range.GENERATOR,
        staffing.GENERATOR,
        location.GENERATOR,
        check_vertex_flow.GENERATOR,
        stochastic_tree.GENERATOR,
    )
}

__all__ = ["GENERATORS", "Drawn", "Family", "Generator"]
