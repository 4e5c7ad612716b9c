"""Text files as editors save them."""

import pytest

import tradeoff
from tests.constants import SCENARIOS
from tradeoff.decisions.boat_list import read_boats
from tradeoff.io.files import Upload

WORKBOAT = (SCENARIOS / "workboat.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize("data", [None, b"", b"\x89PNG\0\0", b"#" * 3_000_000, b"a = " + b"[" * 5000], ids=range(5))
def test_files_that_are_no_scenario(tmp_path, data):
    if data is not None:
        (tmp_path / "boat.toml").write_bytes(data)
    with pytest.raises(tradeoff.InputError, match=r"boat\.toml"):
        tradeoff.load_scenario(tmp_path / "boat.toml")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_a_scenario_saved_on_windows(metrics, workboat, tmp_path, encoding):
    text = WORKBOAT.replace("\n", "\r\n").replace('"13 deg"', "“13°”").replace("32 ft workboat", "Måken")
    (tmp_path / "boat.toml").write_bytes(text.encode(encoding))
    scenario = tradeoff.load_scenario(tmp_path / "boat.toml")
    assert scenario.name == "Måken" and metrics(scenario) == metrics(workboat())


def test_an_inch_mark_inside_curly_quotes(metrics, workboat, tmp_path):
    (tmp_path / "boat.toml").write_text(WORKBOAT.replace("[drive]", "[drive]\ndepth = “30””"), "utf-8")
    assert metrics(tradeoff.load_scenario(tmp_path / "boat.toml")) == metrics(workboat(drive__depth="30 in"))


def test_text_copied_with_its_markdown_fence(metrics, workboat, tmp_path):
    (tmp_path / "boat.toml").write_text(f"\n```toml\n{WORKBOAT}```\n", "utf-8")
    assert metrics(tradeoff.load_scenario(tmp_path / "boat.toml")) == metrics(workboat())
    listed, notes = read_boats(workboat(), Upload("fleet.csv", b"```csv\nname,weight (lb)\nAuk,11000\n```"))
    assert [(each.name, each.line) for each in listed] == [("Auk", 3)] and not notes
