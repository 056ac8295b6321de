"""A table with one day of a staffing cycle a row."""

from itertools import pairwise

from combinatorial.problems import Problem, Staffing
from combinatorial.problems.numbers import whole

from .errors import InputError, quoted
from .flags import Flags
from .json_form import from_dict
from .settings import take_settings
from .table import Table

_WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")


def read_staffing(table: Table, flags: Flags) -> Problem:
    table.refuse_summaries()
    column = table.header.index("requirement")
    [numbers] = table.numbers([column])
    needs = [whole(need, table.place(day, column)) for day, need in enumerate(numbers)]
    if table.header.has("day"):
        _require_days_in_order(table, table.header.index("day"))
    settings = take_settings(flags, Staffing)
    return from_dict({"problem": Staffing.kind, "requirements": needs, **settings, **flags.take_about()})


def _require_days_in_order(table: Table, column: int) -> None:
    """A table sorted by name or by need would be another cycle."""
    days = table.cells(column)
    if all(day[:3].lower() in _WEEKDAYS for day in days):
        numbers = [_WEEKDAYS.index(day[:3].lower()) for day in days]
        weekdays = sorted(set(numbers))  # A business may be shut on some.
        numbers, period = list(map(weekdays.index, numbers)), len(weekdays)
    elif all(day.isascii() and day.isdigit() and len(day) < 10 for day in days):
        numbers = list(map(int, days))
        period = max(numbers) - min(numbers) + 1
    else:
        return
    for row, (before, day) in enumerate(pairwise(numbers), 1):
        if (day - before - 1) % period:
            cause = f"{quoted(days[row])} does not follow {quoted(days[row - 1])}"
            raise InputError(f"{cause}; the rows must be the days of the cycle in order", table.place(row))
