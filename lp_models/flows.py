"""What the network models share: conservation of flow, the maximum flow, and reading walks off a flow."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from fractions import Fraction

from combinatorial.problems import Column, Network, Number, ratio

from .solver import Expression, Model, SolverFailure, Variable, check_size, largest_of, total


def conserve(
    model: Model,
    vertex_count: int,
    arcs: Iterable[tuple[int, int, Expression]],
    supply: Mapping[int, Expression],
) -> None:
    """At each vertex, flow out less flow in is its supply, or zero. An arc is (tail, head, flow)."""
    leaving: list[list[Expression]] = [[] for _ in range(vertex_count)]
    entering: list[list[Expression]] = [[] for _ in range(vertex_count)]
    for tail, head, flow in arcs:
        leaving[tail].append(flow)
        entering[head].append(flow)
    for vertex in range(vertex_count):
        if vertex in supply:
            entering[vertex].append(supply[vertex])
        if leaving[vertex] or entering[vertex]:
            model.add(total(leaving[vertex]) == total(entering[vertex]))


def arc_flows(
    model: Model,
    network: Network,
    capacity: Column,
    supply: Mapping[int, Expression],
    *,
    integer: bool = False,
) -> list[Variable]:
    """A conserved flow within the capacities, one variable an arc."""
    check_size(4 * network.arc_count)
    model.size = largest_of(capacity, "capacities")
    flow = [model.variable(f"flow_{a}", 0, most, integer=integer) for a, most in enumerate(capacity)]
    conserve(model, network.vertex_count, zip(network.tails, network.heads, flow, strict=True), supply)
    return flow


def fix_at_maximum(model: Model, value: Variable, denominator: int) -> Number:
    """Maximise a flow's value and hold it there. `denominator` is common to all the bounds.

    The optimum is rounded to that denominator, so that the next stage is neither infeasible nor slack.
    """
    step = max(1 / denominator, 1e-70)
    expect(model.relax(-value, accuracy=step * 1e-6))
    found = Fraction(model.value(value))
    maximum = ratio(max(0, round(found * denominator)), denominator)
    model.bound(value, maximum, maximum)
    return maximum


def expect(feasible: bool) -> None:
    """For a stage that is known to have a feasible point."""
    if not feasible:
        raise SolverFailure("HiGHS called a feasible stage infeasible")


def take_walk(start: int, ends: Collection[int], steps: list[tuple[int, int, int]]) -> tuple[list[int], int]:
    """Follow and remove steps (tail, head, length) as far as one of `ends`: the vertices and the length."""
    walk, length = [start], 0
    while walk[-1] not in ends:
        step = next(step for step in steps if step[0] == walk[-1])
        steps.remove(step)
        walk.append(step[1])
        length += step[2]
    return walk, length


def components(vertices: Iterable[int], links: Iterable[Sequence[int]]) -> list[set[int]]:
    """The groups that a solution's links join, each link by its first and last vertex."""
    group = {vertex: {vertex} for vertex in vertices}
    for link in links:
        small, large = sorted((group[link[0]], group[link[-1]]), key=len)
        if small is not large:
            large |= small
            group.update(dict.fromkeys(small, large))
    return list({id(members): members for members in group.values()}.values())
