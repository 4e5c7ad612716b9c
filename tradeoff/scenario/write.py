"""Writing a scenario back to TOML, with the user's comments and layout kept."""

from collections.abc import Mapping
from typing import Any

import tomlkit

from tradeoff.scenario.load import Scenario


def scenario_text(scenario: Scenario, comments: Mapping[str, str] | None = None) -> str:
    """`comments` go beside the fields that they name. Tables read from CSV files are written in place."""
    document = tomlkit.parse(scenario.text)
    _update(document, {"format": 1} | scenario.document)
    for name, comment in (comments or {}).items():
        section, _, key = name.partition(".")
        table: Any = document[section]
        if isinstance(table, tomlkit.items.Table) and not table.item(key).trivia.comment:
            table.item(key).comment(comment)
    return tomlkit.dumps(document)


def _update(table: Any, wanted: Mapping[str, Any]) -> None:
    for key in [key for key in table if key not in wanted]:
        del table[key]
    for key, value in wanted.items():
        old = table.get(key)
        if isinstance(value, dict) and isinstance(old, dict):
            _update(old, value)
        elif isinstance(value, list) and value and isinstance(value[0], list) and old != value:
            table[key] = tomlkit.item(value).multiline(True)
        elif old != value:
            table[key] = value
