"""A mistake in a record, in words that a cataloguer can act on."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from docs_build.catalog.entries import Field
from docs_build.data.stores.graph import Object, Resource, is_blank
from docs_build.data.stores.results import STRING, Value
from docs_build.data.validation.branches import Branch
from docs_build.data.validation.mistakes import Mistake
from docs_build.data.validation.terms import DataTerms, quoted, quoted_exactly
from docs_build.languages import Text, language_of
from docs_build.ontology.datatypes import XSD, is_well_formed
from docs_build.phrases import ENGLISH, Phrases
from docs_build.rules.conditions import datatype_of
from docs_build.rules.fields import FieldRule, RuleStep
from docs_build.rules.literals import ANY_LITERAL, LANG_STRING
from docs_build.rules.nodes import testable

_INTEGER, _DECIMAL = f"{XSD}integer", f"{XSD}decimal"
_MAX_LISTED = 3
_COUNTS = ("too-few", "too-many", "recommended-missing")


@dataclass(frozen=True)
class Record:
    node: Resource
    label: str
    """Empty where it has none."""
    place: str
    """Where to find one that has no IRI."""

    @property
    def iri(self) -> str | None:
        return None if is_blank(self.node) else self.node

    def __str__(self) -> str:
        unnamed = ", ".join(filter(None, ["a record with no IRI", self.place]))
        return f"{self.label} {f'<{self.iri}>' if self.iri else f'({unnamed})'}".strip()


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
    times: int = 1
    """How many nodes of the record have it."""

    @property
    def found_in_all(self) -> str:
        return self.found + f" ({self.times:,} times)" * (self.times > 1)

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
        return f"{self.record}: {field}: found {self.found_in_all}; expected {self.expected}"


def field_wording(
    code: str, fields: Sequence[Field], rule: str, phrases: Phrases = ENGLISH
) -> tuple[str, str]:
    """The field's name, after those that it is inside; and what was expected of it."""
    if code in _COUNTS and len(fields) > 1:
        rule = phrases.gettext("{limit} in each {field}", limit=rule, field=fields[-2].name)
    names = " › ".join(field.name for field in fields)
    # A page marks a name that has fallen back on another language.
    language = language_of(fields[-1].name)
    return Text({language: names}) if language else names, rule


def worded(mistake: Mistake, record: Record, terms: DataTerms) -> Fault:
    """In the language of `terms`: English for the command, and the page's for the data report."""
    value = None
    if mistake.code in (*_COUNTS, "deprecated-in-use"):
        found, expected = _count(mistake.values, terms), _limit(mistake, terms.phrases)
    elif mistake.code == "dates-reversed":
        begin, end = (_name(each, terms) for each in mistake.values)
        found = terms.phrases.gettext("{begin} to {end}", begin=begin, end=end)
        expected = terms.phrases.gettext("a begin that is not after the end")
    else:
        [wrong] = mistake.values
        value = wrong.text if isinstance(wrong, Value) else None if is_blank(wrong) else wrong
        found, expected = _of_value(mistake, wrong, terms)
    fields = tuple(each.field for each in mistake.fields)
    return Fault(mistake.code, fields, record, value, found, expected)


def _of_value(mistake: Mistake, wrong: Object, terms: DataTerms) -> tuple[str, str]:
    """What was found, and what was expected."""
    rule, phrases = mistake.fields[-1], terms.phrases
    if mistake.branches:
        return _wrong_value(wrong, terms), _kinds(rule, mistake.branches, terms)
    if mistake.code == "unexpected-model":
        return terms.value(wrong), _either([each.name for each in rule.field.expects], phrases)
    found = _name(wrong, terms) or phrases.gettext("a node with no IRI")
    if mistake.code == "not-in-vocabulary":
        return found, _vocabulary(rule, terms)
    if isinstance(wrong, Value):
        found = quoted_exactly(wrong.text)
    return found, phrases.gettext("the form {pattern}", pattern=_either([*rule.patterns], phrases))


