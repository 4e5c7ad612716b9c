"""Ka propellers in a scenario."""

from pytest import approx

import tradeoff
from tests.constants import PROBLEMS
from tradeoff.performance.baseline import Baseline


def test_the_nozzle_wins_at_heavy_loading_and_loses_at_light(check_round_trip, tmp_path):
    found = tradeoff.run_study(tradeoff.load_problem(PROBLEMS / "trawler.toml"))
    assert found.picks["tow_pull"].variables["propeller.series"] == "ka-19a"
    assert found.picks["annual_fuel"].metrics["annual_fuel"] == min(d.metrics["annual_fuel"] for d in found.front)
    running_free = found.to_dict()["inputs"]["problem"] | {"objectives": ["fuel_rate"]}
    light = tradeoff.run_study(tradeoff.load_problem(running_free, scenario=found._problem.baseline.scenario))
    assert light.picks["fuel_rate"].variables["propeller.series"] == "wageningen-b"
    tradeoff.save(found, tmp_path)
    assert "Pull against speed" in (tmp_path / "report.html").read_text("utf-8")
    check_round_trip(found, tmp_path)


def test_only_the_blades_share_counts_for_cavitation(trawler):
    top = Baseline.of(trawler(propeller__series="ka-19a", propeller__pitch="1.7 m")).design.top
    assert 0.05 < top.nozzle_share[0] < 0.5
    assert top.forces.blade_thrust == approx(top.forces.thrust * (1 - top.nozzle_share))
