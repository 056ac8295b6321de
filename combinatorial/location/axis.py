"""Problem (P4): the location problem on one rotated axis, and its feasibility test (FT).

At a cost λ, a link between two facilities may be ``min((λ - fixed) / weight, bound)`` long. New
facility j then lies no further right than P_j, the shortest path to it from the existing ones, and
no further left than F_j. So λ is feasible exactly if P_j >= F_j for every j.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, Protocol, Self, TypeVar

from ..graph.parametric import Linear
from ..problems import Chain, Location, Number, ratio


@dataclass(frozen=True)
class Link:
    weight: Number
    fixed: Number
    bound: Number | None

    def lines(self) -> list[Linear]:
        """The allowed length is the least of these, and unlimited if there is none."""
        by_cost = [Linear(ratio(1, self.weight), ratio(-self.fixed, self.weight))] if self.weight else []
        return by_cost if self.bound is None else [*by_cost, Linear(0, self.bound)]


@dataclass(frozen=True)
class AxisAnswer:
    """`cost` is None if the bounds cannot be met. `chain` is None if a fixed cost is the optimum."""

    cost: Number | None
    positions: Sequence[Number]
    chain: Chain | None


class Axis:
    def __init__(self, problem: Location, alpha: list[Number]) -> None:
        self.problem, self.alpha, self.count = problem, alpha, problem.new_count
        self.least_cost = max(max(row) for row in (*problem.g, *problem.h))
        self.slack = max(alpha) - min(alpha) + 1
        """A length that never binds, since a solution fits between the outermost existing facilities."""
        heaviest = max(max(row) for row in (*problem.w, *problem.v))
        self.ample_cost = self.least_cost + heaviest * self.slack
        """If this cost is not feasible, none is."""

    def to_existing(self, i: int, j: int) -> Link:
        """An unlimited link to the first facility gets the slack as its bound, to keep P_j finite."""
        weight, bound = self.problem.w[i][j], self.problem.d[i][j]
        return Link(weight, self.problem.g[i][j], self.slack if (i, weight, bound) == (0, 0, None) else bound)

    def between(self, j: int, k: int) -> Link:
        return Link(self.problem.v[j][k], self.problem.h[j][k], self.problem.c[j][k])


class _Length(Protocol):
    def __add__(self, other: Self, /) -> Self: ...


LengthT = TypeVar("LengthT", bound=_Length)


@dataclass
class PathTree(Generic[LengthT]):
    """Shortest paths from vertex 0 of Fig. 4.8. A `parent` of None is that vertex."""

    length: list[LengthT]
    parent: list[int | None]

    def path(self, j: int) -> tuple[int, ...]:
        path = [j]
        while (parent := self.parent[path[-1]]) is not None:
            path.append(parent)
        return tuple(reversed(path))


def dijkstra(
    first: Sequence[LengthT],
    between: Sequence[Sequence[LengthT | None]],
    less: Callable[[LengthT, LengthT], bool],
) -> PathTree[LengthT]:
    """O(n^2) comparisons. The `first` arcs only start the labels, so they may be negative."""
    tree = PathTree(list(first), [None] * len(first))
    length, waiting = tree.length, list(range(len(first)))
    while waiting:
        nearest = waiting[0]
        for j in waiting[1:]:
            if less(length[j], length[nearest]):
                nearest = j
        waiting.remove(nearest)
        for j in waiting:
            step = between[nearest][j]
            if step is not None and less(further := length[nearest] + step, length[j]):
                length[j], tree.parent[j] = further, nearest
    return tree
