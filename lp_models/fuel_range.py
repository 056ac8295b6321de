"""The least fuel range, with one commodity for each leg that any tour of all the vertices needs.

    minimise    range
    subject to  through each vertex that is no station runs a leg from a station to a station
                out of each proper subset of the stations runs a leg to one of the others
                the length of each leg <= range

The subsets are many, so one is added only when the legs so far do not link it with the depot. Legs
share no variable but the range, which is therefore least when each leg is as short as it can be.
"""

from collections.abc import Collection, Iterable, Sequence
from typing import TypeVar

from combinatorial.problems import FuelRange, RangeSolution, ratio

from .answer import ModelAnswer, Options
from .flows import components, conserve, take_walk
from .solver import Found, Model, Variable, answer, check_size, minimize_whole, total, whole_multiples

ItemT = TypeVar("ItemT")


def fuel_range(problem: FuelRange, options: Options | None = None) -> ModelAnswer[RangeSolution]:
    """The least range, exactly, with the legs that reach every vertex.

    >>> from combinatorial.problems import Network
    >>> fuel_range(FuelRange(network=Network.from_pairs(["da", "ab"]), depot=0, length=[2, 3])).objective
    10
    """
    return answer(_formulate, problem, options)


class _Leg:
    """An integer flow of `walks` units, from `starts` to `ends`, over arcs (tail, head, length).

    A leg between stations is one walk. A leg through a vertex is two: from there to each of its ends.
    """

    def __init__(
        self,
        model: Model,
        name: str,
        vertex_count: int,
        arcs: Sequence[tuple[int, int, int]],
        starts: Collection[int],
        ends: Collection[int],
        walks: int,
    ) -> None:
        self._model, self._arcs = model, arcs
        self.uses = [model.variable(f"{name}_uses_{a}", 0, walks, integer=True) for a in range(len(arcs))]
        self._starts = {v: model.variable(f"{name}_starts_{v}", 0, walks, integer=True) for v in starts}
        self._ends = {v: model.variable(f"{name}_ends_{v}", 0, walks, integer=True) for v in ends}
        model.add(total(self._starts.values()) == walks)
        flows = ((tail, head, use) for (tail, head, _), use in zip(arcs, self.uses, strict=True))
        conserve(model, vertex_count, flows, self._starts | {v: -ends for v, ends in self._ends.items()})

    def read(self) -> tuple[tuple[int, ...], int]:
        """The leg's vertices and its length."""
        steps = self._repeated(self._arcs, self.uses)
        ends = self._repeated(self._ends, self._ends.values())
        vertices: list[int] = []
        length = 0
        for start in self._repeated(self._starts, self._starts.values()):
            walk, part = take_walk(start, ends, steps)
            ends.remove(walk[-1])
            vertices = vertices[:0:-1] + walk
            length += part
        return tuple(vertices), length

    def _repeated(self, items: Iterable[ItemT], counts: Iterable[Variable]) -> list[ItemT]:
        return [
            item for item, count in zip(items, self._model.wholes(counts), strict=True) for _ in range(count)
        ]


def _formulate(model: Model, problem: FuelRange) -> Found[RangeSolution]:
    network, count = problem.network, problem.network.vertex_count
    check_size(count * (12 * network.arc_count + 2 * len(problem.stations)))
    lengths, unit = whole_multiples(problem.length, "lengths")
    lengths *= 2
    arcs = list(zip(network.tails + network.heads, network.heads + network.tails, lengths, strict=True))
    stations = {problem.depot, *problem.stations}

    legs: list[_Leg] = []
    found: dict[tuple[int, ...], int] = {}
    new = [
        _Leg(model, f"through_{v}", count, arcs, [v], stations, 2) for v in range(count) if v not in stations
    ]
    while True:
        for group in components(stations, found):
            if problem.depot not in group:
                new.append(
                    _Leg(model, f"link_{len(legs) + len(new)}", count, arcs, group, stations - group, 1)
                )
        legs += new
        if not new or not minimize_whole(model, lengths * len(new), [use for leg in new for use in leg.uses]):
            break
        found.update(leg.read() for leg in new)
        new = []

    if model.exporting:
        longest = max(lengths, default=0) or 1
        fuel = model.variable("range_over_longest_edge")
        for leg in legs:
            model.add(total(c / longest * use for c, use in zip(lengths, leg.uses, strict=True)) <= fuel)
        model.export(float(longest * unit) * fuel)
    if new:
        return None
    return ratio(max(found.values(), default=0) * unit, 1), RangeSolution(legs=tuple(found))
