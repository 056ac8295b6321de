"""The algorithms of Ichimori's thesis in exact arithmetic: one function for each problem.

Each takes a problem and returns an `Answer` with the objective, the whole solution and a proof.
`method` names an algorithm (the fastest by default), and a `Trace` records its steps.
"""

from .check_vertex_flow import check_vertex_flow
from .fuel_range import fuel_range
from .fuel_route import fuel_route
from .lex_sharing import lex_sharing
from .location import location
from .minimax_flow import minimax_flow
from .problems import (
    Answer,
    CheckVertexFlow,
    Column,
    Expected,
    FuelRange,
    FuelRoute,
    InvalidProblem,
    LexSharing,
    Location,
    MaximinSharing,
    MinimaxFlow,
    MinimaxSharing,
    Network,
    OptimalSharing,
    Problem,
    Staffing,
    StochasticTree,
    Unsupported,
    WeightedMinimaxFlow,
    ZScore,
)
from .sharing import maximin_sharing, minimax_sharing, optimal_sharing
from .staffing import staffing
from .stochastic_tree import stochastic_tree
from .trace import Trace
from .weighted_minimax_flow import weighted_minimax_flow

__all__ = [
    "Answer",
    "CheckVertexFlow",
    "Column",
    "Expected",
    "FuelRange",
    "FuelRoute",
    "InvalidProblem",
    "LexSharing",
    "Location",
    "MaximinSharing",
    "MinimaxFlow",
    "MinimaxSharing",
    "Network",
    "OptimalSharing",
    "Problem",
    "Staffing",
    "StochasticTree",
    "Trace",
    "Unsupported",
    "WeightedMinimaxFlow",
    "ZScore",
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
