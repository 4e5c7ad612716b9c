"""From a pydantic model's complaints to faults that name the field and the fix."""

from collections.abc import Mapping
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError

from tradeoff.errors import Fault, InputError, Invalid, Wording, add_line, suggest
from tradeoff.io.fields import Choice, Kind, Number, kinds_of

M = TypeVar("M", bound=BaseModel)
_MOST_FAULTS = 12


def validate(model: type[M], document: object, source: str) -> M:
    try:
        return model.model_validate(document)
    except ValidationError as error:
        details = error.errors()
    # A misspelt key also shows up as a missing one; the misspelling is the cause.
    details.sort(key=lambda detail: detail["type"] != "extra_forbidden")
    raise InputError(_fault(model, detail, source) for detail in details[:_MOST_FAULTS])


def _fault(model: type[BaseModel], detail: Mapping[str, Any], source: str) -> Fault:
    path = [part for part in detail["loc"] if part not in ("word", "list")] or ["(top level)"]
    field = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path).lstrip(".")
    owner: type[BaseModel] | None = model
    for part in path[:-1]:
        if owner is not None and part in owner.model_fields:
            owner = model_in(owner.model_fields[part].annotation)
    key = str(path[-1])
    table = owner and key in owner.model_fields and model_in(owner.model_fields[key].annotation)
    error = detail.get("ctx", {}).get("error")
    if isinstance(error, Invalid):
        return Fault(source, field, error.cause, error.fix)
    if detail["type"] == "extra_forbidden" and owner is not None:
        return Fault(source, field, "there is no such key", _home(model, key) or suggest(key, owner.model_fields))
    if detail["type"] == "missing" and owner is not None:
        fix = Wording(f"add a [{key}] table", f"fill in the {key}")
        return Fault(source, field, "it is missing", fix if table else add_field(key, kinds_of(owner).get(key)))
    if detail["type"] == "list_type":
        how = f"head each entry [[{field}]]" if table else f"write it as {key} = [...]"
        return Fault(source, field, "it must be a list", how)
    if detail["type"] in ("model_type", "dict_type"):
        return Fault(source, field, "it must be a table", "write it as a [table] or as { key = value, ... }")
    return Fault(source, field, detail["msg"].lower(), "see the format's page in the manual")


def add_field(key: str, kind: Kind | None) -> Wording:
    """The fix for a missing field of this kind, with an example if it has one."""
    if isinstance(kind, Number):
        return add_line(key, kind.example)
    if isinstance(kind, Choice):
        return add_line(key, f'"{kind.options[0]}"')
    return Wording(f"add a line {key} = ...", "enter a value")


def model_in(annotation: Any) -> type[BaseModel] | None:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next((found for inner in get_args(annotation) if (found := model_in(inner))), None)


def _home(model: type[BaseModel], key: str) -> str | None:
    """Where a key that is spelt right but misplaced belongs."""
    if key in model.model_fields:
        return "move it to the top of the file, above every [table]"
    homes = [
        f"[{name}]"
        for name, info in model.model_fields.items()
        if (section := model_in(info.annotation)) and key in section.model_fields
    ]
    return f"move it under {' or '.join(homes)}" if homes else None
