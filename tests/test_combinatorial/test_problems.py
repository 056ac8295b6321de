"""Instances hold exact numbers, and refuse what makes no sense."""

import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from combinatorial import (
    CheckVertexFlow,
    Column,
    InvalidProblem,
    Location,
    MinimaxFlow,
    MinimaxSharing,
    Network,
    Staffing,
    ZScore,
)
from combinatorial.problems import exact, spell

PATH = Network.from_pairs(["sa", "at"])
FLOW = {"network": PATH, "source": 0, "sink": 2, "capacity": [1, 2]}
SHARING = {"network": PATH, "source": 0, "sinks": [1], "weights": [1], "capacity": [1, 2]}


@pytest.mark.parametrize(
    "tenth", [0.1, np.float32(0.1), np.float64(0.1), Decimal("0.10"), "1/10", "1e-1", Fraction(1, 10)]
)
def test_every_spelling_of_a_tenth_is_a_tenth(tenth):
    assert exact(tenth) == Fraction(1, 10)


def test_numpy_integers_become_python_integers():
    column = Column(np.array([2**64 - 1], np.uint64))
    assert column[0] + 1 == 2**64
    assert type(Column(np.array([3], np.int8))[0]) is type(exact(np.int32(3))) is int


def test_a_column_does_not_follow_the_array_that_it_came_from():
    array = np.array([1, 2])
    column = Column(array)
    array[0] = 9
    assert column == [1, 2]


def test_long_numbers_are_read_and_spelt():
    assert spell(exact("9" * 9000 + "/2")) == "9" * 9000 + "/2"


@pytest.mark.parametrize(
    ("kind", "fields", "message"),
    [
        (MinimaxFlow, FLOW | {"sink": 0}, "source and sink are the same vertex, 's'"),
        (MinimaxFlow, FLOW | {"sink": -1}, "no vertex number -1"),
        (MinimaxFlow, FLOW | {"sink": "t"}, "expected a vertex number"),
        (MinimaxFlow, FLOW | {"capacity": [1]}, "1 values for 2 arcs"),
        (MinimaxFlow, FLOW | {"capacity": 5}, "capacity: expected a list"),
        (MinimaxFlow, FLOW | {"capacity": "12"}, "capacity: expected a list"),
        (MinimaxFlow, FLOW | {"capacity": np.array([1, -2])}, r"arcs\[1\].capacity: must not be negative"),
        (MinimaxFlow, FLOW | {"capacity": [1, True]}, r"arcs\[1\].capacity: expected a number, found true"),
        (MinimaxFlow, FLOW | {"capacity": [1, float("nan")]}, "not a finite number"),
        (MinimaxFlow, FLOW | {"capacity": [1, "1/0"]}, "zero denominator"),
        (MinimaxFlow, FLOW | {"capacity": [1, Decimal("1e999999999")]}, "exponent beyond"),
        (MinimaxFlow, FLOW | {"capacity": [1, 0.5], "integer": True}, "needs whole capacities"),
        (CheckVertexFlow, FLOW | {"check": 2}, "check and sink are the same"),
        (MinimaxSharing, SHARING | {"weights": [0]}, "must be positive"),
        (MinimaxSharing, SHARING | {"sinks": [0]}, "is also a sink"),
        (MinimaxSharing, SHARING | {"sinks": [1, 1], "weights": [1, 1]}, "listed twice"),
        (Staffing, {"requirements": [1, 2]}, "less than the 2 days"),
        (Staffing, {"requirements": "1234567"}, "requirements: expected a list"),
        (Staffing, {"requirements": [1, 2.5, 3]}, r"requirements\[1\]: must be a whole number"),
        (Location, {"existing": [[0, 0]], "w": [[1], [1]]}, "w: wrong shape"),
        (Location, {"existing": [[0, 0]], "w": [[1, 1]], "v": [[0, 1], [2, 0]]}, r"the same as v\[0\]\[1\]"),
    ],
)
def test_refusals(kind, fields, message):
    with pytest.raises(InvalidProblem, match=message):
        kind(**fields)


def test_an_instance_survives_pickling():
    problem = MinimaxFlow(**FLOW | {"capacity": ["1/3", 2]})
    assert pickle.loads(pickle.dumps(problem)) == problem


def test_z_scores_are_ordered_exactly():
    spelt = ["-inf", "-sqrt(4)", "-sqrt(1/3)", "sqrt(0)", f"sqrt({10**40})", f"sqrt({10**40 + 1})", "inf"]
    assert list(map(str, sorted(map(ZScore.parse, reversed(spelt))))) == spelt
    assert ZScore.parse("sqrt(4)").probability == pytest.approx(0.97724987)
