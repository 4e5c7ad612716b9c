"""What `engine.model` fills in. The document keeps only the name, and any field given beside it wins."""

from collections.abc import Iterator, Mapping
from typing import Any

from tradeoff.boat.drives.drive import Drive
from tradeoff.boat.engines.engine import LISTED, Engine
from tradeoff.boat.engines.library import find
from tradeoff.boat.engines.listed import Listed, diameters_text, figures_line, power_text
from tradeoff.boat.engines.own import OWN_ENGINES
from tradeoff.boat.engines.petrol import Petrol
from tradeoff.boat.inputs import Inputs
from tradeoff.boat.part import FILLED, Field
from tradeoff.boat.propellers.propeller import Propeller
from tradeoff.errors import Fault, Wording, located
from tradeoff.findings.finding import Finding
from tradeoff.io.units import Display
from tradeoff.io.validation import add_field

# How far outside the library's diameters a fitted propeller may be, and still be believed.
_LEEWAY = 0.08
_OTHER_POWER = 0.1


def missing(document: Mapping[str, Any], source: str) -> Iterator[Fault]:
    """An engine needs its name, or else its power and rpm."""
    engine = document.get(Engine.section)
    if isinstance(engine, dict) and engine.get(Engine.named.key) is None:
        for field in (Engine.power, Engine.rpm):
            if engine.get(field.key) is None:
                add, named = add_field(field.key, field.kind), "or name the engine"
                fix = Wording(f'{add}, {named}, as in model = "Yamaha F150"', f"{add.form}, {named}")
                yield Fault(source, field.name, "it is missing", fix)


def fill(given: dict[str, Any], source: str) -> None:
    """Add the named engine's figures to those given."""
    if Engine.named.name not in given:
        return
    with located(source, Engine.named.name):
        listed = find(given[Engine.named.name], given.get(Engine.library.name, ()))
    filled = {name: value for name, value in _offered(listed, given).items() if name not in given}
    given |= filled | {Engine.named.name: listed.name, LISTED: listed, FILLED: frozenset(filled)}

    # The shipped limits are estimates, and a propeller that is on the boat does fit it.
    fitted = None if listed.own else given.get(Propeller.diameter.name)
    for name, sign in ((Drive.min_diameter.name, -1), (Drive.max_diameter.name, 1)):
        if fitted and name in filled and 0 < sign * (fitted / filled[name] - 1) <= _LEEWAY:
            given[name] = fitted


def _offered(listed: Listed, given: Mapping[str, Any]) -> dict[str, Any]:
    """Those of its figures that still hold beside the given ones."""
    values: dict[Field[Any], Any] = {Engine.power: listed.power, Engine.fuel: listed.fuel, Drive.type: listed.drive}
    values[Engine.displacement] = listed.displacement
    if Engine.rpm.name not in given:
        low, high = listed.band
        least, most = given.get(Engine.min_rpm.name, 0.0), given.get(Engine.max_rpm.name, float("inf"))
        values[Engine.rpm] = rated = min(max((low + high) // 2, least), most)
        if low < high:
            values |= {Engine.min_rpm: min(low, rated), Engine.max_rpm: max(high, rated)}
    if given.get(Engine.fuel.name, listed.fuel) in ("petrol", None):
        values[Petrol.cycle] = listed.cycle
    drive = given.get(Drive.type.name, listed.drive)
    if (listed.drive or drive) == "outboard":
        values[Engine.weight] = listed.weight  # Any other is already in the boat's dry weight.
    if listed.drive in (drive, None):
        least, most = given.get(Drive.min_diameter.name, 0.0), given.get(Drive.max_diameter.name, float("inf"))
        if listed.min_diameter and listed.min_diameter <= most:
            values[Drive.min_diameter] = listed.min_diameter
        if listed.max_diameter and listed.max_diameter >= least:
            values[Drive.max_diameter] = listed.max_diameter
        values[Propeller.contra_rotating] = listed.contra_rotating or None
        # One of several ratios is a guess, which the baseline makes and a trial may correct.
        values[Drive.gear_ratio] = listed.gears[0] if len(listed.gears) == 1 else None
    return {field.name: value for field, value in values.items() if value is not None}


def rating(engine: Mapping[str, Any]) -> dict[str, object]:
    """The power and rpm that the name in an [engine] table stands for, as a file would hold them."""
    if Engine.named.key not in engine:
        return {}
    own = OWN_ENGINES.read(engine[Engine.library.key]) if Engine.library.key in engine else ()
    listed = find(str(engine[Engine.named.key]), own)
    return {Engine.power.key: f"{listed.power} W", Engine.rpm.key: sum(listed.band) // 2}


def assumptions(inputs: Inputs, display: Display) -> Iterator[str]:
    if listed := inputs.engine.listed:
        usual = _offered(listed, {}) | ({Drive.gear_ratio.name: listed.gears[0]} if listed.gears else {})
        stated = [name for name, value in usual.items() if inputs.engine.stated(name) and inputs.given[name] != value]
        if listed.band[0] < listed.band[1] and Engine.min_rpm not in inputs and Engine.rpm.name not in stated:
            stated.append(Engine.rpm.name)  # The same rating, but the band went with it.
        beside = f" The scenario's own figure is used for {', '.join(stated)}." if stated else ""
        yield figures_line(listed, display) + beside


def gear_guess(inputs: Inputs) -> Iterator[Finding]:
    if Drive.gear_ratio not in inputs and len(gears := inputs.drive.listed_gears) > 1:
        yield Finding("gear_ratio_guessed", engine=inputs.engine.named, ratio=gears[0], others=sorted(gears[1:]))


def findings(inputs: Inputs, display: Display) -> Iterator[Finding]:
    """Where the scenario disagrees with the library, or leaves the gear ratio to a guess."""
    engine, drive, listed = inputs.engine, inputs.drive, inputs.engine.listed
    if listed is None:
        return
    if abs(engine.power[0] / listed.power - 1) > _OTHER_POWER:
        power = float(engine.power[0])
        labels = {"power_label": power_text(power, display), "listed_label": power_text(listed.power, display)}
        yield Finding("power_not_as_listed", engine=listed.name, power=power, listed=listed.power, **labels)
    if listed.drive not in (drive.type, None):
        yield Finding("drive_not_as_listed", engine=listed.name, listed=listed.drive, drive=drive.type)
    yield from gear_guess(inputs)
    if "clearances" in drive.covers and Propeller.diameter in inputs:
        fitted = float(inputs.propeller.diameter[0])
        least, most = (
            inputs.given[name] if name in inputs.given[FILLED] else None
            for name in (Drive.min_diameter.name, Drive.max_diameter.name)
        )
        if not (least or 0) * (1 - 1e-9) <= fitted <= (most or fitted) * (1 + 1e-9):
            limit = Drive.max_diameter if most and fitted > most else Drive.min_diameter
            sizes = {"diameter": fitted, "least": least, "most": most, "diameters": diameters_text(least, most)}
            yield Finding("diameter_not_as_listed", engine=listed.name, limit=limit.name, **sizes)
