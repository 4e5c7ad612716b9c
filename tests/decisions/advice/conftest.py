import pytest

import tradeoff
from tradeoff.decisions.questionnaire import scenario_of


@pytest.fixture(scope="session")
def boat():
    """A 21 ft boat with a 150 hp outboard, or what the keywords make of it. None leaves an answer out."""

    def make(**answers):
        usual = {"engine": "F150", "length": "21 ft", "propeller": "14.25 x 17"}
        return scenario_of({flag.replace("_", "-"): text for flag, text in (usual | answers).items() if text})

    return make


@pytest.fixture(scope="session")
def advised(boat):
    """The advice after a run, with the boat's answers in `answers`."""

    def advise(rpm=None, mph=None, answers=None, **options):
        return tradeoff.advise(boat(**answers or {}), top_rpm=rpm, top_speed=mph and f"{mph} mph", **options)

    return advise


@pytest.fixture(scope="session")
def launch():
    """The answers for a displacement boat with a diesel."""
    sizes = {"length": "9 m", "beam": "3 m", "weight": "5 t", "max_diameter": "18 in"}
    return sizes | {"engine": "3YM30", "hull": "displacement", "propeller": "15 x 15", "gear_ratio": "2.21"}
