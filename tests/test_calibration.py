"""Fitting to a trial, the diagnosis, and the errors that the product promises."""

import re

import pytest
from pytest import approx

import tradeoff
from tests.boats import SCENARIOS, metrics, said, workboat
from tradeoff.performance import accuracy
from tradeoff.study import distributions
from validation import page, trials

BAY_BOAT = SCENARIOS / "bay-boat.toml"
TRUE = {
    "calibration__resistance": 1.18,
    "calibration__pitch": 1.03,
    "calibration__fuel": 0.92,
    "propeller__pitch": "34 in",
}


def trial_of(path, scenario, shares=(1.0,)):
    """What this boat would show at these shares of its top speed."""
    top = metrics(scenario)["top_speed"]
    points = tradeoff.predict(scenario, [f"{top * share} m/s" for share in shares]).points
    rows = [
        f"{p.engine_rpm:.2f},{p.speed:.5f},{p.fuel_rate:.4f},{share == 1}"
        for p, share in zip(points, shares, strict=True)
    ]
    path.write_text("\n".join(["rpm,speed (m/s),fuel (L/h),full_throttle", *rows]))
    return path


@pytest.mark.parametrize("shares", [(1.0,), (0.3, 0.45, 0.6, 0.8, 1.0)])
def test_known_factors_come_back_and_carry_over(tmp_path, shares):
    found = tradeoff.calibrate(
        workboat(propeller__pitch="34 in"), trial_of(tmp_path / "t.csv", workboat(**TRUE), shares)
    )
    assert {"hump": 1} | found.factors == approx({"resistance": 1.18, "hump": 1, "pitch": 1.03, "fuel": 0.92}, rel=0.01)
    other = {"propeller.pitch": "27 in", "drive.gear_ratio": 1.75, "hull.weight": "13000 lb"}
    fitted, true = metrics(found.scenario.changed(other)), metrics(workboat(**TRUE).changed(other))
    for name in ("top_speed", "top_engine_rpm", "cruise_engine_rpm", "fuel_rate"):
        assert fitted[name] == approx(true[name], rel=0.01)


def test_one_part_throttle_run_stays_near_the_physics(tmp_path):
    (tmp_path / "t.csv").write_text("rpm, speed (mph)\n4100, 34.8\n")
    found = tradeoff.calibrate(tradeoff.load_scenario(BAY_BOAT), tmp_path / "t.csv")
    assert found.factors == approx({"resistance": 1, "pitch": 1, "fuel": 1}, abs=0.04)
    (point,) = found.points
    assert abs(point.after["engine_rpm"] - 4100) < 0.2 * abs(point.before["engine_rpm"] - 4100)


@pytest.mark.parametrize(("pitch", "word", "sign"), [(37, "Over", -1), (27, "Under", 1)])
def test_the_pitch_advised_brings_the_engine_to_its_rating(tmp_path, pitch, word, sign):
    boat = workboat(propeller__pitch=f"{pitch} in")
    diagnosis = said(tradeoff.calibrate(boat, trial_of(tmp_path / "t.csv", boat)).diagnosis)
    inches = float(re.search(rf"{word}-propped by about ([\d.]+) in", diagnosis)[1])
    mended = metrics(workboat(propeller__pitch=f"{pitch + sign * inches} in"))
    assert (mended["top_engine_rpm"], mended["top_engine_load"]) == approx((3000, 1), rel=0.015)


@pytest.mark.parametrize(
    ("fault", "words"),
    [({"calibration__resistance": 1.35}, "bottom is fouled"), ({"engine__power": "220 hp"}, "less than its rating")],
)
def test_the_cause_of_a_slow_boat(tmp_path, fault, words):
    trial = trial_of(tmp_path / "t.csv", workboat(propeller__pitch="33 in", **fault))
    last = tradeoff.calibrate(workboat(propeller__pitch="33 in"), trial).diagnosis[-1]
    assert last.startswith("The boat is slow") and words in last


def test_negative_slip_is_refused_and_nothing_is_written(command, tmp_path):
    (tmp_path / "t.csv").write_text("rpm, speed (mph), full_throttle\n5000, 41.9, yes\n")
    rig = ["engine.power=75 hp", "propeller.diameter=13.25 in", "propeller.pitch=15 in", "drive.gear_ratio=2.03"]
    settings = [word for setting in rig for word in ("--set", setting)]
    ran = command("calibrate", BAY_BOAT, "t.csv", *settings, "--out", "new.toml", status=2)
    assert "slip of -20 %" in ran.err and "tachometer" in ran.err and not (tmp_path / "new.toml").exists()


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("9000,50,", "engine's limit"),
        ("5800,12,", "times the rated power"),
        ("3500,30,\n4500,20,", "faster on fewer rpm"),
        ("5800,50.9,2", "fuel's unit"),
        ("", "no rows"),
    ],
)
def test_other_impossible_trials(tmp_path, rows, words):
    (tmp_path / "t.csv").write_text(f"rpm, speed (mph), fuel (gph)\n{rows}\n")
    with pytest.raises(tradeoff.InputError, match=words):
        tradeoff.calibrate(tradeoff.load_scenario(BAY_BOAT), tmp_path / "t.csv")


def test_the_new_file_keeps_its_comments_and_calibrating_twice_changes_nothing(command, tmp_path):
    trial = SCENARIOS / "bay-boat-trial.csv"
    first = command("calibrate", BAY_BOAT, trial, "--out", "new.toml", "--json").json
    written = (tmp_path / "new.toml").read_text(encoding="utf-8")
    assert all(comment in written for comment in re.findall("#.*", BAY_BOAT.read_text(encoding="utf-8")))
    assert metrics(tradeoff.load_scenario(tmp_path / "new.toml"))["top_speed"] == approx(first["top_speed"]["after"])
    assert command("calibrate", "new.toml", trial, "--out", "new.toml", "--json").json["factors"] == first["factors"]


def test_real_boats_are_within_the_promised_errors():
    errors = trials.summary()
    assert errors["uncalibrated rpm"][0] < 0.08 and errors["uncalibrated top speed"][0] < 0.10
    assert errors["calibrated rpm"][1] < 0.05 and errors["calibrated fuel"][1] < 0.12


def test_predict_quotes_the_validation_page_and_the_page_is_current():
    assert {
        name: tuple(round(100 * error) for error in both) for name, both in trials.summary().items()
    } == accuracy.MEASURED
    assert len(trials.graded()) == accuracy.BOATS
    assert trials.method_spreads() == (distributions.METHOD_ERROR, distributions.CALIBRATED_ERROR)
    slow = [o.errors["uncalibrated rpm"] for o in trials.outcomes() if o.boat["scenario"]["hull"]["type"] != "planing"]
    assert round(100 * max(abs(error) for errors in slow for error in errors)) == accuracy.DISPLACEMENT_WORST_RPM
    assert page.regenerated() == page.PAGE.read_text(encoding="utf-8")


def test_an_engine_far_down_on_power_is_not_fitted_away(tmp_path):
    (tmp_path / "t.csv").write_text("rpm,speed (mph),full_throttle\n3600,31,yes\n")
    with pytest.raises(tradeoff.InputError, match="down on power"):
        tradeoff.calibrate(tradeoff.load_scenario(BAY_BOAT), tmp_path / "t.csv")
