"""Filling in a template. Whatever goes in is escaped, so users' text stays text."""

from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from tradeoff._version import __version__
from tradeoff.report.assumptions import assumptions_summary

_ENVIRONMENT = Environment(
    loader=PackageLoader("tradeoff.report"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_ENVIRONMENT.filters["summary"] = assumptions_summary


def render(template: str, **values: Any) -> str:
    return _ENVIRONMENT.get_template(template).render(version=__version__, **values)
