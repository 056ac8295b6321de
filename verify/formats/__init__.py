"""Reading and writing instances and solutions. docs/formats.md is the reference."""

from .errors import InputError
from .graphs import from_networkx, to_networkx
from .json_form import from_dict, to_dict
from .json_text import dumps, save
from .loading import load
from .objectives import objective_from_json
from .solution_reader import solution_from_dict
from .solution_writer import solution_to_dict

__all__ = [
    "InputError",
    "dumps",
    "from_dict",
    "from_networkx",
    "load",
    "objective_from_json",
    "save",
    "solution_from_dict",
    "solution_to_dict",
    "to_dict",
    "to_networkx",
]
