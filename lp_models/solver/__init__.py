"""The adapter: the only code that knows HiGHS, its options and PuLP's versions.

PuLP and highspy are imported on first use.
"""

from .digits import WholeLimit, minimize_whole
from .highs import SolverFailure
from .model import Expression, Model, Variable, total
from .outcome import Found, answer
from .scope import Weights, as_float, check_size, largest_of, whole_multiples

__all__ = [
    "Expression",
    "Found",
    "Model",
    "SolverFailure",
    "Variable",
    "Weights",
    "WholeLimit",
    "answer",
    "as_float",
    "check_size",
    "largest_of",
    "minimize_whole",
    "total",
    "whole_multiples",
]
