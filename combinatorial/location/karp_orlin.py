"""Step 3 of Algorithm 4.4 for weights of 0 and 1: Karp and Orlin's parametric shortest paths.

As λ rises, the shortest-path tree changes one arc at a time, and each change lowers the slope of P_j
throughout a subtree. A slope is a whole number of at most n, and a vertex whose slope falls costs
O(n) time, so the sweep takes O(n^3) time. It needs no feasibility test.
"""

from ..graph.parametric import Bracket, Linear
from ..problems import Number
from ..trace import Trace
from .axis import PathTree
from .parametric_paths import LinearNetwork


class _Sweep:
    def __init__(self, network: LinearNetwork, start: Number, trace: Trace) -> None:
        self.network, self.trace = network, trace
        self.vertices = range(len(network.first))
        self.tree: PathTree[Linear] = PathTree(list(network.first), network.paths_at(start).parent)
        for j in sorted(self.vertices, key=lambda j: len(self.tree.path(j))):
            self.tree.length[j] = self._through(self.tree.parent[j], j) or network.first[j]
        self.next_pivot: dict[int, tuple[Number, int | None]] = {}
        """For each vertex, the least λ at which another parent takes over, and that parent."""
        for j in self.vertices:
            self._consider(j, [None, *self.vertices])

    def _through(self, parent: int | None, j: int) -> Linear | None:
        if parent is None:
            return self.network.first[j]
        step = self.network.between[parent][j]
        return None if step is None else self.tree.length[parent] + step

    def _consider(self, j: int, parents: list[int | None]) -> None:
        self.trace.count("comparisons", len(parents))
        for parent in parents:
            length = self._through(parent, j)
            if length is not None and length.slope < self.tree.length[j].slope:
                cost = (length - self.tree.length[j]).root()
                if j not in self.next_pivot or cost < self.next_pivot[j][0]:
                    self.next_pivot[j] = cost, parent

    def pivot(self, j: int) -> None:
        self.trace.count("pivots")
        parent = self.tree.parent[j] = self.next_pivot[j][1]
        change = (self._through(parent, j) or self.tree.length[j]) - self.tree.length[j]
        children: dict[int | None, list[int]] = {}
        for k in self.vertices:
            children.setdefault(self.tree.parent[k], []).append(k)
        subtree = [j]
        for k in subtree:
            subtree += children.get(k, [])
            self.tree.length[k] += change
            self.next_pivot.pop(k, None)
        moved = set(subtree)
        for k in self.vertices:
            self._consider(k, [None, *self.vertices] if k in moved else [*subtree])


def karp_orlin_paths(network: LinearNetwork, bracket: Bracket, trace: Trace) -> PathTree[Linear]:
    sweep = _Sweep(network, bracket.low, trace)
    while sweep.next_pivot:
        j = min(sweep.next_pivot, key=lambda k: sweep.next_pivot[k][0])
        cost = min(sweep.next_pivot[j][0], bracket.high)
        margins = (length - floor for length, floor in zip(sweep.tree.length, network.floor, strict=True))
        if all(margin.at(cost) >= 0 for margin in margins):
            bracket.high = cost
            break
        bracket.low = cost
        sweep.pivot(j)
        trace.step("Step 3 (pivot)", {"lambda": cost, "j": j + 1})
    return sweep.tree
