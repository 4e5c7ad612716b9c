"""What the commands print and write."""

import csv
import json
import os
import re
import signal
from pathlib import Path

import pytest
from pytest import approx

import tradeoff
from tests.boats import KN, PROBLEMS, SCENARIOS, study, workboat
from tradeoff.report import png

FILES = {"report.html", "front.csv", "front.png", "study.json"}
NASTY = "=1+1</script><img src=x onerror=alert(1)> [bold] $\\x$"
PITCH = {"propeller.pitch": {"values": ["28 in", "30 in", "33 in"]}}


def plots(path):
    return [
        json.loads(text)
        for text in re.findall(r'<script type="application/json">(.*?)</script>', path.read_text("utf-8"))
    ]


def test_init_then_the_demo(command, tmp_path):
    command("init", "work")
    shown = command("run", "work/problems/demo.toml", "--out", "out").out
    assert all(words in shown for words in ("fastest", "balanced", "today", "top speed (kn)", "What stops each pick"))
    out = tmp_path / "out"
    assert {path.name for path in out.iterdir()} == FILES
    stored = json.loads((out / "study.json").read_text())
    rows = list(csv.DictReader((out / "front.csv").read_text().splitlines()))
    assert [float(row["top_speed (kn)"]) * KN for row in rows] == approx(
        [d["metrics"]["top_speed"] for d in stored["front"]]
    )
    assert (out / "front.png").read_bytes().startswith(b"\x89PNG")
    assert "parcoords" in {trace["type"] for figure in plots(out / "report.html") for trace in figure["data"]}
    assert not re.search(r"<(script|link|img)[^>]+(src|href)=\"http", (out / "report.html").read_text("utf-8")[:20_000])

    # The stored study stands alone, and gives the same front again.
    for path in (tmp_path / "work").glob("*/*"):
        path.unlink()
    assert command("run", "out/study.json", "--out", "again", "--json").json == stored
    command("export", "out/study.json", "--pick", "top_speed", "--out", "fast.toml")
    assert command("predict", "fast.toml", "--json").json["metrics"] == approx(stored["picks"]["top_speed"]["metrics"])
    assert "hull.weight" in command("explain", "out/study.json", "--row", "2").out


def test_init_keeps_an_edited_example(command, tmp_path):
    command("init", ".")
    command("init", ".")
    (tmp_path / "problems" / "demo.toml").write_text("mine")
    assert "--force" in command("init", ".", status=2).err
    assert (tmp_path / "problems" / "demo.toml").read_text() == "mine"


def test_no_feasible_design_exits_3(command, tmp_path):
    ran = command("run", PROBLEMS / "bay-boat.toml", "--set", "operation.cruise_speed=70 mph", "--json", status=3)
    assert ran.json["front"] == [] and ran.json["nearest"]["misses"][0]["limit"] == "operation.cruise_speed"
    shown = command("run", PROBLEMS / "bay-boat.toml", "--set", "operation.cruise_speed=70 mph", status=3).out
    assert "reaching cruise speed (at least 70 mph)" in shown and "a miss of" in shown


def test_predict_shows_the_users_units_and_text(command):
    imperial = command("predict", SCENARIOS / "workboat.toml", "--set", f"name={NASTY}").out
    assert NASTY in imperial and "(lbf)" in imperial and "US gal/h" in imperial and "sea trials" in imperial
    metric = command("predict", SCENARIOS / "workboat.toml", "--set", "units=metric").out
    assert "(kW)" in metric and "L/h" in metric and "lbf" not in metric


def test_users_text_stays_text_in_the_files(tmp_path):
    boat = workboat(name=NASTY, guards=[{"type": "nozzle", "name": NASTY[:58]}])
    tradeoff.save(
        study(boat, ["top_speed", "guard_protection"], {"guard.type": {"values": ["none", "nozzle"]}}, name=NASTY),
        tmp_path,
    )
    assert "<img src=x" not in (tmp_path / "report.html").read_text("utf-8")
    assert "<img" not in json.dumps(plots(tmp_path / "report.html"))
    assert list(csv.reader((tmp_path / "front.csv").read_text().splitlines()))[2][1].startswith("'=1+1")
    tradeoff.save(tradeoff.compare_guards(boat), tmp_path)
    assert "<img src=x" not in (tmp_path / "report.html").read_text("utf-8")


