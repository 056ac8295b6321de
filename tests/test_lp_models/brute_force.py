"""Exact optima of tiny instances by enumeration, with no LP and none of the project's algorithms."""

from fractions import Fraction
from itertools import combinations, pairwise, permutations
from math import ceil, inf

from combinatorial.problems import ZScore


def subsets(items):
    items = list(items)
    return (set(chosen) for size in range(len(items) + 1) for chosen in combinations(items, size))


def ends(problem):
    return list(zip(problem.network.tails, problem.network.heads, strict=True))


def cuts(problem):
    """Each side that holds the source, with the arcs that leave it."""
    arcs = ends(problem)
    for side in subsets(set(range(problem.network.vertex_count)) - {problem.source}):
        side.add(problem.source)
        yield side, [a for a, (tail, head) in enumerate(arcs) if tail in side and head not in side]


def minimax_flow(problem):
    capacity = problem.capacity
    weight = getattr(problem, "weight", [1] * len(capacity))
    separating = [arcs for side, arcs in cuts(problem) if problem.sink not in side]
    value = min(sum(capacity[a] for a in arcs) for arcs in separating)

    def carried(arcs, level):
        def most(a):
            return level // weight[a] if problem.integer else Fraction(level) / weight[a]

        return sum(min(capacity[a], most(a)) if weight[a] else capacity[a] for a in arcs)

    level = 0
    for arcs in separating:
        while (missing := value - carried(arcs, level)) > 0:
            growing = [weight[a] for a in arcs if weight[a] * capacity[a] > level]
            slope = sum(1 / Fraction(w) for w in growing)
            if problem.integer:
                next_step = min((level // w + 1) * w for w in growing)
                level = max(next_step, level + (missing - len(growing)) / slope)
            else:
                level += missing / slope
    return level


def lex_shares(problem):
    weight = dict(zip(problem.sinks, problem.weights, strict=True))
    sides = [(side, sum(problem.capacity[a] for a in arcs)) for side, arcs in cuts(problem)]
    supply = inf if problem.supply is None else problem.supply
    most = {
        frozenset(group): min(supply, *(size for side, size in sides if not side & group))
        for group in subsets(weight)
    }
    settled, shares = frozenset(), []
    while len(settled) < len(weight):
        level = {
            group: Fraction(most[group] - most[settled]) / sum(weight[sink] for sink in group - settled)
            for group in most
            if group > settled
        }
        tier = min(level, key=level.get)
        shares += [level[tier]] * len(tier - settled)
        settled = tier
    return tuple(shares)


def closure(count, arcs, combine=lambda a, b: a + b):
    best = [[0 if u == v else inf for v in range(count)] for u in range(count)]
    for u, v, length in arcs:
        best[u][v] = min(best[u][v], length)
    for via in range(count):
        for row in best:
            for v in range(count):
                if row[via] != inf and best[via][v] != inf:
                    row[v] = min(row[v], combine(row[via], best[via][v]))
    return best


def fuel_route(problem):
    """Every walk that no other outdoes in both length and fuel burnt."""
    states, seen, best = [(problem.origin, 0, 0)], [], None
    while states:
        vertex, travelled, burnt = state = states.pop(0)
        if any(v == vertex and t <= travelled and b <= burnt for v, t, b in seen):
            continue
        seen.append(state)
        if vertex == problem.destination and (best is None or travelled < best):
            best = travelled
        for (tail, head), length in zip(ends(problem), problem.length, strict=True):
            if tail == vertex and burnt + length <= problem.range:
                fills = head == problem.origin or head in problem.stations
                states.append((head, travelled + length, 0 if fills else burnt + length))
    return best


def fuel_range(problem):
    count, stations = problem.network.vertex_count, {problem.depot, *problem.stations}
    edges = [(*edge, length) for edge, length in zip(ends(problem), problem.length, strict=True)]
    distance = closure(count, edges + [(v, u, length) for u, v, length in edges])
    if inf in distance[problem.depot]:
        return None
    linking = closure(count, [(r, s, distance[r][s]) for r in stations for s in stations], max)[problem.depot]
    return max(
        min(max(linking[r], linking[s], distance[r][v] + distance[v][s]) for r in stations for s in stations)
        for v in range(count)
    )


def staffing(problem):
    """The best bound from a set of days, each counted once, that one worker covers only so often."""
    days = len(problem.requirements)
    shifts = [{(first + k) % days for k in range(problem.days_on)} for first in range(days)]
    return max(
        ceil(Fraction(sum(problem.requirements[d] for d in group), max(len(group & s) for s in shifts)))
        for group in subsets(range(days))
        if group
    )


def location(problem):
    """Every chain of new facilities must span the distance between the existing ones at its ends."""
    old, new = range(len(problem.existing)), range(problem.new_count)
    level = max(cost for row in problem.g + problem.h for cost in row)
    chains = [chain for size in new for chain in permutations(new, size + 1)]
    for first, last in combinations(old, 2):
        span = sum(abs(a - b) for a, b in zip(problem.existing[first], problem.existing[last], strict=True))
        for chain in chains:
            outer = ((first, chain[0]), (last, chain[-1]))
            links = [(problem.w[i][j], problem.g[i][j], problem.d[i][j]) for i, j in outer]
            inner = pairwise(chain)
            links += [(problem.v[j][k], problem.h[j][k], problem.c[j][k]) for j, k in inner]
            if any(not weight and bound is None for weight, _, bound in links):
                continue
            while True:
                free = [(w, g) for w, g, d in links if w and (d is None or w * d + g > level)]
                reach = sum(d for w, g, d in links if d is not None and w * d + g <= level)
                missing = span - reach - sum(Fraction(level - g) / w for w, g in free)
                if missing <= 0:
                    break
                if not free:
                    return None
                level += missing / sum(1 / Fraction(w) for w, _ in free)
    return level


def check_vertex_flow(problem):
    bounds = []
    for side, _ in cuts(problem):
        crossing = [(u in side) != (v in side) for u, v in ends(problem)]
        check, sink = problem.check in side, problem.sink in side
        if demand := (not check) + problem.gain * (check != sink):
            room = sum(c for c, crosses in zip(problem.capacity, crossing, strict=True) if crosses)
            bounds.append(Fraction(room) / demand)
    return min(bounds)


def spans(problem, tree):
    edges, reached = ends(problem), {0}
    for _ in tree:
        reached.update(*(edges[e] for e in tree if not reached.isdisjoint(edges[e])))
    return len(reached) == problem.network.vertex_count == len(tree) + 1


def score(problem, tree):
    margin = problem.budget - sum(problem.mean[e] for e in tree)
    return ZScore.of(margin, sum(problem.variance[e] for e in tree))


def stochastic_tree(problem):
    trees = combinations(range(problem.network.arc_count), problem.network.vertex_count - 1)
    return max((score(problem, tree) for tree in trees if spans(problem, tree)), default=None)


OPTIMUM = {
    "minimax-flow": minimax_flow,
    "weighted-minimax-flow": minimax_flow,
    "minimax-sharing": lambda problem: lex_shares(problem)[-1],
    "maximin-sharing": lambda problem: lex_shares(problem)[0],
    "optimal-sharing": lambda problem: ((shares := lex_shares(problem))[0], shares[-1]),
    "lex-sharing": lex_shares,
    "fuel-route": fuel_route,
    "fuel-range": fuel_range,
    "staffing": staffing,
    "location": location,
    "check-vertex-flow": check_vertex_flow,
    "stochastic-tree": stochastic_tree,
}
