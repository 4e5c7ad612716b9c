"""A finding as data, and as each reader is told it."""

import json

import pytest

import tradeoff
from tests.constants import BARE, SCENARIOS
from tradeoff.findings import sentences
from tradeoff.findings.finding import Finding, in_file, restored, shown_in, worded
from tradeoff.io.files import Upload
from tradeoff.io.units import Display
from tradeoff.trials.runs import read_runs

ENTRIES = {
    "plain": {"text": "Check {@hull.weight}.", "detail": "it is {weight:mass}."},
    "full": {"text": "Text.", "detail": "detail.", "designer": "Designer.", "form": "Form."},
    "lines": {"text": "see {lines:{noun}}."},
}
HOSTILE = "{0} {file} {@hull.weight} {x:?y} }{"


@pytest.fixture
def small_catalogue(monkeypatch):
    monkeypatch.setattr(sentences, "catalogue", lambda: ENTRIES)


def test_an_owner_is_spared_the_detail_and_a_designer_has_other_words(small_catalogue):
    said = {reader: worded(Finding("full"), reader) for reader in ("anyone", "owner", "designer")}
    assert said == {"anyone": "Text. In detail, detail.", "owner": "Text.", "designer": "Designer."}
    (plain,) = shown_in(Display(), [Finding("plain", weight=900)])
    assert worded(plain, "designer") == plain.text == "Check hull.weight. In detail, it is 900 kg."


def test_a_form_has_its_own_words_and_labels(small_catalogue):
    assert worded(Finding("full"), "owner", str.upper) == "Form."
    assert worded(Finding("plain"), "owner", str.upper) == "Check HULL.WEIGHT."


def test_a_form_names_no_file_and_counts_runs_from_under_the_header(small_catalogue):
    finding = Finding("lines", lines=[2, 5], noun="line", file="trial.csv")
    assert finding.text == "trial.csv: see line 2, line 5."
    assert worded(finding, label=str) == "See run 1, run 4."
    assert worded(Finding("lines", lines=[2], noun="column"), label=str) == "see column 2."


def test_braces_in_a_users_text_stay_text():
    sheet = read_runs(Upload(HOSTILE, f"rpm,mph,{HOSTILE}\n4000,34\n{HOSTILE}\n".encode()))
    assert [each.code for each in sheet.findings] == ["columns_not_used", "lines_not_used"]
    assert [each.text.count(HOSTILE) for each in sheet.findings] == [2, 2]


def test_findings_within_findings_come_back_from_json():
    row = Finding("line_with_cells", line=3, noun="line", cells="Calm")
    (finding,) = in_file("fleet.csv", [Finding("lines_not_used", "hull", rows=[row], more=0)])
    again = restored(json.loads(json.dumps(finding.to_dict())))
    assert again == finding and again.field == "hull" and again.figures["rows"] == [row]


def test_how_a_field_was_read_is_dropped_when_it_is_changed(load_boat):
    boat = load_boat(BARE, hull__weight="5.200 kg")
    assert [each.field for each in boat.changed({"hull.beam": "9 ft"}).readings] == ["hull.weight"]
    assert boat.changed({"hull.weight": "5 t"}).readings == ()


def test_a_calibrations_and_a_fleets_warnings_are_the_text_of_their_findings(tmp_path):
    (tmp_path / "trial.csv").write_text("rpm,mph,dB\n4000,34.8,80\n5800,50.9,90\n")
    (tmp_path / "fleet.csv").write_text("name,colour\nAuk,red\n")
    calibration = tradeoff.calibrate(tradeoff.load_scenario(SCENARIOS / "bay-boat.toml"), tmp_path / "trial.csv")
    fleet = tradeoff.compare_fleet(tradeoff.load_scenario(SCENARIOS / "gillnetter.toml"), tmp_path / "fleet.csv")
    for result in (calibration, fleet):
        assert result.findings[0].code == "columns_not_used"
        assert result.warnings == [each.text for each in result.findings]
    for record in (calibration.to_dict(), fleet.to_dict(), *fleet.to_dict()["boats"]):
        assert record["warnings"] == [each["text"] for each in record["findings"]] != []
