"""The planted bugs. Each is right on some instances, and none is merely a crash."""

from ..bug import Bug
from . import check_vertex_flow, fuel, location, minimax_flow, sharing, staffing, stochastic_tree

BUGS: dict[str, Bug] = {
    bug.name: bug
    for module in (minimax_flow, sharing, fuel, staffing, location, check_vertex_flow, stochastic_tree)
    for bug in vars(module).values()
    if isinstance(bug, Bug)
}
