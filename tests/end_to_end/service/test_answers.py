"""In the browser, a study opens with its answer, names its designs and folds its assumptions."""

import re

from playwright.sync_api import expect

from tests.constants import INCH


def check_folded_until_printed(page, fold, last_assumption):
    line = fold.get_by_text(last_assumption)
    expect(line).to_be_hidden()
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    expect(line).to_be_visible()
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    expect(line).to_be_hidden()


def test_the_page(page, client, finished):
    result = client.study(finished)["result"]
    pitch = f"{result['picks']['balanced']['variables']['propeller.pitch'] / INCH:.0f}"
    page.goto(f"/#/studies/{finished}")
    expect(page.locator(".heading + .answer")).to_have_text(result["answer"])
    card = page.locator(".picks .choice").first
    expect(card).to_contain_text(re.compile(rf"^22 × {pitch}.*Fuel an hour.*US gal/h.*Fuel a mile.*US gal/nmi"))
    expect(page.locator(".explore .annotation-text").first).to_contain_text("22 × ")
    expect(page.locator("main")).not_to_contain_text(re.compile(r"Design \d|fuel power", re.IGNORECASE))
    with page.expect_download() as download:
        page.get_by_role("link", name="Download design").click()
    assert download.value.suggested_filename.endswith(f"-22x{pitch}.toml")
    after_the_field = result["assumptions"][-1].partition(" ")[2]
    check_folded_until_printed(page, page.locator("main .card").last, after_the_field)


def test_a_study_stored_without_an_answer_or_names_opens(page, finished):
    def as_released(route):
        view = route.fetch().json()
        view["columns"] = [column for column in view["columns"] if column["name"] != "fuel_per_distance"]
        route.fulfill(json={key: value for key, value in view.items() if key not in ("answer", "names", "assumed")})

    page.route("**/view?*", as_released)
    page.goto(f"/#/studies/{finished}")
    expect(page.locator(".picks .choice").first).to_contain_text(re.compile(r"^pitch \d+ in"))
    expect(page.locator(".explore .annotation-text").first).to_contain_text("pitch")
    expect(page.locator("main .card").last).to_contain_text(re.compile(r"^\d+ assumptions"))
    expect(page.locator(".answer")).to_have_count(0)


def test_the_report(browser, client, finished, tmp_path):
    result, path = client.study(finished)["result"], tmp_path / "report.html"
    path.write_bytes(client.get(f"/api/studies/{finished}/report.html").content)
    with browser.new_context() as context:
        page = context.new_page()
        page.goto(path.as_uri())
        assert page.locator("h1 + .lead").inner_text().split() == result["answer"].split()
        expect(page.locator(".annotation-text").first).to_contain_text("22 × ")
        assert not re.search(r"\brow[ \xa0]\d|fuel.power", page.locator("body").inner_text())
        check_folded_until_printed(page, page.locator("details:has(+ footer)"), result["assumptions"][-1])
