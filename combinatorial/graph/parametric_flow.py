"""A maximum flow by shortest augmenting paths (Edmonds and Karp), on capacities aD + b."""

from collections.abc import Sequence

import numpy as np

from ..problems import Network
from ..trace import Trace
from .integers import Mask
from .parametric import Bracket, Linear


def parametric_maximum_flow(
    network: Network, capacity: Sequence[Linear], source: int, sink: int, bracket: Bracket, trace: Trace
) -> tuple[Linear, Mask]:
    """The value and a minimum cut, both valid throughout `bracket` as it stands afterwards."""
    zero = Linear(0, 0)
    # Slot 2a is arc a, and slot 2a + 1 its reverse.
    residual = [room for full in capacity for room in (full, zero)]
    target = [end for pair in zip(network.heads, network.tails, strict=True) for end in pair]
    slots: list[list[int]] = [[] for _ in network.names]
    for slot in range(len(target)):
        slots[target[slot ^ 1]].append(slot)

    value = zero
    while True:
        # A residual is never negative inside the bracket, so it is positive unless it is 0D + 0.
        entered_by = {source: -1}
        queue = [source]
        for vertex in queue:
            for slot in slots[vertex]:
                if target[slot] not in entered_by and residual[slot] != zero:
                    entered_by[target[slot]] = slot
                    queue.append(target[slot])
        if sink not in entered_by:
            cut = np.zeros(network.vertex_count, bool)
            cut[queue] = True
            return value, cut
        path = [entered_by[sink]]
        while target[path[-1] ^ 1] != source:
            path.append(entered_by[target[path[-1] ^ 1]])
        amount = residual[path[-1]]
        for slot in reversed(path[:-1]):
            trace.count("comparisons")
            if bracket.less(residual[slot], amount):
                amount = residual[slot]
        for slot in path:
            residual[slot] -= amount
            residual[slot ^ 1] += amount
        value += amount
        if trace.recording:
            vertices = [source, *(target[slot] for slot in reversed(path))]
            trace.step("Step 2", {"path": tuple(network.names[vertex] for vertex in vertices)})
