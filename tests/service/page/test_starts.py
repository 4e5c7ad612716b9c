"""The page's starting points for a study."""

import pytest

import tradeoff
from tests.constants import BARE, SCENARIOS
from tradeoff.service.page.starts import STARTS, starting_problem

JET = BARE | {"drive": {"type": "jet"}}


@pytest.mark.parametrize("job", STARTS)
@pytest.mark.parametrize(
    "boat",
    [BARE, JET, *sorted(SCENARIOS.glob("*.toml"))],
    ids=lambda boat: getattr(boat, "stem", "jet" if boat is JET else "bare"),
)
def test_each_starting_point_finds_designs_or_says_why_it_does_not_apply(boat, job):
    scenario = tradeoff.load_scenario(boat)
    if (job, scenario.given["hull.type"]) == ("hull", "table"):
        with pytest.raises(tradeoff.InputError, match="no dimensions to size"):
            starting_problem(scenario, job)
        return
    problem = starting_problem(scenario, job)
    assert "search" not in problem
    problem |= {"search": {"population": 60, "generations": 5}}
    assert tradeoff.run_study(tradeoff.load_problem(problem, scenario=scenario)).front
