"""One question, one answer: keep the propeller, fit another, or check something else first."""

from collections.abc import Iterable, Iterator
from os import PathLike
from pathlib import Path

from tradeoff.boat.hulls.hull import Hull
from tradeoff.boat.inputs import Inputs
from tradeoff.decisions.advice.choice import Choice
from tradeoff.decisions.advice.particulars import boat_lines, engine_line
from tradeoff.decisions.advice.results import Advice, Candidate, Printout
from tradeoff.decisions.advice.rpm_band import USES, Band
from tradeoff.decisions.advice.screen import Option, screen
from tradeoff.decisions.advice.sizes import Size, named_sizes, populations, stock_sizes
from tradeoff.decisions.advice.today import boat_today
from tradeoff.decisions.advice.verdict import Answer, decide
from tradeoff.decisions.advice.wording import Wording, rpm_text
from tradeoff.errors import located
from tradeoff.findings.finding import Finding, shown_in, texts
from tradeoff.io import fields
from tradeoff.io.files import Upload
from tradeoff.performance.accuracy import caveat, each_interval
from tradeoff.performance.design_findings import boat_findings, cavitation_findings
from tradeoff.performance.designs import Designs
from tradeoff.performance.method_ranges import range_findings
from tradeoff.performance.metrics import metric_rows
from tradeoff.performance.prediction import metric_units
from tradeoff.scenario.load import Scenario
from tradeoff.scenario.write import scenario_text

_USE = fields.Choice(tuple(USES), {"skiing": "towing", "watersports": "towing", "heavy": "load", "fuel": "economy"})
_MORE_LOAD = 0.2  # of the weight
_UNITS = {"diameter": "m", "pitch": "m", "blades": "1", "gear_ratio": "1", "unlimited_rpm": "rpm"}
_LABEL = fields.Text(100)
Table = str | PathLike[str] | Upload | None


def advise(
    scenario: Scenario,
    *,
    top_rpm: float | str | None = None,
    top_speed: str | None = None,
    trial: Table = None,
    compare: Iterable[str] = (),
    catalogue: Table = None,
    use: str = "general",
    shop: str = "",
    customer: str = "",
) -> Advice:
    """Which propeller this boat should run. Raises `InputError`.

    `top_rpm` and `top_speed`, such as `"38 mph"`, are what it does flat out today; `trial` is a file of runs in their
    place. `compare` has sizes such as `"14 x 19"`, and `catalogue` is a file of them. `shop` and `customer` go on
    the printed page.
    """
    Inputs(scenario.given).drive.require("vary propeller", scenario.source)
    with located("", "--use"):
        aim = USES[_USE.read(use)]
    labels = [_label(flag, text) for flag, text in (("--shop", shop), ("--customer", customer))]
    today = boat_today(scenario, None if top_rpm is None else str(top_rpm), top_speed, _file(trial))
    baseline = today.baseline
    inputs = baseline.design.inputs
    named, notes = named_sizes([compare] if isinstance(compare, str) else list(compare), _file(catalogue), inputs)

    band = Band.of(inputs, aim)
    fitted, *others = screen(baseline, [Size.fitted(inputs), *named, *stock_sizes(today)], band, aim)
    choice = Choice(today, band, aim, fitted, others[: len(named)], others[len(named) :])
    words, answer = Wording(choice), decide(choice)
    own = [choice.fitted] * today.has_propeller
    shown = _Shown(words, [answer.chosen, *own, *choice.named, *answer.alternatives])
    propeller, now = shown.of(answer.chosen), shown.of(choice.fitted) if own else None
    recommendation, reasons = _say(words, answer, propeller, now)

    # A fault is not to be built into the boat's file.
    kept, comments = (baseline.scenario, today.fitted.comments) if today.fitted else (today.entered, {})
    if answer.verdict == "check":
        kept, comments = today.entered, {}
    lines = boat_lines(today, aim, now.name if now else "Not given")
    warnings = [*texts(baseline.scenario.findings), *today.warnings, *notes]
    warnings += texts(shown_in(baseline.display, _findings(choice, answer.chosen)))
    return Advice(
        scenario.name,
        answer.verdict,
        recommendation,
        reasons,
        propeller,
        [shown.of(option, remark) for option, remark in answer.remarks(words)],
        [shown.of(option) for option in (*own, *choice.named)],
        engine_line(today, band),
        words.how_sure(),
        metric_units(baseline.display) | _UNITS | {"price": baseline.display.stored("money")},
        list(dict.fromkeys(warnings)),
        list(dict.fromkeys([*scenario.assumptions, *baseline.assumptions(shown.inputs, inputs)])),
        kept,
        Printout(labels[0], labels[1], lines, band, now, (today.rpm, today.speed), scenario_text(kept, comments)),
    )


def _file(table: Table) -> Path | Upload | None:
    return table if table is None or isinstance(table, Upload) else Path(table)


def _label(flag: str, text: str) -> str:
    with located("", flag):
        return _LABEL.read(text) if text.strip() else ""


def _say(words: Wording, answer: Answer, new: Candidate, old: Candidate | None) -> tuple[str, list[str]]:
    """The sentence, and those that go under it."""
    choice, today = words.choice, words.choice.today
    if answer.verdict == "check":
        return words.check() if today.suspect else (words.unstamped(), [])
    sentence = words.keep(choice.best) if answer.verdict == "keep" else words.change(answer.chosen, new, old)
    return sentence, [*words.reasons(answer.chosen), *_when_loaded(choice, answer.chosen)]


def _when_loaded(choice: Choice, chosen: Option) -> Iterator[str]:
    baseline = choice.today.baseline
    if choice.use is USES["load"] and baseline.design.inputs.hull.weighed:
        weight = baseline.design.inputs.hull.weight
        loaded = _design(choice, chosen).inputs.changed({Hull.weight.name: (1 + _MORE_LOAD) * weight})
        more = baseline.display.show(_MORE_LOAD * float(weight[0]), "mass", 2)
        yield f"With {more} more aboard, it would turn about {rpm_text(Designs(loaded).top.engine_rpm[0], 50)} rpm."


def _design(choice: Choice, option: Option) -> Designs:
    baseline = choice.today.baseline
    return baseline.design if option is choice.fitted else next(populations(baseline, [option.size]))[1]


class _Shown:
    """Every metric, and the intervals, of the few propellers that the advice shows."""

    def __init__(self, words: Wording, options: list[Option]) -> None:
        self.words, baseline = words, words.choice.today.baseline
        sizes = list(dict.fromkeys(option.size for option in options))
        self.results: dict[Size, tuple[dict[str, float | None], dict[str, list[float]]]] = {}
        unknown = caveat(baseline.design)
        for places, designs in populations(baseline, sizes):
            spans = [{} for _ in places] if unknown else each_interval(designs, len(places))
            for at, metrics, span in zip(places, metric_rows(designs, len(places)), spans, strict=True):
                self.results[sizes[at]] = metrics, span
            self.inputs = designs.inputs

    def of(self, option: Option, remark: str = "") -> Candidate:
        size = option.size
        figures = size.diameter, size.pitch, round(size.blades), size.gear_ratio, size.price, option.rpm
        return Candidate(self.words.name(size), remark or self.words.standing(option), *figures, *self.results[size])


def _findings(choice: Choice, chosen: Option) -> Iterator[Finding]:
    """Blades past the cavitation line are usual on a petrol boat, and no reason to buy another."""
    design, display = _design(choice, chosen), choice.today.baseline.display
    yield from boat_findings(design)
    if not design.inputs.drive.as_driven:
        yield from cavitation_findings(design)
    yield from range_findings([design], display)
