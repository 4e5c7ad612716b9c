"""Paths, units and small boats that the tests share."""

from pathlib import Path

import tradeoff

ROOT = Path(__file__).parent.parent
CASES = ROOT / "tests" / "cases"
SCENARIOS = ROOT / "scenarios"
PROBLEMS = ROOT / "problems"

# Written out again, so that the tests do not lean on the product's own table.
KN, FT, INCH, LB, LBF, HP = 1852 / 3600, 0.3048, 0.0254, 0.45359237, 4.4482216, 745.69987

BARE = {
    "hull": {"type": "planing", "weight": "11500 lb", "length": "32 ft", "beam": "10 ft"},
    "engine": {"power": "330 hp", "rpm": 3000},
}


def fields(changes):
    """Keyword arguments as dotted names: hull__weight for hull.weight."""
    return {name.replace("__", "."): value for name, value in changes.items()}


def workboat(**changes):
    return tradeoff.load_scenario(SCENARIOS / "workboat.toml", fields(changes))


def gillnetter(**changes):
    return tradeoff.load_scenario(CASES / "gillnetter.toml", fields(changes))


def metrics(scenario):
    return tradeoff.predict(scenario).metrics


def study(scenario, objectives, variables, **rest):
    problem = {"objectives": objectives, "variables": variables, **rest}
    return tradeoff.run_study(tradeoff.load_problem(problem, scenario=scenario))


def said(lines):
    return " ".join(lines)
