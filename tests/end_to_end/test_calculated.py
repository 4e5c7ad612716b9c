"""Results for the papers' boats that the papers do not print. The figures are calculated, and only catch a change."""

from pytest import approx

from tests.constants import CASES, KN


def test_a_study_beats_the_patrol_crafts_cavitating_propeller(outside, command):
    chosen = command("predict", CASES / "patrol-propulsion.toml", "--json").json
    assert chosen["metrics"]["cavitation_margin"] == approx(-0.26, abs=0.06)
    left = outside(chosen, "propeller_untested")["the Gawn-Burrill series", "pitch ratio"]
    assert left == {"low": 0.8, "high": 1.8, "values": approx([1.82], abs=0.005)}
    front = [d["metrics"] for d in command("run", CASES / "patrol-selection.problem.toml", "--json").json["front"]]
    assert max(metrics["top_speed"] for metrics in front) >= chosen["metrics"]["top_speed"]
    assert any(metrics["top_speed"] > 38.5 * KN and metrics["cavitation_margin"] > 0 for metrics in front)


def test_the_gillnetters_speed_under_each_guard_with_the_open_boats_propeller(command):
    options = command("guards", CASES / "gillnetter.toml", "--json").json["options"]
    speeds = [option["same_propeller"]["metrics"]["top_speed"] / KN for option in options]
    assert speeds == approx([34.7, 22.0, 30.5, 22.7, 16.0], abs=0.5)
