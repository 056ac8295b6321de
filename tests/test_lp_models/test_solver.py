"""The adapter against the known ways in which PuLP and HiGHS give wrong answers."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from random import Random

import highspy
import numpy as np
import pytest

from combinatorial.problems import PROBLEM_TYPES, MinimaxFlow, Network, Unsupported
from lp_models import Options
from lp_models.solver import Model, SolverFailure, WholeLimit, answer, digits, highs, minimize_whole, total
from tests.test_lp_models.instances import draw
from tests.test_lp_models.judge import solve


def knapsack(model, values, sizes, room):
    taken = [model.binary("taken") for _ in values]
    WholeLimit(model, sizes, taken).move(room)
    assert minimize_whole(model, [-value for value in values], taken)
    return model.wholes(taken)


def dot(numbers, counts):
    return sum(number * count for number, count in zip(numbers, counts, strict=True))


def small_knapsack(model, _):
    return sum(knapsack(model, [5, 4, 3], [4, 3, 2], 6)), None


def python(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout


@pytest.mark.parametrize("offset", [10**5, 10**12, 10**30])
def test_no_gap_and_no_lost_digit(offset):
    for seed in range(6):
        rng = Random(seed)
        values, sizes = ([rng.randint(1, 4) * offset + rng.randint(0, 9) for _ in range(8)] for _ in "vs")
        room = sum(sizes[:4])
        taken = knapsack(Model(Options()), values, sizes, room)
        assert dot(sizes, taken) <= room
        fitting = (counts for counts in product((0, 1), repeat=8) if dot(sizes, counts) <= room)
        assert dot(values, taken) == max(dot(values, counts) for counts in fitting)


def test_too_many_near_misses_are_unsupported(monkeypatch):
    monkeypatch.setattr(digits, "MAX_NEAR_MISSES", 3)
    with pytest.raises(Unsupported, match="sixth digit"):
        knapsack(Model(Options()), [1] * 6, [10**30 + 1] * 6, 3 * 10**30 + 2)


@pytest.mark.parametrize("kind", PROBLEM_TYPES)
def test_no_time_at_all(kind):
    found = solve(draw(kind, "small", 0), time_limit=0)
    assert (found.status, found.objective, found.solution) == ("limit", None, None)


def test_a_limit_inside_highs_is_not_an_optimum(monkeypatch):
    monkeypatch.setattr(highs.Engine, "time_left", lambda self: 0.0)
    assert solve(draw("location", "small", 1, size=12)).status == "limit"


def test_earlier_solves_do_not_use_up_the_limit(monkeypatch):
    limits = []
    real = highs.set_option

    def record(instance, name, value):
        if name == "time_limit" and instance is highs._instances.simplex:
            limits.append(value - instance.getRunTime())
        real(instance, name, value)

    monkeypatch.setattr(highs, "set_option", record)
    monkeypatch.setattr(highs.Engine, "time_left", lambda self: 60.0)
    solve(draw("lex-sharing", "small", 0))
    assert len(limits) > 1
    assert limits == pytest.approx([60] * len(limits), abs=1e-9)


@pytest.mark.parametrize("status", ["kIterationLimit", "kInterrupt", "kUnboundedOrInfeasible", "kUnknown"])
def test_an_undecided_status_is_an_error(monkeypatch, status):
    monkeypatch.setattr(highs.Engine, "_run", lambda *_, presolve: status)
    found = solve(draw("location", "small", 0))
    assert (found.status, found.objective) == ("error", None)
    assert status[1:] in found.detail


def test_nearly_whole_values_are_rounded(monkeypatch):
    monkeypatch.setattr(highs.Engine, "branch", lambda *_: np.array([0.9999999, 1e-7, 1.0000001]))
    found = answer(small_knapsack, None, None)
    assert (found.objective, type(found.objective)) == (2, int)


def test_a_point_that_breaks_the_model_is_not_reported(monkeypatch):
    monkeypatch.setattr(highs.Engine, "branch", lambda *_: np.ones(3))
    found = answer(small_knapsack, None, None)
    assert (found.status, found.violates_model, found.objective) == ("error", True, None)


def test_the_second_try_flips_presolve(monkeypatch):
    seen = []
    real = highs.Engine._run

    def record(engine, instance, *, presolve):
        seen.append(presolve)
        return real(engine, instance, presolve=presolve)

    monkeypatch.setattr(highs.Engine, "_run", record)
    for second_try in (False, True):
        answer(small_knapsack, None, Options(second_try=second_try))
    assert seen == [False, True, True, False]


def test_later_stages_start_warm():
    model = Model(Options())
    x, y = model.variable("x"), model.variable("y")
    model.add(x + 2 * y >= 3)
    model.add(2 * x + y >= 3)
    steps = []
    for _ in range(2):
        model.relax(x + y)
        steps.append(highs._instances.simplex.getInfo().simplex_iteration_count)
    assert steps[0] > steps[1] == 0


@pytest.mark.parametrize(("name", "value"), [("mip_rel_gaps", 0.0), ("mip_rel_gap", -1.0)])
def test_a_refused_option_is_noticed(name, value):
    with pytest.raises(SolverFailure, match=name):
        highs.set_option(highs._new_highs(), name, value)


@pytest.mark.parametrize("entry", [1e-10, 1e16])
def test_a_dropped_or_refused_entry_is_noticed(entry):
    model = Model(Options())
    x = model.variable("x")
    model.add(entry * x >= 1)
    with pytest.raises(SolverFailure, match="refused or altered"):
        model.relax(x)


def test_repeated_unused_and_like_named_variables():
    model = Model(Options())
    x, twin, unused = model.variable("x", 0, 5), model.variable("x", 0, 7), model.variable("unused", 2, 2)
    model.add(total([x, -x]) == 0)
    assert model.relax(-x - twin)
    assert model.floats([x, twin, unused]) == [5, 7, 2]


def test_vertex_names_stay_out_of_the_model(tmp_path):
    network = Network.from_pairs([("a-b", "a b"), ("a b", "a_b")])
    problem = MinimaxFlow(network=network, source=0, sink=2, capacity=[3, 4])
    assert solve(problem, write_model=tmp_path / "model.lp").objective == 3
    assert "a_b" not in (tmp_path / "model.lp").read_text()


def test_threads_do_not_share_a_solver():
    problems = [draw(kind, "small", seed) for kind in PROBLEM_TYPES for seed in range(5)]
    with ThreadPoolExecutor(4) as pool:
        together = [found.objective for found in pool.map(solve, problems)]
    assert together == [solve(problem).objective for problem in problems]


def test_one_thread_and_a_light_import_and_someone_else_s_pool():
    assert highs._new_highs().getOptionValue("threads")[1] == 1
    code = """
