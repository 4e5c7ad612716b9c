"""Files as each release wrote them still open, whole."""

import json
import shutil

import pytest

import tradeoff
from tests.boats import ROOT, metrics

STORED = ROOT / "tests" / "stored"


def each(pattern):
    paths = sorted(STORED.glob(f"*/{pattern}"))
    return pytest.mark.parametrize("path", paths, ids=lambda path: f"{path.parent.name}/{path.name}")


@each("*.toml")
def test_a_scenario_or_problem_runs(path):
    if path.name.endswith(".problem.toml"):
        assert tradeoff.run_study(tradeoff.load_problem(path)).front
    else:
        assert metrics(tradeoff.load_scenario(path))["top_speed"] > 0


@each("study.json")
def test_a_study_exports_and_runs_again_by_itself(path, command, tmp_path):
    shutil.copy(path, tmp_path)
    stored = json.loads(path.read_text("utf-8"))
    command("export", "study.json", "--pick", "balanced", "--out", "design.toml")
    pitch = tradeoff.load_scenario(tmp_path / "design.toml").given["propeller.pitch"]
    assert pitch == pytest.approx(stored["picks"]["balanced"]["variables"]["propeller.pitch"])
    again = command("run", "study.json", "--json").json
    assert stored.keys() <= again.keys()
    assert stored["front"][0]["metrics"].keys() <= again["front"][0]["metrics"].keys()
    assert again["evaluations"] == stored["evaluations"]
