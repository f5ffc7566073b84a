"""The paths that records have, as rows of a model: with shared nodes, names, types and examples."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace

from docs_build.data.stores.graph import Object, is_blank
from docs_build.data.stores.results import Value
from docs_build.data.validation.terms import DataTerms
from docs_build.data.validation.undocumented import Steps
from docs_build.data.validation.validator import Undocumented
from docs_build.findings import Location
from docs_build.importers.readers.data.discovery import Discovery
from docs_build.importers.readers.data.naming import joined_words, sibling_words
from docs_build.ontology import Ontology
from docs_build.ontology.terms import Family, Kind
from docs_build.paths import format_path
from docs_build.paths.escapes import escaped_label
from docs_build.paths.steps import Node, Path, Step
from docs_build.rules.literals import ANY_LITERAL, datatypes
from docs_build.rules.nodes import LABELS, is_independent
from docs_build.tables.fields.naming import Numbering, hyphenated
from docs_build.tables.fields.rows import FieldRow
from docs_build.value_types import ValueType

_MAX_EXAMPLE = 200
_MIXED_TYPES = (ValueType.DECIMAL, ValueType.DATE)


@dataclass
class _Branch:
    """A node that paths end at or run through."""

    records: int = 0
    ending: Undocumented | None = None
    type: ValueType | None = None
    """Set where one field stands for several datatypes."""
    below: dict[Step, "_Branch"] = field(default_factory=dict)


def field_rows(
    found: Discovery, model: str, location: Location, ontology: Ontology
) -> tuple[FieldRow, ...]:
    root = _Branch()
    for each in found.paths:
        branch = root
        for step in each.steps:
            branch = branch.below.setdefault(step, _Branch())
            branch.records = max(branch.records, each.records)
        branch.ending = each
    rows: list[FieldRow] = []
    names = Numbering([])
    for steps, words, branch in _fields(root, (), (), Numbering([]), found.terms, ontology):
        name = joined_words(words) or "Content"
        type_, ending = _type(steps[-1], branch), branch.ending
        values: dict[str, str | tuple[str, ...]] = {
            "id": f"{hyphenated(model)}.{len(rows) + 1}",
            "name": names.unused(name),
            "path": (format_path(Path(steps), ontology, long=False),),
            "type": str(type_),
            "example": _example(ending.example, type_, found.terms, ontology) if ending else "",
            "group": joined_words(words[:2]) if len(steps) > 2 else "",
        }
        section = words[0] if steps[0].node.id else "General"
        rows.append(FieldRow(location, {k: v for k, v in values.items() if v}, section=section))
    return tuple(sorted(rows, key=lambda row: row.section != "General"))


def _fields(
    parent: _Branch,
    above: Steps,
    words: tuple[str, ...],
    ids: Numbering,
    terms: DataTerms,
    ontology: Ontology,
) -> Iterator[tuple[Steps, tuple[str, ...], _Branch]]:
    below = _with_datatypes_joined(parent.below, ontology)
    word_of = sibling_words([*below], [step for step in below if below[step].below])

    def order(step: Step) -> tuple[object, ...]:
        """A node's own text or label first; last, the nodes that have fields of their own."""
        is_text = step.property.short == "P190" or step.property.iri in LABELS
        is_name = any(term.family is Family.APPELLATION for term in step.node.classes)
        branch = below[step]
        kind = not is_text, bool(branch.below), not is_name
        # The values of one node keep the order of their properties: a begin, then an end.
        place = (not step.node.datatype, step.property.iri) if above else -branch.records
        return *kind, place, word_of[step]

    for step in sorted(below, key=order):
        branch, named = below[step], (*words, word_of[step])
        if branch.below:
            id_ = ids.unused(hyphenated(" ".join(named[-2:])))
            step = Step(step.property, replace(step.node, id=id_))
        if branch.ending and (not branch.below or _is_reference(branch.ending, terms)):
            yield (*above, step), named, branch
        yield from _fields(branch, (*above, step), named, ids, terms, ontology)


def _is_reference(ending: Undocumented, terms: DataTerms) -> bool:
    """A time-span with no dates needs no field of its own, but a person with no name does."""
    is_typed = isinstance(ending.example, str) and terms.classes(ending.example)
    return not is_typed or is_independent(ending.steps[-1].node.classes)


def _with_datatypes_joined(
    below: Mapping[Step, _Branch], ontology: Ontology
) -> dict[Step, _Branch]:
    """JSON writes 17 and 17.5 with two datatypes, and one field of type Decimal takes both."""
    joined, literal = dict(below), ontology.term_at(ANY_LITERAL, Kind.DATATYPE)
    for prop in dict.fromkeys(step.property for step in below):
        for type_ in _MIXED_TYPES:
            taken = datatypes(literal, prop, type_)
            steps = [
                step
                for step in joined
                if step.property == prop and step.node.datatype and step.node.datatype.iri in taken
            ]
            plain = Step(prop, Node(datatype=literal))
            if len(steps) > 1 and plain not in joined:
                commonest = max((joined.pop(step) for step in steps), key=lambda b: b.records)
                joined[plain] = replace(commonest, type=type_)
    return joined


def _type(step: Step, branch: _Branch) -> str:
    """Empty where the path's datatype says it."""
    if datatype := step.node.datatype:
        return branch.type or (ValueType.STRING if datatype.iri == ANY_LITERAL else "")
    is_concept = any(term.family is Family.TYPE for term in step.node.classes)
    return ValueType.CONCEPT if is_concept else ValueType.MODEL


def _example(value: Object, type_: str, terms: DataTerms, ontology: Ontology) -> str:
    if isinstance(value, Value):
        return value.text.strip() if len(value.text) <= _MAX_EXAMPLE else _start(value.text)
    label = f'"{escaped_label(text)}"' if (text := terms.label(value)) else ""
    # A reference keeps a made-up IRI, so that no example says new things about a real record.
    has_iri = not is_blank(value) and (type_ == ValueType.CONCEPT or not label)
    if not has_iri and not re.search('[:<"]', text):
        return text
    return f"{ontology.compact(value) if has_iri else ''} {label}".strip()


def _start(text: str) -> str:
    """A geometry that is cut short is no geometry."""
    is_prose = text.lstrip()[:1] != "{" and not text.rstrip().endswith(")")
    return f"{text[:_MAX_EXAMPLE].rpartition(' ')[0]}…" if is_prose else ""
