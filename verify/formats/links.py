"""A network as a file lists it, before a problem is posed on it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from combinatorial.problems import Problem

from .header import Header
from .values import Numbers

Indices: TypeAlias = NDArray[Any]


@dataclass(frozen=True, kw_only=True)
class Links:
    """Link `k` joins ``names[tails[k]]`` to ``names[heads[k]]``."""

    names: Sequence[str]
    tails: Indices
    heads: Indices
    header: Header
    numbers: Callable[[Sequence[int]], list[Numbers]]
    """Reads columns of the header. Those that the problem does not use may hold anything."""
    place: Callable[[int], str]
    """Where a link stands in the file."""
    directed: bool | None
    """None where the format does not say."""
    settings: Mapping[str, object] = field(default_factory=dict)
    """Those that the file gives itself."""
    usual_problem: type[Problem] | None = None
    zones: NDArray[np.bool_] | None = None
    """For each vertex, whether it may start or end a route but not be passed through."""


def numbered(tails: Sequence[str], heads: Sequence[str]) -> tuple[list[str], Indices, Indices]:
    """The names in order of first appearance, as in the JSON form, and both ends by number."""
    numbers: dict[str, int] = {}
    ends = [
        numbers.setdefault(name, len(numbers)) for pair in zip(tails, heads, strict=True) for name in pair
    ]
    return list(numbers), np.array(ends[0::2], np.int64), np.array(ends[1::2], np.int64)
