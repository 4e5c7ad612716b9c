"""A propeller's size, read and written as it is stamped on the hub."""

import re

from tradeoff.errors import Invalid, quoted
from tradeoff.io.quantities import LONGEST, STAMP, tidy
from tradeoff.io.units import Unit, trimmed
from tradeoff.physics.constants import INCH

_COUNTS = {"two": 2, "three": 3, "four": 4, "five": 5}
_BLADES = re.compile(r"[ ,]*\b([2-7]|two|three|four|five)[ -]?(?:bladed?s?|bl|b)\b", re.IGNORECASE)
_LAST_COUNT = re.compile(r"((?![2-7] ?[x×*])[^x×*]+[x×*][^x×*]+?) ?[x×*] ?([2-7])(?: ?[RL]H?)?", re.IGNORECASE)
_BETWEEN = re.compile(r" by |(?<=\d) ?[RL]H? ?(?=\d)", re.IGNORECASE)
_DASHED = re.compile(r"^(\d+(?:[.,]\d+)?) ?- ?(?=\d+(?:[.,]\d+)?(?![\d./,]))(?!.*[x×*])", re.IGNORECASE)
_PITCH_FIRST = re.compile(r'([\d.,]+)"? ?P ?[x×*] ?([\d.,]+)"? ?D', re.IGNORECASE)
_DIAMETER_FIRST = re.compile(r'(?<=[\d"]) ?D(?= ?[x×*])', re.IGNORECASE)
_SERIES = re.compile(r"(?<=\d)(?: ?- ?[A-Z]{1,2}\d?| ?[GJKMT]L?)$", re.IGNORECASE)  # Yamaha's letter for the gearcase
_PITCH_ALONE = re.compile(r'(\d[\d ./-]*?) ?(?:in |inch |" ?|-)?(?:p|pitch)', re.IGNORECASE)
_MODEL = re.compile(r"(?:[^\W\d][\w'&.-]* )+(?=\d)")
_WORDS: dict[str, tuple[str, str | bool]] = {
    r"stainless(?: steel)?|ss": ("material", "stainless"),
    r"alumini?um|alu?|alloy": ("material", "aluminium"),
    "bronze": ("material", "bronze"),
    "nibral": ("material", "nibral"),
    "cup(?:ped)?": ("cup", True),
}
_LEAST_MILLIMETRES = 170  # No small craft's propeller has so many inches.
_EIGHTHS = ("", "⅛", "¼", "⅜", "½", "⅝", "¾", "⅞")


def read_stamp(written: object) -> dict[str, str | int]:
    """The propeller's fields in a stamp such as "15.25 x 18", "3x10-3/8x13R" or "14 by 17 four-blade stainless"."""
    text = tidy(str(written))[:LONGEST]
    text = _BETWEEN.sub(" x ", text.removeprefix(model_name(text)))
    found: dict[str, str | int] = {}
    for pattern, (key, value) in _WORDS.items():
        text, count = re.subn(rf"(?i)[ ,]*(?<![a-z])(?:{pattern})\b", "", text)
        found |= {key: value} if count else {}
    if named := _BLADES.search(text):
        text, found["blades"] = text.replace(named[0], "", 1), _COUNTS.get(named[1].lower()) or int(named[1])
    elif last := _LAST_COUNT.fullmatch(text):
        text, found["blades"] = last[1], int(last[2])
    text = _SERIES.sub("", text.strip(" ,"))
    text = _DASHED.sub(r"\1 x ", _DIAMETER_FIRST.sub("", _PITCH_FIRST.sub(r"\2 x \1", text)))
    if alone := _PITCH_ALONE.fullmatch(text):
        return {"pitch": with_stamped_unit(alone[1])} | found
    size = STAMP.fullmatch(text)
    if size is None:
        raise Invalid(f"{quoted(written)} is not a propeller's size", 'write it like "15.25 x 18", or "380 x 450 mm"')
    large = _in_millimetres(size["diameter"]) and _in_millimetres(size["pitch"], _LEAST_MILLIMETRES // 2)
    unit = (size["unit"] or ("mm" if large else "in")).lower()
    sizes = {key: f"{size[key]} {unit}" if size[key][-1].isdigit() else size[key] for key in ("diameter", "pitch")}
    return sizes | found | ({"blades": int(size["blades"])} if size["blades"] else {})


def stamped_size(text: str, words: str) -> str:
    """One size with its unit, from such as 17P or 14" dia. Any other text is left as it is."""
    pattern = rf"(?:(?:{words})\.? ?(?=\d)(.+)|(.+?[\d\" ])-?(?:{words})\.?)"
    match = re.fullmatch(pattern, tidy(text[:LONGEST]), re.IGNORECASE)
    return with_stamped_unit((match[1] or match[2]).strip()) if match else text


def with_stamped_unit(size: str) -> str:
    """A propeller's size with no unit is in inches, unless there would be too many."""
    return f"{size} {'mm' if _in_millimetres(size) else 'in'}" if size[-1].isdigit() else size


def _in_millimetres(size: str, least: int = _LEAST_MILLIMETRES) -> bool:
    match = re.fullmatch(r"(\d+)(?:[.,]\d\d?)?", size)
    return match is not None and int(match[1]) >= least


def model_name(written: str) -> str:
    """The words before the size, as in "Enertia 14.5 x 15", unless they are about its blades, metal or cup."""
    words = match[0] if (match := _MODEL.match(tidy(written)[:LONGEST])) else ""
    known = _BLADES.search(words) or any(re.search(rf"(?i)\b(?:{pattern})\b", words) for pattern in _WORDS)
    return "" if known else words


def has_size(name: str) -> bool:
    return bool(re.search(r"[\d⅛¼⅜½⅝¾⅞] ?[x×X] ?\d", name))


def stamp(diameter: float, pitch: float, unit: Unit) -> str:
    """Such as "14¼ × 17". It is in millimetres if `unit` is metric, and otherwise in inches."""
    if unit.label in ("mm", "cm", "m"):
        return f"{1000 * diameter:.0f} × {1000 * pitch:.0f} mm"
    return f"{inches(diameter)} × {inches(pitch)}"


def inches(size: float) -> str:
    """In eighths where the size is one, and otherwise in decimals."""
    eighths = 8 * size / INCH
    if abs(eighths - round(eighths)) > 0.05:
        return trimmed(round(size / INCH, 2))
    whole, part = divmod(round(eighths), 8)
    return f"{whole or ''}{_EIGHTHS[part]}" or "0"
