"""The catalogue of wording, against the source that uses it."""

import ast
import re
from string import Formatter

import pytest

from tests.constants import ROOT
from tradeoff.boat.kinds import SECTIONS, all_fields
from tradeoff.findings.sentences import catalogue
from tradeoff.performance.metrics import METRICS
from tradeoff.study.distributions import Sampling
from tradeoff.study.problem_file import Search

ENTRIES = {code: entry for code, entry in catalogue().items() if code != "scopes"}
PLACES = {
    *all_fields(),
    *SECTIONS,
    "duty",
    "guards",
    "objectives",
    "search",
    *(f"search.{key}" for key in Search.model_fields),
    *(f"uncertainty.{key}" for key in Sampling.model_fields),
}


@pytest.fixture(scope="module")
def nodes():
    return [node for path in (ROOT / "tradeoff").rglob("*.py") for node in ast.walk(ast.parse(path.read_text("utf-8")))]


def literals(node):
    """The strings that an expression can be, as far as it writes them out."""
    if isinstance(node, ast.IfExp):
        return literals(node.body) | literals(node.orelse)
    if isinstance(node, ast.BoolOp):
        return {text for value in node.values for text in literals(value)}
    return {node.value} if isinstance(node, ast.Constant) and isinstance(node.value, str) else set()


def calls(nodes, *names):
    called = (node for node in nodes if isinstance(node, ast.Call) and node.args)
    return [node for node in called if getattr(node.func, "id", getattr(node.func, "attr", "")) in names]


def test_every_code_in_the_source_has_wording(nodes):
    codes = {code for call in calls(nodes, "Finding", "note") for code in literals(call.args[0])}
    ranges = (keyword for call in calls(nodes, "Range") for keyword in call.keywords if keyword.arg == "code")
    codes |= {code for keyword in ranges for code in literals(keyword.value)}
    assert len(codes) > 100 and codes - set(ENTRIES) == set()


def test_every_entry_is_used(nodes):
    assert set(ENTRIES) - {text for node in nodes for text in literals(node)} == set()


def test_a_finding_is_given_each_figure_that_its_wording_needs(nodes):
    lacking = {}
    for call in calls(nodes, "Finding"):
        given = {keyword.arg for keyword in call.keywords}
        for code in literals(call.args[0]) if None not in given else ():
            # The name of a condition may be absent, and so may all that depends on it.
            templates = (ENTRIES[code].get(key, "") for key in ("text", "detail", "designer", "form"))
            needed = {
                name
                for template in templates
                for _, name, spec, _ in Formatter().parse(template)
                if name and not name.startswith("@") and not spec.startswith(("?", "!"))
            }
            if needed - given:
                lacking[code] = needed - given
    assert lacking == {}


def test_an_entry_has_only_the_documented_keys():
    keys = {"field", "text", "detail", "designer", "form", "limit"}
    assert {code for code, entry in ENTRIES.items() if not entry or set(entry) - keys} == set()


def test_every_field_is_real(nodes):
    fields = {entry["field"] for entry in ENTRIES.values() if "field" in entry}
    fields |= {name for call in calls(nodes, "Finding") for field in call.args[1:] for name in literals(field)}
    assert fields - PLACES == set()


def test_every_name_in_a_template_is_a_field_a_metric_or_a_flag():
    templates = (template for entry in catalogue().values() for template in entry.values())
    names = {name for template in templates for name in re.findall(r"\{@([^}]*)\}", template)}
    commands = "".join(path.read_text("utf-8") for path in (ROOT / "tradeoff" / "cli").glob("*.py"))
    flags = {name for name in names if name.startswith("--") and f"{name[2:].replace('-', '_')}: " in commands}
    assert names - PLACES - set(METRICS) - set(Sampling.model_fields) - flags == set()


def test_a_form_is_never_shown_a_fields_dotted_name_or_a_flag():
    bare = re.compile(rf"(?<![@\w.-])(?:(?:{'|'.join(SECTIONS)})\.[a-z_]+|--[a-z][a-z-]+)")
    shown = {
        code: entry.get("form", entry.get("text", "")) + entry.get("detail", "") for code, entry in ENTRIES.items()
    }
    assert {code: found for code, template in shown.items() if (found := bare.findall(template))} == {}
