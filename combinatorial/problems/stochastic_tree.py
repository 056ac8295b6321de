"""The spanning tree with normally distributed weights (thesis section 5.3)."""

from dataclasses import dataclass

from .base import NetworkProblem
from .column import Column
from .errors import InvalidProblem
from .numbers import Number, exact


@dataclass(frozen=True, kw_only=True)
class StochasticTree(NetworkProblem):
    """The spanning tree most likely to weigh at most `budget`: the greatest `ZScore`.

    Edge weights are independent. Means and the budget may be negative. Infeasible if not connected.
    """

    kind = "stochastic-tree"
    directed = False
    columns = ("mean", "variance")
    signed_columns = ("mean",)

    budget: Number
    mean: Column
    variance: Column

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.network.vertex_count == 0:
            raise InvalidProblem("there must be at least one vertex", "edges")
        self._store(budget=exact(self.budget, "budget"))


@dataclass(frozen=True)
class TreeSolution:
    tree: tuple[int, ...]
    """Edge numbers."""
    mean: Number
    variance: Number
    probability: float


@dataclass(frozen=True)
class Support:
    """A tree that minimises ``per_mean * M + per_variance * V``: a line under all trees' (M, V)."""

    per_mean: Number
    per_variance: Number
    tree: tuple[int, ...]


@dataclass(frozen=True)
class TreeProof:
    hull: tuple[Support, ...] = ()
    """From the least mean to the least variance. No corner between two lines scores better."""
    component: tuple[int, ...] | None = None
    """For an infeasible instance: some of the vertices, with no edge to the others."""
