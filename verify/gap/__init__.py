"""The gap between the optimum in whole numbers and the real one: for one instance, and as a study."""

from .measure import SUBJECTS, integer_gap
from .outcome import Gap

__all__ = ["SUBJECTS", "Gap", "integer_gap"]
