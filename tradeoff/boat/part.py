"""What every part of a boat is made of: fields, with a rule for each that may be left out.

A part is a typed view of a population's values. `hull.length` is an array with a value for each design, and
`Hull.length` is the field itself, so the type checker sees a misspelling of either.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Generic, Literal, Self, TypeAlias, TypeVar, cast, overload

from tradeoff.errors import Invalid, quoted, suggest
from tradeoff.findings.finding import Finding
from tradeoff.io.fields import Choice, Kind, Number
from tradeoff.io.separators import Span
from tradeoff.physics.arrays import Array, array

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)
P_co = TypeVar("P_co", bound="Part", covariant=True)

# A value and the reason given to the user. An empty reason marks a value that is no guess, such as "no trim tabs".
Estimate: TypeAlias = tuple[Any, str]
# The field, the cause and the fix.
Contradiction: TypeAlias = tuple[str, str, str]
Job: TypeAlias = Literal["calibrate", "guard", "vary propeller", "change", "size"]
# Where `given` names the fields that an engine's name filled in.
FILLED = "filled_from_library"


@dataclass(frozen=True)
class Assumption:
    """An estimated field. `owner` names the guard that a guard's field belongs to."""

    field: str
    value: Any
    rule: str
    owner: str = ""


@dataclass(eq=False)
class Field(Generic[T]):
    """One key of a scenario. `kind` reads what the user wrote, and `convert` gives what the code works with.

    With no `kind`, its choices are a table of kinds, or no file holds it under this name. A file must hold a
    field that is `needed`. `idle` is the code of the finding for one that is given to a kind with no use for it.
    """

    kind: Kind | None
    convert: Callable[[Any], T]
    needed: bool = False
    idle: str = ""
    name: str = ""
    estimate: Callable[[Any], Estimate | None] | None = None

    def __set_name__(self, owner: type["Part"], key: str) -> None:
        self.name = self.name or f"{owner.section}.{key}"

    @overload
    def __get__(self, part: None, owner: type) -> Self: ...
    @overload
    def __get__(self, part: "Part", owner: type) -> T: ...
    def __get__(self, part: "Part | None", owner: type) -> Self | T:
        return self if part is None else self.convert(part.value(self.name))

    @property
    def key(self) -> str:
        return self.name.partition(".")[2]

    def rule(self, estimate: Callable[[Any], Estimate | None]) -> Self:
        """Decorates the method that estimates this field. If that returns None, the next part in line is asked."""
        return replace(self, estimate=estimate)

    def estimated(self, part: "Part") -> Estimate | None:
        """The estimate by this field's own rule, even if the part's class has replaced that rule."""
        return self.estimate(part) if self.estimate else None

    def usually(self, value: object, reason: str = "") -> Self:
        """A copy of this field whose estimate is a fixed value. An empty `reason` keeps it out of the assumptions."""
        return self.rule(lambda _: (value, reason))


def number(
    dimension: str, low: float, high: float, example: str, whole: bool = False, usual: Span | None = None
) -> Field[Array]:
    return Field(Number(dimension, low, high, example, whole, usual=usual), array)


