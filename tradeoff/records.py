"""What a result's dataclass gives to its JSON."""

from dataclasses import fields
from typing import Any

from tradeoff.findings.finding import Finding, texts


def shown_fields(result: Any) -> dict[str, Any]:
    """By name, uncopied. A field declared with `repr=False` holds the result's source, and is left out."""
    shown = {each.name: getattr(result, each.name) for each in fields(result) if each.repr}
    return shown | findings_json(shown["findings"]) if "findings" in shown else shown


def findings_json(findings: list[Finding]) -> dict[str, Any]:
    return {"warnings": texts(findings), "findings": [finding.to_dict() for finding in findings]}
