"""A study on the page: before it starts, while it runs, its answer, and its place in the list."""

import re
import shutil
from itertools import combinations

import pytest
from playwright.sync_api import expect

from tests.constants import BOAT, ENDLESS, KN, QUICK, STORED

SIZES = {
    "name": "Sizes",
    "objectives": ["top_speed", "fuel_power", "time_to_plane", "cavitation_margin"],
    "variables": {
        "propeller.diameter": {"min": "20 in", "max": "26 in"},
        "propeller.pitch": {"min": "22 in", "max": "36 in"},
        "drive.gear_ratio": {"min": 1.5, "max": 2.5},
    },
    "search": {"population": 30, "generations": 4},
}
UNMEASURED = BOAT | {"drive": {key: value for key, value in BOAT["drive"].items() if key != "max_diameter"}}
RAW_NAME = re.compile(r"\b[a-z]+(_[a-z]+)+\b|\b(hull|drive|propeller|engine|operation|search)\.[a-z]|--row")


@pytest.fixture(scope="module")
def sized(client):
    """The id and the result of a study that its cap left rough."""
    id = client.submit(SIZES, UNMEASURED)
    return id, client.ended(id)["result"]


def opened(page, id):
    page.goto(f"/#/studies/{id}")
    expect(page.locator(".explore .annotation").first).to_be_visible()


def test_a_typed_threshold_applies_to_the_picks_and_survives_a_reload(page, sized):
    id, result = sized
    speeds = [design["metrics"]["top_speed"] / KN for design in result["front"]]
    least = round((result["picks"]["balanced"]["metrics"]["top_speed"] / KN + max(speeds)) / 2, 2)
    passing = [row for row, speed in enumerate(speeds, start=1) if speed >= least]
    thriftiest = min(passing, key=lambda row: result["front"][row - 1]["metrics"]["fuel_power"])
    opened(page, id)
    box, cards = page.get_by_label("Top speed at least"), page.locator(".picks .choice")
    box.fill(str(least))
    for _ in range(2):
        expect(page.locator(".explore [role=status]")).to_contain_text(f"{len(passing)} of ")
        expect(box).to_have_value(str(least))
        expect(page.locator(".sifted")).to_contain_text("balanced")
        offered = cards.evaluate_all("(cards) => cards.map((card) => Number(card.dataset.focus))")
        assert {thriftiest, result["picks"]["top_speed"]["row"]} <= set(offered) <= set(passing)
        expect(page.locator(".shortlist .out")).to_have_count(len(set(result["shortlist"]) - set(passing)))
        page.reload()

    box.fill("90")
    expect(cards).to_have_count(0)
    page.locator(".sifted").get_by_role("button").click()
    expect(cards).to_have_count(len({pick["row"] for pick in result["picks"].values()}))
    expect(box).to_have_value("")


def test_labels_stay_apart_on_any_axes_and_at_any_width(page, sized):
    opened(page, sized[0])
    for row in (1, 2, 3):
        page.locator(f'[data-focus="row {row}"]').check()
    labels = page.locator(".explore .annotation .bg")
    for width, up, title in (
        (1280, "propeller.pitch", "Pitch"),
        (1000, "top_speed", "Top"),
        (390, "fuel_power", "Fuel"),
    ):
        page.set_viewport_size({"width": width, "height": 900})
        page.locator("[name=y]").select_option(up)
        expect(page.locator(".explore .ytitle")).to_contain_text(title)
        page.wait_for_function(
            "(plot) => Math.abs(plot._fullLayout.width - plot.clientWidth) < 2 && plot.layout.annotations.length",
            arg=page.locator(".explore .plot").element_handle(),
        )
        boxes = labels.evaluate_all("(all) => all.map((each) => each.getBoundingClientRect().toJSON())")
        assert len(boxes) >= 2
        for a, b in combinations(boxes, 2):
            assert (
                a["right"] <= b["left"] or b["right"] <= a["left"] or a["bottom"] <= b["top"] or b["bottom"] <= a["top"]
            )


def test_no_plot_can_be_sent_away_and_nothing_is_asked_of_another_origin(page, client, sized):
    asked = []
    page.on("request", lambda request: asked.append(request.url))

    def check():
        expect(page.get_by_role("img", name="Power against rpm").locator(".main-svg").first).to_be_visible()
        for plot in page.locator(".js-plotly-plot").all():
            plot.hover()
            assert plot.evaluate("(plot) => [plot._context.showSendToCloud, plot._context.plotlyServerURL]") == [
                False,
                "",
            ]
        expect(page.locator(".modebar-btn")).to_have_count(0)

    opened(page, sized[0])
    check()
    page.goto("/#/start")
    page.locator("[data-boat=workboat]").click()
    check()
    assert asked and all(url.startswith(f"{client.url}/") for url in asked)


