"""The least of several lines, as a piecewise linear function: the form (4.16)."""

from bisect import bisect_right
from collections.abc import Iterable

from ..graph.parametric import Linear
from ..problems import Number


class Envelope:
    """The lower envelope from `start` on, of lines that each have an owner. O(m log m) time."""

    def __init__(self, lines: Iterable[tuple[Linear, int]], start: Number) -> None:
        lowest: dict[Number, tuple[Linear, int]] = {}
        for line, owner in lines:
            if line.slope not in lowest or line.intercept < lowest[line.slope][0].intercept:
                lowest[line.slope] = line, owner
        self.pieces: list[tuple[Linear, int]] = []
        starts: list[Number] = []
        for slope in sorted(lowest, reverse=True):
            line, takes_over = lowest[slope][0], start
            while self.pieces:
                crossing = (line - self.pieces[-1][0]).root()
                if crossing > starts[-1]:
                    takes_over = crossing
                    break
                del self.pieces[-1], starts[-1]
            self.pieces.append(lowest[slope])
            starts.append(takes_over)
        self.breakpoints = starts[1:]

    def after(self, x: Number) -> tuple[Linear, int]:
        """The line that is least at `x` and just after it, with its owner."""
        return self.pieces[bisect_right(self.breakpoints, x)]
