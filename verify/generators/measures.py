"""Plain facts about a network, for setting a budget and for telling which situation came up."""

from collections import defaultdict
from collections.abc import Iterable
from heapq import heappop, heappush
from typing import TypeAlias

from combinatorial.problems import Number

Link: TypeAlias = tuple[int, int, Number]


def least_forest_weight(size: int, edges: Iterable[Link]) -> Number:
    parent = list(range(size))

    def root(vertex: int) -> int:
        while parent[vertex] != vertex:
            parent[vertex] = vertex = parent[parent[vertex]]
        return vertex

    total: Number = 0
    for tail, head, weight in sorted(edges, key=lambda edge: edge[2]):
        if (one := root(tail)) != (other := root(head)):
            parent[one] = other
            total += weight
    return total


def distances(starts: Iterable[int], arcs: Iterable[Link]) -> dict[int, Number]:
    """From the nearest of `starts`, for each vertex that can be reached."""
    onward = defaultdict(list)
    for tail, head, length in arcs:
        onward[tail].append((head, length))
    queue: list[tuple[Number, int]] = [(0, start) for start in sorted(starts)]
    found: dict[int, Number] = {}
    while queue:
        distance, vertex = heappop(queue)
        if vertex not in found:
            found[vertex] = distance
            for head, length in onward[vertex]:
                if head not in found:
                    heappush(queue, (distance + length, head))
    return found
