"""Ducted propellers, towing, duty profiles, drag under sail, and jets."""

import numpy as np
import pytest
from pytest import approx

import tradeoff
from tests.boats import KN, PROBLEMS, SCENARIOS, fields, metrics, said, study, workboat
from tests.test_displacement import trawler
from tests.test_sizing import check_round_trip
from tradeoff.performance.baseline import Baseline
from tradeoff.physics.arrays import array
from tradeoff.physics.propellers import ka
from tradeoff.physics.propellers.jet import Jet

KGF = 9.80665


@pytest.mark.parametrize(
    ("series", "member", "pitch", "advance", "expected", "within"),
    [
        ("ka-19a", 0.65, 1.0, 0, (0.5170740, 0.04284100, 0.2660700), 1e-7),
        ("ka-19a", 0.55, 1.4, 0.95, (0.1962884, 0.05428321, -0.0224966), 1e-7),
        ("ka-19a", 0.70, 0.7, 0.3, (0.1644707, 0.01793567, 0.0436274), 1e-7),
        ("ka-19a", 0.75, 1.4, 0.95, (0.1991296, 0.05678741, -0.0282209), 1e-7),
        ("ka-37", 0.70, 1.0, 0, (0.5194397, 0.04731320, 0.2737951), 0.004),
        ("ka-37", 0.70, 1.2, 0.4, (0.3772398, 0.05851752, 0.1350453), 0.004),
    ],
)
def test_ka_series(series, member, pitch, advance, expected, within):
    curves = ka.curves(series, array(pitch), array(member))
    assert np.ravel([*curves.coefficients(array(advance)), curves.nozzle(array(advance))]) == approx(
        expected, abs=within
    )


def tug(series, pitch):
    """Oosterveld's: 5,000 metric hp on 4 m in fresh water, whatever the rpm."""
    return metrics(
        tradeoff.load_scenario(
            {
                "water": {"density": "1000 kg/m3"},
                "hull": {"type": "table", "resistance": [["5 kn", "20 kN"], ["15 kn", "250 kN"]]},
                "drive": {"gear_ratio": 1, "efficiency": 1, "wake_fraction": 0, "thrust_deduction": 0},
                "engine": {"power": "5000 PS", "rpm": 200, "curve": [[60, "5000 PS"], [200, "5000 PS"]]},
                "propeller": {"series": series, "diameter": "4 m", "pitch": pitch, "blades": 4, "area_ratio": 0.7},
            }
        )
    )


def test_oostervelds_bollard_pulls():
    open_screw = tug("wageningen-b", "2.8 m")
    assert open_screw["bollard_pull"] / KGF == approx(52_400, rel=0.01)
    assert 0.6 < open_screw["bollard_pull_astern"] / open_screw["bollard_pull"] < 0.85
    pulls = [
        tug(series, "4 m")[name] / KGF / 5000
        for series in ka.SERIES
        for name in ("bollard_pull", "bollard_pull_astern")
    ]
    assert pulls[0] == approx(15.1, rel=0.01)  # The regression's own figure; the text has 13.6.
    assert pulls[1:] == approx([8.3, 14.8, 12.2], rel=0.08)


def test_pull_is_held_by_the_rev_limit_and_ends_at_top_speed():
    fine, stronger = (metrics(trawler(propeller__pitch="0.9 m", engine__power=power)) for power in ("400 kW", "800 kW"))
    assert fine["bollard_pull"] == approx(stronger["bollard_pull"])
    prediction = tradeoff.predict(trawler())
    pulls = [point.tow_pull for point in prediction.points]
    assert pulls == sorted(pulls, reverse=True) and pulls[-1] == approx(0, abs=5)
    assert tradeoff.predict(trawler(), ["3.5 kn"]).points[0].tow_pull == approx(prediction.metrics["tow_pull"])


def test_the_nozzle_wins_at_heavy_loading_and_loses_at_light(tmp_path):
    found = tradeoff.run_study(tradeoff.load_problem(PROBLEMS / "trawler.toml"))
    assert found.picks["tow_pull"].variables["propeller.series"] == "ka-19a"
    assert found.picks["fuel_rate"].variables["propeller.series"] == "wageningen-b"
    tradeoff.save(found, tmp_path)
    assert "Pull against speed" in (tmp_path / "report.html").read_text("utf-8")
    check_round_trip(found, tmp_path)


def test_only_the_blades_share_counts_for_cavitation():
    top = Baseline.of(trawler(propeller__series="ka-19a", propeller__pitch="1.7 m")).design.top
    assert 0.05 < top.nozzle_share[0] < 0.5
    assert top.forces.blade_thrust == approx(top.forces.thrust * (1 - top.nozzle_share))


