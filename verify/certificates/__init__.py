"""Checkers for solutions and proofs. They compute exactly, and call no algorithm and no solver."""

from .check_vertex_flow import CHECK_VERTEX_FLOW
from .checker import Checker, Rejected
from .fuel_range import FUEL_RANGE
from .fuel_route import FUEL_ROUTE
from .location import LOCATION
from .minimax_flow import MINIMAX_FLOW
from .sharing import LEX_SHARING, MAXIMIN_SHARING, MINIMAX_SHARING, OPTIMAL_SHARING
from .staffing import STAFFING
from .stochastic_tree import STOCHASTIC_TREE

__all__ = [
    "CHECK_VERTEX_FLOW",
    "FUEL_RANGE",
    "FUEL_ROUTE",
    "LEX_SHARING",
    "LOCATION",
    "MAXIMIN_SHARING",
    "MINIMAX_FLOW",
    "MINIMAX_SHARING",
    "OPTIMAL_SHARING",
    "STAFFING",
    "STOCHASTIC_TREE",
    "Checker",
    "Rejected",
]
