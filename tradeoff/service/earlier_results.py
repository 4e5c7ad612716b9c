"""Results that an earlier release stored, whose warnings were only sentences."""

import json
from typing import Any

from tradeoff.findings.finding import Finding
from tradeoff.report.json import to_json


def with_findings(stored: bytes) -> bytes:
    """A result's JSON, with `findings` beside each list of `warnings`. One that has them is not parsed."""
    if b'"findings":' in stored:
        return stored
    return to_json(json.loads(stored, object_hook=_add_findings)).encode()


def _add_findings(table: dict[str, Any]) -> dict[str, Any]:
    if isinstance(table.get("warnings"), list):
        table["findings"] = [Finding("earlier_release", said=text).to_dict() for text in table["warnings"]]
    return table