def test_the_guards_report_has_the_costs_and_the_break_even_plot(command, tmp_path):
    shown = command("guards", SCENARIOS / "gillnetter.toml", "--out", "out").out
    assert "What would change that" in shown and "(nmi)" in shown
    kinds = [[trace["type"] for trace in figure["data"]] for figure in plots(tmp_path / "out" / "report.html")]
    assert ["bar"] * 4 in kinds and ["heatmap", "scatter"] in kinds


def test_a_hull_study_draws_its_hulls(tmp_path):
    tradeoff.save(
        study(workboat(), ["top_speed", "deck_area"], {"hull.length": {"values": ["30 ft", "36 ft"]}}), tmp_path
    )
    decks = re.findall(r'<svg .*?<polygon points="([^"]+)"', (tmp_path / "report.html").read_text("utf-8"), re.DOTALL)
    lengths = [max(xs) - min(xs) for xs in ([float(p.split(",")[0]) for p in deck.split()] for deck in decks[:3])]
    assert [length / lengths[0] for length in lengths] == approx([1, 30 / 32, 36 / 32], rel=1e-3)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def interruptible():
    """A test run started in the background ignores Ctrl-C."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.usefixtures("interruptible")
@pytest.mark.parametrize("owner, name", [(png, "front_png"), (os, "fsync")])
def test_an_interrupted_save_leaves_the_last_good_results(tmp_path, monkeypatch, owner, name):
    tradeoff.save(study(workboat(), ["top_speed"], PITCH), tmp_path)
    before = contents(tmp_path)
    monkeypatch.setattr(owner, name, lambda *_: signal.raise_signal(signal.SIGINT))
    with pytest.raises(KeyboardInterrupt):
        tradeoff.save(study(workboat(), ["fuel_power"], PITCH, name="Second"), tmp_path)
    assert contents(tmp_path) == before


@pytest.mark.usefixtures("interruptible")
def test_an_interrupt_between_two_files_waits_for_the_rest(tmp_path, monkeypatch):
    replace = Path.replace
    monkeypatch.setattr(Path, "replace", lambda *paths: (replace(*paths), signal.raise_signal(signal.SIGINT)))
    with pytest.raises(KeyboardInterrupt):
        tradeoff.save(study(workboat(), ["top_speed"], PITCH), tmp_path)
    assert set(contents(tmp_path)) == FILES


def test_new_asks_and_asks_again(command, tmp_path):
    answers = [
        "9.5",
        "9.5 m",
        "3.1 m",
        "5200 kg",
        "",
        "inboard",
        "",
        "240 kW",
        "3000",
        "",
        "2",
        "560 x 800 mm",
        "4",
        "",
    ]
    ran = command("new", "launch", stdin="\n".join(answers) + "\n")
    assert "has no unit" in ran.out
    text = (tmp_path / "launch.toml").read_text("utf-8")
    uncommented = re.sub(r"(?m)^# (\w+ = )", r"\1", text)
    (tmp_path / "sure.toml").write_text(uncommented, "utf-8")
    guessed, sure = (command("predict", name, "--json").json["metrics"] for name in ("launch.toml", "sure.toml"))
    assert uncommented != text and sure["top_speed"] == approx(guessed["top_speed"], rel=0.01)
    assert command("run", "launch.problem.toml", "--json").json["front"]
    assert "--beam" in command("new", "other", "--length", "9 m", status=2).err


def test_the_public_surface():
    assert all(getattr(tradeoff, name) for name in tradeoff.__all__)
    assert {"load_scenario", "load_problem", "predict", "run_study", "compare_guards", "calibrate", "save"} < set(
        tradeoff.__all__
    )
