"""Whether a propeller suits its engine."""

import pytest

import tradeoff
from tests.constants import SCENARIOS
from tradeoff.performance import engine_matching
from tradeoff.performance.baseline import Baseline


@pytest.mark.parametrize(
    ("pitch", "words"),
    [
        (11, "Too little"),
        (15, "Perhaps too little"),
        (20, "The propeller probably"),
        (24, "Perhaps too"),
        (30, "Too much"),
    ],
)
def test_a_verdict_is_a_fact_only_across_the_interval(bay_boat, pitch, words):
    assert tradeoff.predict(bay_boat(propeller__pitch=f"{pitch} in")).engine_match.startswith(words)


@pytest.mark.parametrize(
    ("rpm", "diagnosed", "predicted"),
    [
        (4700, "Over-propped", "over-propped"),
        (5200, "is right", "suits"),
        (5800, "is right", "suits"),
        (6400, "Under-propped", "under-propped"),
    ],
)
def test_calibrate_predict_and_a_study_agree(bay_boat, study, tmp_path, rpm, diagnosed, predicted):
    (tmp_path / "t.csv").write_text(f"rpm,speed (mph),full_throttle\n{rpm},{rpm * 50.9 / 5800},yes\n")
    found = tradeoff.calibrate(bay_boat(), tmp_path / "t.csv")
    assert diagnosed in found.diagnosis[1] and predicted in tradeoff.predict(found.scenario).engine_match
    inputs = Baseline.of(found.scenario).design.inputs
    limits = {
        "top_engine_rpm": {"min": engine_matching.least_rpm(inputs)},
        "top_engine_load": {"min": float(engine_matching.least_loads(inputs)[0])},
    }
    result = study(found.scenario, ["top_speed"], {"propeller.pitch": {"values": ["18 in"]}}, limits=limits)
    assert bool(result.front) == (predicted == "suits")


def test_a_trial_settles_the_verdict(bay_boat):
    fitted = tradeoff.calibrate(bay_boat(), SCENARIOS / "bay-boat-trial.csv").scenario
    assert "probably" in tradeoff.predict(bay_boat()).engine_match
    assert tradeoff.predict(fitted).engine_match.startswith("The propeller suits")
