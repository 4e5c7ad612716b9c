"""What several of the page's views share.

A view is a `TypedDict`. mypy checks the Python against it, and `web/` makes it a type for checking the JavaScript.
"""

from typing import Annotated, Any, Literal, TypeAlias

from pydantic import WithJsonSchema
from typing_extensions import TypedDict  # Before Python 3.12, pydantic refuses typing's.

from tradeoff.report.assumptions import assumptions_summary

System: TypeAlias = Literal["metric", "imperial"]
SYSTEMS: tuple[System, ...] = ("metric", "imperial")
# Free-form here. `tsType` names the type that each has in web/page.d.ts.
Figure: TypeAlias = Annotated[dict[str, Any], WithJsonSchema({"type": "object", "tsType": "Figure"})]
ScenarioDocument: TypeAlias = Annotated[dict[str, Any], WithJsonSchema({"type": "object", "tsType": "Scenario"})]
ProblemDocument: TypeAlias = Annotated[dict[str, Any], WithJsonSchema({"type": "object", "tsType": "Problem"})]
TypedQuestion: TypeAlias = Annotated[dict[str, Any], WithJsonSchema({"type": "object", "tsType": "Question"})]
AdviceDocument: TypeAlias = Annotated[dict[str, Any], WithJsonSchema({"type": "object", "tsType": "Advice"})]
TableRows: TypeAlias = Annotated[list[Any], WithJsonSchema({"type": "array", "tsType": "Values"})]


class Caveats(TypedDict):
    """`assumed` sums up the assumptions in a line."""

    warnings: list[str]
    assumptions: list[str]
    assumed: str


def caveats(warnings: list[str], assumptions: list[str]) -> Caveats:
    return {"warnings": warnings, "assumptions": assumptions, "assumed": assumptions_summary(assumptions)}
