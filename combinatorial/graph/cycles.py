"""Take out of a flow whatever only runs in circles, which push-relabel is free to leave in."""

from .flow import FlowGraph
from .integers import Integers, holding, largest


def without_cycles(graph: FlowGraph, flow: Integers) -> Integers:
    """No arc's flow rises and no vertex's balance changes. A large network is left as it is."""
    if graph.large:
        return flow
    amount, heads = flow.tolist(), graph.heads.tolist()
    untried: list[list[int]] = [[] for _ in range(graph.vertex_count)]
    for arc, tail in enumerate(graph.tails.tolist()):
        if amount[arc]:
            untried[tail].append(arc)
    for start in range(graph.vertex_count):
        # A walk along arcs with flow. Each vertex leaves by the last of its untried arcs.
        walk, place = [start], {start: 0}
        while walk:
            arcs = untried[walk[-1]]
            while arcs and not (amount[arcs[-1]] and untried[heads[arcs[-1]]]):
                arcs.pop()
            if not arcs:
                del place[walk.pop()]
            elif (head := heads[arcs[-1]]) not in place:
                place[head] = len(walk)
                walk.append(head)
            else:
                cycle = [untried[vertex][-1] for vertex in walk[place[head] :]]
                least = min(amount[arc] for arc in cycle)
                for arc in cycle:
                    amount[arc] -= least
                while walk[-1] != head:
                    del place[walk.pop()]
    return holding(amount, largest(flow))
