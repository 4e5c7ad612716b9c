"""The boat that the advice and guard screens ask about."""

from typing import Annotated, Any

from tradeoff.decisions.questionnaire import scenario_of
from tradeoff.io.fields import Section, Text
from tradeoff.scenario.load import Scenario
from tradeoff.service.page.views import System


class BoatQuestion(Section):
    """The boat is either `answers` to the questionnaire, shown in `units`, or a whole `scenario`."""

    answers: dict[str, str] | None = None
    scenario: dict[str, Any] | None = None
    name: Annotated[str, Text()]
    units: System
    speed_unit: str = "kn"

    def described(self, changes: dict[str, Any]) -> Scenario:
        """The boat of the `answers`, with `changes` by dotted name."""
        return scenario_of(self.answers or {}, self.name, self.units, changes | {"speed_unit": self.speed_unit})
