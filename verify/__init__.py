"""Cross-check the exact algorithms, their LP models and your own programs against each other.

>>> import verify
>>> verify.check(verify.example("2.4")).verdict
'agree'
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .campaign import read_campaign as read_campaign
    from .campaign import run_campaign as run_campaign
    from .checking import check as check
    from .claims import run_claims as run_claims
    from .drawing import plot as plot
    from .examples import example as example
    from .formats import InputError as InputError
    from .formats import from_dict as from_dict
    from .formats import from_networkx as from_networkx
    from .formats import load as load
    from .formats import save as save
    from .formats import to_dict as to_dict
    from .formats import to_networkx as to_networkx
    from .gap import integer_gap as integer_gap
    from .report import write_report as write_report
    from .results import MethodResult as MethodResult
    from .results import Result as Result
    from .shrinking import shrink as shrink

# Each name is imported on first use, so that ``crosscheck --help`` loads neither NumPy nor a solver.
_HOMES = {
    "InputError": "formats",
    "MethodResult": "results",
    "Result": "results",
    "check": "checking",
    "example": "examples",
    "from_dict": "formats",
    "from_networkx": "formats",
    "integer_gap": "gap",
    "load": "formats",
    "plot": "drawing",
    "read_campaign": "campaign",
    "run_campaign": "campaign",
    "run_claims": "claims",
    "save": "formats",
    "shrink": "shrinking",
    "to_dict": "formats",
    "to_networkx": "formats",
    "write_report": "report",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'verify' has no attribute {name!r}")
    return getattr(import_module(f"verify.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *_HOMES})