class Part:
    """One section of a scenario. A subclass is a kind: it adds fields, and answers the base class's questions.

    Attributes:
        chosen_by: The fields that pick the kind from the tables.
        defers_to: The sections whose rules for its fields come before its own, as a hull's does for a drive's wake.
        insists_on: The fields for which its own rule comes first all the same.
        brings: The kinds that it puts in place of parts that defer to it, as a jet does its pump.
        cannot: The cause and the fix for each job that the kind refuses.
        pinned: The fields estimated once, for the boat as written, so that a study's designs all start from them.
        short_form: The fields that the page asks of this kind alone.
    """

    section: ClassVar[str]
    fields: ClassVar[dict[str, Field[Any]]] = {}
    chosen_by: ClassVar[tuple[str, ...]] = ()
    defers_to: ClassVar[tuple[str, ...]] = ()
    insists_on: ClassVar[tuple[Field[Any], ...]] = ()
    brings: ClassVar[tuple[type["Part"], ...]] = ()
    aliases: ClassVar[tuple[str, ...]] = ()
    cannot: ClassVar[Mapping[Job, tuple[str, str]]] = {}
    pinned: ClassVar[tuple[Field[Any], ...]] = ()
    short_form: ClassVar[tuple[Field[Any], ...]] = ()
    needs_a_file = False

    def __init_subclass__(cls) -> None:
        declared = (each for kind in reversed(cls.__mro__) for each in vars(kind).values())
        cls.fields = {field.name: field for field in declared if isinstance(field, Field)}

    def __init__(self, inputs: "Values") -> None:
        self.inputs, self.given = inputs, inputs.given

    @classmethod
    def refined(cls, kind: type["Part"]) -> type["Part"]:
        """The class to use when a scenario picks this one within `kind`, as it picks a form within a type of hull.

        It is `kind` itself if this class is not a variety of it.
        """
        return cls if issubclass(cls, kind) else kind

    @classmethod
    def method_kind(cls, inputs: "Values") -> type["Part"] | None:
        """The class of the method that this part uses in these designs, such as a hull's resistance method, or None."""
        return None

    def value(self, name: str) -> Any:
        return self.inputs.value(name)

    def has(self, *fields: Field[Any]) -> bool:
        """Whether any of these is stated, rather than left to its rule."""
        return any(field.name in self.given for field in fields)

    def defers(self, field: Field[Any]) -> bool:
        """Whether another part's rule for this field would be used: it is not given, and not in `insists_on`."""
        return not self.has(field) and self.fields[field.name] not in self.insists_on

    def stated(self, name: str) -> bool:
        """Whether the user gave the field of this name. One that the library of engines filled in does not count."""
        return name in self.given and name not in self.given.get(FILLED, ())

    def of(self, given: Mapping[str, Any]) -> Self:
        """A part of the same class, with these given values in place of its own."""
        return type(self)(type(self.inputs)(given))

    def require(self, job: Job, source: str | None = None) -> None:
        """Raises `Invalid` for a job that this kind cannot do, or `InputError` if its file is named."""
        if job in self.cannot:
            error = Invalid(*self.cannot[job])
            raise error if source is None else error.at(source, self.chosen_by[0])

    def contradictions(self) -> Iterable[Contradiction]:
        """The field, cause and fix of each fault that makes the scenario unusable.

        Other parts may be at fault too, so an override should read as few of their fields as it can.
        """
        return ()

    def unused(self) -> Iterable[Finding]:
        """A finding for each field that was given but changes nothing."""
        return ()

    def findings(self) -> Iterable[Finding]:
        """The warnings that apply to every design with this part."""
        return ()

    def not_used(self, names: Iterable[str], reason: str, *others: str) -> Iterator[Finding]:
        """One "not_used" finding that lists whichever of these fields the user gave, or nothing if they gave none.

        `others` are the names of fields that complete the `reason`, as in "beside hull.weight".
        """
        if listed := [name for name in names if self.given.get(name) and self.stated(name)]:
            yield Finding("not_used", listed[0], names=listed, reason=reason, others=others)

    def foreign(self) -> dict[str, Field[Any]]:
        """The fields of this section that only other kinds have."""
        every = fields_of((kind for name in self.chosen_by for kind in self.inputs.tables[name].values()), self.section)
        return {name: field for name, field in every.items() if name not in self.fields}


class Kinds(dict[str, type[P_co]]):
    """A table of kinds, by the name that a scenario gives each."""

    def __missing__(self, name: str) -> type[P_co]:
        raise Invalid(f"{quoted(name)} is not a choice here", suggest(name, self))

    @property
    def choice(self) -> Choice:
        aliases = {alias: name for name, kind in self.items() for alias in vars(kind).get("aliases", ())}
        return Choice(tuple(self), aliases)


def fields_of(kinds: Iterable[type[Part]], section: str) -> dict[str, Field[Any]]:
    """Every field of one section that any of these kinds has, in the order of the section's own kinds."""
    every = (item for kind in kinds if kind.section == section for item in kind.fields.items())
    return {name: field for name, field in every if name.startswith(f"{section}.")}


class Sibling(Generic[P_co]):
    """A class attribute that gives another part of the same boat, such as a drive's hull, as its chosen kind."""

    def __init__(self, base: type[P_co]) -> None:
        self.section = base.section

    def __get__(self, holder: "Part | Values", owner: type) -> P_co:
        inputs = holder.inputs if isinstance(holder, Part) else holder
        return cast(P_co, inputs.kind(self.section)(inputs))


class ChosenMethod(Generic[P_co]):
    """A class attribute that gives the method that a part's `method_kind` chose, or else one of the `base` class."""

    def __init__(self, base: type[P_co]) -> None:
        self.base = base

    def __get__(self, part: Part, owner: type) -> P_co:
        asked = part.inputs.kinds_asked(self.base.section)
        return cast(P_co, (asked[0] if len(asked) > 1 else self.base)(part.inputs))


