"""A request for advice, and the advice as it is kept."""

import re
from dataclasses import replace
from datetime import date
from typing import Annotated, Any

from pydantic import Field

import tradeoff
from tradeoff.decisions.advice.boat_as_found import TOP_RPM
from tradeoff.decisions.advice.results import Advice
from tradeoff.errors import Fault, InputError
from tradeoff.io.fields import Section, Text
from tradeoff.io.files import Upload
from tradeoff.io.workbooks import csv_text
from tradeoff.report.advice import advice_html
from tradeoff.report.json import to_json
from tradeoff.scenario.load import Scenario
from tradeoff.service.boat_bodies import MOST_LETTERS, Line, keepable
from tradeoff.service.boat_store import Given
from tradeoff.service.bodies import ScenarioRequest

_FLAG = re.compile(r"--(top-rpm|top-speed|trial|compare|catalogue|use|shop|customer)\b")


class Question(Section):
    """All that advice takes besides the boat."""

    top_rpm: Annotated[Any, TOP_RPM] = Field(None, description="The rpm at full throttle.", examples=[5400])
    top_speed: Annotated[Any, Text(80)] = Field(None, description="The speed on that run.", examples=["38 mph"])
    trial: str | None = Field(None, description="The text of a trial's CSV file, in place of top_rpm and top_speed.")
    compare: list[Annotated[str, Text(80)]] = Field([], examples=[["14.25 x 19"]])
    catalogue: str | None = Field(None, description="The text of a CSV file of propellers to compare.")
    use: str = Field("general", description="general, speed, economy, towing or load.")
    shop: Annotated[str, Line(MOST_LETTERS)] = ""
    customer: Annotated[str, Line(MOST_LETTERS)] = ""

    def advice(self, scenario: Scenario, catalogue: Upload | None = None) -> Advice:
        try:
            return tradeoff.advise(
                scenario,
                top_rpm=self.top_rpm,
                top_speed=self.top_speed,
                trial=_upload("trial", self.trial),
                compare=self.compare,
                catalogue=catalogue or _upload("catalogue", self.catalogue),
                use=self.use,
                shop=self.shop,
                customer=self.customer,
            )
        except InputError as error:
            raise InputError(map(_by_key, error.faults)) from None

    def given(self, advice: Advice, day: date) -> Given:
        """One run flat out is kept as a trial of one row."""
        runs = self.trial
        if runs is None and self.top_rpm and self.top_speed:
            runs = csv_text([["rpm", "speed", "full_throttle"], [f"{self.top_rpm:g}", self.top_speed, "yes"]])
        result = advice.to_dict()
        files = {"advice.html": advice_html(advice, day), "advice.json": to_json(result), "boat.toml": advice.to_toml()}
        return Given(
            day.isoformat(), result["verdict"], result["recommendation"], files, keepable(runs) if runs else None
        )


class AdviseRequest(Question, ScenarioRequest):
    pass


def _by_key(fault: Fault) -> Fault:
    """The core names the command's flags, where a request has keys."""

    def keyed(text: str) -> str:
        return _FLAG.sub(lambda flag: flag[1].replace("-", "_"), text)

    # The run flat out is read as a trial of one row, whose file is named for its flags.
    if flag := _FLAG.match(fault.field) or _FLAG.match(fault.file):
        fault = replace(fault, file="request", field=keyed(flag[0]))
    return replace(fault, cause=keyed(fault.cause), fix=keyed(fault.fix))


def _upload(name: str, text: str | None) -> Upload | None:
    return None if text is None else Upload(name, text.encode())
