"""The advice prints on one page, however much it has to say."""

import re

import pytest

import tradeoff
from tradeoff.decisions.questionnaire import scenario_of

WORDY = {
    "engine": "mercruiser 6.2 350 bravo 3",
    "length": "26 ft",
    "propeller": "15.25 x 28 stainless",
    "hull": "stepped",
}


@pytest.mark.parametrize("rows", [0, 5, 300])
def test_it_is_one_page_of_a4_or_letter_and_under_200_kb(browser, tmp_path, rows):
    listed = (
        f"Wide Wing Mirage Plus Offshore part 48-8M0151{n:03},{12 + n % 6},{11 + n % 19},{400 + n}" for n in range(rows)
    )
    (tmp_path / "list.csv").write_text("\n".join(["name,diameter (in),pitch (in),price", *listed]))
    boat = scenario_of(WORDY | {"engines": "2", "altitude": "3000 ft"}, "Whispering Winds " * 10)
    labels = {"shop": "Harbour Works " * 7, "customer": "Marine Club " * 8, "use": "load"}
    advice = tradeoff.advise(boat, catalogue=tmp_path / "list.csv" if rows else None, **labels)
    printed = tradeoff.save(advice, tmp_path)[0]
    assert printed.name == "advice.html" and printed.stat().st_size < 200_000 and len(advice.warnings) > 2
    page = browser.new_page()
    page.goto(printed.as_uri())
    pages = [len(re.findall(rb"/Type\s*/Page\b", page.pdf(format=paper))) for paper in ("A4", "Letter")]
    page.close()
    assert pages == [1, 1]
