"""Fixtures for more than one folder. Most give a function, and last the session so that hypothesis can use them."""

import errno
import gc
import json
import os
import pkgutil
import re
import sys
import time
from collections.abc import Mapping
from contextlib import ExitStack
from functools import partial
from importlib import import_module

import httpx
import numpy as np
import pytest
from hypothesis import HealthCheck, is_hypothesis_test, settings
from pytest import approx

import tradeoff
from tests.constants import BOAT, BOATS, CASES, QUICK, SCENARIOS
from tradeoff.findings.finding import restored
from tradeoff.findings.sentences import catalogue
from tradeoff.performance.baseline import Baseline
from tradeoff.physics.arrays import array
from tradeoff.physics.friction import schoenherr
from tradeoff.physics.water import ittc_water
from tradeoff.scenario.write import scenario_text
from tradeoff.study.export import stored_design
from tradeoff.tank.guard import Rig

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=25, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_configure():
    """The workers and their commands inherit this. Each has a core at most, so more threads would only spin."""
    for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(name, "1")


def pytest_collection_finish(session):
    # Hypothesis tries the constants of the modules that are loaded, which must not depend on what ran before.
    if any(is_hypothesis_test(getattr(item, "obj", None)) for item in session.items):
        for module in pkgutil.walk_packages(tradeoff.__path__, "tradeoff."):
            if not module.name.endswith(".__main__"):
                import_module(module.name)
    # All that is loaded so far lasts the session, so the garbage collector need not go through it again and again.
    gc.freeze()


@pytest.fixture(scope="session")
def load_boat():
    """Loads a file or a mapping, with changes as keywords: hull__weight for hull.weight."""

    def load(source, **changes):
        return tradeoff.load_scenario(source, {name.replace("__", "."): value for name, value in changes.items()})

    return load


@pytest.fixture(scope="session")
def workboat(load_boat):
    return partial(load_boat, SCENARIOS / "workboat.toml")


@pytest.fixture(scope="session")
def bay_boat(load_boat):
    return partial(load_boat, SCENARIOS / "bay-boat.toml")


@pytest.fixture(scope="session")
def real_boat(load_boat):
    """An owner's boat, by the name of its file."""
    return lambda name, **changes: load_boat(BOATS / f"{name}.toml", **changes)


@pytest.fixture(scope="session")
def tried(real_boat):
    """That boat's calibration on its own trial."""
    return lambda name, **changes: tradeoff.calibrate(real_boat(name, **changes), BOATS / f"{name}.csv")


@pytest.fixture(scope="session")
def gillnetter(load_boat):
    """The thesis's boat, not the example."""
    return partial(load_boat, CASES / "gillnetter.toml")


@pytest.fixture(scope="session")
def trawler(load_boat):
    return partial(load_boat, SCENARIOS / "trawler.toml")


@pytest.fixture(scope="session")
def vehicle(load_boat):
    """A small submerged vehicle, with the sizes of its hull if they are given."""

    def load(hull=None, **changes):
        document = {
            "hull": {"type": "submerged", **(hull or {"length": "2.4 m", "diameter": "0.4 m"})},
            "drive": {"gear_ratio": 4},
            "engine": {"power": "600 W", "rpm": 3000},
            "propeller": {"diameter": "0.26 m", "pitch": "0.28 m"},
            "operation": {"cruise_speed": "4 kn"},
        }
        return load_boat(document, **changes)

    return load


@pytest.fixture(scope="session")
def metrics():
    return lambda scenario: tradeoff.predict(scenario).metrics


@pytest.fixture(scope="session")
def varied():
    """The design that differs from a scenario in one variable, with what follows from it."""
    return lambda scenario, name, value: Baseline.of(scenario).vary({name: array(value)})


@pytest.fixture(scope="session")
def study():
    """Runs a study. Keywords are the problem's other keys."""

    def run(scenario, objectives, variables, **rest):
        problem = {"objectives": objectives, "variables": variables, **rest}
        return tradeoff.run_study(tradeoff.load_problem(problem, scenario=scenario))

    return run


