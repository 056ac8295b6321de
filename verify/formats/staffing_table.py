"""A table with one day of a staffing cycle a row."""

import re
from itertools import pairwise

from combinatorial.problems import Problem, Staffing
from combinatorial.problems.numbers import whole

from .errors import InputError, quoted
from .flags import Flags
from .json_form import from_dict
from .settings import take_settings
from .table import Table

_WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
_WEEKDAY = re.compile(r"(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\.?", re.I | re.ASCII)


def read_staffing(table: Table, flags: Flags) -> Problem:
    table.refuse_summaries()
    column = table.header.index("requirement")
    [numbers] = table.numbers([column])
    needs = [whole(need, table.place(day, column)) for day, need in enumerate(numbers)]
    if table.header.has("day"):
        _require_days_in_order(table, table.header.index("day"))
    _refuse_a_week_gone_wrong(table, needs)
    settings = take_settings(flags, Staffing)
    return from_dict({"problem": Staffing.kind, "requirements": needs, **settings, **flags.take_about()})


def _refuse_a_week_gone_wrong(table: Table, needs: list[int]) -> None:
    """Any cycle is legal, so an unmarked total or a blank cell would quietly make another problem."""
    if len(needs) > 7 and len(needs) % 7 == 1 and needs[-1] == sum(needs[:-1]) > 0:
        raise InputError(
            "this is the total of the rows above, not a day; remove it", table.place(len(needs) - 1)
        )
    if len(needs) % 7 and len(table.header.names) == 1:
        for before, after in pairwise(table.lines):
            if after > before + 1:
                cause = f"without this line the cycle has {len(needs)} days; write 0, or remove the line"
                raise InputError(cause, f"line {before + 1}")


def _require_days_in_order(table: Table, column: int) -> None:
    """A table sorted by name or by need would be another cycle."""
    days = table.cells(column)
    found = list(map(_day_number, days))
    if None in found:
        if len(days) > 2 and found.index(None) == len(days) - 1:
            cause = f"{quoted(days[-1])} is not a day like the others; remove any summary row"
            raise InputError(cause, table.place(len(days) - 1))
        return
    numbers = [number for number in found if number is not None]
    period = max(numbers) - min(numbers) + 1
    for row, (before, day) in enumerate(pairwise(numbers), 1):
        if (day - before - 1) % period:
            cause = f"{quoted(days[row])} does not follow {quoted(days[row - 1])}"
            rule = "the rows must be the days of the cycle in order, with 0 for a day without work"
            raise InputError(f"{cause}; {rule}", table.place(row))


def _day_number(day: str) -> int | None:
    if day.isascii() and day.isdigit() and len(day) < 10:
        return int(day)
    return _WEEKDAYS.index(day[:3].lower()) if _WEEKDAY.fullmatch(day) else None
