"""The demo is the whole idea in one run."""

import numpy as np

import tradeoff
from tests.constants import PROBLEMS
from tradeoff.report.study_tables import picks_table


def test_it_trades_four_aims_smoothly_from_a_well_propped_boat(by_code):
    found = tradeoff.run_study(tradeoff.load_problem(PROBLEMS / "demo.toml"))
    assert (found.method, found.convergence.ended) == ("de", "converged") and "today_misses" not in by_code(found)
    assert found.baseline.metrics["top_engine_load"] > 0.92 and found.baseline.metrics["cavitation_margin"] > 0
    assert all(len({design.variables[name] for design in found.front}) > 1 for name in found.front[0].variables)
    for name in ("top_speed", "fuel_power", "cavitation_margin", "guard_protection"):
        values = np.sort([design.metrics[name] for design in found.front])
        assert values[0] >= 0 and np.diff(values).max() < 0.2 * np.ptp(values)

    rows = {row[0]: row[1:] for row in picks_table(found).rows}
    assert [bars == "–" for bars in rows["guard bars"]] == [guard == "none" for guard in rows["guard"]]
    assert "guard bars" not in " ".join(found.picks["top_speed"].held_by)
