"""What a supplier must be told of a design's propeller and gear, whether or not the study varied it."""

import numpy as np

from tradeoff.boat.inputs import Inputs

# Each field, with its dimension.
ORDERED = {
    "propeller.diameter": "size",
    "propeller.pitch": "size",
    "propeller.blades": "ratio",
    "propeller.area_ratio": "ratio",
    "drive.gear_ratio": "ratio",
}


def orders(inputs: Inputs, count: int) -> list[dict[str, float]]:
    """The `ORDERED` fields of each of `count` designs, in SI. They are empty for a drive with no propeller."""
    if "vary propeller" in inputs.drive.cannot:
        return [{} for _ in range(count)]
    columns = [np.broadcast_to(inputs.number(name), count).tolist() for name in ORDERED]
    return [dict(zip(ORDERED, values, strict=True)) for values in zip(*columns, strict=True)]
