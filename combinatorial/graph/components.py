"""Strong components (Kosaraju) of the usable slots of a residual network, with two trees in each."""

from dataclasses import dataclass

import numpy as np

from .backend import Backend, Vector
from .flow import FlowGraph
from .integers import Indices, Mask


@dataclass(frozen=True)
class Trees:
    order: Indices
    """Every vertex, after its parent."""
    slot: Indices
    """For each vertex, the slot at its parent that leads to it. -1 at a root."""


@dataclass(frozen=True)
class Components:
    root: Indices
    """For each vertex, the root of its component."""
    inward: Trees
    """Usable from each vertex towards its root."""
    outward: Trees
    """Usable from the root towards each vertex."""


def strong_components(graph: FlowGraph, usable: Mask) -> Components:
    backend, n = Backend(0, graph.large), graph.vertex_count
    first, target = backend.indices(graph.slots.first), backend.indices(graph.slots.target)
    forwards, backwards = backend.indices(usable), backend.indices(usable[graph.mate])
    finished, stack, cursor = (backend.new_indices(n, -1) for _ in range(3))
    backend.kernel(_finishing_order)(first, target, forwards, finished, stack, cursor)

    def grow(passable: Vector, region: Vector) -> tuple[Indices, Trees]:
        root, order, slot = (backend.new_indices(n, -1) for _ in range(3))
        backend.kernel(_grow_trees)(first, target, passable, finished, region, root, order, slot)
        return np.asarray(root, np.int32), Trees(np.asarray(order, np.int32), np.asarray(slot, np.int32))

    root, inward = grow(backwards, backend.new_indices(n))
    return Components(root, inward, grow(forwards, backend.indices(root))[1])


def _finishing_order(
    first: Vector, target: Vector, passable: Vector, finished: Vector, stack: Vector, cursor: Vector
) -> None:
    """Depth-first search. `finished` is filled from its end, so the last to finish comes first."""
    place = len(finished)
    for start in range(len(finished)):
        if cursor[start] >= 0:
            continue
        depth, stack[0], cursor[start] = 0, start, first[start]
        while depth >= 0:
            vertex = stack[depth]
            slot = cursor[vertex] + 0
            while slot < first[vertex + 1] and not (passable[slot] and cursor[target[slot]] < 0):
                slot += 1
            cursor[vertex] = slot
            if slot < first[vertex + 1]:
                depth += 1
                stack[depth], cursor[target[slot]] = target[slot], first[target[slot]]
            else:
                depth -= 1
                place -= 1
                finished[place] = vertex


def _grow_trees(
    first: Vector,
    target: Vector,
    passable: Vector,
    starts: Vector,
    region: Vector,
    root: Vector,
    order: Vector,
    entered_by: Vector,
) -> None:
    """A breadth-first tree from each of `starts` that is in no tree yet, within its region."""
    done = end = 0
    for start in starts:
        if root[start] >= 0:
            continue
        root[start], order[end] = start, start
        end += 1
        while done < end:
            vertex = order[done]
            done += 1
            for slot in range(first[vertex], first[vertex + 1]):
                neighbour = target[slot]
                if passable[slot] and root[neighbour] < 0 and region[neighbour] == region[start]:
                    root[neighbour], order[end], entered_by[neighbour] = start, neighbour, slot
                    end += 1
