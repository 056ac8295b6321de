"""Cyclic staffing, as a covering problem in integers.

minimise    the sum of starting[i]
subject to  the workers who started in the last `days_on` days >= requirement, on each day
"""

from fractions import Fraction
from math import ceil, inf

from combinatorial.problems import Staffing, StaffingSolution

from .answer import ModelAnswer, Options
from .flows import expect
from .solver import Found, Model, answer, check_size, largest_of, total


def staffing(problem: Staffing, options: Options | None = None) -> ModelAnswer[StaffingSolution]:
    """The fewest workers, exactly.

    >>> staffing(Staffing(requirements=(17, 13, 15, 19, 14, 16, 11))).objective
    23
    """
    return answer(_formulate, problem, options)


def _formulate(model: Model, problem: Staffing) -> Found[StaffingSolution]:
    days = len(problem.requirements)
    check_size(days * problem.days_on)
    model.size = largest_of(problem.requirements, "requirements")
    starting = [model.variable(f"starting_{day}", integer=True) for day in range(days)]
    workers = model.variable("workers", integer=True)
    model.add(total(starting) == workers)
    for day, requirement in enumerate(problem.requirements):
        at_work = total(starting[day - since] for since in range(problem.days_on))
        model.add(at_work >= model.datum(requirement))
    model.export(workers)

    # The objective is whole, so the relaxation's optimum rounded up is a bound. It saves branching.
    expect(model.relax(workers, accuracy=1e-6 / days))
    least = ceil(Fraction(model.value(workers)) - Fraction(1, 10**5))
    model.bound(workers, least, least)
    if not model.minimize(workers):
        model.bound(workers, least + 1, inf)
        expect(model.minimize(workers))
    roster = tuple(model.wholes(starting))
    return sum(roster), StaffingSolution(roster)
