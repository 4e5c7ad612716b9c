"""How results print, show in a notebook, and become DataFrames."""

import sys

import numpy as np
import pytest
from pytest import approx

import tradeoff
from tests.constants import PROBLEMS, SCENARIOS

NAME = "<b>Tern</b> & " + "a very long name " * 10
RESULTS = {
    "prediction": lambda boat: tradeoff.predict(boat, np.linspace(1, 15, 500)),
    "evaluation": lambda boat: tradeoff.evaluate(boat, {"propeller.pitch": np.linspace(0.5, 0.9, 500)}),
    "study": lambda boat: tradeoff.run_study(tradeoff.load_problem(PROBLEMS / "gillnetter-cost.toml", scenario=boat)),
    "guards": tradeoff.compare_guards,
    "fleet": lambda boat: tradeoff.compare_fleet(boat, SCENARIOS / "gillnetters.csv"),
    "advice": tradeoff.advise,
    "calibration": lambda boat: tradeoff.calibrate(
        tradeoff.load_scenario(SCENARIOS / "bay-boat.toml", {"name": NAME}), SCENARIOS / "bay-boat-trial.csv"
    ),
}


@pytest.mark.parametrize("kind", RESULTS)
def test_a_result_fits_a_screen_and_is_a_table_in_a_notebook(kind):
    result = RESULTS[kind](tradeoff.load_scenario(SCENARIOS / "gillnetter.toml", {"name": NAME}))
    lines, html = repr(result).splitlines(), result._repr_html_()
    assert 3 <= len(lines) <= 20 and max(map(len, lines)) <= 100
    assert html.count("<tr>") >= 2 and "<b>Tern" not in html
    assert result.warnings == [finding.text for finding in result.findings]
    for part in ("front", "options", "boats", "candidates", "points"):
        assert all(len(repr(each)) < 2000 for each in getattr(result, part, ()))


def test_predict_takes_an_array_in_metres_a_second(workboat):
    written = tradeoff.predict(workboat(), ["0 m/s", "5 m/s", "12 m/s"])
    for speeds in (np.array([0, 5, 12]), np.array([[0.0], [5], [12]]), np.array(["0 m/s", "5 m/s", "12 m/s"])):
        assert tradeoff.predict(workboat(), speeds).points == written.points
    for wrong in (np.array([5, np.nan]), np.array([-1.0]), np.array([900.0]), np.ones(5001), [5.0], 5.0):
        with pytest.raises(tradeoff.InputError):
            tradeoff.predict(workboat(), wrong)


def test_a_prediction_s_frame_has_its_points(workboat):
    prediction = tradeoff.predict(workboat())
    frame = prediction.to_frame()
    assert frame["engine_power"].tolist() == [point.engine_power for point in prediction.points]
    assert frame.filter(like="components.").sum(axis=1).tolist() == approx(frame["total_resistance"].tolist())
    assert frame.attrs["units"]["components.air"] == "N" and frame["nozzle_thrust_share"].isna().all()


def test_a_study_with_no_design_has_an_empty_frame(study, workboat):
    pitches = {"propeller.pitch": {"values": ["30 in"]}}
    found = study(workboat(), ["top_speed"], pitches, limits={"top_speed": {"min": "90 kn"}})
    assert found.to_frame().empty and "top_speed" in found.to_frame() and "nearest" in repr(found)


def test_only_a_frame_needs_pandas(workboat, monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    out = tradeoff.evaluate(workboat(), {"propeller.pitch": [0.7, 0.8]})
    assert out.feasible.any() and repr(out)
    with pytest.raises(ImportError, match="pandas"):
        out.to_frame()
