"""Kruskal's algorithm, on edges that the caller has put in order."""

from dataclasses import dataclass

import numpy as np

from ..problems import Network
from .backend import Backend, Vector, is_large
from .integers import Indices, Mask


@dataclass(frozen=True)
class Forest:
    edges: Indices
    root: Indices
    """For each vertex, one vertex that stands for its component."""

    @property
    def spanning(self) -> bool:
        return len(self.edges) == len(self.root) - 1

    def component(self, vertex: int) -> Mask:
        return np.asarray(self.root == self.root[vertex])


def greedy_forest(network: Network, order: Indices) -> Forest:
    """Take each edge of `order` in turn, unless it closes a cycle. Nearly linear time."""
    backend = Backend(0, is_large(network.arc_count))
    root, taken = backend.indices(np.arange(network.vertex_count)), backend.new_indices(network.vertex_count)
    ends = backend.indices(network.tail_array[order]), backend.indices(network.head_array[order])
    count = backend.kernel(_join)(*ends, root, taken)
    return Forest(order[np.asarray(taken[:count], np.int32)], np.asarray(root, np.int32))


def _join(tails: Vector, heads: Vector, root: Vector, taken: Vector) -> int:
    count = 0
    for edge in range(len(tails)):
        if count == len(root) - 1:
            break
        left, right = tails[edge], heads[edge]
        while root[left] != left:
            root[left] = root[root[left]]
            left = root[left]
        while root[right] != right:
            root[right] = root[root[right]]
            right = root[right]
        if left != right:
            root[max(left, right)] = min(left, right)
            taken[count] = edge
            count += 1
    for vertex in range(len(root)):  # a parent has the lower number, so it is already final
        root[vertex] = root[root[vertex]]
    return count
