"""pymoo's own algorithms on a problem."""

import pickle

import moocore
import numpy as np
import pytest
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.soo.nonconvex.de import DE
from pymoo.optimize import minimize
from pytest import approx

import tradeoff
from tests.constants import PROBLEMS

SIZES = {
    "propeller.diameter": {"min": "18 in", "max": "22 in", "step": "1 in"},
    "propeller.pitch": {"min": "20 in", "max": "34 in", "step": "1 in"},
    "guard.type": {"values": ["none", "weed"]},
}


def test_plain_nsga2_finds_the_front_of_an_exhaustive_study(workboat):
    problem = tradeoff.load_problem(
        {"objectives": ["top_speed", "fuel_power"], "variables": SIZES}, scenario=workboat()
    )
    wrapped = tradeoff.pymoo_problem(problem)
    found = minimize(wrapped, NSGA2(pop_size=100), ("n_gen", 10), seed=1, save_history=True)
    exact = [(-each.metrics["top_speed"], each.metrics["fuel_power"]) for each in tradeoff.run_study(problem).front]
    assert moocore.filter_dominated(np.unique(found.F, axis=0)) == approx(np.array(exact), rel=1e-6)


@pytest.mark.parametrize("name", ["demo", "bay-boat", "repower", "patrol-sizing"])
def test_f_and_g_are_those_of_evaluate(name):
    problem = tradeoff.load_problem(PROBLEMS / f"{name}.toml")
    wrapped = tradeoff.pymoo_problem(problem)
    X = np.vstack(
        [wrapped.xl, wrapped.xu, np.random.default_rng(1).uniform(wrapped.xl, wrapped.xu, (60, wrapped.n_var))]
    )
    F, G = wrapped.evaluate(X)
    out = tradeoff.evaluate(problem, wrapped.variables(X))
    signs = {each.metric.name: {"high": -1, "low": 1}[each.metric.better] for each in problem.objectives}
    assert approx(F, rel=1e-6) == np.column_stack([sign * out.metrics[name] for name, sign in signs.items()])
    assert G[:, 0] == approx(out.violation, rel=1e-5) and ((G[:, 0] <= 0) == out.feasible).all()


def test_one_objective_gives_one_design(workboat):
    problem = tradeoff.load_problem({"objectives": ["top_speed"], "variables": SIZES}, scenario=workboat())
    wrapped = tradeoff.pymoo_problem(problem)
    best = wrapped.variables(minimize(wrapped, DE(pop_size=50), ("n_gen", 10), seed=1).X)
    assert {name: values.item() for name, values in best.items()} == tradeoff.run_study(problem).front[0].variables
    for wrong in (None, [0.5], [0.5, np.nan, 0.5]):
        with pytest.raises(tradeoff.InputError):
            wrapped.variables(wrong)
    with pytest.raises(tradeoff.InputError):
        tradeoff.pymoo_problem(workboat())


def test_it_can_be_pickled_with_a_metric_of_ones_own(workboat):
    own = tradeoff.Metric("twice", lambda out: 2 * out.metrics["top_speed"], maximise=True)
    document = {"objectives": ["twice", "fuel_power"], "variables": SIZES}
    wrapped = tradeoff.pymoo_problem(tradeoff.load_problem(document, scenario=workboat(), metrics=[own]))
    X = np.vstack([wrapped.xl, wrapped.xu])
    assert pickle.loads(pickle.dumps(wrapped)).evaluate(X)[0] == approx(wrapped.evaluate(X)[0])
