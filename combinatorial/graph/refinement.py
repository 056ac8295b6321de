"""Turn a flow that fits capacities rounded up to 64 bits into one that fits the exact capacities.

A real weighted flow needs a common multiple of all the weights as its denominator, which soon passes
64 bits. The rounded flow is wrong by very little, though, and a correction that small passes freely
inside each strong component of the arcs with ample room. So only the small network between those
components has to be solved on Python integers.
"""

from collections.abc import Callable

import numpy as np

from .components import Trees, strong_components
from .flow import FlowGraph
from .integers import Indices, Integers, Mask, total


def refine(
    graph: FlowGraph,
    supply: Integers,
    flow: Integers,
    capacity: Integers,
    rounded: Mask,
    factor: int,
    exact_capacity: Callable[[Indices], Integers],
) -> Integers | None:
    """A flow of ``supply * factor`` within `exact_capacity`, or None where this way finds none.

    `flow` carries `supply` within `capacity`. Times `factor`, that is the exact capacity, except on
    the `rounded` arcs, where it is up to one `factor` more.
    """
    ample = 8 * (1 + int(np.count_nonzero(rounded & (flow > 0))))
    usable = np.empty(2 * len(flow), bool)
    usable[graph.slots.slot] = np.concatenate((capacity - flow > ample, flow > ample))
    components = strong_components(graph, usable)

    exact, excess = np.zeros(len(flow), object), np.zeros(graph.vertex_count, object)
    used = np.flatnonzero(flow)
    exact[used] = flow[used].astype(object) * factor

    def change(arcs: Indices, new_flow: Integers) -> None:
        added = new_flow - exact[arcs]
        np.subtract.at(excess, graph.tails[arcs], added)
        np.add.at(excess, graph.heads[arcs], added)
        exact[arcs] += added

    overfull = np.flatnonzero(rounded & (flow == capacity))
    change(overfull, exact_capacity(overfull))

    roots, number = np.unique(components.root, return_inverse=True)
    between = np.flatnonzero(number[graph.tails] != number[graph.heads])
    contracted = FlowGraph(
        len(roots), number[graph.tails[between]], number[graph.heads[between]], graph.large
    )
    contracted_supply = np.zeros(len(roots), np.int64)
    np.add.at(contracted_supply, number, supply)
    routing = contracted.route(
        exact_capacity(between), contracted_supply.astype(object) * factor, exact[between]
    )
    change(between, routing.flow)

    # A slot may serve both trees, and each moves at most the total excess through it.
    surplus, shortage = np.maximum(excess, 0), np.minimum(excess, 0)
    if routing.stranded or 2 * total(surplus) > ample * factor:
        return None
    _move_to_roots(graph, components.inward, surplus, exact)
    _move_to_roots(graph, components.outward, shortage, exact)
    return exact


def _move_to_roots(graph: FlowGraph, trees: Trees, amounts: Integers, flow: Integers) -> None:
    vertices = trees.order[trees.slot[trees.order] >= 0][::-1]
    slots = trees.slot[vertices]
    passing = amounts.tolist()
    for vertex, parent in zip(vertices.tolist(), graph.slots.target[graph.mate[slots]].tolist(), strict=True):
        if passing[vertex]:
            passing[parent] += passing[vertex]
    moved = np.array(passing, object)[vertices]
    half_arc = np.empty_like(graph.slots.slot)
    half_arc[graph.slots.slot] = np.arange(len(half_arc), dtype=np.int32)
    against, arcs = np.divmod(half_arc[slots[moved != 0]], len(flow))
    moved = moved[moved != 0]
    # The slot points away from the root, so a move towards the root runs against it.
    flow[arcs] += np.where(against, moved, -moved)
