"""What a study shows people: on one screen, in words, and with all that is needed to order a pick."""

import csv
import html
import io
import re
import shutil
from math import ceil

import pytest
from pytest import approx

import tradeoff
from tests.constants import BARE, FIVE, MIXED, PITCH, PROBLEMS, SCENARIOS
from tradeoff.boat.kinds import all_fields
from tradeoff.performance.metrics import METRICS
from tradeoff.report.html import study_html
from tradeoff.report.save import front_csv
from tradeoff.report.study_tables import picks_table
from tradeoff.report.study_terminal import print_in_brief, print_in_full
from tradeoff.report.terminal import Terminal
from tradeoff.study.design_names import order_text

FILES = [
    "Wrote report.html, front.csv, front.png, study.json in results/one-hull-or-two",
    "To keep a design: tradeoff export results/one-hull-or-two/study.json --pick balanced --out design.toml",
]
SHORT_SEARCH = {"population": 60, "generations": 5}


def printed(show, found, width):
    terminal = Terminal()
    terminal.console.width, terminal.console.file = width, io.StringIO()
    terminal.line(found.name)
    show(terminal, found, FILES, False)
    return terminal.console.file.getvalue()


def raw_names(text):
    words = re.findall(r"[a-z]+(?:[._][a-z0-9]+)+", re.sub(r"`[^`]*`", "", text))
    return {word for word in words if word in all_fields() or re.sub(r"_p\d+$", "", word) in METRICS}


def check(found):
    for width in (80, 95, 110):
        assert sum(ceil(len(line) / width) or 1 for line in printed(print_in_brief, found, width).splitlines()) <= 40
    # The list of assumptions is of fields, as a file would give them.
    report = html.unescape(re.sub(r"(?s)<(script|details).*?</\1>", "", study_html(found)))
    assert raw_names(printed(print_in_full, found, 1000) + report) == set()


@pytest.mark.parametrize("path", sorted(PROBLEMS.glob("*.toml")), ids=lambda path: path.stem)
def test_every_example_fits_a_screen_and_is_in_words(path, tmp_path):
    for folder in (PROBLEMS, SCENARIOS):
        shutil.copytree(folder, tmp_path / folder.name)
    text, cap = path.read_text("utf-8"), "[search]\npopulation = 100\ngenerations = 8\n"
    capped = tmp_path / PROBLEMS.name / path.name
    capped.write_text(text.replace("[search]\n", cap) if "[search]\n" in text else f"{text}\n{cap}", "utf-8")
    check(tradeoff.run_study(tradeoff.load_problem(capped)))


def test_so_does_a_study_of_eight_objectives(study, workboat):
    found = study(workboat(), [*FIVE, "deck_area", "time_to_plane", "min tip_speed"], MIXED, search=SHORT_SEARCH)
    assert len(found.picks) == 9
    check(found)


def test_a_study_with_no_design_says_what_it_misses(study, workboat):
    limits = {"top_speed": {"min": "90 kn"}, "cavitation_margin": {"min": 5}, "top_engine_load": {"max": 0.01}}
    found = study(workboat(), ["fuel_power"], PITCH, limits=limits)
    check(found)
    shown = " ".join(printed(print_in_brief, found, 80).split())
    assert "at least 90 kn" in shown and "at least 5" in shown and "at most 0.01" in shown


@pytest.mark.parametrize("objectives", [["deck_area"], ["deck_area", "top_speed", "cavitation_margin"]])
def test_an_objective_with_no_pick_is_shown(study, workboat, objectives, tmp_path):
    found = study(workboat(), objectives, PITCH)
    assert "deck_area" not in found.picks
    check(found)
    assert len(picks_table(found).headings) == 2 + len({pick.row for pick in found.picks.values()})
    assert len(tradeoff.save(found, tmp_path)) == 4


def test_what_was_not_varied_is_given_for_the_order(study, workboat):
    found = study(workboat(propeller__blades=4, propeller__area_ratio=0.7), ["top_speed"], PITCH)
    (row,), pick = csv.DictReader(front_csv(found).splitlines()), found.picks["balanced"]
    ordered = ("propeller.diameter (in)", "propeller.blades", "propeller.area_ratio", "drive.gear_ratio")
    assert [float(row[name]) for name in ordered] == approx([22, 4, 0.7, 2])
    order = order_text(found._problem, pick)
    assert re.findall(r"[\d.]+", order) == ["22", row["propeller.pitch (in)"], "4", "0.7", "2", "1"]
    assert order in found.answer and ["blades", "4", "4"] in picks_table(found).rows
    assert "_order" not in str(found.to_dict())


@pytest.mark.parametrize("room", [{}, {"drive": {"max_diameter": "25 in"}}])
def test_the_room_is_to_be_measured_only_if_it_is_not_known(study, room):
    boat = tradeoff.load_scenario(BARE | room)
    found = study(boat, ["top_speed"], PITCH | {"propeller.diameter": {"values": ["22 in", "24 in"]}})
    assert ("measure the room" in found.answer) == (not room)
