"""Other people's files, from the folder that CROSSCHECK_DATA names. Both sides solve them."""

import os
from fractions import Fraction
from math import ceil
from pathlib import Path

import pytest

import verify

FOLDER = os.environ.get("CROSSCHECK_DATA")
pytestmark = pytest.mark.skipif(not FOLDER, reason="CROSSCHECK_DATA does not name the folder of public files")


def read(name, **keys):
    [problem] = verify.load(Path(FOLDER, name), **keys)
    return problem


def agreed(name, **keys):
    result = verify.check(read(name, **keys))
    assert result.verdict == "agree"
    return result


def maximum_flow(name, source, sink, **keys):
    return agreed(name, source=source, sink=sink, **keys).solution.value


def shortest_length(name, origin, destination, **keys):
    return agreed(name, origin=origin, destination=destination, range=10**12, **keys).objective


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
    whole = agreed(name, integer=True)
    assert (whole.solution.value, whole.objective) == (value, minimax)
    assert ceil(verify.check(read(name), lp=False).objective) == minimax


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
    assert maximum_flow(name, start, end) == Fraction(flow)
    assert shortest_length(name, start, end) == Fraction(length)


def test_direction_and_zones_change_the_figures():
    assert shortest_length("rome99.gr", 1, 3353) == 30305
    assert shortest_length("rome99.gr", 1, 3353, direction="two-way") == 30290
    assert shortest_length("Anaheim_net.tntp", 1, 30, through_zones=True) == 42346
    assert maximum_flow("friedrichshain-center_net.tntp", 1, 20, through_zones=True) == 4600
