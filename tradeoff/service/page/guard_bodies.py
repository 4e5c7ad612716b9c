"""What the page's guard screen sends: a boat or a fleet, the purpose, the costs and the guards on offer."""

from typing import Annotated, Any

from tradeoff.boat.guards.guard import Guard
from tradeoff.boat.operation import Operation
from tradeoff.boat.quantities import MONEY
from tradeoff.decisions.boat_list import Listed, one_line, read_boats
from tradeoff.errors import InputError
from tradeoff.findings.finding import Finding
from tradeoff.io.fields import Section
from tradeoff.scenario.load import Scenario, load_scenario
from tradeoff.service.boat_store import Boats
from tradeoff.service.page.form import form
from tradeoff.service.page.question import BoatQuestion
from tradeoff.service.page.uploads import File

# The screen has a box for each of these, so one that is not sent is taken out of the boat.
_ON_THE_SCREEN = [name for name in form()["guards"] if name.startswith("economics.")]


class GuardQuestion(BoatQuestion):
    """`figures` are by dotted name."""

    figures: dict[str, Any]
    guards: list[dict[str, Any]]

    def boat(self) -> Scenario:
        if self.scenario is not None:
            return self._costed(self.scenario, {"name": self.name})
        return self.described(self.figures | {"guards": self.guards})

    def _costed(self, document: dict[str, Any], own: dict[str, Any]) -> Scenario:
        """The guard now fitted keeps its figures, whether or not it is on offer."""
        boat = load_scenario(document)
        fitted = boat.given[Guard.type.name]

        def is_fitted(entry: dict[str, Any]) -> bool:
            return bool(entry.get("name", entry.get("type")) == fitted)

        kept = [] if any(map(is_fitted, self.guards)) else list(filter(is_fitted, document.get("guards", ())))
        blanks = dict.fromkeys([*_ON_THE_SCREEN, Operation.guard_against.name])
        return boat.changed(blanks | self.figures | {"guards": [*self.guards, *kept]} | own)


class _Ticked(Section):
    id: str
    figures: dict[str, Any]


class FleetQuestion(GuardQuestion):
    """The boats are the rows of `sheet`, which change the boat, or else the `saved` ones with their own figures."""

    sheet: File | None = None
    saved: tuple[_Ticked, ...] = ()
    budget: Annotated[Any, MONEY] = None

    def fleet(self, boats: Boats) -> tuple[Scenario, list[Listed], list[Finding]]:
        """What gives the fleet its name, units and currency, then its boats, and notes on the sheet."""
        if self.sheet:
            base = self.boat()
            return base, *read_boats(base, self.sheet.upload())
        listed, errors = [], []
        for line, ticked in enumerate(self.saved, start=1):
            boat = boats.boat(ticked.id)
            try:
                listed.append(Listed(line, boat.name, self._costed(boat.scenario, ticked.figures)))
            except InputError as error:
                listed.append(Listed(line, boat.name, None, one_line(error)))
                errors.append(error)
        if sound := next((each.scenario for each in listed if each.scenario), None):
            return sound.changed({"name": self.name}), listed, []
        # What is wrong with every boat is most likely a figure that they share.
        raise errors[0] if errors else InputError.of("request", "saved", "no boat is ticked", "tick at least one")