import sys, lp_models, combinatorial.problems
print("pulp" in sys.modules or "highspy" in sys.modules)
import highspy
other = highspy.Highs()
other.silent(), other.setOptionValue("threads", 2), other.addVariable(), other.run()
print(lp_models.staffing(combinatorial.problems.Staffing(requirements=(5,) * 7)).objective)
"""
    assert python(code).split() == ["False", "7"]


@pytest.mark.parametrize("suffix", [".lp", ".mps"])
@pytest.mark.parametrize("kind", PROBLEM_TYPES)
def test_an_exported_model_has_the_same_optimum(tmp_path, kind, suffix):
    """For the integer problems this is also plain branch and bound against the adapter's short cuts."""
    for numbers, seed in product(["small", "rational"], range(4)):
        path = tmp_path / f"{numbers}{seed}{suffix}"
        objective = solve(draw(kind, numbers, seed), write_model=path).objective
        reader = highs._new_highs()
        reader.readModel(str(path))
        reader.run()
        assert reader.getObjectiveSense()[1] == highspy.ObjSense.kMinimize
        assert reader.getModelStatus().name == ("kInfeasible" if objective is None else "kOptimal")
        if objective is not None:
            last = float(objective[-1] if isinstance(objective, tuple) else objective)
            sign = (
                -1
                if kind in ("maximin-sharing", "lex-sharing", "check-vertex-flow", "stochastic-tree")
                else 1
            )
            assert abs(last) == np.inf or reader.getObjectiveValue() == pytest.approx(sign * last, abs=1e-6)


def test_an_export_that_cannot_be_made(tmp_path):
    problem = draw("staffing", "small", 0)
    with pytest.raises(ValueError, match=r"\.lp or \.mps"):
        solve(problem, write_model=tmp_path / "model.txt")
    with pytest.raises(FileNotFoundError):
        solve(problem, write_model=tmp_path / "missing" / "model.lp")
    assert list(tmp_path.iterdir()) == []
