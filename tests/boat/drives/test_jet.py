"""A jet in a study."""

import tradeoff
from tests.constants import KN, PROBLEMS


def test_a_jet_stands_beside_the_guards(by_code, check_round_trip, tmp_path):
    found = tradeoff.run_study(tradeoff.load_problem(PROBLEMS / "jet-or-guard.toml"))
    jet = found.picks["guard_protection"]
    assert (jet.variables["drive.type"], jet.variables["guard.type"]) == ("jet", "none")
    assert 20 * KN < jet.metrics["top_speed"] < found.picks["top_speed"].metrics["top_speed"]
    assert jet.metrics["cavitation_margin"] is None and "jet_ideal_flow" in by_code(found)
    tradeoff.save(found, tmp_path)
    check_round_trip(found, tmp_path)
