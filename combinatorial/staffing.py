"""Cyclic staffing with consecutive days off (thesis section 4.4).

Let y_i count the workers who start on the first i days, and y all of them. Every constraint then
bounds a difference y_j - y_i, so y workers suffice exactly if a network has no negative cycle. For
a week with two days off the cycles can be listed, which gives a closed form.
"""

from dataclasses import dataclass
from itertools import count, pairwise

from .method import Method, choose
from .problems import Answer, Staffing, StaffingProof, StaffingSolution, ratio
from .trace import Trace

StaffingAnswer = Answer[StaffingSolution, StaffingProof]

# Equation (4.4): y_i is the least k y - (the sum of b over the days), for the listed (k, days).
_PATHS = (
    ((1, (6,)), (1, (7,)), (3, (2, 4, 6, 7))),
    ((1, (7,)), (2, (1, 6))),
    ((1, ()), (2, (1, 6)), (2, (1, 7)), (2, (2, 7)), (4, (1, 2, 4, 6, 7))),
    # The transcription has (1, 3, 7) twice and lacks (1, 3, 6).
    ((1, ()), (2, (2, 7)), (3, (1, 2, 6)), (3, (1, 3, 6)), (3, (1, 3, 7))),
    ((1, ()), (3, (1, 3, 6)), (3, (1, 3, 7)), (3, (2, 3, 7)), (3, (2, 4, 7)), (5, (1, 2, 3, 4, 6, 7))),
    ((1, ()), (3, (2, 4, 7)), (4, (1, 3, 4, 7))),
)


def _answer(problem: Staffing, started: list[int], workers: int, days: list[int]) -> StaffingAnswer:
    roster = tuple(later - earlier for earlier, later in pairwise([*started, started[0] + workers]))
    weights = [0] * len(problem.requirements)
    for day in days:
        weights[day] += 1
    return Answer(workers, StaffingSolution(roster), StaffingProof(tuple(weights)))


def algorithm_4_3(problem: Staffing, trace: Trace) -> StaffingAnswer:
    b = problem.requirements

    # Step 1, equation (4.3): sets of days, and the most of them that one worker can cover.
    def busiest(offsets: tuple[int, ...]) -> list[int]:
        choices = ([(day + offset) % 7 for offset in offsets] for day in range(7))
        return max(choices, key=lambda days: sum(b[day] for day in days))

    sets = {"alpha": (busiest((0,)), 1), "beta": (busiest((0, 2, 4, 6)), 3), "gamma": (list(range(7)), 5)}
    bounds = {name: ratio(sum(b[day] for day in days), covered) for name, (days, covered) in sets.items()}
    binding = max(bounds, key=bounds.__getitem__)
    if list(bounds.values()).count(bounds[binding]) == 1:
        trace.count(f"bound {binding}")
    workers = -(-bounds[binding] // 1)
    trace.step("Step 1", {**{f"y_{name}": bound for name, bound in bounds.items()}, "y*": workers})

    # Steps 2 and 3.
    started = [min(k * workers - sum(b[day - 1] for day in days) for k, days in paths) for paths in _PATHS]
    trace.step("Step 2", {"y_1..y_6": tuple(started)})
    answer = _answer(problem, [0, *started], workers, sets[binding][0])
    trace.step("Step 3", {"x_1..x_7": answer.solution and answer.solution.roster})
    return answer


@dataclass(frozen=True)
class _Arc:
    """``y[head] <= y[tail] + turns * y - requirement``, which is that of `day` or else 0."""

    tail: int
    head: int
    turns: int
    requirement: int = 0
    day: int | None = None


def _constraint_arcs(problem: Staffing) -> list[_Arc]:
    n, arcs = len(problem.requirements), []
    for day in reversed(range(n)):  # along the arcs, so that one pass carries a label far
        end, start = day + 1, day + 1 - problem.days_on
        arcs.append(_Arc(end % n, day, end // n))
        arcs.append(_Arc(end % n, start % n, end // n - start // n, problem.requirements[day], day))
    return arcs


def _bellman_ford(n: int, arcs: list[_Arc], workers: int) -> tuple[list[int], list[_Arc]]:
    """Labels that satisfy every arc and no cycle, or else a negative cycle."""
    label = [0] * n
    entered_by: dict[int, _Arc] = {}
    while True:
        changed = False
        for arc in arcs:
            bound = label[arc.tail] + arc.turns * workers - arc.requirement
            if bound < label[arc.head]:
                label[arc.head], entered_by[arc.head], changed = bound, arc, True
        if not changed:
            return label, []
        if cycle := _cycle_among(entered_by):
            return label, cycle


def _cycle_among(entered_by: dict[int, _Arc]) -> list[_Arc]:
    seen_from: dict[int, int] = {}
    for start in entered_by:
        vertex = start
        while vertex in entered_by and vertex not in seen_from:
            seen_from[vertex] = start
            vertex = entered_by[vertex].tail
        if seen_from.get(vertex) == start and vertex in entered_by:
            cycle = [entered_by[vertex]]
            while cycle[-1].tail != vertex:
                cycle.append(entered_by[cycle[-1].tail])
            return cycle
    return []


def negative_cycle(problem: Staffing, trace: Trace) -> StaffingAnswer:
    """Raise y to what each negative cycle demands. Every other test bisects, which bounds their number."""
    b, arcs = problem.requirements, _constraint_arcs(problem)
    low, high = max(b), sum(b)
    days = [b.index(low)]
    for test in count():
        trace.count("feasibility tests")
        workers = (low + high) // 2 if test % 2 else low
        label, cycle = _bellman_ford(len(b), arcs, workers)
        if cycle:
            days = [arc.day for arc in cycle if arc.day is not None]
            low = -(-sum(b[day] for day in days) // sum(arc.turns for arc in cycle))
            trace.step(
                "Negative cycle", {"y": workers, "days": sorted(day + 1 for day in days), "needs": low}
            )
            continue
        trace.step("No negative cycle", {"y": workers})
        if workers == low:
            break
        high = workers
    return _answer(problem, label, low, days)


METHODS = (
    Method(
        "algorithm-4.3",
        algorithm_4_3,
        "seven days with two off",
        lambda problem: (len(problem.requirements), problem.days_off) == (7, 2),
    ),
    Method("negative-cycle", negative_cycle),
)


def staffing(problem: Staffing, method: str | None = None, trace: Trace | None = None) -> StaffingAnswer:
    """The fewest workers and their roster: in closed form for a week, else in O(n^2 log sum(b)) time.

    >>> staffing(Staffing(requirements=[16, 11, 17, 13, 15, 19, 14]))
    Answer(objective=23, solution=StaffingSolution(roster=(4, 5, 2, 6, 0, 6, 0)))
    """
    return choose(METHODS, problem, method)(problem, trace)
