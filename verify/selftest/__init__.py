"""Planted bugs: evidence that a campaign would find a wrong program, and blame the right side."""

from .bug import Bug
from .bugs import BUGS
from .hunting import MOST_INSTANCES, Hunt, hunt

__all__ = ["BUGS", "MOST_INSTANCES", "Bug", "Hunt", "hunt"]
