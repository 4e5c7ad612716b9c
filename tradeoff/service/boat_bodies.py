"""The bodies of the requests that keep boats."""

from typing import Annotated, Any

from tradeoff.errors import InputError
from tradeoff.io.fields import Section, Text
from tradeoff.io.files import Upload
from tradeoff.scenario.load import Scenario
from tradeoff.service.boat_store import Particulars
from tradeoff.service.bodies import ScenarioRequest
from tradeoff.service.examples import document
from tradeoff.service.limits import MOST_KEPT_TRIAL
from tradeoff.trials.runs import read_runs

# Of a shop's or a customer's name: what the printed page takes.
MOST_LETTERS = 100


class Line(Text):
    """Text that may be empty."""

    def read(self, value: object) -> str:
        return "" if isinstance(value, str) and not value.strip() else super().read(value)


class BoatRequest(ScenarioRequest):
    customer: Annotated[str, Line(MOST_LETTERS)] = ""


class RenameRequest(Section):
    name: Annotated[Any, Text()] = None
    customer: Annotated[Any, Line(MOST_LETTERS)] = None


def particulars(scenario: Scenario, customer: str, engine: str = "", form: dict[str, Any] | None = None) -> Particulars:
    """A boat is listed under its engine's model, or else the name that was typed for it, or else its power."""
    written = scenario.document["engine"]
    return Particulars(
        document(scenario), customer, str(scenario.given.get("engine.model") or engine or written["power"]), form
    )


def keepable(runs: str) -> str:
    """A trial's text, if it reads as one. It may be of another propeller, so it is not held against the boat."""
    if len(runs) > MOST_KEPT_TRIAL:
        raise InputError.of("trial", "", f"it is longer than {MOST_KEPT_TRIAL:,} characters", "thin it out")
    read_runs(Upload("trial", runs.encode()))
    return runs
