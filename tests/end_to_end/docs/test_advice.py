"""The page on which propeller to buy, and the README's first use."""

import json

import pytest
from pytest import approx

from tradeoff.decisions.advice.rpm_band import USES

shows = pytest.mark.shows


@shows("README.md", "python -m tradeoff advise")
def test_the_readmes_advice_is_the_first_line_printed(examples, printed):
    assert printed[0].out.splitlines()[0] == examples[0].output.strip()


@shows("advice.md", "tradeoff advise")
def test_the_advice_writes_the_files_and_has_the_keys_that_the_manual_gives(page, pages, printed, folder):
    out = folder / "results" / "advice"
    assert {path.name for path in out.iterdir()} == page.names(r"It writes (.*?)\. The first")
    stored = json.loads((out / "advice.json").read_text("utf-8"))
    listed = pages["commands.md"].names(r"\|`advise`\|(`verdict.*?)\|")
    assert listed | {"units", "warnings", "findings", "assumptions"} == {*stored, *stored["propeller"]}
    assert f"`{stored['verdict']}`" in page.table("Verdict")


def test_the_aims_are_those_of_the_manual(pages):
    aims = {use.strip("`"): cells for use, cells in pages["advice.md"].table("Use").items()}
    assert {use: float(cells[0].split()[0]) / 100 for use, cells in aims.items()} == approx(
        {name: use.in_band for name, use in USES.items()}
    )
