"""Lexicographically optimal sharing, which thesis section 3.6 cites from Megiddo and Fujishige.

Offer every sink the same share. If some supply is stranded, the minimum cut splits the network: its
arcs are full in the optimum, the sinks before it get more and those behind it no more. The two parts
are then independent problems of the same kind.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from math import lcm

import numpy as np

from .distribution import Distribution
from .graph.cycles import without_cycles
from .graph.flow import FlowGraph, Routing
from .graph.integers import Indices, Integers, Mask, holding, plus, times, total
from .method import Method, choose
from .problems import Answer, Column, LexSharing, Number, SharingProof, SharingSolution, ratio
from .sharing import SharingAnswer
from .trace import Trace


@dataclass(frozen=True)
class _Part:
    """Some vertices and the arcs among them, by their numbers in the whole network."""

    vertices: Indices
    arcs: Indices
    graph: FlowGraph
    capacity: Integers
    weight: Integers
    supply: Integers
    """What reaches each vertex from outside the part, less what it owes to full arcs out of it."""

    @cached_property
    def even_level(self) -> Number:
        return ratio(total(self.supply), total(self.weight))

    def offer(self, level: Number, trace: Trace) -> Routing:
        """Route with every demand at `level`. The flow is scaled by the level's denominator."""
        trace.count("maximum flows")
        balance = plus(times(self.supply, level.denominator), times(self.weight, -level.numerator))
        return self.graph.route(times(self.capacity, level.denominator), balance)

    def split(self, cut: Mask) -> tuple["_Part", "_Part"]:
        """The part before the cut, and the part behind it."""
        full = self.graph.leaving(cut)
        bound = total(abs(self.supply)) + total(self.capacity[full])
        supply, carried = holding(self.supply, bound).copy(), holding(self.capacity[full], bound)
        np.subtract.at(supply, self.graph.tails[full], carried)
        np.add.at(supply, self.graph.heads[full], carried)
        return self._restricted(cut, supply), self._restricted(~cut, supply)

    def _restricted(self, side: Mask, supply: Integers) -> "_Part":
        inner = side[self.graph.tails] & side[self.graph.heads]
        number = np.cumsum(side, dtype=np.int32) - 1
        tails, heads = number[self.graph.tails[inner]], number[self.graph.heads[inner]]
        graph = FlowGraph(int(number[-1]) + 1, tails, heads, self.graph.large)
        return _Part(
            self.vertices[side],
            self.arcs[inner],
            graph,
            self.capacity[inner],
            self.weight[side],
            supply[side],
        )


def _share_out(
    problem: LexSharing, trace: Trace, choose_cut: Callable[[_Part, Mask, Trace], Mask]
) -> SharingAnswer:
    network = Distribution(problem, trace)
    graph = network.graph
    everything = np.arange(graph.vertex_count), np.arange(len(graph.tails))
    supply = graph.supplies({problem.source: network.value})
    pending = [_Part(*everything, graph, network.capacity, graph.supplies(network.weight), supply)]
    tiers: list[tuple[_Part, Integers]] = []
    while pending:
        part = pending.pop()
        routing = part.offer(part.even_level, trace)
        if routing.stranded:
            pending.extend(part.split(choose_cut(part, routing.cut, trace)))  # the poorer part comes next
            continue
        tiers.append((part, routing.flow))
        if trace.recording:
            sinks = network.sink_names(part.vertices.tolist())
            trace.step(f"Tier {len(tiers)}", {"share": network.as_share(part.even_level), "sinks": sinks})
    return _assemble(network, tiers)


def _assemble(network: Distribution, tiers: list[tuple[_Part, Integers]]) -> SharingAnswer:
    graph = network.graph
    tier = np.zeros(graph.vertex_count, np.int32)
    for number, (part, _) in enumerate(tiers):
        tier[part.vertices] = number
    scale = lcm(*(part.even_level.denominator for part, _ in tiers))
    flow = np.where(tier[graph.tails] > tier[graph.heads], times(network.capacity, scale), 0)
    for part, part_flow in tiers:
        flow[part.arcs] = times(part_flow, scale // part.even_level.denominator)
    shares = tuple(network.as_share(tiers[tier[sink]][0].even_level) for sink in network.problem.sinks)
    solution = SharingSolution(
        network.as_flow(network.value),
        Column.over(without_cycles(graph, flow), scale * network.flow_unit),
        shares,
    )
    return Answer(
        tuple(sorted(shares)), solution, SharingProof(network.minimum_cut, tiers=tuple(tier.tolist()))
    )


def divide_and_conquer(problem: LexSharing, trace: Trace) -> SharingAnswer:
    """Split at the first cut found: fewer than two flows a sink, on ever smaller parts."""
    return _share_out(problem, trace, lambda part, cut, trace: cut)


def _poorest_cut(part: _Part, cut: Mask, trace: Trace) -> Mask:
    while True:
        available = total(part.supply[~cut]) + total(part.capacity[part.graph.leaving(cut)])
        routing = part.offer(ratio(available, total(part.weight[~cut])), trace)
        if routing.excess.min() >= 0:
            return cut
        cut = routing.cut


def successive_maximin(problem: LexSharing, trace: Trace) -> SharingAnswer:
    """Fix the sinks that the maximin share holds down, and repeat on the rest."""
    return _share_out(problem, trace, _poorest_cut)


METHODS = (Method("divide-and-conquer", divide_and_conquer), Method("successive-maximin", successive_maximin))


def lex_sharing(problem: LexSharing, method: str | None = None, trace: Trace | None = None) -> SharingAnswer:
    """The sharing whose ascending list of shares is lexicographically greatest.

    >>> from combinatorial import Network
    >>> network = Network.from_pairs([("s", "a"), ("s", "b"), ("b", "c")])
    >>> lex_sharing(LexSharing(network=network, source=0, sinks=[1, 2, 3], weights=[1, 1, 2],
    ...                        capacity=[1, 9, 9])).objective
    (1, 3, 3)
    """
    return choose(METHODS, problem, method)(problem, trace)