@pytest.fixture(scope="session")
def check_round_trip(metrics):
    """Each pick of a study or of its JSON, written out as a scenario, has the metrics of its row."""

    def check(result, tmp_path):
        stored = result if isinstance(result, dict) else result.to_dict()
        for row in {pick["row"] for pick in stored["picks"].values()}:
            (tmp_path / "design.toml").write_text(scenario_text(stored_design(stored, "", None, row)), "utf-8")
            # A pick may sit on a limit, with a margin of nearly nothing.
            expected = {
                name: None if value is None else approx(value, rel=1e-6, abs=1e-9)
                for name, value in stored["front"][row - 1]["metrics"].items()
            }
            assert metrics(tradeoff.load_scenario(tmp_path / "design.toml")) == expected

    return check


@pytest.fixture(scope="session")
def plots():
    """Reads the figures out of a report."""

    def read(path):
        texts = re.findall(r'<script type="application/json">(.*?)</script>', path.read_text("utf-8"))
        return [json.loads(text) for text in texts]

    return read


@pytest.fixture(scope="session")
def fleet():
    """Writes a fleet of ever heavier boats."""

    def write(folder, count):
        rows = (f"Boat {n},{10_500 + 200 * n}" for n in range(count))
        (folder / "fleet.csv").write_text("\n".join(["name,hull.weight (lb)", *rows]))
        return folder / "fleet.csv"

    return write


@pytest.fixture
def compared(gillnetter):
    def compare(**changes):
        comparison = tradeoff.compare_guards(gillnetter(**changes))
        return comparison, {option.guard: option for option in comparison.options}

    return compare


@pytest.fixture
def weed():
    """The weed guard's published figures."""
    return {
        "load_coefficient": 1.34e-3,
        "drag_coefficient": -8.07e-2,
        "chord_ratio": 0.47,
        "wetted_area_ratio": 3.42,
        "torque_change": -0.02,
    }


@pytest.fixture(scope="session")
def write_runs():
    """Writes runs of a 0.25 m propeller in fresh water, open and in the weed guard, and gives their rig."""

    def write(path, seed, noise):
        random, water = np.random.default_rng(seed), ittc_water("fresh", array(15))
        lines = ["guard, speed (m/s), shaft speed (rev/s), thrust (N), torque (N m)"]
        for guarded in (0, 1):
            advance, revs = np.linspace(0.5, 1.0, 20), random.uniform(30, 50, 20)
            speed, kt, kq = advance * revs * 0.25, 0.55 - 0.35 * advance, 0.09 - 0.05 * advance
            friction = schoenherr(speed * 0.47 * 0.25 / water.viscosity) * 3.42 / 2
            kt = kt + guarded * (1.34e-3 * 8 * kt / (np.pi * advance**2) + (-8.07e-2 - friction) * advance**2)
            scale = water.density * revs**2 * 0.25**4 * random.normal(1, noise, (2, 20))
            for run in zip(speed, revs, kt * scale[0], kq * (1 - 0.02 * guarded) * scale[1] * 0.25, strict=True):
                lines.append(",".join(["weedy" if guarded else "none", *(f"{value:.8f}" for value in run)]))
        path.write_text("\n".join(lines))
        return Rig(0.25, 0.47 * 0.25, 3.42 * 0.25**2, water)

    return write


@pytest.fixture
def lock(monkeypatch):
    """Holds a file as Excel does on Windows, where an open file can be neither replaced, moved nor deleted."""
    held, opened = set(), ExitStack()

    def refusing(call):
        def checked(*paths, **options):
            if held & set(map(os.path.realpath, paths)):
                raise PermissionError(errno.EACCES, "Access is denied")
            return call(*paths, **options)

        return checked

    for name in ("replace", "rename", "unlink"):
        monkeypatch.setattr(os, name, refusing(getattr(os, name)))
    with opened:
        yield (
            lambda path: opened.enter_context(path.open()) if sys.platform == "win32" else held.add(str(path.resolve()))
        )


