"""Exhaustive searches and evolutions, and how near they say they came."""

from functools import cache, partial
from itertools import product

import moocore
import numpy as np
import pytest
from pytest import approx

import tradeoff
from tests.constants import CASES, FIVE, KN, MIXED, PITCH, PROBLEMS, SCENARIOS
from tradeoff.study.search import expected_seconds

FREE_PITCH = {"propeller.pitch": MIXED["propeller.pitch"]}


def losses(result):
    signs = {name: 1 if way == "min" else -1 for name, way in result.objectives.items()}
    return np.array([[sign * design.metrics[name] for name, sign in signs.items()] for design in result.front])


def test_an_exhaustive_front_equals_one_found_by_hand(gillnetter, metrics, study):
    axes = {
        "propeller.pitch": ["22 in", "26 in", "30 in"],
        "propeller.series": ["schoenherr-4", "gawn-burrill"],
        "guard.type": ["none", "nozzle", "basket"],
    }
    names = ["top_speed", "fuel_power", "guard_protection"]
    tried = [metrics(gillnetter().changed(dict(zip(axes, values, strict=True)))) for values in product(*axes.values())]
    points = [(-m["top_speed"], m["fuel_power"], -m["guard_protection"]) for m in tried if m["top_speed"] >= 20 * KN]
    front = sorted(p for p in points if not any(q != p and np.less_equal(q, p).all() for q in points))
    unbound = {"search": {"extrapolate": True}, "limits": {"top_engine_rpm": {"min": 1}, "top_engine_load": {"min": 0}}}
    found = study(gillnetter(), names, {name: {"values": v} for name, v in axes.items()}, **unbound)
    assert (found.method, found.evaluations) == ("exhaustive", 18)
    assert losses(found) == approx(np.array(front))


GRIDS = {
    "patrol": (
        CASES / "patrol-propulsion.toml",
        FIVE[:3],
        {
            "propeller.diameter": {"min": "18 in", "max": "28 in", "step": "0.5 in"},
            "propeller.pitch": {"min": "24 in", "max": "50 in", "step": "0.5 in"},
            "propeller.area_ratio": {"min": 0.5, "max": 1.0, "step": 0.05},
            "drive.gear_ratio": {"min": 1.0, "max": 2.5, "step": 0.25},
        },
    ),
    "trawler": (
        SCENARIOS / "trawler.toml",
        ["top_speed", "fuel_power", "bollard_pull"],
        {
            "propeller.diameter": {"min": "1.2 m", "max": "1.9 m", "step": "0.025 m"},
            "propeller.pitch": {"min": "0.8 m", "max": "2.2 m", "step": "0.025 m"},
            "propeller.area_ratio": {"min": 0.55, "max": 0.7, "step": 0.05},
            "drive.gear_ratio": {"min": 3.5, "max": 6, "step": 0.25},
        },
    ),
}


@pytest.fixture(scope="module", params=GRIDS)
def searched(request, study):
    """Runs a study of a grid that can be enumerated, and gives it with its true mean shortfall."""
    path, objectives, variables = GRIDS[request.param]
    run = partial(study, tradeoff.load_scenario(path), objectives, variables)
    exact = run(search={"method": "exhaustive"})
    assert (exact.convergence.exact, exact.convergence.shortfall) == (True, 0) and len(exact.front) > 10

    def search(**search):
        found = run(search={"method": "de"} | search)
        assert found.evaluations < 0.5 * exact.evaluations and not found.convergence.exact
        eased = (losses(found)[:, None] - losses(exact)) / np.ptp(losses(exact), axis=0)
        return found, eased.max(axis=2).min(axis=0).mean()

    return search


@pytest.mark.parametrize(("method", "seed"), [("de", 1), ("de", 2), ("nsga2", 3)])
def test_an_evolution_comes_within_1_percent_of_the_exact_front(searched, method, seed):
    found, shortfall = searched(method=method, seed=seed)
    assert shortfall <= 0.01 and found.convergence.ended == "converged"
    assert found.convergence.shortfall >= 0.5 * shortfall


@pytest.mark.parametrize(("generations", "seed"), [(3, 1), (3, 2), (8, 1), (20, 2)])
def test_a_capped_search_never_claims_under_half_its_shortfall(searched, by_code, generations, seed):
    found, shortfall = searched(population=100, generations=generations, seed=seed)
    assert found.evaluations <= 100 * generations
    assert found.convergence.shortfall >= 0.5 * shortfall
    assert found.convergence.ended == "capped" and "front_is_rough" in by_code(found)


@pytest.mark.parametrize(("population", "generations"), [(50, 4), (100, 10), (100, 30)])
def test_nor_does_one_that_has_yet_to_meet_a_whole_kind_of_boat(demo, population, generations):
    best = losses(demo())
    found = demo(population=population, generations=generations)
    eased = (losses(found)[:, None] - best[::10]) / np.ptp(best, axis=0)
    assert found.convergence.shortfall >= 0.5 * eased.max(axis=2).min(axis=0).mean() > 0.005


@pytest.fixture(scope="module")
def demo():
    problem = tradeoff.load_problem(PROBLEMS / "demo.toml")

    @cache
    def run(**search):
        document = problem.document | {"search": search}
        return tradeoff.run_study(tradeoff.load_problem(document, scenario=problem.baseline.scenario))

    return run


def mixed(boat, **search):
    return tradeoff.load_problem({"objectives": FIVE[:3], "variables": MIXED, "search": search}, scenario=boat)


def test_a_cancelled_search_keeps_its_front_and_says_that_it_is_rough(workboat, by_code):
    def stop(done, total):
        if done > 5000:
            raise StopIteration

    found = tradeoff.run_study(mixed(workboat()), stop)
    assert found.front and found.evaluations <= 7000
    assert found.convergence.ended == "cancelled" and "front_is_rough" in by_code(found)


def test_a_search_for_one_objective_against_a_limit_settles(workboat, study):
    found = study(workboat(), ["fuel_power"], {"engine.power": {"min": "100 hp", "max": "400 hp"}, **FREE_PITCH})
    assert found.front and found.convergence.ended == "converged" and found.evaluations < 25_000


def test_a_long_study_is_foreseen_and_a_short_one_is_not(workboat):
    spread = {"samples": 4096, "hull.weight": {"sd": "5 %"}}
    document = {"objectives": ["top_speed p10", "fuel_power"], "variables": MIXED, "uncertainty": spread}
    assert expected_seconds(tradeoff.load_problem(document, scenario=workboat())) > 0
    assert expected_seconds(mixed(workboat())) is None


@pytest.mark.parametrize("method", ["de", "nsga2", "nsga3"])
def test_hull_propeller_gear_and_guard_together_and_the_same_for_a_seed(study, workboat, method):
    def run(seed):
        return study(
            workboat(), FIVE, MIXED, search={"method": method, "seed": seed, "population": 40, "generations": 6}
        )

    first = run(3)
    assert first.to_dict() == run(3).to_dict()
    assert first.front != run(4).front
    assert first.evaluations <= 240 and set(first.picks) == {*FIVE, "balanced"}
    assert moocore.is_nondominated(losses(first)).all()
    assert all(design.metrics["top_speed"] >= 20 * KN for design in first.front)


def test_a_search_of_a_tiny_grid_stops_when_it_is_spent(study, workboat):
    found = study(workboat(), FIVE[:2], PITCH, search={"method": "nsga2"})
    assert found.evaluations <= 13 and found.front == study(workboat(), FIVE[:2], PITCH).front
