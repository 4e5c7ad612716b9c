"""The reports in a browser: private, and legible on a phone, a desk and paper."""

from itertools import combinations

import pytest

import tradeoff
from tests.constants import FIVE, MIXED, SCENARIOS

BOXES = "all => all.map(each => each.getBoundingClientRect().toJSON())"


@pytest.fixture(scope="module")
def reports(study, tmp_path_factory):
    aims = [*FIVE, "deck_area", "time_to_plane", "min tip_speed"]
    boat, gillnetter = (tradeoff.load_scenario(SCENARIOS / f"{name}.toml") for name in ("workboat", "gillnetter"))
    results = {
        "study": study(boat, aims, MIXED, search={"population": 100, "generations": 8}),
        "guards": tradeoff.compare_guards(gillnetter),
    }
    return {name: tradeoff.save(each, tmp_path_factory.mktemp(name))[0].as_uri() for name, each in results.items()}


@pytest.fixture
def tab(browser):
    opened = browser.new_page(viewport={"width": 1280, "height": 900})
    yield opened
    opened.close()


@pytest.mark.parametrize("name", ["study", "guards"])
def test_a_report_makes_no_request_and_cannot_upload_a_plot(tab, reports, name):
    requests, errors = [], []
    tab.on("request", lambda request: requests.append(request.url))
    tab.on("pageerror", lambda error: errors.append(error))
    tab.goto(reports[name], wait_until="networkidle")
    plots = tab.locator(".plot").count()
    assert tab.locator(".modebar").count() == plots > 0
    buttons = tab.locator(".modebar-btn").evaluate_all("all => all.map(each => each.dataset.title)")
    assert buttons and not [title for title in buttons if "share" in title.lower() or "cloud" in title.lower()]
    sends = tab.locator(".plot").evaluate_all("all => all.map(each => each._context.showSendToCloud)")
    assert sends == [False] * plots
    assert [url for url in requests if not url.startswith(("data:", "blob:"))] == [reports[name]] and not errors


@pytest.mark.parametrize("width", [1280, 390])
def test_the_balanced_column_is_in_view_and_no_label_overprints(tab, reports, width):
    tab.set_viewport_size({"width": width, "height": 900})
    tab.goto(reports["study"], wait_until="networkidle")
    columns = tab.locator("th", has_text="balanced").evaluate_all(BOXES)
    edge = tab.locator(".picks").evaluate_all(BOXES)[0]["right"]
    assert columns and max(box["right"] for box in columns) <= edge <= width
    labels = tab.locator(".plot").first.locator(".annotation-text").evaluate_all(BOXES)
    assert len(labels) > 6
    for a, b in combinations(labels, 2):
        assert a["right"] < b["left"] or b["right"] < a["left"] or a["bottom"] < b["top"] or b["bottom"] < a["top"]


def test_every_table_fits_across_a4(tab, reports):
    across = round((210 - 2 * 14) / 25.4 * 96)  # Letter is wider.
    tab.set_viewport_size({"width": across, "height": 900})
    tab.emulate_media(media="print")
    tab.goto(reports["study"])
    assert max(box["right"] for box in tab.locator("table").evaluate_all(BOXES)) <= across
