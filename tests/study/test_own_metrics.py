"""A user's own metric in a study."""

import csv
import json
import threading

import numpy as np
import pytest
from pytest import approx

import tradeoff
from tests.constants import PROBLEMS
from tradeoff import Metric
from tradeoff.study.export import stored_design

SIZES = {
    "propeller.diameter": {"min": "19 in", "max": "22 in", "step": "1 in"},
    "propeller.pitch": {"min": "22 in", "max": "32 in", "step": "1 in"},
}
DOUBT = {"samples": 16, "hull.weight": {"sd": "5 %"}}
DISC = Metric("Disc area", lambda out: np.pi / 4 * out.variables["propeller.diameter"] ** 2, unit="m2")
THRIFT = Metric("thrift", lambda out: 1e6 * out.metrics["top_speed"] / out.metrics["fuel_power"], True, "<m/MJ>")


@pytest.fixture
def load(workboat):
    def problem(objectives, metrics=(DISC, THRIFT), **rest):
        document = {"objectives": objectives, "variables": SIZES, **rest}
        return tradeoff.load_problem(document, scenario=workboat(), metrics=metrics)

    return problem


def test_a_copy_of_a_built_in_metric_gives_the_same_front(load):
    copy = Metric("speed", lambda out: out.metrics["top_speed"], maximise=True)
    own, built_in = (tradeoff.run_study(load([name, "fuel_power"], [copy])) for name in ("speed", "top_speed"))
    assert own.front == built_in.front and own.objectives == {"speed": "max", "fuel_power": "min"}


@pytest.mark.parametrize("bound", [0.22, "0.22", "0.22 m2"])
def test_it_is_a_limit(load, bound):
    study = tradeoff.run_study(load(["thrift"], limits={"disc area": {"max": bound}}))
    assert study.front[0].variables["propeller.diameter"] == approx(20 * 0.0254)
    assert {each.limit: each.designs for each in study.ruled_out}["Disc area"] == 22


def test_it_works_on_workers_and_under_uncertainty(load):
    problem = load(["thrift_p10", "Disc area"], uncertainty=DOUBT)
    study = tradeoff.run_study(problem)
    assert tradeoff.run_study(problem, workers=2).to_dict() == study.to_dict()
    pick = study.picks["thrift_p10"]
    spread = pick.spread["thrift"]
    assert spread["p05"] < pick.metrics["thrift_p10"] < pick.metrics["thrift"] < spread["p95"]
    assert study.to_frame()["thrift_p05"][pick.row - 1] == spread["p05"]


def test_its_study_is_saved_and_opens_and_exports_without_the_function(load, tmp_path):
    study = tradeoff.run_study(load(["thrift", "Disc area"], limits={"thrift": {"min": 1}}))
    tradeoff.save(study, tmp_path)
    assert "<m/MJ>" not in (report := (tmp_path / "report.html").read_text("utf-8")) and "&lt;m/MJ&gt;" in report
    rows = list(csv.DictReader((tmp_path / "front.csv").read_text("utf-8-sig").splitlines()))
    assert [float(row["thrift (<m/MJ>)"]) for row in rows] == approx(
        [each.metrics["thrift"] for each in study.front], 1e-4
    )
    stored = json.loads((tmp_path / "study.json").read_text("utf-8"))
    assert stored["inputs"]["metrics"][1] == {"name": "thrift", "maximise": True, "unit": "<m/MJ>"}
    assert "thrift" in stored["rerun"] and stored["units"]["thrift"] == "<m/MJ>"
    exported = tradeoff.predict(stored_design(stored, "study.json", "thrift", None)).metrics
    assert 1e6 * exported["top_speed"] / exported["fuel_power"] == approx(study.picks["thrift"].metrics["thrift"])

    opened = tradeoff.load_problem(tmp_path / "study.json", metrics=[DISC])
    for rerun in (tradeoff.run_study, tradeoff.pymoo_problem, lambda problem: tradeoff.evaluate(problem, {})):
        with pytest.raises(tradeoff.InputError) as error:
            rerun(opened)
        assert error.value.faults[0].field == "metrics" and 'Metric("thrift"' in error.value.faults[0].fix
    assert (
        tradeoff.run_study(tradeoff.load_problem(tmp_path / "study.json", metrics=[DISC, THRIFT])).front == study.front
    )


def test_it_may_read_a_catalogue_s_names_any_field_and_another_such_metric():
    letters = Metric("letters", lambda out: np.char.str_len(out.variables["propeller"]) * out.variables["hull.length"])
    twice = Metric("twice", lambda out: 2 * out.metrics["letters"] * out.feasible)
    problem = tradeoff.load_problem(PROBLEMS / "bay-boat.toml", metrics=[twice, letters])
    length = problem.baseline.given["hull.length"]
    for design in tradeoff.run_study(problem).front:
        assert design.metrics["twice"] == approx(2 * len(design.variables["propeller"]) * length)


def test_a_design_for_which_it_is_not_finite_is_ruled_out(load):
    root = Metric("root", lambda out: np.log(out.variables["propeller.diameter"] - 0.52))
    study = tradeoff.run_study(load(["root", "top_speed"], [root]))
    assert min(each.variables["propeller.diameter"] for each in study.front) == approx(21 * 0.0254)
    assert {each.limit: each.designs for each in study.ruled_out}["root"] == 22
    json.dumps(study.to_dict(), allow_nan=False)


@pytest.mark.parametrize("function", [lambda out: [1, 2, 3], lambda out: None, lambda out: out.metrics["top_sped"]])
def test_a_function_that_gives_no_number_for_each_design_is_refused(load, function):
    with pytest.raises(tradeoff.InputError):
        tradeoff.run_study(load(["mine"], [Metric("mine", function)]))


def test_a_function_that_cannot_reach_the_workers_is_refused(load):
    lock = threading.Lock()
    with pytest.raises(tradeoff.InputError):
        tradeoff.run_study(load(["mine"], [Metric("mine", lambda out: lock.locked())]), workers=2)


@pytest.mark.parametrize(
    "metrics",
    [[Metric(name, len)] for name in ("top_speed", "", "a.b", "min mass", "mass_p10", "balanced", None)]
    + [[THRIFT, THRIFT], [len], [Metric("mass", 3)], [Metric("mass", len, unit=None)]],
)
def test_a_bad_metric_is_refused_when_it_is_loaded(load, metrics):
    with pytest.raises(tradeoff.InputError) as error:
        load(["top_speed"], metrics)
    assert error.value.faults[0].field == "metrics"
