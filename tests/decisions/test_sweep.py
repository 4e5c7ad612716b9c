"""Sweeps in this process."""

import json

import pytest

import tradeoff
from tests.constants import PROBLEMS
from tradeoff.decisions.sweep import sweep
from tradeoff.study.workers import Workers

STUDY = PROBLEMS / "workboat.toml"


def test_it_resumes_without_redoing_finished_studies_and_redoes_changed_ones(fleet, tmp_path):
    problem, boats = tradeoff.load_problem(STUDY), fleet(tmp_path, 3)

    def interrupt(done, total):
        if done == 2:
            raise KeyboardInterrupt

    def reused():
        return [each.reused for each in sweep(problem, boats, tmp_path / "out", Workers(), lambda *_: None)[0]]

    with pytest.raises(KeyboardInterrupt):
        sweep(problem, boats, tmp_path / "out", Workers(), interrupt)
    assert reused() == [True, True, False]
    boats.write_text(boats.read_text().replace("10700", "10800"))
    assert reused() == [True, False, True]


def test_a_row_has_findings_even_from_a_study_stored_without_them(fleet, tmp_path):
    problem, boats = tradeoff.load_problem(STUDY), fleet(tmp_path, 1)
    (fresh,), _ = sweep(problem, boats, tmp_path, Workers(), lambda *_: None)
    stored = json.loads((tmp_path / fresh.file).read_text(), object_hook=without_findings)
    (tmp_path / fresh.file).write_text(json.dumps(stored))
    (reused,), _ = sweep(problem, boats, tmp_path, Workers(), lambda *_: None)
    assert reused.reused and {each["code"] for each in reused.study["findings"]} == {"earlier_release"}
    assert "earlier_release" not in {each["code"] for each in fresh.study["findings"]}
    for study in (fresh.study, reused.study):
        for record in (study, *study["picks"].values()):
            assert [each["text"] for each in record["findings"]] == record["warnings"]


def without_findings(record):
    return {key: value for key, value in record.items() if key != "findings"}
