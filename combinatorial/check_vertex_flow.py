"""The flow that must pass a check vertex u (thesis section 5.2).

The flows before and after u are two commodities on two-way edges. The pairs of values that they can
reach together lie under the curve ABCD of Fig. 5.1, and the answer is where the line of slope `gain`
meets it. Their sum g1 and their difference g2 are ordinary flows, each with the full capacities.
"""

from collections.abc import Mapping

import numpy as np

from .graph.backend import is_large
from .graph.cycles import without_cycles
from .graph.flow import FlowGraph, Routing
from .graph.integers import Integers, Mask, members, plus, times, total
from .method import Method, choose
from .problems import Answer, CheckFlowProof, CheckFlowSolution, CheckVertexFlow, Column, Number, ratio
from .trace import Trace

CheckFlowAnswer = Answer[CheckFlowSolution, CheckFlowProof]


class _TwoWayNetwork:
    """Each edge as two opposite arcs, with capacities scaled to integers."""

    def __init__(self, problem: CheckVertexFlow, trace: Trace) -> None:
        network, self.trace = problem.network, trace
        tails = np.concatenate((network.tail_array, network.head_array))
        heads = np.concatenate((network.head_array, network.tail_array))
        self.graph = FlowGraph(network.vertex_count, tails, heads, is_large(len(tails)))
        self.capacity = np.tile(problem.capacity.array, 2)

    def _route(self, amounts: Mapping[int, int], scale: int, start: Integers | None = None) -> Routing:
        self.trace.count("maximum flows")
        return self.graph.route(times(self.capacity, scale), self.graph.supplies(amounts), start)

    def minimum_cut(self, alone: int, others: tuple[int, ...]) -> tuple[int, Mask]:
        """Step 6. On two-way edges the direction is immaterial, so the single vertex is the source."""
        plenty = self.graph.more_than_fits(self.capacity, alone)
        cut = self._route({alone: plenty} | dict.fromkeys(others, -plenty), 1).cut
        return total(self.capacity[self.graph.leaving(cut)]), cut

    def signed_flow(self, amounts: Mapping[int, int], scale: int) -> Integers:
        """Step 12. For each edge, the flow from tail to head less the flow back."""
        there, back = np.split(without_cycles(self.graph, self._route(amounts, scale).flow), 2)
        return np.asarray(there - back)


def algorithm_5_1(problem: CheckVertexFlow, trace: Trace) -> CheckFlowAnswer:
    network = _TwoWayNetwork(problem, trace)
    s, u, t, gain = problem.source, problem.check, problem.sink, problem.gain
    unit = problem.capacity.denominator

    # Steps 1 to 5: the corners B = (v_su1, v_tu1) and C = (v_su2, v_tu2).
    v_su1, cut_before = network.minimum_cut(s, (u,))
    into_sink, _ = network.minimum_cut(t, (s, u))
    into_check, cut_both = network.minimum_cut(u, (s, t))
    v_tu1 = min(into_sink, into_check - v_su1)
    trace.step("Step 4", {"v_su1": ratio(v_su1, unit), "v_tu1": ratio(v_tu1, unit)})
    v_tu2, cut_after = network.minimum_cut(u, (t,))
    v_su2 = v_su1 + v_tu1 - v_tu2
    trace.step("Step 5", {"v_su2": ratio(v_su2, unit), "v_tu2": ratio(v_tu2, unit)})

    # Step 7. For w >= 0 the minimum is over v_su1, where the transcription has v_su2.
    w = (gain * v_su1 - v_tu1) * (gain * v_su2 - v_tu2)
    value: Number
    if w < 0:
        segment, value, cut = "BC", ratio(v_su1 + v_tu1, 1 + gain), cut_both
    elif gain * v_su1 <= v_tu2:
        segment, value, cut = "AB", v_su1, cut_before
    else:
        segment, value, cut = "CD", ratio(v_tu2, gain), cut_after
    trace.count(f"segment {segment}")
    trace.step("Step 7", {"w": ratio(w, unit * unit), "segment": segment, "v*": ratio(value, unit)})

    # Steps 8 to 13.
    scale = value.denominator * gain.denominator
    before, after = int(value * scale), int(value * gain * scale)
    g1 = network.signed_flow({s: before, u: after - before, t: -after}, scale)
    g2 = network.signed_flow({s: before, u: -after - before, t: after}, scale)
    f_b, f_a = Column.over(plus(g1, g2), 2 * scale * unit), Column.over(plus(g1, -g2), 2 * scale * unit)
    if trace.recording:
        trace.step("Step 10", {"g1": tuple(Column.over(g1, scale * unit))})
        trace.step("Step 11", {"g2": tuple(Column.over(g2, scale * unit))})
        trace.step("Step 13", {"f_b": tuple(f_b), "f_a": tuple(f_a)})
    objective = ratio(value, unit)
    return Answer(objective, CheckFlowSolution(objective, f_b, f_a), CheckFlowProof(members(cut)))


METHODS = (Method("algorithm-5.1", algorithm_5_1),)


def check_vertex_flow(
    problem: CheckVertexFlow, method: str | None = None, trace: Trace | None = None
) -> CheckFlowAnswer:
    """The greatest flow into the check vertex, in six maximum flows.

    >>> from combinatorial import Network
    >>> network = Network.from_pairs([("s", "t"), ("t", "u")])
    >>> problem = CheckVertexFlow(network=network, source=0, sink=1, check=2, capacity=[5, 3])
    >>> solution = check_vertex_flow(problem).solution
    >>> solution.before, solution.after
    (Column(3/2, 3/2), Column(0, -3/2))
    """
    return choose(METHODS, problem, method)(problem, trace)
