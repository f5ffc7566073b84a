"""A mistake in a record, in words that a cataloguer can act on."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from docs_build.catalog.entries import Field
from docs_build.data.stores.graph import Object, is_blank
from docs_build.data.stores.results import STRING, Value
from docs_build.data.validation.branches import Branch
from docs_build.data.validation.conditions import datatype_of
from docs_build.data.validation.terms import DataTerms, class_names, quoted
from docs_build.data.validation.walk import Mistake
from docs_build.formats.examples.literals import ANY_LITERAL, LANG_STRING
from docs_build.formats.node_rules import XSD, testable
from docs_build.formats.rules.fields import FieldRule, Step
from docs_build.ontology import Ontology
from docs_build.ontology.datatypes import is_well_formed
from docs_build.text import counted

_INTEGER, _DECIMAL = f"{XSD}integer", f"{XSD}decimal"
_MAX_LISTED = 3
_COUNTS = ("too-few", "too-many")


@dataclass(frozen=True)
class Record:
    label: str
    """Empty where it has none."""
    iri: str | None
    """None for a blank node."""
    number: int
    """Tells two blank nodes with one label apart."""

    def __str__(self) -> str:
        address = f"<{self.iri}>" if self.iri else "(a record with no IRI)"
        return f"{self.label} {address}".strip()


@dataclass(frozen=True)
class Fault:
    code: str
    fields: tuple[Field, ...]
    """The field, after any fields of type Collection that it is inside."""
    record: Record
    value: str | None
    """The wrong value's text or IRI. None for a count, and for a blank node."""
    found: str
    rule: str
    """What was expected, without the name of any field."""

    @property
    def field_id(self) -> str:
        return "/".join(field.id for field in self.fields)

    @property
    def field_name(self) -> str:
        return field_wording(self.code, self.fields, self.rule)[0]

    @property
    def expected(self) -> str:
        return field_wording(self.code, self.fields, self.rule)[1]

    @property
    def message(self) -> str:
        field = f"{self.field_id} {self.field_name}"
        return f"{self.record}: {field}: found {self.found}; expected {self.expected}"


def field_wording(code: str, fields: Sequence[Field], rule: str) -> tuple[str, str]:
    """The field's name, after those that it is inside; and what was expected of it."""
    is_count_inside = code in _COUNTS and len(fields) > 1
    expected = f"{rule} in each {fields[-2].name}" if is_count_inside else rule
    return " › ".join(field.name for field in fields), expected


def grouped(faults: Iterable[Fault]) -> list[list[Fault]]:
    """By field and by what was expected."""
    groups: dict[object, list[Fault]] = {}
    for fault in faults:
        groups.setdefault((fault.field_id, fault.code, fault.rule), []).append(fault)
    return [*groups.values()]


def worded(mistake: Mistake, record: Record, terms: DataTerms, ontology: Ontology) -> Fault:
    rule, values = mistake.fields[-1], mistake.values
    value = None
    if mistake.code in _COUNTS:
        found, expected = _count(values, terms), _limit(mistake)
    else:
        [wrong] = values
        value = wrong.text if isinstance(wrong, Value) else None if is_blank(wrong) else wrong
        if mistake.code == "not-in-vocabulary":
            found, expected = (
                _name(wrong, terms) or "a node with no IRI",
                _vocabulary(rule, ontology),
            )
        else:
            found = _wrong_value(wrong, mistake.branches, terms, ontology)
            expected = _kinds(rule, mistake.branches, ontology)
    fields = tuple(each.field for each in mistake.fields)
    return Fault(mistake.code, fields, record, value, found, expected)


def _name(value: Object, terms: DataTerms) -> str:
    return quoted(value.text) if isinstance(value, Value) else terms.name(value)


def _count(values: Iterable[Object], terms: DataTerms) -> str:
    names = sorted(_name(value, terms) for value in values)
    if not names:
        return "no value"
    listed = ", ".join(_some([name for name in names if name]))
    return counted(len(names), "value") + (f": {listed}" if listed else "")


def _limit(mistake: Mistake) -> str:
    rule = mistake.fields[-1]
    if mistake.code == "too-few":
        limit = f"at least {counted(rule.min, 'value')}"
    else:
        limit = f"at most {counted(rule.max, 'value')}" if rule.max else "no value"
        if rule.is_shared:
            limit += ", with those of the fields that have the same path"
    return limit


def _vocabulary(rule: FieldRule, ontology: Ontology) -> str:
    vocabulary = rule.field.vocabulary
    if vocabulary and vocabulary.name:
        return f"a term of {vocabulary.name}"
    terms = vocabulary.terms if vocabulary else ()
    names = [quoted(t.label) if t.label else ontology.compact(t.iri or "") for t in terms]
    return _either(_some(names))


def _wrong_value(
    value: Object, branches: Iterable[Branch], terms: DataTerms, ontology: Ontology
) -> str:
    if isinstance(value, Value) and not is_well_formed(value.text, datatype_of(value)):
        return f"{quoted(value.text)}, which is not a valid {ontology.compact(value.datatype)}"
    return terms.value(value)


def _kinds(rule: FieldRule, branches: Iterable[Branch], ontology: Ontology) -> str:
    steps = [branch.step for branch in branches if branch.step]
    kinds = _either([*dict.fromkeys(kind for step in steps for kind in _kind(step, ontology))])
    is_value = any(rule is each for branch in branches for each in branch.ending)
    return kinds if is_value else f"{kinds} after {steps[0].property.label}"


def _kind(step: Step, ontology: Ontology) -> list[str]:
    stated = step.node.datatype
    if not stated:
        return [class_names(testable(step.node)) or "a thing, not a literal"]
    datatypes = step.allowed.datatypes
    if stated.iri in datatypes:
        datatypes = (stated.iri,)
    elif _INTEGER in datatypes:
        return ["a number" if _DECIMAL in datatypes else "a whole number"]
    names = (
        "a text" if iri in (STRING, LANG_STRING, ANY_LITERAL) else ontology.compact(iri)
        for iri in datatypes
    )
    return [*dict.fromkeys(names)][:4] or ["a literal"]


def _some(names: list[str]) -> list[str]:
    more = len(names) - _MAX_LISTED
    return [*names[:_MAX_LISTED], f"{more:,} more"] if more > 1 else names


def _either(names: list[str]) -> str:
    return " or ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))
