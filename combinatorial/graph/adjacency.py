"""Arcs grouped by tail (compressed sparse rows)."""

import numpy as np

from .backend import Backend, Vector
from .integers import Indices


class Adjacency:
    """The arcs out of v fill the slots ``first[v]`` to ``first[v + 1] - 1``, in their given order."""

    def __init__(self, vertex_count: int, tails: Indices, heads: Indices, large: bool) -> None:
        backend = Backend(0, large)
        first = backend.new_indices(vertex_count + 1)
        slot, target = backend.new_indices(len(tails)), backend.new_indices(len(tails))
        backend.kernel(_group)(backend.indices(tails), backend.indices(heads), first, slot, target)
        self.first = np.asarray(first, np.int32)
        self.slot = np.asarray(slot, np.int32)
        """The slot of each arc."""
        self.target = np.asarray(target, np.int32)
        """The head of the arc in each slot."""


def _group(tails: Vector, heads: Vector, first: Vector, slot: Vector, target: Vector) -> None:
    for tail in tails:
        first[tail] += 1
    for vertex in range(1, len(first)):
        first[vertex] += first[vertex - 1]
    for arc in range(len(tails) - 1, -1, -1):
        position = first[tails[arc]] - 1
        first[tails[arc]] = position
        slot[arc] = position
        target[position] = heads[arc]
