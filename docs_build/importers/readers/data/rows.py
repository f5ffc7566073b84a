"""The paths that records have, as rows of a model: with shared nodes, names, types and examples."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from docs_build.data.stores.graph import Object, is_blank
from docs_build.data.stores.results import Value
from docs_build.data.validation.results import Undocumented
from docs_build.data.validation.terms import DataTerms
from docs_build.data.validation.undocumented import Steps
from docs_build.findings import Location
from docs_build.importers.naming import joined_words, short_names, sibling_words
from docs_build.importers.readers.data.discovery import Discovery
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


def field_rows(
    found: Discovery, model: str, location: Location, ontology: Ontology
) -> tuple[tuple[FieldRow, ...], dict[str, str]]:
    """With the plain names of those whose own names tell their whole path."""
    chains: dict[str, tuple[str, ...]] = {}
    rows: list[FieldRow] = []
    names = Numbering([])
    for steps, words, ending, type_ in _fields(
        found.paths, (), (), Numbering([]), found.terms, ontology
    ):
        name = names.unused(joined_words(words) or "Content")
        chains[name] = words
        values: dict[str, str | tuple[str, ...]] = {
            "id": f"{hyphenated(model)}.{len(rows) + 1}",
            "name": name,
            "path": (format_path(Path(steps), ontology, long=False),),
            "type": str(type_),
            "example": _example(ending.example, type_, found.terms, ontology),
            "group": joined_words(words[:2]) if len(steps) > 2 else "",
        }
        section = words[0] if steps[0].node.id else "General"
        rows.append(FieldRow(location, {k: v for k, v in values.items() if v}, section=section))
    return tuple(sorted(rows, key=lambda row: row.section != "General")), short_names(chains)


def _fields(
    paths: Sequence[Undocumented],
    above: Steps,
    words: tuple[str, ...],
    ids: Numbering,
    terms: DataTerms,
    ontology: Ontology,
) -> Iterator[tuple[Steps, tuple[str, ...], Undocumented, str]]:
    """For the paths that go on from `above`: each field's steps, words, finding and type."""
    depth = len(above)
    by_step: dict[Step, list[Undocumented]] = {}
    for path in paths:
        by_step.setdefault(path.steps[depth], []).append(path)
    mixed_types = _join_datatypes(by_step, ontology)
    onward = {step: [p for p in own if p.steps[depth + 1 :]] for step, own in by_step.items()}
    word_of = sibling_words([*by_step], [step for step in by_step if onward[step]])

    def order(step: Step) -> tuple[object, ...]:
        """A node's own text or label first; last, the nodes that have fields of their own."""
        is_text = step.property.short == "P190" or step.property.iri in LABELS
        is_name = any(term.family is Family.APPELLATION for term in step.node.classes)
        kind = not is_text, bool(onward[step]), not is_name
        records = max(path.records for path in by_step[step])
        # The values of one node keep the order of their properties: a begin, then an end.
        place = (not step.node.datatype, step.property.iri) if above else -records
        return *kind, place, word_of[step]

    for step in sorted(by_step, key=order):
        named = (*words, word_of[step])
        id_ = ids.unused(hyphenated(" ".join(named[-2:]))) if onward[step] else None
        steps = (*above, Step(step.property, replace(step.node, id=id_)))
        for ending in (path for path in by_step[step] if len(path.steps) == len(steps)):
            if not onward[step] or _is_reference(ending, terms):
                yield steps, named, ending, mixed_types.get(step) or _type(step)
        yield from _fields(onward[step], steps, named, ids, terms, ontology)


def _is_reference(ending: Undocumented, terms: DataTerms) -> bool:
    """A time-span with no dates needs no field of its own, but a person with no name does."""
    is_typed = isinstance(ending.example, str) and terms.classes(ending.example)
    return not is_typed or is_independent(ending.steps[-1].node.classes)


def _join_datatypes(
    by_step: dict[Step, list[Undocumented]], ontology: Ontology
) -> dict[Step, ValueType]:
    """JSON writes 17 and 17.5 with two datatypes, and one field of type Decimal takes both.

    Puts one step in place of such steps, and gives the type of each step that it made.
    """
    types, literal = {}, ontology.term_at(ANY_LITERAL, Kind.DATATYPE)
    for prop in dict.fromkeys(step.property for step in by_step):
        for type_ in _MIXED_TYPES:
            taken = datatypes(literal, prop, type_)
            steps = [
                step
                for step in by_step
                if step.property == prop and step.node.datatype and step.node.datatype.iri in taken
            ]
            plain = Step(prop, Node(datatype=literal))
            if len(steps) > 1 and plain not in by_step:
                found = [by_step.pop(step) for step in steps]
                by_step[plain] = max(found, key=lambda own: own[0].records)
                types[plain] = type_
    return types


def _type(step: Step) -> str:
    """Empty where the path's datatype says it."""
    if datatype := step.node.datatype:
        return ValueType.STRING if datatype.iri == ANY_LITERAL else ""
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
