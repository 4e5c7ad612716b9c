"""Spreads, chances and percentiles."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import tradeoff
from tests.boats import KN, LB, LBF, PROBLEMS, gillnetter, metrics, study, workboat
from tests.test_commands import plots

PITCH = {"propeller.pitch": {"min": "26 in", "max": "36 in", "step": "1 in"}}
HEAVY = {"hull.weight": {"min": "11000 lb", "max": "13500 lb"}}
LEVELS = {"p05": 0.05, "p50": 0.5, "p95": 0.95}


def test_with_no_spread_the_nominal_front_comes_back():
    nominal = study(workboat(), ["top_speed", "cavitation_margin"], PITCH)
    none = {"hull.weight": {"min": "11500 lb", "max": "11500 lb"}, "engine.power": {"sd": "0 hp"}, "samples": 16}
    found = study(workboat(), ["top_speed p10", "cavitation_margin"], PITCH, uncertainty=none)
    assert [design.variables for design in found.front] == [design.variables for design in nominal.front]
    for design, plain in zip(found.front, nominal.front, strict=True):
        assert design.chance == 1 and design.metrics["top_speed_p10"] == approx(plain.metrics["top_speed"])
        assert design.spread["fuel_power"] == approx(dict.fromkeys(LEVELS, plain.metrics["fuel_power"]))
        assert design.spread["annual_cost"] is None


@pytest.mark.parametrize(
    ("entry", "law"),
    [
        ({"min": 0.8, "max": 1.2}, stats.uniform(0.8, 0.4)),
        ({"min": 0.8, "mode": 0.9, "max": 1.2}, stats.triang(0.25, 0.8, 0.4)),
        ({"mean": 1.05, "sd": 0.1}, stats.norm(1.05, 0.1)),
        ({"sd": 0.1}, stats.norm(1, 0.1)),
        ({"sd": "10 %"}, stats.lognorm(0.1)),
    ],
)
def test_percentiles_and_chance_where_the_answer_is_known(entry, law):
    """Effective power is in proportion to the resistance factor."""
    power = 1390 * LBF * 20 * KN
    (design,) = study(
        gillnetter(),
        ["top_speed"],
        {"drive.gear_ratio": {"values": [2.5]}},
        limits={"effective_power": {"max": f"{1.1 * power} W"}},
        uncertainty={"calibration": {"resistance": entry}, "samples": 512},
    ).front
    assert design.spread["effective_power"] == approx({k: power * law.ppf(q) for k, q in LEVELS.items()}, rel=3e-3)
    assert design.chance == approx(law.cdf(1.1), abs=0.005)


def test_a_percentile_is_what_the_boat_does_at_that_weight_and_can_be_a_limit():
    found = study(workboat(), ["top_speed.p10"], PITCH, limits={"p10 top_engine_rpm": {"min": 2990}}, uncertainty=HEAVY)
    (design,) = found.front
    heavy = metrics(workboat(hull__weight="13250 lb", propeller__pitch=f"{design.variables['propeller.pitch']} m"))
    assert design.metrics["top_speed_p10"] == approx(heavy["top_speed"], rel=1e-3)
    assert heavy["top_engine_rpm"] >= 2990 and design.chance >= 0.9
    nominal = study(workboat(), ["top_speed"], PITCH, limits={"top_engine_rpm": {"min": 2990}}).front[0]
    assert design.variables["propeller.pitch"] < nominal.variables["propeller.pitch"]


def test_every_design_meets_the_same_samples_and_a_sized_hull_carries_the_spread_with_it():
    found = study(
        workboat(), ["deck_area", "weight"], {"hull.length": {"values": ["30 ft", "34 ft"]}}, uncertainty=HEAVY
    )
    offsets = [[design.spread["weight"][k] - design.metrics["weight"] for k in LEVELS] for design in found.front]
    assert offsets[0] == approx(offsets[1])
    assert offsets[0] == approx(np.array([-375, 750, 1875]) * LB, abs=15 * LB)


def test_ties_between_picks_and_what_to_measure():
    spreads = HEAVY | {"hull.windage": {"sd": "1 ft2"}, "samples": 32}
    close = study(
        workboat(),
        ["top_speed", "hump_margin"],
        {"propeller.pitch": {"values": ["30 in", "30.05 in"]}},
        uncertainty=spreads,
    )
    assert close.uncertainty.indistinguishable[0]["objectives"] == ["top_speed", "hump_margin"]
    assert next(iter(close.uncertainty.worth_measuring.items())) == ("hull.weight", approx(1, abs=0.01))
    apart = study(
        workboat(),
        ["top_speed", "cavitation_margin"],
        {"propeller.pitch": {"values": ["26 in", "30 in"]}},
        uncertainty=spreads,
    )
    assert len(apart.front) == 2 and not apart.uncertainty.indistinguishable


def test_each_guards_chance_of_being_cheapest(tmp_path):
    """With no other doubt, the open propeller wins exactly when foulings are under the nozzle's break-even."""
    boat = gillnetter(
        guards=[{"type": "nozzle", "protection": 0.7, "price": 2400, "life": "6 yr", "torque_scatter": 0}]
    )
    (tmp_path / "u.toml").write_text("[uncertainty]\neconomics.foulings_per_year = { min = 0, max = 4 }\n")
    none, nozzle = tradeoff.compare_guards(boat, uncertainty=tmp_path / "u.toml").options
    even = nozzle.same_propeller.break_even.foulings_per_year / 4
    assert (none.chance_cheapest, nozzle.chance_cheapest) == approx((even, 1 - even), abs=0.01)
    spread = {"economics.foulings_per_year": {"min": 0, "max": 4}}
    found = study(
        boat, ["annual_cost", "top_speed"], {"guard.type": {"values": ["none", "nozzle"]}}, uncertainty=spread
    )
    assert found.uncertainty.cheapest_guard == approx({"none": even, "nozzle": 1 - even}, abs=0.01)


