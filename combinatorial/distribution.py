"""G*(D): a distribution network in which each sink asks for D times its weight (thesis section 3.7).

A sink's demand stands for its arc to the super sink. Capacities, supply and weights are scaled to
integers once, and a `level` is D in those units.
"""

from collections.abc import Iterable
from math import lcm

import numpy as np

from .graph.cycles import without_cycles
from .graph.flow import FlowGraph, Routing
from .graph.integers import Integers, Mask, members, times, total
from .problems import Column, Number, SharingProblem, SharingSolution, ratio
from .trace import Trace


class Distribution:
    """Finds the total v* on construction. Every later flow starts from the one before it."""

    def __init__(self, problem: SharingProblem, trace: Trace) -> None:
        self.problem, self.trace = problem, trace
        self.graph = FlowGraph.of(problem.network)
        weights = Column(problem.weights)
        self.weight = dict(zip(problem.sinks, weights.numerators, strict=True))
        self.weight_unit = weights.denominator
        self.flow_unit = lcm(problem.capacity.denominator, (problem.supply or 0).denominator)
        self.capacity = times(problem.capacity.array, self.flow_unit // problem.capacity.denominator)

        offered = self.graph.more_than_fits(self.capacity, problem.source)
        if problem.supply is not None:
            offered = min(offered, int(problem.supply * self.flow_unit))
        self.restart()
        routing = self._route(offered, dict.fromkeys(problem.sinks, offered))
        self.value = offered - routing.stranded
        self.minimum_cut = members(routing.cut) if routing.stranded else None
        self.restart()

    def restart(self) -> None:
        self._flow: Integers = np.zeros(len(self.capacity), np.int64)
        self._scale = 1

    def offer(self, level: Number, supply: Number | None = None) -> tuple[Number, Mask]:
        """Route v* (or `supply`) with these demands. Returns v(D) and, if less, a minimum cut."""
        supply = self.value if supply is None else supply
        # A multiple of the old scale keeps the old flow exact, so that no sink loses any of it.
        scale = lcm(self._scale, level.denominator)
        self._flow, self._scale = times(self._flow, scale // self._scale), scale
        unit_demand = int(level * scale)
        demands = {sink: unit_demand * weight for sink, weight in self.weight.items()}
        routing = self._route(int(supply * scale), demands)
        return supply - ratio(routing.stranded, scale), routing.cut

    def _route(self, supply: int, demands: dict[int, int]) -> Routing:
        self.trace.count("maximum flows")
        amounts = {self.problem.source: supply} | {sink: -demand for sink, demand in demands.items()}
        routing = self.graph.route(
            times(self.capacity, self._scale), self.graph.supplies(amounts), self._flow
        )
        self._flow = routing.flow
        self._kept = {sink: demand + int(routing.excess[sink]) for sink, demand in demands.items()}
        return routing

    def solution(self) -> SharingSolution:
        """The last flow, which must have handed out all of v*."""
        shares = (self.as_share(ratio(self._kept[sink], self._scale * w)) for sink, w in self.weight.items())
        flow = Column.over(without_cycles(self.graph, self._flow), self._scale * self.flow_unit)
        return SharingSolution(self.as_flow(self.value), flow, tuple(shares))

    def weight_of(self, side: Mask) -> int:
        return sum(weight for sink, weight in self.weight.items() if side[sink])

    def capacity_of(self, cut: Mask) -> int:
        return total(self.capacity[self.graph.leaving(cut)])

    def as_share(self, level: Number) -> Number:
        return ratio(level * self.weight_unit, self.flow_unit)

    def as_flow(self, amount: Number) -> Number:
        return ratio(amount, self.flow_unit)

    def sink_names(self, vertices: Iterable[int]) -> list[str]:
        return [self.problem.network.names[vertex] for vertex in vertices if vertex in self.weight]
