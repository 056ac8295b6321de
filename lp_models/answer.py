"""What a model is asked with, and what it answers."""

from dataclasses import dataclass
from pathlib import Path
from typing import Generic, Literal, TypeAlias, TypeVar

from combinatorial.problems import Objective

SolutionT = TypeVar("SolutionT", covariant=True)
Status: TypeAlias = Literal["optimal", "infeasible", "limit", "unsupported", "error"]


@dataclass(frozen=True, kw_only=True)
class Options:
    time_limit: float | None = None
    """Seconds for all stages of one instance together."""
    second_try: bool = False
    """Solve with the other presolve setting. Either one is wrong on rare instances."""
    write_model: Path | None = None
    """Export the model that decides the objective: ``.lp`` or ``.mps``."""


@dataclass(frozen=True, kw_only=True)
class ModelAnswer(Generic[SolutionT]):
    status: Status
    objective: Objective | float | tuple[float, ...] | None = None
    """Floats from an LP; exact where it was recomputed from rounded integer variables."""
    solution: SolutionT | None = None
    """Exact if the objective is. Otherwise the solver's floats, as the Fractions that they are."""
    detail: str = ""
    """Why the status is `limit`, `unsupported` or `error`."""
    violates_model: bool = False
    """The `error` is that the solver's point breaks the model's own rows, which clears the model."""
    solver_seconds: float = 0.0
    """Time spent inside HiGHS."""
