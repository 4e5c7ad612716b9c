"""Shaft drives in a scenario."""

from pytest import approx

import tradeoff


def test_two_shafts_share_the_load(gillnetter, metrics):
    doubled = [
        [speed, f"{2 * float(force.split()[0])} lbf"] for speed, force in gillnetter().document["hull"]["resistance"]
    ]
    one, two = metrics(gillnetter()), metrics(gillnetter(drive__count=2, hull__resistance=doubled))
    assert (two["top_speed"], two["fuel_rate"]) == approx((one["top_speed"], 2 * one["fuel_rate"]))


def test_a_propeller_at_the_surface_is_flagged(by_code, outside, workboat):
    (left,) = outside(tradeoff.predict(workboat(drive__depth="9 in")), "draws_air").values()
    assert left == {"low": 0.6, "high": None, "values": approx([9 / 22])}
    assert "draws_air" not in by_code(tradeoff.predict(workboat()))
