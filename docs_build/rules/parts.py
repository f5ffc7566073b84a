"""Which things that have a model's class are only parts of other records.

A thing that some model's path passes through is a part of that model's record. It stays a record
of its own if it has an IRI and more properties than the paths give it, as a person does who is
described in full. A production never does so for a model of activities: P108i leads only to
productions, and that model is not about those.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from docs_build.catalog.entries import Catalog, Field
from docs_build.ontology.terms import Term
from docs_build.paths.steps import Node
from docs_build.pattern.heads import expected_collections, heads
from docs_build.rules.inference import forms, infers
from docs_build.rules.nodes import OF_A_MENTION, is_independent, testable


@dataclass(frozen=True)
class Part:
    """A thing that one of `incoming` points at is a part, if it is blank or has no more."""

    incoming: tuple[Term, ...]
    outgoing: frozenset[str] | None
    """All the properties that a part with an IRI may have. None where it may have any."""


_Passages = dict[tuple[Term, tuple[Term, ...]], set[Term]]
"""For a property and the classes that it leads to, the properties that paths go on with."""


def parts_of(catalog: Catalog, classes: tuple[Term, ...], own: Iterable[Field]) -> tuple[Part, ...]:
    """For a model with these classes, whose own fields are `own`."""
    onward = {prop: {*after} for prop, after in in_any_model(catalog, classes).items()}
    for prop, after in _fitting(catalog, classes, _passages(catalog, own)).items():
        onward.setdefault(prop, set()).update(after)
    by_outgoing: dict[frozenset[str] | None, list[Term]] = {}
    for prop in sorted(onward):
        is_always = _leads_to_narrower(catalog, prop, classes)
        outgoing = None if is_always else _properties(catalog, prop, onward[prop])
        by_outgoing.setdefault(outgoing, []).append(prop)
    return tuple(Part(tuple(incoming), outgoing) for outgoing, incoming in by_outgoing.items())


def in_any_model(catalog: Catalog, classes: tuple[Term, ...]) -> dict[Term, list[Term]]:
    """By the property that leads to such a thing in any model, those that go on from it.

    A field that `expects` a model of these classes refers to a record, and so makes no part.
    """

    def make() -> dict[Term, list[Term]]:
        fields = [field for model in catalog.models for field in model.fields]
        passages = catalog.worked_out.once("passages", lambda: _passages(catalog, fields))
        keys = {m.key for m in catalog.models if tuple(testable(Node(m.classes))) == classes}
        referring = {
            field.paths[0].steps[-1].property
            for field in fields
            if field.paths and field.paths[0].steps and any(e.key in keys for e in field.expects)
        }
        found = _fitting(catalog, classes, passages)
        return {prop: sorted(found[prop]) for prop in sorted(found.keys() - referring)}

    return catalog.worked_out.once(("parts", classes), make)


def _passages(catalog: Catalog, fields: Iterable[Field]) -> _Passages:
    """Of these fields, and of the collections inside them."""
    found: _Passages = {}
    waiting, seen = [*fields], set[str]()
    for field in waiting:
        for step, following in (pair for path in field.paths for pair in pairwise(path.steps)):
            found.setdefault((step.property, step.node.classes), set()).add(following.property)
        for head in heads(catalog, field) if field.paths and field.paths[0].steps else ():
            last = field.paths[0].steps[-1]
            after = found.setdefault((last.property, last.node.classes + head.node.classes), set())
            after.update(edge.property for edge in head.pattern.leaving(head.key))
        for collection in expected_collections(catalog, field):
            if collection.key not in seen:
                seen.add(collection.key)
                waiting += collection.fields
    return found


def _fitting(
    catalog: Catalog, classes: tuple[Term, ...], passages: _Passages
) -> dict[Term, set[Term]]:
    """Those at which a thing of these classes can stand: a person can at an actor's."""
    is_a = catalog.ontology.is_a
    found: dict[Term, set[Term]] = {}
    for (prop, there), after in passages.items():
        there = tuple(testable(Node(there)))
        if after and all(any(is_a(a, b) or is_a(b, a) for a in there) for b in classes):
            found.setdefault(prop, set()).update(after)
    return found


def _leads_to_narrower(catalog: Catalog, prop: Term, classes: tuple[Term, ...]) -> bool:
    """To nothing but events, names and the like, of a narrower class than the model's."""
    ranges, is_a = catalog.ontology.range(prop), catalog.ontology.is_a
    is_narrower = all(a != b and is_a(a, b) for a in ranges for b in classes)
    return bool(ranges and classes) and is_narrower and not is_independent(ranges)


def _properties(catalog: Catalog, prop: Term, after: set[Term]) -> frozenset[str]:
    """With `infer`, a part may also state its link to its record itself."""
    ontology, infer = catalog.ontology, infers(catalog)
    onward = (f.iri for each in after for f in forms(ontology, each, infer) if not f.is_inverse)
    back = (form.iri for form in forms(ontology, prop, infer) if form.is_inverse)
    return frozenset([*OF_A_MENTION, *onward, *back])