@pytest.fixture
def fill_disk(monkeypatch):
    """After this, the disk has no room for a file over so many bytes."""

    def fill(room=0):
        def sync(descriptor):
            if os.fstat(descriptor).st_size > room:
                raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

        monkeypatch.setattr(os, "fsync", sync)

    return fill


@pytest.fixture(scope="session")
def until():
    """Waits for a condition's first true value. The deadline only keeps a broken test from hanging."""

    def wait(condition):
        deadline = time.monotonic() + 300
        while not (value := condition()):
            assert time.monotonic() < deadline, "it never happened"
            time.sleep(0.05)
        return value

    return wait


@pytest.fixture(scope="session")
def connect(until):
    """Makes a client of the service at a URL."""

    class Client(httpx.Client):
        def __init__(self, url):
            super().__init__(base_url=url, timeout=120, trust_env=False)
            self.url = url

        def submit(self, problem=QUICK, scenario=BOAT):
            response = self.post("/api/studies", json={"scenario": scenario, "problem": problem})
            assert response.status_code == 202, response.text
            return response.json()["id"]

        def study(self, id):
            return self.get(f"/api/studies/{id}").json()

        def ended(self, id):
            until(lambda: self.study(id)["status"] not in ("queued", "running"))
            return self.study(id)

        def under_way(self, id):
            until(lambda: self.study(id)["progress"] > 0)

        def finish(self):
            """The id of a new study that is done."""
            id = self.submit()
            assert self.ended(id)["status"] == "done"
            return id

    return Client


@pytest.fixture(scope="session")
def fault():
    """Gives the first fault of the service's refusal, which must have a cause and a fix."""

    def first_of(response, status=422):
        assert response.status_code == status, response.text
        first = response.json()["faults"][0]
        assert first["cause"] and first["fix"]
        return first

    return first_of


class ByCode(Mapping):
    """Findings' figures by code. A code that the catalogue lacks is an error, so `not in` cannot pass by a slip."""

    def __init__(self, findings):
        self.findings = [restored(each) if isinstance(each, dict) else each for each in findings]
        self.figures = {finding.code: finding.figures for finding in self.findings}

    def every(self, code):
        """Each whole finding with this code, for its field or where there may be several."""
        assert code in catalogue(), f"{code!r} is not the code of a finding"
        return [finding for finding in self.findings if finding.code == code]

    def __getitem__(self, code):
        if not self.every(code):
            raise KeyError(code)
        return self.figures[code]

    def __iter__(self):
        return iter(self.figures)

    def __len__(self):
        return len(self.figures)

    def __or__(self, other):
        return ByCode(self.findings + other.findings)

    def __repr__(self):
        return repr(self.figures)


@pytest.fixture(scope="session")
def by_code():
    """The findings of a result, or of its JSON, as a `ByCode`."""
    return lambda result: ByCode(result["findings"] if isinstance(result, dict) else result.findings)


@pytest.fixture(scope="session")
def standing(by_code):
    """The value and the bound of the constraint that a result misses, or only just meets, under this code."""

    def read(result, code):
        figures = by_code(result)[code]["standing"].figures
        return figures["value"], figures["bound"]

    return read


@pytest.fixture(scope="session")
def outside(by_code):
    """The tested ranges that a result is outside, under one code or under any, by method and quantity.

    Each has its ends as `low` and `high`, and the `values` that are outside them.
    """

    def read(figures):
        values = [each.figures["value"] for each in figures["values"]]
        return {"low": figures["span"].figures["low"], "high": figures["span"].figures["high"], "values": values}

    def ranges(result, code=None):
        found = by_code(result)
        findings = found.every(code) if code else found.findings
        left = (each.figures for finding in findings for each in finding.figures.get("ranges", ()))
        return {(figures["method"], figures["quantity"]): read(figures) for figures in left}

    return ranges
