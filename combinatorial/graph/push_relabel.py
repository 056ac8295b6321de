"""Kernels of the push-relabel method (Goldberg and Tarjan), highest label first, with gaps.

There is no special source or sink. A vertex has an `excess`, negative for a deficit, and flow moves
from excesses to deficits. Every arc has two slots, `mate` of each other, with their `residual`
capacities. ``label[v]`` never exceeds the distance from v to a deficit along slots with room, and
is n once no deficit can be reached. Lists of vertices end in -1.
"""

from .backend import Vector


def load(
    slot: Vector, target: Vector, capacity: Vector, flow: Vector, residual: Vector, excess: Vector
) -> None:
    """Lay `flow` on the network, cut down to `capacity`, and book what that leaves unbalanced."""
    arc_count = len(capacity)
    for arc in range(arc_count):
        forward, backward = slot[arc], slot[arc_count + arc]
        amount = min(flow[arc], capacity[arc])
        residual[forward] = capacity[arc] - amount
        residual[backward] = amount
        if amount:
            excess[target[forward]] += amount
            excess[target[backward]] -= amount


def relabel_globally(
    first: Vector,
    target: Vector,
    mate: Vector,
    residual: Vector,
    excess: Vector,
    label: Vector,
    queue: Vector,
) -> int:
    """Set exact labels, by a search backwards from the deficits. Returns the length of `queue`."""
    n = len(excess)
    end = 0
    for vertex in range(n):
        label[vertex] = n
        if excess[vertex] < 0:
            label[vertex] = 0
            queue[end] = vertex
            end += 1
    start = 0
    while start < end:
        vertex = queue[start]
        start += 1
        further = label[vertex] + 1
        for position in range(first[vertex], first[vertex + 1]):
            neighbour = target[position]
            if label[neighbour] == n and residual[mate[position]] > 0:
                label[neighbour] = further
                queue[end] = neighbour
                end += 1
    return end


def discharge(
    first: Vector,
    target: Vector,
    mate: Vector,
    residual: Vector,
    excess: Vector,
    label: Vector,
    labelled: Vector,
    current: Vector,
    population: Vector,
    active: Vector,
    next_active: Vector,
    budget: int,
) -> bool:
    """Push and relabel until no excess can move (True) or `budget` is spent on relabelling (False).

    ``active[d]`` heads the list of vertices of label d with an excess, and ``population[d]`` counts
    all vertices of that label. No slot of v before ``current[v]`` leads one label down with room.
    """
    n = len(excess)
    for level in range(n):
        active[level] = -1
        population[level] = 0
    top = -1
    for vertex in labelled:
        level = label[vertex]
        population[level] += 1
        current[vertex] = first[vertex]
        if excess[vertex] > 0:
            next_active[vertex] = active[level]
            active[level] = vertex
            top = level
    while top >= 0:
        vertex = active[top]
        if vertex < 0:
            top -= 1
            continue
        if budget < 0:
            return False
        active[top] = next_active[vertex]
        level, surplus, end = top, excess[vertex], first[vertex + 1]
        while True:
            for position in range(current[vertex], end):
                room = residual[position]
                if room > 0 and label[target[position]] == level - 1:
                    neighbour = target[position]
                    amount = min(room, surplus)
                    residual[position] = room - amount
                    residual[mate[position]] += amount
                    if -amount < excess[neighbour] <= 0:
                        next_active[neighbour] = active[level - 1]
                        active[level - 1] = neighbour
                        top = max(top, level - 1)
                    excess[neighbour] += amount
                    surplus -= amount
                    if surplus == 0:
                        current[vertex] = position
                        break
            if surplus == 0:
                break
            population[level] -= 1
            lowest = n
            if population[level] > 0:  # otherwise there is a gap, and nothing above it reaches a deficit
                for position in range(first[vertex], end):
                    if residual[position] > 0 and label[target[position]] < lowest:
                        lowest = label[target[position]]
                        current[vertex] = position
            budget -= 12 + end - first[vertex]
            level = min(lowest + 1, n)
            label[vertex] = level
            if level == n:
                break
            population[level] += 1
        excess[vertex] = surplus
    return True


def mark_stranded(
    first: Vector, target: Vector, residual: Vector, excess: Vector, mark: Vector, queue: Vector
) -> None:
    """Mark the vertices that the remaining excess can reach."""
    end = 0
    for vertex in range(len(excess)):
        if excess[vertex] > 0:
            mark[vertex] = 1
            queue[end] = vertex
            end += 1
    start = 0
    while start < end:
        vertex = queue[start]
        start += 1
        for position in range(first[vertex], first[vertex + 1]):
            if residual[position] > 0 and not mark[target[position]]:
                mark[target[position]] = 1
                queue[end] = target[position]
                end += 1