def test_the_report_shows_bands(command, tmp_path):
    shown = command("run", PROBLEMS / "uncertain.toml", "--out", "out").out
    assert "Most worth measuring" in shown and "the methods' resistance" in shown
    (picks,) = (trace for trace in plots(tmp_path / "out" / "report.html")[0]["data"] if trace["name"] == "picks")
    assert min(picks["error_y"]["array"]) > 0
    assert "fuel_power p95 (hp)" in (tmp_path / "out" / "front.csv").read_text()


@pytest.mark.parametrize(
    ("table", "field", "words"),
    [
        ({"hull.wieght": {"sd": "1 lb"}}, "uncertainty.hull.wieght", "did you mean hull.weight"),
        ({"hull.weight": {"min": "9000 lb"}}, "uncertainty.hull.weight", "uniform"),
        ({"hull.weight": {"min": "9000 lb", "max": "8000 lb"}}, "uncertainty.hull.weight", "rising"),
        ({"hull.weight": {"sd": "-9 lb"}}, "uncertainty.hull.weight", "negative"),
        ({"hull.weight": {"std": "9 lb"}}, "uncertainty.hull.weight.std", "did you mean sd"),
        ({"hull.weight": "9 lb"}, "uncertainty.hull.weight", "must be a table"),
        ({"guard.type": {"sd": 1}}, "uncertainty.guard.type", "measured number"),
        ({"operation.tow_speed": {"sd": "1 kn"}}, "uncertainty.operation.tow_speed", "no value"),
        (HEAVY | {"samples": 10**9}, "uncertainty.samples", "outside"),
        (HEAVY | {"sample": 50}, "uncertainty.sample", "did you mean samples"),
        ({}, "uncertainty", "0 fields"),
    ],
)
def test_bad_spreads(table, field, words):
    with pytest.raises(tradeoff.InputError) as caught:
        study(workboat(), ["top_speed"], PITCH, uncertainty=table)
    assert caught.value.faults[0].field == field and words in str(caught.value)
