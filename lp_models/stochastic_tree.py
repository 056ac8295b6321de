"""The stochastic spanning tree, by a walk along the front of (mean, variance), one MILP a point.

    minimise    the tree's mean
    subject to  n - 1 edges are chosen, and fewer than |S| of them inside any set S of vertices
                the tree's variance <= limit

Later trees have no smaller a mean, so the limit moves to where such a tree would beat the best so
far. That uses only that the score falls with the mean and is monotone in the variance, and nothing
about convex hulls. Where even the least mean exceeds the budget, variance helps, and the limit is
a lower one. A set S gets its row when a solution has a cycle in it.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil, floor, sqrt

from combinatorial.problems import Number, StochasticTree, TreeSolution, ZScore, ratio

from .answer import ModelAnswer, Options
from .flows import components
from .solver import (
    Expression,
    Found,
    Model,
    WholeLimit,
    answer,
    largest_of,
    minimize_whole,
    total,
    whole_multiples,
)


def stochastic_tree(problem: StochasticTree, options: Options | None = None) -> ModelAnswer[TreeSolution]:
    """The greatest z-score, exactly, for any budget.

    >>> from combinatorial.problems import Network
    >>> network = Network.from_pairs(["ab", "ab"])
    >>> stochastic_tree(StochasticTree(network=network, mean=[1, 2], variance=[9, 1], budget=4)).objective
    sqrt(4)
    """
    return answer(_formulate, problem, options)


class _Trees:
    """The spanning trees, as the integer points of a model."""

    def __init__(self, model: Model, problem: StochasticTree) -> None:
        self.model, self.problem = model, problem
        self.edges = list(zip(problem.network.tails, problem.network.heads, strict=True))
        self.vertices = range(problem.network.vertex_count)
        self.chosen = [model.binary(f"edge_{e}") for e in range(len(self.edges))]
        model.add(total(self.chosen) == len(self.vertices) - 1)
        touching: list[list[Expression]] = [[] for _ in self.vertices]
        for (u, v), chosen in zip(self.edges, self.chosen, strict=True):
            if u == v:
                model.bound(chosen, 0, 0)
            else:
                touching[u].append(chosen)
                touching[v].append(chosen)
        for edges in touching if len(self.vertices) > 1 else ():
            model.add(total(edges) >= 1)
        model.row_finders.append(self._forbid_cycles)

    def _forbid_cycles(self) -> bool:
        groups = components(self.vertices, (self.edges[e] for e in self._taken()))
        if len(groups) == 1:
            return False
        for group in groups:
            inside = [x for edge, x in zip(self.edges, self.chosen, strict=True) if group.issuperset(edge)]
            if len(inside) >= len(group):
                self.model.add(total(inside) <= len(group) - 1)
        return True

    def _taken(self) -> tuple[int, ...]:
        return tuple(e for e, taken in enumerate(self.model.wholes(self.chosen)) if taken)

    def cheapest(self, costs: Sequence[int]) -> TreeSolution | None:
        if not minimize_whole(self.model, costs, self.chosen):
            return None
        tree, problem = self._taken(), self.problem
        mean = ratio(sum(problem.mean[e] for e in tree), 1)
        variance = ratio(sum(problem.variance[e] for e in tree), 1)
        return TreeSolution(tree, mean, variance, ZScore.of(problem.budget - mean, variance).probability)

    def score(self, tree: TreeSolution) -> ZScore:
        return ZScore.of(self.problem.budget - tree.mean, tree.variance)


def _formulate(model: Model, problem: StochasticTree) -> Found[TreeSolution]:
    largest_of((problem.budget, *problem.mean), "budget and means")
    means, _ = whole_multiples(problem.mean, "means")
    variances, unit = whole_multiples(problem.variance, "variances")
    trees = _Trees(model, problem)
    tree = trees.cheapest(means)
    if tree is None:
        model.export(total(()))
        return None

    # Risk is the variance in whole units, with the sign that makes less of it better.
    sign = 1 if tree.mean <= problem.budget else -1
    risks = [sign * variance for variance in variances]
    safest = trees.cheapest(risks) or tree
    best = max(tree, safest, key=trees.score)
    risk = WholeLimit(model, risks, trees.chosen)
    while tree is not None:
        best = max(best, tree, key=trees.score)
        limit = _most_risk(problem.budget - tree.mean, trees.score(best), unit)
        if limit is None or limit * unit < sign * safest.variance:
            break
        risk.move(limit)
        tree = trees.cheapest(means)

    if model.exporting:
        risk.move(sign * best.variance // unit)
        trees.cheapest(means)  # Brings in the rows against cycles that this limit needs.
        deviation = sqrt(best.variance) or 1
        mean = total(float(m) * x for m, x in zip(problem.mean, trees.chosen, strict=True))
        one = model.variable("one", 1, 1)
        model.export((mean - float(problem.budget) * one) * (1 / deviation))
    return trees.score(best), best


def _most_risk(margin: Number, best: ZScore, unit: Fraction) -> int | None:
    """The most risk at which a tree with this margin beats `best`, or None if it cannot."""
    if best.sign < 0:
        return -1 if best.square is None else -floor(margin * margin / (best.square * unit)) - 1
    if best.square is None or margin < 0:
        return None
    return 0 if margin == 0 else ceil(margin * margin / (best.square * unit)) - 1