def test_the_answer_comes_first_with_all_that_is_needed_to_choose_and_order(page, sized):
    id, result = sized
    opened(page, id)
    assert result["convergence"]["ended"] == "capped"
    expect(page.locator(".heading + .answer")).to_contain_text("measure the room")
    expect(page.locator(".answer + .convergence.warn")).to_contain_text("rough")
    expect(page.locator(".shortlist tbody tr")).to_have_count(len(result["shortlist"]))
    expect(page.locator(".shortlist")).to_contain_text(re.compile(r"top speed [+-][\d.]+ kn"))
    expect(page.locator(".around")).to_contain_text(re.compile(r"costs .*\d.*pitch from \d", re.DOTALL))
    orders = page.locator(".picks .order").all_inner_texts()
    assert len(orders) == len({pick["row"] for pick in result["picks"].values()})
    assert all(re.search(rf"\d.* × \d.*{BOAT['propeller']['blades']} blades.*:1 gear", order) for order in orders)
    page.locator("details").evaluate_all("(folds) => folds.forEach((fold) => (fold.open = true))")
    assert not RAW_NAME.search(page.locator("main").inner_text())


def test_an_exact_front_is_not_called_rough(page, finished):
    opened(page, finished)
    expect(page.locator(".convergence:not(.warn)")).to_contain_text("exact")


def test_a_study_that_the_first_release_stored_is_listed_and_opens(served, browser, tmp_path):
    shutil.copy(STORED / "database-1" / "studies.sqlite", tmp_path)
    with served(tmp_path) as client, browser.new_context(base_url=client.url) as context:
        stored = client.get("/page/studies").json()[-1]
        assert stored["designs"] == len(client.study(stored["id"])["result"]["front"]) > 0
        page = context.new_page()
        opened(page, stored["id"])
        expect(page.locator(".picks .choice").first).to_be_visible()
        expect(page.locator(".convergence, .shortlist")).to_have_count(0)


def test_the_list_tells_reruns_apart_and_shows_one_with_no_design(page, client):
    problem = QUICK | {"name": "Rerun"}
    first = client.submit(problem)
    second = client.submit(problem | {"limits": {"top_speed": {"min": "90 kn"}}})
    client.ended(first), client.ended(second)
    page.goto("/#/studies")
    earlier, later = (page.locator(f'li:has(a[href$="{id}"])') for id in (first, second))
    expect(later.locator(".changes")).to_contain_text(re.compile("Top speed.*90 kn"))
    expect(later.locator(".badge")).to_have_text("No design")
    expect(earlier.locator(".badge")).to_have_text("Done")
    expect(earlier).to_contain_text(re.compile(r"\d:\d\d:\d\d"))
    expect(earlier.locator(".changes")).to_have_count(0)


def test_an_aim_of_the_ride_asks_for_the_waves(page):
    page.goto("/#/start")
    page.locator("[data-boat=workboat]").click()
    page.get_by_role("link", name="Start a study").or_(page.get_by_role("button", name="Start a study")).first.click()
    page.get_by_role("button", name="Size a hull").click()
    expect(page.locator(".run")).to_contain_text(re.compile(r"About [\d,]+ designs"))
    expect(page.locator('[name="search.generations"]')).to_have_value("")
    expect(page.locator('[name="search.method"] [value=de]')).to_have_text("Differential evolution")
    page.get_by_label("Add an aim").select_option("impact_acceleration")
    page.locator(".add button:enabled").click()
    fault = page.locator('[data-field="operation.wave_height"] .fault')
    expect(fault).to_be_visible()
    page.locator('[name="operation.wave_height"]').fill("2 ft")
    expect(page.locator(".run")).to_contain_text("designs will be tried")
    expect(fault).to_be_hidden()


def test_a_long_study_says_how_long_and_once_cancelled_has_no_answer(page, client):
    id = client.submit(ENDLESS)
    page.goto(f"/#/studies/{id}")
    expect(page.locator(".waiting")).to_contain_text(re.compile(r"About \d+ \w+ left"))
    page.get_by_role("button", name="Cancel the study").click()
    expect(page.locator(".badge.cancelled")).to_be_visible()
    expect(page.locator(".answer, .picks, a[download]")).to_have_count(0)
    assert client.study(id)["result"] is None
    page.get_by_role("button", name="Change and run again").click()
    expect(page.locator(".run")).to_contain_text(re.compile(r"2,001 designs.*about \d+ (seconds|minutes)"))
