"""HiGHS itself: its options, its statuses and its clock, and programs passed to it in bulk."""

import threading
import time
from dataclasses import dataclass
from math import inf
from pathlib import Path
from typing import Any

import numpy as np

from ..answer import Options
from .program import Costs, Floats, Program

TOLERANCE = 1e-9
SETTINGS: dict[str, object] = {
    "output_flag": False,
    # A fork after a solve with several threads hangs the child.
    "threads": 1,
    "mip_rel_gap": 0.0,
    "mip_abs_gap": 0.0,
    "primal_feasibility_tolerance": TOLERANCE,
    "dual_feasibility_tolerance": TOLERANCE,
    "mip_feasibility_tolerance": 1e-8,
}
SKIPPED_STEPS = (
    "mip_heuristic_run_feasibility_jump",
    "mip_heuristic_run_rins",
    "mip_heuristic_run_rens",
    "mip_heuristic_run_root_reduced_cost",
    "mip_find_analytic_centre",
    "mip_detect_symmetry",
    "mip_allow_restart",
)
"""On small models these cost more than the search that they would shorten."""
PRESOLVE_FROM = 2000
"""The number of columns from which presolve repays its cost on an LP."""


class TimeUp(Exception):
    """The time limit has passed."""


class SolverFailure(Exception):
    """HiGHS gave no answer that can be used."""

    def __init__(self, cause: str, *, violates_model: bool = False) -> None:
        super().__init__(cause)
        self.violates_model = violates_model


@dataclass(frozen=True)
class Vertex:
    point: Floats
    duals: Floats
    """Of the columns and then of the rows."""


def set_option(highs: Any, name: str, value: object) -> None:
    """HiGHS ignores a bad name or value, and says so only in what it returns."""
    if highs.setOptionValue(name, value).name != "kOk":
        raise SolverFailure(f"HiGHS refused the option {name} = {value}")


def _accept(status: Any) -> None:
    """A warning counts too: it means that entries were dropped."""
    if status.name != "kOk":
        raise SolverFailure("HiGHS refused or altered the model")


def _new_highs() -> Any:
    import highspy

    highs = highspy.Highs()
    for name, value in SETTINGS.items():
        set_option(highs, name, value)
    for name in SKIPPED_STEPS:
        highs.setOptionValue(name, False)  # Only speed is at stake, so a version may lack one.
    return highs


class _Instances(threading.local):
    """Each thread's two instances. Branching has its own, so that the relaxation stays warm."""

    def __getattr__(self, role: str) -> Any:
        self.__dict__[role] = _new_highs()
        return self.__dict__[role]


_instances = _Instances()


