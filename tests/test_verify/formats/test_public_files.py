"""Other people's files, from the folder that CROSSCHECK_DATA names. NetworkX and SciPy check them."""

import os
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest
from scipy.sparse import csgraph, csr_array

from verify.formats import load, to_networkx

FOLDER = os.environ.get("CROSSCHECK_DATA")
pytestmark = pytest.mark.skipif(not FOLDER, reason="CROSSCHECK_DATA does not name the folder of public files")


def read(name, **keys):
    [problem] = load(Path(FOLDER, name), **keys)
    return problem


def capped_flow(problem, cap):
    network, capacities = problem.network, problem.capacity.array.clip(0, cap).astype("int32")
    matrix = csr_array((capacities, (network.tail_array, network.head_array)), (network.vertex_count,) * 2)
    return csgraph.maximum_flow(matrix, problem.source, problem.sink).flow_value


def maximum_flow(problem):
    network, graph = problem.network, nx.DiGraph()
    graph.add_nodes_from(range(network.vertex_count))
    for tail, head, capacity in zip(network.tails, network.heads, problem.capacity, strict=True):
        so_far = graph.get_edge_data(tail, head, {"capacity": 0})["capacity"]
        graph.add_edge(tail, head, capacity=so_far + capacity)
    return nx.maximum_flow_value(graph, problem.source, problem.sink)


def shortest_length(name, origin, destination, **keys):
    graph = to_networkx(read(name, origin=origin, destination=destination, range=0, **keys))
    return nx.shortest_path_length(graph, str(origin), str(destination), "length")


@pytest.mark.parametrize(
    ("name", "value", "minimax"),
    [
        ("boost_max_flow.dat", 13, 5),
        ("boost_max_flow4.dat", 0, 0),
        ("boost_max_flow6.dat", 112, 94),
        ("boost_max_flow7.dat", 124, 58),
        ("zagrosss_example.inp", 11, 10),
        ("glpk_sample.max", 29, 19),
        ("ogdf_comments.dmf", 15, 10),
        ("rsgraph_maxflow_test4.dat", 2344, 1169),
        ("igraph_ak-4102.max", 8207, 4104),
    ],
)
def test_dimacs_flows(name, value, minimax):
    problem = read(name, integer=True)
    assert capped_flow(problem, None) == capped_flow(problem, minimax) == value
    assert minimax == 0 or capped_flow(problem, minimax - 1) < value


@pytest.mark.parametrize(
    ("name", "start", "end", "flow", "length"),
    [
        ("SiouxFalls_net.tntp", 1, 20, "28361.654118", "22"),
        ("Anaheim_net.tntp", 1, 30, "7200", "51904"),
        ("friedrichshain-center_net.tntp", 1, 20, "3700", "1822"),
        ("Terrassa-Asym_net.tntp", 1, 40, "36000", "3.27"),
        ("munich_net.tntp", 75674, 74997, "1538", "7.464"),
    ],
)
def test_roads(name, start, end, flow, length):
    assert maximum_flow(read(name, source=start, sink=end)) == Fraction(flow)
    assert shortest_length(name, start, end) == Fraction(length)


def test_direction_and_zones_change_the_figures():
    assert shortest_length("rome99.gr", 1, 3353) == 30305
    assert shortest_length("rome99.gr", 1, 3353, direction="two-way") == 30290
    assert shortest_length("Anaheim_net.tntp", 1, 30, through_zones=True) == 42346
    assert maximum_flow(read("friedrichshain-center_net.tntp", source=1, sink=20, through_zones=True)) == 4600