def test_a_duty_profile_adds_up_its_legs():
    prediction = tradeoff.predict(trawler())
    out, trawling, home = prediction.duty
    assert out.fuel_rate == approx(prediction.metrics["fuel_rate"])
    laden = trawler(hull__weight="215 t", hull__draft=f"{2.6 * 215 / 190} m")
    assert home.fuel_rate == approx(tradeoff.predict(laden, ["8.5 kn"]).points[0].fuel_rate)
    litres = 600 * out.fuel_rate + 1800 * trawling.fuel_rate + 600 * home.fuel_rate
    assert (prediction.metrics["annual_fuel"] * 1000, prediction.metrics["annual_cost"]) == approx(
        (litres, 0.9 * litres)
    )
    pull = prediction.metrics["tow_pull"]
    limits = [
        metrics(trawler(duty=[{"share": 1, "speed": "3.5 kn", "tow_load": f"{pull * k} N"}]))["duty_margin"]
        for k in (1, 2)
    ]
    assert limits[0] == approx(0, abs=1e-4) and limits[1] < -0.4


def test_a_duty_profile_serves_a_planing_boat():
    duty = [{"share": 0.5, "speed": "22 kn"}, {"share": 0.5, "speed": "22 kn", "wave_height": "2 ft"}]
    calm, rough = tradeoff.predict(workboat(duty=duty, operation__hours_per_year=800)).duty
    assert rough.fuel_rate == approx(
        tradeoff.predict(workboat(operation__wave_height="2 ft"), ["22 kn"]).points[0].fuel_rate
    )
    assert rough.fuel_rate > calm.fuel_rate


def yacht(**changes):
    """With MacKenzie and Forrester's propeller, at their speed."""
    rig = {"propeller.diameter": "0.305 m", "propeller.pitch": "0.152 m", "propeller.area_ratio": 0.54}
    rig |= {"operation.sailing_speed": "3.63 m/s", "drive.wake_fraction": 0, "propeller.friction_torque": "0.21 N m"}
    return tradeoff.predict(tradeoff.load_scenario(SCENARIOS / "yacht.toml", rig | fields(changes)))


@pytest.mark.parametrize(("state", "newtons"), [("locked", 277), ("freewheeling", 150), ("folding", 277 * 0.09 / 1.1)])
def test_mackenzie_and_forresters_drags(state, newtons):
    assert yacht(propeller__when_sailing=state).metrics["sailing_drag"] == approx(newtons, rel=0.02)


def test_friction_locks_the_shaft_and_drag_costs_speed():
    stiff = yacht(propeller__when_sailing="freewheeling", propeller__friction_torque="30 N m")
    found = stiff.metrics
    assert found["sailing_drag"] == yacht().metrics["sailing_drag"]
    assert "friction wins" in said(stiff.warnings) and "±30 %" in said(stiff.warnings)
    slower = 3.63 - found["sailing_speed_loss"]
    free, held = tradeoff.predict(stiff._baseline.scenario, ["3.63 m/s", f"{slower} m/s"]).points
    assert found["sailing_drag_share"] == approx(found["sailing_drag"] / free.total_resistance)
    assert held.total_resistance + found["sailing_drag"] * (slower / 3.63) ** 2 == approx(
        free.total_resistance, rel=1e-4
    )


def test_the_yacht_example_trades_motoring_against_drag():
    picks = tradeoff.run_study(tradeoff.load_problem(PROBLEMS / "yacht.toml")).picks
    assert picks["top_speed"].variables["propeller.diameter"] > picks["sailing_drag"].variables["propeller.diameter"]


def test_a_jet_has_gongwers_efficiency():
    advance, loss = np.linspace(0.3, 2, 9), 0.8
    kt, kq = Jet(array(0.6), array(0.85), array(loss)).coefficients(advance)
    added = (np.sqrt(advance**2 + 16 * kt / np.pi) - advance) / 2 / advance
    assert advance * kt / (2 * np.pi * kq) == approx(0.85 * 2 / (2 + added + loss / added))


def test_a_jet_stands_beside_the_guards(tmp_path):
    found = tradeoff.run_study(tradeoff.load_problem(PROBLEMS / "jet-or-guard.toml"))
    jet = found.picks["guard_protection"]
    assert (jet.variables["drive.type"], jet.variables["guard.type"]) == ("jet", "none")
    assert 20 * KN < jet.metrics["top_speed"] < found.picks["top_speed"].metrics["top_speed"]
    assert jet.metrics["cavitation_margin"] is None and "ideal-flow estimate" in said(found.warnings)
    tradeoff.save(found, tmp_path)
    check_round_trip(found, tmp_path)


def test_a_guard_drags_under_sail():
    bare, guarded = (
        metrics(tradeoff.load_scenario(SCENARIOS / "yacht.toml", {"guard.type": guard})) for guard in ("none", "cage")
    )
    assert guarded["sailing_drag"] > 1.1 * bare["sailing_drag"]


def test_a_study_of_the_free_running_deduction_leaves_the_pull_alone():
    variables = {"drive.thrust_deduction": {"values": [0.25]}}
    found = study(trawler(), ["bollard_pull"], variables, search={"extrapolate": True})
    assert found.front[0].metrics["bollard_pull"] == approx(metrics(trawler())["bollard_pull"])
    assert metrics(trawler(drive__bollard_deduction=0.1))["bollard_pull"] == approx(
        metrics(trawler())["bollard_pull"] * 0.9 / 0.96
    )


def test_a_propeller_at_the_surface_is_flagged():
    assert "draw air" in said(tradeoff.predict(workboat(drive__depth="9 in")).warnings)
    assert "draw air" not in said(tradeoff.predict(workboat()).warnings)
