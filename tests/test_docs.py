"""The manual is complete, its links work, and what it shows runs."""

import os
import re
import shlex
import socket
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import tradeoff
from tests.boats import ROOT
from tests.test_sweep import cluster, until  # noqa: F401
from tradeoff.performance.metrics import METRICS
from tradeoff.scenario.model import FIELDS

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
MANUAL = "\n".join(page.read_text("utf-8") for page in PAGES)


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL)


def test_every_field_and_metric_is_documented():
    names = [*(field.partition(".")[2] for field in FIELDS), *METRICS]
    assert [name for name in names if not re.search(rf"`(\w+\.)?{name}\b", MANUAL)] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!<?http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        linked = page.parent / target if target else page
        assert linked.is_file(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", linked.read_text("utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def serves(line, folder, environment):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]

    def answers():
        assert server.poll() is None, line
        with socket.socket() as client:
            return client.connect_ex(("127.0.0.1", port)) == 0

    words = [*shlex.split(line, comments=True), "--port", str(port), "--host", "127.0.0.1", "--data", "data"]
    with subprocess.Popen(words, cwd=folder, env=environment, stdout=subprocess.DEVNULL) as server:
        try:
            until(answers)
        finally:
            server.terminate()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_what_a_page_shows_runs(page, command, tmp_path, request):
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    command("init", ".")
    lines = "".join(blocks(page, "sh")).replace("\\\n", " ").splitlines()
    for line in (line for line in lines if line.startswith(("tradeoff ", "printf "))):
        if "tcp://127.0.0.1:8786" in line:
            line = line.replace("tcp://127.0.0.1:8786", request.getfixturevalue("cluster")[0])
        if line.startswith("tradeoff serve"):
            serves(line, tmp_path, environment)
        else:
            subprocess.run(line, shell=True, cwd=tmp_path, env=environment, check=True, stdout=subprocess.DEVNULL)
    for code in blocks(page, "python"):
        subprocess.run([sys.executable, "-c", code], cwd=tmp_path, check=True, stdout=subprocess.DEVNULL)
    for text in blocks(page, "toml"):
        (tmp_path / "shown.toml").write_text(text, "utf-8")
        if "format" in (document := tomllib.loads(text)):
            (tradeoff.load_problem if "objectives" in document else tradeoff.load_scenario)(tmp_path / "shown.toml")