class Engine:
    """Solves one growing program again and again, within one time limit."""

    def __init__(self, program: Program, options: Options) -> None:
        self.seconds = 0.0
        self.may_presolve = True
        self._program = program
        self._flip_presolve = options.second_try
        self._deadline = inf if options.time_limit is None else time.monotonic() + options.time_limit
        self._loaded = (0, 0)
        self._costs: Costs = {}
        self._row_bounds = np.empty(0), np.empty(0)

    def time_left(self) -> float:
        left = self._deadline - time.monotonic()
        if left <= 0:
            raise TimeUp
        return left

    def relax(self, costs: Costs, lower: Floats, upper: Floats) -> Vertex | None:
        """Solve without integrality, from the last basis, under these bounds on columns and rows."""
        highs, program = _instances.simplex, self._program
        columns = len(program.names)
        if self._loaded == (0, 0):
            _accept(_load(highs, program, costs, lower, upper, integer=False))
        else:
            self._update(highs, costs, lower, upper)
        self._loaded, self._costs = (columns, len(program.row_lower)), costs
        self._row_bounds = lower[columns:], upper[columns:]
        if self._flip_presolve:
            highs.clearSolver()  # HiGHS skips presolve where it has a basis.
        if not self._solve(highs, presolve=columns >= PRESOLVE_FROM):
            return None
        solution = highs.getSolution()
        return Vertex(np.array(solution.col_value), np.array(solution.col_dual + solution.row_dual))

    def branch(self, costs: Costs) -> Floats | None:
        """Solve with integrality, by HiGHS's branch and bound."""
        highs = _instances.branching
        _accept(_load(highs, self._program, costs, *self._program.bounds(), integer=True))
        return np.array(highs.getSolution().col_value) if self._solve(highs, presolve=True) else None

    def _update(self, highs: Any, costs: Costs, lower: Floats, upper: Floats) -> None:
        program, (old_columns, old_rows) = self._program, self._loaded
        columns, rows = len(program.names), len(program.row_lower)
        if columns > old_columns:
            _accept(
                highs.addVars(columns - old_columns, lower[old_columns:columns], upper[old_columns:columns])
            )
        every = np.arange(columns, dtype=np.int32)
        _accept(highs.changeColsBounds(columns, every, lower[:columns], upper[:columns]))
        if costs != self._costs:
            _accept(highs.changeColsCost(columns, every, program.cost_array(costs)))
        low, high = lower[columns:], upper[columns:]
        changed = (low[:old_rows] != self._row_bounds[0]) | (high[:old_rows] != self._row_bounds[1])
        for row in changed.nonzero()[0].tolist():
            _accept(highs.changeRowBounds(row, low[row], high[row]))
        if rows > old_rows:
            first = program.start[old_rows]
            starts = np.array(program.start[old_rows:-1], np.int32) - first
            index, value = np.array(program.index[first:], np.int32), np.array(program.value[first:], float)
            _accept(
                highs.addRows(
                    rows - old_rows, low[old_rows:], high[old_rows:], len(index), starts, index, value
                )
            )

    def _solve(self, highs: Any, *, presolve: bool) -> bool:
        """Whether there is an optimum. An undecided run is repeated cold, with each presolve setting."""
        presolve ^= self._flip_presolve
        for setting in (presolve, not presolve, presolve):
            status = self._run(highs, presolve=setting)
            if status in ("kOptimal", "kInfeasible"):
                return status == "kOptimal"
            if status == "kTimeLimit":
                raise TimeUp
            if status == "kNotset":
                # Other code has started HiGHS's thread pool at another size, so take it as it is.
                set_option(highs, "threads", 0)
            highs.clearSolver()
        raise SolverFailure(f"HiGHS ended with the status {status.removeprefix('k')}")

    def _run(self, highs: Any, *, presolve: bool) -> str:
        set_option(highs, "presolve", "on" if presolve and self.may_presolve else "off")
        # The simplex method's clock runs on over all solves of an instance; branching starts its own.
        used = highs.getRunTime() if highs is _instances.simplex else 0.0
        set_option(highs, "time_limit", used + self.time_left())
        started = time.perf_counter()
        highs.run()
        self.seconds += time.perf_counter() - started
        return str(highs.getModelStatus().name)


def _load(highs: Any, program: Program, costs: Costs, lower: Floats, upper: Floats, *, integer: bool) -> Any:
    columns, by_rows, minimise = len(program.names), 2, 1
    return highs.passModel(
        *(columns, len(program.row_lower), len(program.index), by_rows, minimise, 0.0),
        *(program.cost_array(costs), lower[:columns], upper[:columns], lower[columns:], upper[columns:]),
        np.array(program.start, np.int32),
        np.array(program.index, np.int32),
        np.array(program.value, float),
        np.array(program.integer, np.int32) if integer else np.zeros(columns, np.int32),
    )


def write(program: Program, costs: Costs, path: Path) -> None:
    """Export by way of a scratch file, so that a path that cannot be written raises `OSError`."""
    from tempfile import TemporaryDirectory

    highs = _new_highs()
    for name in ("infinite_bound", "infinite_cost", "large_matrix_value"):
        set_option(highs, name, inf)
    set_option(highs, "small_matrix_value", 1e-12)
    _load(highs, program, costs, *program.bounds(), integer=True)
    for column, name in enumerate(program.names):
        highs.passColName(column, name)
    for row in range(len(program.row_lower)):
        highs.passRowName(row, f"row_{row}")
    with TemporaryDirectory() as folder:
        scratch = Path(folder, "model" + path.suffix.lower())
        if highs.writeModel(str(scratch)).name == "kError":
            raise OSError(f"HiGHS could not write {path}")
        path.write_bytes(scratch.read_bytes())