class Built(Generic[T_co]):
    """Decorates a method so that it reads as a property, whose value is cached for the whole population."""

    def __init__(self, build: Callable[[Any], T_co]) -> None:
        self.build = build

    def __get__(self, part: Part, owner: type) -> T_co:
        return part.inputs.remembered(self.build.__qualname__, lambda: self.build(part))


class Values:
    """A population's values by dotted name. A rule runs when its field is first read, so only those in use are listed.

    `Inputs` supplies the tables. `twins` are two forms of one field, either of which replaces the other.
    `stand_ins` estimate a field that a problem varies for a boat with no use for it. `usual_methods` has the method
    that each kind of part holds if the scenario names none.
    """

    bases: ClassVar[Mapping[str, type[Part]]]
    tables: ClassVar[Mapping[str, Kinds[Any]]]
    twins: ClassVar[Mapping[str, str]]
    stand_ins: ClassVar[tuple[type[Part], ...]]
    usual_methods: ClassVar[Mapping[type[Part], type[Part]]]

    def __init__(self, given: Mapping[str, Any]) -> None:
        self.given = given
        self.assumed: dict[str, Assumption] = {}
        self._kinds: dict[str, type[Part]] = {}
        self._with_methods: dict[str, tuple[type[Part], ...]] = {}
        self._memory: dict[str, Any] = {}

    def __contains__(self, field: Field[Any]) -> bool:
        return field.name in self.given

    def changed(self, changes: Mapping[str, Any]) -> Self:
        """A copy with these values set. Setting one form of a field, such as `hull.lcg`, drops its twin."""
        replaced = {self.twins.get(name) for name in changes}
        return type(self)({name: value for name, value in self.given.items() if name not in replaced} | dict(changes))

    def remembered(self, name: str, work: Callable[[], T]) -> T:
        """The result of `work`, cached under this name until `forget` is called."""
        if name not in self._memory:
            self._memory[name] = work()
        return cast(T, self._memory[name])

    def forget(self) -> None:
        self._memory.clear()

    def value(self, name: str) -> Any:
        """A field's value, given or estimated. Raises KeyError if this boat has no such value."""
        if name in self.given:
            return self.given[name]
        if name in self.assumed:
            return self.assumed[name].value
        value, rule = self.estimate(name)
        return self.assume(Assumption(name, value, rule)) if rule else value

    def number(self, name: str) -> Array:
        return array(self.value(name))

    def assume(self, assumption: Assumption) -> Any:
        """Lists an estimate among the assumptions, and returns its value."""
        self.assumed[f"{assumption.field} {assumption.owner}".strip()] = assumption
        return assumption.value

    def estimate(self, name: str) -> Estimate:
        """What the field's rule gives for this kind of boat, whether or not the field was given."""
        section = name.partition(".")[0]
        # A field that chooses a kind is estimated before the kind and its method are known.
        asked = (self._choose(section, name),) if name in self.tables else self.kinds_asked(section)
        own = asked[-1]
        field = own.fields.get(name)
        if field not in own.insists_on:
            for other in reversed(own.defers_to):
                asked = self.kinds_asked(other) + asked
        for kind in asked if field and field.estimate else asked + self.stand_ins:
            if name in kind.fields and (rule := kind.fields[name].estimate) and (found := rule(kind(self))):
                return found
        raise KeyError(name)

    def kind(self, section: str) -> type[Part]:
        """The class of the part for this section of the scenario."""
        if section not in self._kinds:
            self._kinds[section] = self._choose(section)
        return self._kinds[section]

    def kinds_asked(self, section: str) -> tuple[type[Part], ...]:
        """The kinds that have rules for a section, in the order asked: its part's method, if any, and then its part."""
        if section not in self._with_methods:
            kind = self.kind(section)
            method = kind.method_kind(self)
            self._with_methods[section] = (method, kind) if method else (kind,)
        return self._with_methods[section]

    def _choose(self, section: str, until: str = "") -> type[Part]:
        """Follows the section's `chosen_by` fields to a class, stopping before the field named `until`."""
        kind = self.bases[section]
        for brought in (part for other in kind.defers_to for part in self.kind(other).brings):
            if brought.section == section:
                return brought
        for name in kind.chosen_by:
            if name == until or name not in kind.fields or not (name in self.given or kind.fields[name].estimate):
                break
            kind = self.tables[name][self.value(name)].refined(kind)
        return kind
