"""The advice in an owner's words."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from tradeoff.boat import trial_corrections
from tradeoff.boat.clearances import largest_propeller
from tradeoff.decisions.advice.choice import Choice, alike
from tradeoff.decisions.advice.results import Candidate
from tradeoff.decisions.advice.rpm_band import USES
from tradeoff.decisions.advice.screen import LIFTED, Option
from tradeoff.decisions.advice.sizes import Size
from tradeoff.io.stamps import has_size, inches, stamp
from tradeoff.io.units import INCHES, Display, Unit, trimmed
from tradeoff.performance.accuracy import caveat
from tradeoff.performance.baseline import WEIGHT_GUESSED
from tradeoff.physics.constants import INCH
from tradeoff.trials.trial import ENGINE, HUB, LOAD, TACHOMETER

_COUNTS = {2: "two", 3: "three", 4: "four", 5: "five", 6: "six", 7: "seven"}
_LARGE_STEP = 0.2  # of the pitch
_NOTICED = 0.05  # the least change in the time to plane, or in pull, that is worth a word
_HOW_TO_RUN = (
    "To take a run: in deep, calm water, with your usual load and a clean bottom, trim for best speed and note the rpm "
    "and the GPS speed at full throttle. Average two runs in opposite directions, and ask again with them."
)
_HOW_TO_CHECK = {
    TACHOMETER: "Hold it against a hand tachometer. Check also the pitch, the gear ratio and the unit of speed.",
    ENGINE: "Have its fuel, compression and throttle cable looked at, and see that the propeller is clean.",
    HUB: "Look for bent blades, a spun hub, and an engine that is mounted or trimmed too high.",
    LOAD: "Clean the bottom, look for water aboard, and give the boat's real weight if you know it.",
}


def rpm_text(rpm: float, to: int = 10) -> str:
    return f"{to * round(rpm / to):,}"


def speed_digits(shown: float) -> int:
    """Tenths matter to a slow boat alone."""
    return 3 if 10 <= shown < 15 or shown >= 100 else 2


@dataclass(frozen=True)
class Wording:
    choice: Choice

    @property
    def display(self) -> Display:
        return self.choice.today.baseline.display

    @property
    def size_unit(self) -> Unit:
        """Stock propellers are sold by the inch, so millimetres are only for those who wrote them."""
        entered = self.choice.today.entered
        written = any(map(entered.written_unit, ("propeller.pitch", "propeller.diameter", "drive.max_diameter")))
        return self.display.unit("size") if written else INCHES

    def _size(self, size: float) -> str:
        return f"{inches(size)} in" if self.size_unit == INCHES else f"{1000 * size:.0f} mm"

    def name(self, size: Size) -> str:
        """What a shop would ask for. It says only what differs from today's, or from three blades."""
        fitted, words = self.choice.fitted.size, [stamp(size.diameter, size.pitch, self.size_unit)]
        if size.blades != 3 or fitted.blades != 3:
            words.append(f"{_COUNTS[round(size.blades)]}-blade")
        if size == fitted and self.choice.today.has_propeller and not self.choice.today.has_diameter:
            words[0] = f"{self._size(size.pitch)} pitch"
        words += [size.material] * bool(size.material) + ["cupped"] * (size.cup and not fitted.cup)
        return size.name or " ".join(words)

    def _a(self, size: Size) -> str:
        """With its article, and with the gear where there is a choice of them."""
        name, today = self.name(size), self.choice.today
        said = f"the {name}" if size.name else f"{'an' if re.match(r'8|1[18](?![0-9])', name) else 'a'} {name}"
        drive = today.baseline.design.inputs.drive
        if not has_size(name):
            said += f" ({stamp(size.diameter, size.pitch, self.size_unit)})"
        if drive.has_gearcase and self.size_unit != INCHES and not size.name:
            said += f", sold as {stamp(size.diameter, size.pitch, INCHES)} in"
        if not drive.inboard or not drive.stock_gears:
            return said
        if today.has_propeller and not today.has_gear:
            return f"{said}, if your gear is {trimmed(size.gear_ratio, 3)}:1"
        gear = f"{trimmed(size.gear_ratio, 3)}:1 gear"
        if today.has_gear and size.gear_ratio == self.choice.fitted.size.gear_ratio:
            return f"{said} on your {gear}"
        return f"{said} on {'a new' if today.has_gear else 'a'} {gear}"

    def _effect(self, rpm: float) -> str:
        band = self.choice.band
        if round(rpm, -1) < round(band.low, -1):
            return "overloads the engine"
        if rpm > band.tolerated:
            return "has too little pitch to use the engine's power" if band.governed else "over-revs the engine"
        return "is low in the band, with little to spare for a load" if rpm < band.good else "suits the engine"

    def standing(self, option: Option) -> str:
        """How it suits the engine and the drive."""
        choice, band, rpm = self.choice, self.choice.band, option.rpm
        said = self._effect(rpm).removeprefix("is ").removeprefix("has ")
        measured = choice.today.rpm if option is choice.fitted else None
        if option is choice.fitted and choice.today.refusal:
            said = "cannot be judged until the run is explained"
        elif option is choice.fitted and not (choice.today.tried or choice.wrong or band.low <= rpm <= band.high):
            said = f"perhaps {said}; a run will tell"
        shown = measured or (min(rpm, band.limit) if band.governed else rpm)
        said = f"{'Over ' * (shown >= 0.999 * LIFTED * band.limit)}{rpm_text(shown)} rpm: {said}"
        if option.untested > choice.fitted.untested + 1e-9:
            said += ", but no such shape was tested, so this is rough"
        return said if choice.fits(option.size) or option is choice.fitted else f"{self._misfit(option.size)}. {said}"

    def _misfit(self, size: Size) -> str:
        room, inputs = self.choice.room, self.choice.today.baseline.design.inputs
        least, most = self._size(room.smallest), self._size(room.largest)
        if size.diameter < room.smallest:
            return f"Does not fit: this drive takes {least} to {most}"
        if room.largest < inputs.drive.stock.largest and not largest_propeller(inputs)[0] < size.diameter:
            return f"May not fit: it is over {most}, so measure the room"
        return f"Does not fit: the most is {most}"

    def purpose(self, option: Option, chosen: Option) -> str:
        """What an alternative is for."""
        choice, shown = self.choice, f"{rpm_text(min(option.rpm, self.choice.band.limit))} rpm"
        if choice.line(option.size) != choice.line(chosen.size):
            if option in choice.on_other_gears():
                return f"{shown}: if your gear is {trimmed(option.size.gear_ratio, 3)}:1"
            gain = option.merit / chosen.merit - 1
            gives = {"top_speed": "more speed", "fuel_power": "further on its fuel", "bollard_pull": "more pull"}
            gear = "" if choice.same_gear(option) else f"on a {trimmed(option.size.gear_ratio, 3)}:1 gear, "
            return f"{shown}: {gear}about {gain:.0%} {gives[choice.use.metric]}"
        if option.size.pitch < chosen.size.pitch:
            return f"{shown}: for heavier loads and {'head seas' if choice.band.governed else 'towing'}"
        return f"{shown}: for light loads and fewer rpm at cruise"

    def keep(self, best: Option) -> str:
        choice, band, today = self.choice, self.choice.band, self.choice.today
        yours = f"Keep your {self.name(choice.fitted.size) if today.has_propeller else 'propeller'}"
        rpm = choice.fitted.rpm
        if not today.tried:
            start = f"the starting size would be {self._a(best.size)}, but the difference is within the error"
            if choice.suits(choice.fitted) or alike(best.size, choice.fitted.size):
                start = f"it is a sound starting size, at about {rpm_text(min(rpm, band.limit), 50)} rpm"
            return f"{yours} for now: {start}. Only a run at full throttle will tell."
        if choice.wrong:
            return f"{yours}: it turns {rpm_text(rpm)} rpm against a {band}, but no size that fits does better."
        if band.governed:
            return f"{yours}: at {rpm_text(today.rpm or min(rpm, band.limit))} rpm it suits the engine's {band}."
        if rpm >= band.good:
            return f"{yours}: at {rpm_text(rpm)} rpm it is in the upper half of the engine's {band}."
        return f"{yours}: {rpm_text(rpm)} rpm is in the engine's {band}, and a change would gain less than the error."

    def change(self, best: Option, new: Candidate, old: Candidate | None) -> str:
        today, band = self.choice.today, self.choice.band
        rpm = f"about {rpm_text(min(best.rpm, band.limit), 50)} rpm"
        span = new.intervals.get("top_engine_rpm", [band.limit])
        likely = (
            " (likely {} to {})".format(*(rpm_text(end, 50) for end in span)) if span[0] < 0.999 * band.limit else ""
        )
        if old is None or not today.tried:
            speed, verb = self._speed(new), "Start with" if old is None else "Try"
            ending = "This is only a starting size, until you take a run at full throttle."
            return f"{verb} {self._a(best.size)}: {rpm}{likely} and {speed}. {ending}"
        now = today.rpm or min(self.choice.fitted.rpm, band.limit)
        changes = [rpm + f" instead of {rpm_text(now)}" * (abs(now - min(best.rpm, band.limit)) >= 50) + likely]
        *first, last = [*changes, *self._changes(new, old)]
        return f"Fit {self._a(best.size)}: {', '.join(first)}{',' * (len(first) > 1)} and {last}."

    def _speed(self, candidate: Candidate) -> str:
        """With its interval."""
        unit = self.display.unit("speed")
        speed = candidate.metrics["top_speed"] or 0.0
        digits = speed_digits(unit.from_si(speed))
        span = [trimmed(unit.from_si(end), digits) for end in candidate.intervals.get("top_speed", ())]
        return self.display.show(speed, "speed", digits) + (" ({} to {})".format(*span) if span else "")

    def _changes(self, new: Candidate, old: Candidate) -> Iterator[str]:
        """Only what the errors cannot hide is called a gain or a loss."""
        choice = self.choice
        before = choice.today.speed or old.metrics["top_speed"] or 0.0
        if abs((new.metrics["top_speed"] or 0.0) - before) <= choice.least_gain * before:
            yield "much the same top speed"
        else:
            yield f"a top speed of {self._speed(new)} instead of {self.display.show(before, 'speed')}"
        was, now = old.metrics["time_to_plane"], new.metrics["time_to_plane"]
        if was and now and abs(now / was - 1) > _NOTICED:
            yield f"{'quicker' if now < was else 'slower'} onto the plane"
        elif not (was and now) and abs(pull := _ratio(new, old, "bollard_pull") - 1) > _NOTICED:
            yield f"{'more' if pull > 0 else 'less'} pull at low speed"
        same_cruise = abs(_ratio(new, old, "cruise_speed") - 1) < 0.01
        if same_cruise and abs(fuel := _ratio(new, old, "fuel_power") - 1) > choice.least_gain:
            spent = "fuel" if new.metrics["fuel_rate"] else "power"
            yield f"about {abs(fuel):.0%} {'more' if fuel > 0 else 'less'} {spent} at cruise"

    def reasons(self, chosen: Option) -> Iterator[str]:
        """What goes under the sentence, for a propeller that is kept or changed."""
        choice, band, today = self.choice, self.choice.band, self.choice.today
        changed, drive = chosen is not choice.fitted, today.baseline.design.inputs.drive
        if changed and today.has_propeller and not choice.suits(choice.fitted):
            yours = f"Your {self.name(choice.fitted.size)}{'' if today.tried else ' probably'}"
            yield f"{yours} {self._effect(choice.fitted.rpm)}; full throttle should give {band.span}."
        if changed and not round(band.low, -1) <= round(chosen.rpm, -1) <= round(band.high, -1):
            lighten = "Lighten the boat" + ", or fit a deeper gear" * bool(drive.stock_gears)
            cure = "Take a run before you buy" if not today.tried else lighten if chosen.rpm < band.low else "Ease off"
            verb = "reaches" if today.tried else "seems to reach"
            yield f"No size that is sold and fits {verb} the {band}; this is the nearest. {cure}."
        own = choice.fitted.size
        backwards = not choice.fits(own) and choice.fits(replace(own, diameter=own.pitch))
        if backwards and today.has_diameter and choice.room.usual:
            yield "Are the two numbers of your stamp the wrong way round? The diameter comes first."
        if not changed and today.tried and choice.use is not USES["general"] and not choice.wrong:
            yield (
                f"For {choice.use.purpose} the aim is about {rpm_text(min(band.aim, band.limit), 50)} rpm. No size "
                "comes nearer to it by more than the error."
            )
        if changed and choice.on_the_limiter:
            yield "The rev limit hides how much pitch is missing, so this may take a second try."
        elif changed and today.tried and abs(chosen.size.pitch / choice.fitted.size.pitch - 1) > _LARGE_STEP:
            yield "So large a step is less sure than a small one, and may take a second try."
        if changed and choice.named and chosen not in choice.named:
            yield "None of the propellers that you named both fits and brings the engine far enough up its band."
        if changed and choice.room.usual and chosen not in choice.named:
            yield "Buy it by the pitch, for your engine: makers' diameters differ by about half an inch."
        if today.suspect and not today.conclusive:
            yield "The boat drags more than the methods expect, so be sure that its bottom and propeller are clean."
        elif today.suspect:
            yield f"Worth a look all the same: {today.suspect[1]}."
        if not choice.room.usual and not drive.has_gearcase:
            yield from self._on_a_shaft(chosen)
        if not today.has_gear and (today.has_propeller or not drive.inboard):
            yield "The gear ratio is a guess, and the right pitch depends on it. Read it from the plate."
        if not today.tried and WEIGHT_GUESSED in today.baseline.given and drive.as_driven:
            weight = self.display.show(float(today.baseline.design.inputs.hull.weight[0]), "mass", 2)
            yield (
                f"The boat is guessed to weigh {weight} loaded, so give its weight if you know it. A light, fast hull, "
                "such as a bass boat, takes several inches more pitch."
            )
        if not today.tried:
            yield _HOW_TO_RUN

    def _on_a_shaft(self, chosen: Option) -> Iterator[str]:
        choice, today = self.choice, self.choice.today
        if today.has_gear and not choice.larger_change(chosen):
            yield "No other gear ratio, and no other diameter that fits, would gain more than the error."
        if not today.baseline.design.inputs.drive.stated_room[1] < float("inf"):
            most = self._size(choice.room.largest)
            yield f"Nothing over {most} was tried. Measure the room, and give the largest propeller that fits."

    def check(self) -> tuple[str, list[str]]:
        """The sentence, and what to do about it."""
        assert self.choice.today.suspect
        part, why = self.choice.today.suspect
        return f"Check {part} first: {why[0].lower()}{why[1:]}.", [f"{_HOW_TO_CHECK[part]} Then take the run again."]

    def unstamped(self) -> str:
        """Of a propeller whose run is wrong, and whose size was not given."""
        fitted = self.choice.fitted
        change = round(self.choice.pitch_to_add() / INCH) * INCH
        needs = f"{'more' if fitted.rpm > self.choice.band.aim else 'less'} pitch"
        return (
            f"Check the size stamped on your propeller first: at {rpm_text(fitted.rpm)} rpm, against a "
            f"{self.choice.band}, it needs {f'about {inches(abs(change))} in ' * bool(change)}{needs}."
        )

    def how_sure(self) -> str:
        today, errors = self.choice.today, trial_corrections.ERRORS
        design = today.baseline.design
        basis = "This rests on your run." if today.tried and not today.refusal else "No sound run stands behind this."
        if reason := caveat(design):
            return f"{basis} {reason} Ask the shop whether a propeller can be exchanged or repitched."
        if spans := design.inputs.hull.borrowed_spans:
            return f"{basis} {spans} If you are between two pitches, take the lesser."
        borrowed = "" if design.inputs.drive.as_driven else " Those were petrol boats; few like yours were checked."
        if today.tried and not today.refusal:
            return (
                f"{basis} On {errors['swap hulls']:.0f} real boats that changed propeller or load, the new rpm was a "
                f"median {errors['swap rpm']:.0f} % off, and fell inside its span {errors['swap covered']:.0f} times "
                f"in 10.{borrowed} Makers' propellers of one size differ, so keep to one make, and buy from a shop "
                "that will exchange it."
            )
        return (
            f"{basis} From their plates alone, {errors['hulls']:.0f} real boats were missed by a median "
            f"{errors['rpm']:.0f} % in rpm and {errors['speed']:.0f} % in top speed.{borrowed} Each span is meant to "
            "hold the real figure 8 times in 10."
        )


def _ratio(new: Candidate, old: Candidate, metric: str) -> float:
    after, before = new.metrics[metric], old.metrics[metric]
    return after / before if after and before else 1.0
