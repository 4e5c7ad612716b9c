"""Writes python.md from the docstrings of the public names. `make reference` runs it."""

import inspect
import re
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import tradeoff

PAGE = Path(__file__).with_name("python.md")
CHAPTERS = {
    "Loading": ("load_scenario", "load_problem", "InputError"),
    "One boat": ("predict", "Prediction", "calibrate", "Calibration"),
    "Many designs": ("evaluate", "Evaluation", "run_study", "Study", "pymoo_problem", "Metric"),
    "Decisions": ("advise", "Advice", "compare_guards", "GuardComparison", "compare_fleet", "Fleet"),
    "Every result": ("Finding", "save"),
}
# The examples all start so, and the page says it once.
SETUP = re.compile(r'>>> import tradeoff\n>>> boat = [^>]*"14.25 x 17"}}\)\n')
LEAD = """# Python reference

<!-- `make reference` writes this page from the docstrings. -->

The [tutorial](tutorial.md) shows these functions at work. Numbers are in SI, with the same exceptions as in
[the JSON](commands.md). Every result prints briefly, shows as a table in a notebook, and has `warnings`, `findings` and
`assumptions`. Each but an `Evaluation` is a frozen dataclass with the fields of its JSON, which `to_dict()` gives. Of a
`Scenario` or a `Problem`, only `name` is public. `to_frame()` needs pandas. The examples start with this:

```pycon
{setup}```
"""


def sections(thing: Any) -> Iterator[str]:
    """A docstring's paragraphs as Markdown. Lists of arguments and attributes become bullets."""
    for paragraph in (inspect.getdoc(thing) or "").split("\n\n"):
        heading, _, body = paragraph.partition(":\n")
        body = textwrap.dedent(body)
        if heading == "Example":
            yield f"```pycon\n{SETUP.sub('', body)}\n```"
        elif heading in ("Args", "Attributes"):
            yield re.sub(r"(?m)^(\w[\w, ]*):", r"- `\1`:", body).replace("\n    ", "\n  ")
        elif heading == "Raises":
            yield re.sub(r"^(\w+): (\w)", lambda at: f"It raises `{at[1]}` {at[2].lower()}", body).replace(
                "\n    ", "\n"
            )
        else:
            yield body if heading == "Returns" else paragraph


def call(name: str, function: Any) -> str:
    """With its arguments' names and defaults."""
    signature = inspect.signature(function)
    bare = [each.replace(annotation=each.empty) for each in signature.parameters.values() if each.name != "self"]
    return f"`{name}{signature.replace(parameters=bare, return_annotation=signature.empty)}`"


def entry(name: str) -> Iterator[str]:
    thing = getattr(tradeoff, name)
    yield f"### {name}"
    if inspect.isfunction(thing) or thing is tradeoff.Metric:
        yield call(name, thing)
    yield from sections(thing)
    for method in ("to_frame", "to_toml"):
        if hasattr(thing, method):
            first, *rest = sections(getattr(thing, method))
            yield from (f"`{method}()`: {first}", *rest)


def page() -> str:
    setup = SETUP.search(textwrap.dedent((inspect.getdoc(tradeoff.evaluate) or "").partition("Example:\n")[2]))
    assert setup is not None
    parts = [LEAD.replace("{setup}", setup[0]).rstrip()]
    for chapter, names in CHAPTERS.items():
        parts += [f"## {chapter}", *(part for name in names for part in entry(name))]
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
