"""A propeller given as a table of its curves."""

import numpy as np
from pytest import approx

import tradeoff
from tradeoff.physics.arrays import array
from tradeoff.physics.propellers import schoenherr


def test_a_table_of_a_series_gives_that_series(outside, gillnetter, metrics):
    advance = np.arange(0, 1.6, 0.04)
    kt, kq = schoenherr.SERIES["schoenherr-4"].curves(array(2.47 / 1.74)).coefficients(advance)
    table = {"propeller__series": "table", "propeller__table": np.column_stack([advance, kt, kq])[:39].tolist()}
    own, series = metrics(gillnetter(**table)), metrics(gillnetter())
    assert (own["top_speed"], own["fuel_rate"]) == approx((series["top_speed"], series["fuel_rate"]), rel=1e-3)
    finer = tradeoff.predict(gillnetter(**table).changed({"propeller.pitch": "1.8 ft"}))
    assert finer.metrics["top_speed"] < 0.85 * own["top_speed"]
    assert "the propeller table" in [method for method, _ in outside(finer)]
