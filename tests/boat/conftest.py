import numpy as np
import pytest
from pytest import approx

from tradeoff.performance.baseline import Baseline
from tradeoff.performance.metrics import METRICS


@pytest.fixture(scope="session")
def check_batch():
    """Every metric is finite, and the same in a batch as alone."""

    def check(scenario, variables):
        baseline = Baseline.of(scenario)
        together = baseline.vary(variables)
        count = len(next(iter(variables.values())))
        alone = {
            at: baseline.vary({name: v[at : at + 1] for name, v in variables.items()}) for at in (0, 1, 2, count - 1)
        }
        for name, metric in METRICS.items():
            if metric.available(together.inputs):
                values = np.broadcast_to(metric.function(together), count)
                assert np.isfinite(values).all(), name
                for at, design in alone.items():
                    assert metric.function(design)[0] == approx(values[at], rel=1e-6), name

    return check


@pytest.fixture(scope="session")
def ranges_left():
    """The finding's code, the method and the quantity of each tested range that a result is outside."""
    return lambda result: [
        (finding.code, each.figures["method"], each.figures["quantity"])
        for finding in result.findings
        for each in finding.figures.get("ranges", ())
    ]
