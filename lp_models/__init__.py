"""Each problem as a PuLP model solved by HiGHS, written from its definition alone.

Every function takes a problem and `Options`, and returns a `ModelAnswer`.
"""

from .answer import ModelAnswer, Options
from .check_vertex_flow import check_vertex_flow
from .fuel_range import fuel_range
from .fuel_route import fuel_route
from .location import location
from .minimax_flow import minimax_flow
from .sharing import lex_sharing, maximin_sharing, minimax_sharing, optimal_sharing
from .staffing import staffing
from .stochastic_tree import stochastic_tree
from .weighted_minimax_flow import weighted_minimax_flow

__all__ = [
    "ModelAnswer",
    "Options",
    "check_vertex_flow",
    "fuel_range",
    "fuel_route",
    "lex_sharing",
    "location",
    "maximin_sharing",
    "minimax_flow",
    "minimax_sharing",
    "optimal_sharing",
    "staffing",
    "stochastic_tree",
    "weighted_minimax_flow",
]
