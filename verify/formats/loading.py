"""Read a file of any format."""

import os
from typing import Any

from combinatorial.problems import Problem

from .errors import located
from .json_form import from_dict
from .json_text import instances
from .source import read_text


def load(path: str | os.PathLike[str], **keys: Any) -> list[Problem]:
    """The instances in a JSON or JSON Lines file."""
    problems = []
    with located(file=os.fspath(path)):
        for place, data in instances(read_text(os.fspath(path), None).trusted()):
            with located(place):
                problems.append(from_dict({**data, **keys}))
    return problems
