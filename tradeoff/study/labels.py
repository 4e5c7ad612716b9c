"""Fields and metrics as people are shown them."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Literal

from tradeoff.io.units import Display, Unit
from tradeoff.performance.metrics import METRICS, base_name

# What the boats being shown run on.
Supply = Literal["fuel", "battery", "both"]
_FIELDS = {"guard.type": "guard", "drive.type": "drive", "hull.type": "hull", "hull.lcg": "LCG", "hull.vcg": "VCG"}
_METRICS = {"fuel_rate": "fuel an hour", "top_fuel_rate": "fuel an hour flat out", "fuel_per_distance": "fuel a mile"}
_FUEL_POWER = {"fuel": "fuel an hour", "battery": "battery power", "both": "fuel or battery power"}
# Too long for a column's heading, but clearer in a sentence.
_SPELT_OUT = {
    "top_engine_rpm": "rpm at full throttle",
    "top_engine_load": "engine load at full throttle",
    "hump_margin": "spare thrust to get on the plane",
    "fuel_power": "fuel or battery power at cruise",
}


def supply_among(metrics: Iterable[Mapping[str, float | None]]) -> Supply:
    """From the metrics of each design."""
    burning = {each["fuel_rate"] is not None for each in metrics}
    return "both" if len(burning) > 1 else "battery" if False in burning else "fuel"


def field_label(name: str) -> str:
    section, _, key = name.rpartition(".")
    kept = f"{section} " if section in ("engine", "guard", "water", "calibration") else ""
    return _FIELDS.get(name) or kept + key.replace("_", " ")


def metric_label(name: str, supply: Supply = "both") -> str:
    base = base_name(name)
    plain = METRICS[base].label if base in METRICS else base.replace("_", " ")
    label = _FUEL_POWER[supply] if base == "fuel_power" else _METRICS.get(base, plain)
    return label + name.removeprefix(base).replace("_", " ")


def metric_phrase(name: str) -> str:
    return _SPELT_OUT.get(name) or metric_label(name)


def battery_unit(display: Display) -> Unit:
    """Watts or kilowatts, in which batteries are sold everywhere."""
    return replace(display, system="metric").unit("power")
