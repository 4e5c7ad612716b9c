"""The tutorial runs as it is written, and the reference is that of the docstrings."""

import doctest
import inspect
import runpy
from dataclasses import replace

import pytest

import tradeoff
from tests.constants import ROOT

STEPS = "import numpy", "grid =", "def mass", "from pymoo", "print(*(path"


@pytest.mark.shows("tutorial.md", *STEPS, "tradeoff export")
def test_the_tutorial(examples, run, folder):
    *steps, export = examples
    run(replace(steps[0], code="".join(each.code for each in steps), output="...".join(each.output for each in steps)))
    run(export)
    assert tradeoff.predict(tradeoff.load_scenario(folder / "design.toml")).metrics["cavitation_margin"] >= 0


def test_the_reference_is_up_to_date_and_has_every_public_name(pages):
    reference = runpy.run_path(str(ROOT / "docs" / "reference.py"))
    assert pages["python.md"].text == reference["page"](), "run `make reference`"
    assert {name for names in reference["CHAPTERS"].values() for name in names} == {*tradeoff.__all__} - {
        "__version__",
        "Problem",
        "Scenario",
    }


@pytest.mark.parametrize("name", [name for name in tradeoff.__all__ if inspect.isfunction(getattr(tradeoff, name))])
def test_each_public_function_describes_its_arguments_and_has_an_example(name):
    """pytest runs the examples, with the package's other doctests."""
    function = getattr(tradeoff, name)
    described = " ".join(line.partition(":")[0] for line in function.__doc__.partition("Args:")[2].splitlines())
    assert set(inspect.signature(function).parameters) <= set(described.replace(",", "").split())
    assert any(f"tradeoff.{name}(" in each.source for each in doctest.DocTestParser().get_examples(function.__doc__))
