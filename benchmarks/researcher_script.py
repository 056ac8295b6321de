"""The baseline: bisection over NetworkX, checked by PuLP with `pulp.HiGHS`.

Reads integer weighted minimax flows as JSON Lines, and prints each optimum.
"""

import json
import sys
from typing import Any

import networkx as nx
import pulp


def by_bisection(instance: dict[str, Any]) -> int:
    def flow_value(level: int) -> int:
        graph = nx.DiGraph()
        graph.add_nodes_from([instance["source"], instance["sink"]])
        for arc in instance["arcs"]:
            graph.add_edge(arc["from"], arc["to"], capacity=min(arc["capacity"], level // arc["weight"]))
        return nx.maximum_flow_value(graph, instance["source"], instance["sink"])

    low, high = 0, max(arc["capacity"] * arc["weight"] for arc in instance["arcs"])
    most = flow_value(high)
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if flow_value(middle) == most else (middle + 1, high)
    return low


def by_milp(instance: dict[str, Any]) -> int:
    model, arcs = pulp.LpProblem("minimax", pulp.LpMinimize), instance["arcs"]
    flow = [model.add_variable(f"f{i}", 0, arc["capacity"], "Integer") for i, arc in enumerate(arcs)]

    def outflow(vertex: str) -> Any:
        return pulp.lpSum(f for f, arc in zip(flow, arcs, strict=True) if arc["from"] == vertex) - pulp.lpSum(
            f for f, arc in zip(flow, arcs, strict=True) if arc["to"] == vertex
        )

    for vertex in {arc[end] for arc in arcs for end in ("from", "to")} - {
        instance["source"],
        instance["sink"],
    }:
        model += outflow(vertex) == 0
    solver = pulp.HiGHS(msg=False, gapRel=0, threads=1)
    model.setObjective(-outflow(instance["source"]))
    model.solve(solver)
    model += outflow(instance["source"]) == round(-pulp.value(model.objective))
    level = model.add_variable("level", 0)
    for f, arc in zip(flow, arcs, strict=True):
        model += arc["weight"] * f <= level
    model.setObjective(level + 0)
    model.solve(solver)
    return round(level.value())


if __name__ == "__main__":
    with open(sys.argv[1]) as lines:
        for instance in map(json.loads, lines):
            optimum = by_bisection(instance)
            assert optimum == by_milp(instance)
            print(optimum)