def _name(value: Object, terms: DataTerms) -> str:
    return quoted(value.text) if isinstance(value, Value) else terms.name(value)


def _count(values: Iterable[Object], terms: DataTerms) -> str:
    names, phrases = sorted(_name(value, terms) for value in values), terms.phrases
    if not names:
        return phrases.gettext("no value")
    counted = phrases.ngettext("{count} value", "{count} values", len(names))
    listed = phrases.comma.join(_some([name for name in names if name], phrases))
    return phrases.gettext("{label}: {list}", label=counted, list=listed) if listed else counted


def _limit(mistake: Mistake, phrases: Phrases) -> str:
    rule, _ = mistake.fields[-1], phrases.gettext
    if mistake.code == "recommended-missing":
        return _("a value, as recommended")
    if mistake.code == "deprecated-in-use":
        return _("no value, as the field is deprecated")
    if mistake.code == "too-few":
        return phrases.ngettext("at least {count} value", "at least {count} values", rule.min)
    most = phrases.ngettext("at most {count} value", "at most {count} values", rule.max or 0)
    limit = most if rule.max else _("no value")
    if rule.is_shared:
        return _("{limit}, with those of the fields that have the same path", limit=limit)
    return limit


def _vocabulary(rule: FieldRule, terms: DataTerms) -> str:
    vocabulary, phrases = rule.field.vocabulary, terms.phrases
    if vocabulary and vocabulary.name:
        return phrases.gettext("a term of {vocabulary}", vocabulary=vocabulary.name)
    allowed = vocabulary.terms if vocabulary else ()
    names = [quoted(t.label) if t.label else terms.ontology.compact(t.iri or "") for t in allowed]
    return _either(_some(names, phrases), phrases)


def _wrong_value(value: Object, terms: DataTerms) -> str:
    if isinstance(value, Value) and not is_well_formed(value.text, datatype_of(value)):
        return terms.phrases.gettext(
            "{value}, which is not a valid {datatype}",
            value=quoted_exactly(value.text),
            datatype=terms.ontology.compact(value.datatype),
        )
    return terms.value(value)


def _kinds(rule: FieldRule, branches: Iterable[Branch], terms: DataTerms) -> str:
    steps = [branch.step for branch in branches if branch.step]
    names = dict.fromkeys(kind for step in steps for kind in _kind(step, terms))
    kinds = _either([*names], terms.phrases)
    if any(rule is each for branch in branches for each in branch.ending):
        return kinds
    step = terms.ontology.label(steps[0].property)
    return terms.phrases.gettext("{expected} after {property}", expected=kinds, property=step)


def _kind(step: RuleStep, terms: DataTerms) -> list[str]:
    stated, _ = step.node.datatype, terms.phrases.gettext
    if not stated:
        return [terms.class_names(testable(step.node)) or _("a thing, not a literal")]
    datatypes = step.allowed.datatypes
    if LANG_STRING in datatypes and STRING not in datatypes:
        return [_("a text with a language")]
    if stated.iri in datatypes:
        datatypes = (stated.iri,)
    elif _INTEGER in datatypes:
        return [_("a number") if _DECIMAL in datatypes else _("a whole number")]
    names = (
        _("a text") if iri in (STRING, LANG_STRING, ANY_LITERAL) else terms.ontology.compact(iri)
        for iri in datatypes
    )
    return [*dict.fromkeys(names)][:4] or [_("a literal")]


def _some(names: list[str], phrases: Phrases) -> list[str]:
    more = len(names) - _MAX_LISTED
    if more <= 1:
        return names
    return [*names[:_MAX_LISTED], phrases.ngettext("{count} more", "{count} more", more)]


def _either(names: list[str], phrases: Phrases) -> str:
    if len(names) < 2:
        return "".join(names)
    first = phrases.comma.join(names[:-1])
    return phrases.gettext("{first} or {second}", first=first, second=names[-1])
