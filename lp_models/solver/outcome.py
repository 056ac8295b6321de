"""Running a formulation, and turning however it ends into a `ModelAnswer`."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeAlias, TypeVar

from combinatorial.problems import Objective, Unsupported

from ..answer import ModelAnswer, Options, Status
from .highs import SolverFailure, TimeUp
from .model import Model

ProblemT = TypeVar("ProblemT")
SolutionT = TypeVar("SolutionT")
Found: TypeAlias = tuple[Objective | float | tuple[float, ...], SolutionT] | None
"""The objective and the solution, or None for an infeasible instance."""


def answer(
    formulation: Callable[[Model, ProblemT], Found[SolutionT]], problem: ProblemT, options: Options | None
) -> ModelAnswer[SolutionT]:
    """Only the export raises: `ValueError` for its suffix, and `OSError` if it cannot be written."""
    options = options or Options()
    if options.write_model is not None and Path(options.write_model).suffix.lower() not in (".lp", ".mps"):
        raise ValueError(f"a model is written as .lp or .mps, not as {Path(options.write_model).name!r}")
    model = Model(options)

    def without_optimum(status: Status, detail: str = "", violates: bool = False) -> ModelAnswer[SolutionT]:
        if model.exporting and not model.exported:
            detail += f"; no model was built, so {options.write_model} was not written"
        return ModelAnswer(
            status=status, detail=detail, violates_model=violates, solver_seconds=model.engine.seconds
        )

    try:
        found = formulation(model, problem)
    except Unsupported as reason:
        return without_optimum("unsupported", str(reason))
    except TimeUp:
        return without_optimum("limit", "the time limit has passed")
    except MemoryError:
        return without_optimum("limit", "the model does not fit in memory")
    except SolverFailure as failure:
        return without_optimum("error", str(failure), failure.violates_model)
    if found is None:
        return without_optimum("infeasible")
    objective, solution = found
    return ModelAnswer(
        status="optimal", objective=objective, solution=solution, solver_seconds=model.engine.seconds
    )
