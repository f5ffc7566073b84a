"""From the text of a path to its steps."""

import re
from weakref import WeakKeyDictionary

from docs_build.ontology import Ontology
from docs_build.ontology.facts import LITERAL
from docs_build.ontology.suggestions import clipped
from docs_build.ontology.terms import Kind, Problem, Term
from docs_build.paths.escapes import cleaned
from docs_build.paths.places import MAX_STEPS, Place, Places, too_many_steps
from docs_build.paths.steps import Node, Path, Step
from docs_build.paths.tokens import MAX_LENGTH, Unreadable

Reading = tuple[Path | None, tuple[Problem, ...]]

_READINGS: WeakKeyDictionary[Ontology, dict[str, Reading]] = WeakKeyDictionary()


def read_path(text: str, ontology: Ontology) -> Reading:
    """One path, or None with the reason. Never raises."""
    readings = _READINGS.setdefault(ontology, {})
    if text not in readings:
        reader = _Reader(ontology)
        try:
            readings[text] = reader.path(text), tuple(dict.fromkeys(reader.problems))
        except Unreadable as error:
            readings[text] = None, (error.problem,)
    return readings[text]


def read_classes(text: str, ontology: Ontology) -> tuple[tuple[Term, ...], tuple[Problem, ...]]:
    """`D1`, `E22 Human-Made Object`, `E36/D9` or an IRI. Never raises."""
    reader = _Reader(ontology)
    if re.fullmatch(r"[A-Za-z-]{1,40}(?: [A-Za-z-]{1,40}){1,5}", text):
        # A name without its code, which the finding for an unknown term supplies.
        text = text.replace(" ", "_")
    try:
        places = reader.places(text).places
        plain = len(places) == 1 and not (places[0].id or places[0].fixed)
    except Unreadable:
        plain = False
    classes = reader.terms(places[0], Kind.CLASS) if plain else ()
    if classes and all(term.kind is Kind.CLASS for term in classes):
        return classes, tuple(dict.fromkeys(reader.problems))
    message = f"`{clipped(text, 60)}` is not a class; write one such as E22, or several as E36/D9"
    return (), (Problem("path-syntax", message),)


class _Reader:
    def __init__(self, ontology: Ontology) -> None:
        self.problems: list[Problem] = []
        self._ontology = ontology
        self._words: dict[str, str] = {}

    def places(self, text: str) -> Places:
        if len(text) > MAX_LENGTH:
            raise Unreadable(f"the path is longer than {MAX_LENGTH:,} characters", "too-large")
        places = Places(cleaned(text), self._ontology, self.problems)
        self._words = places.words
        return places

    def terms(self, place: Place, kind: Kind) -> tuple[Term, ...]:
        readings = [self._ontology.read(text, kind) for text in place.terms]
        for text, (_, problems) in zip(place.terms, readings, strict=True):
            start = f"in `{clipped(self._words[text])}`, " if text in self._words else ""
            self.problems += [Problem(each.code, start + each.message) for each in problems]
        return tuple(dict.fromkeys(term for term, _ in readings))

    def path(self, text: str) -> Path:
        read = self.places(text)
        places = read.places
        root: tuple[Term, ...] = ()
        if places and not read.starts_with_arrow and self._starts_with_root(places):
            root, places = self._root(places[0]), places[1:]
        if not places:
            raise Unreadable("the path has no property; write it like ->P2->E55")
        if len(places) > 2 * MAX_STEPS:
            raise too_many_steps()
        steps: list[Step] = []
        for at in range(0, len(places), 2):
            property_ = self._property(places[at], steps[-1] if steps else None)
            last = at + 1 == len(places)
            node = self._implied(property_) if last else self._node(places[at + 1], property_)
            steps.append(Step(property_, node))
        return Path(tuple(steps), root)

    def _starts_with_root(self, places: list[Place]) -> bool:
        """Properties and nodes alternate, so the first one that is certain settles it."""
        for at, place in enumerate(places):
            term = self._ontology.term(place.terms[0], Kind.CLASS)
            if term.known or place.id or place.fixed or len(place.terms) > 1:
                is_property = term.known and term.kind is Kind.PROPERTY
                return is_property == (at % 2 == 1)
        name = self._ontology.term(places[0].terms[0], Kind.CLASS).name
        return len(places) > 1 and name[:1].isupper() and not re.match(r"[A-Z]*P\d", name)

    def _root(self, place: Place) -> tuple[Term, ...]:
        root = self.terms(place, Kind.CLASS)
        if any(term.kind is not Kind.CLASS for term in root):
            raise Unreadable(f"a path starts with a property or the root class, not with {place}")
        if place.id or place.fixed:
            message = f"the root class {place} takes no node id or fixed value; it is left out"
            self.problems.append(Problem("path-repaired", message))
        return root

    def _property(self, place: Place, before: Step | None) -> Term:
        if before and before.node.datatype:
            raise Unreadable(
                f"the path goes on to {place} after a literal, which must be its end; "
                "give several paths as a list"
            )
        term, *others = self.terms(place, Kind.PROPERTY)
        if term.kind is not Kind.PROPERTY:
            after = f"after {before.node.classes[-1].label}" if before else "at the start"
            raise Unreadable(f"a property is missing {after}, before the {term.kind} {term.label}")
        if others:
            raise Unreadable(f"{place} is more than one property; give each its own path")
        if place.id or place.fixed:
            raise Unreadable(
                f"the property {term.label} has a node id or fixed value; put it after a class"
            )
        return term

    def _node(self, place: Place, property_: Term) -> Node:
        range_ = self._ontology.range(property_)
        only_literals = range_ and all(term.kind is Kind.DATATYPE for term in range_)
        terms = self.terms(place, Kind.DATATYPE if only_literals else Kind.CLASS)
        if all(term.kind is Kind.CLASS for term in terms):
            return Node(terms, None, place.id, place.fixed)
        if wrong := next((term for term in terms if term.kind is Kind.PROPERTY), None):
            raise Unreadable(
                f"a class is missing between the properties {property_.short} and {wrong.short}"
                + self._example(property_)
            )
        if len(terms) > 1:
            raise Unreadable(f"{place} joins a literal to something else; keep one")
        if place.fixed and place.fixed.iri:
            raise Unreadable(
                f"the literal {place} cannot be an IRI; give its text in quotation marks"
            )
        return Node((), terms[0], place.id, place.fixed)

    def _implied(self, property_: Term) -> Node:
        """The literal that a path which ends on a property leads to."""
        range_ = self._ontology.range(property_)
        if range_ and not self._ontology.takes_literal(property_):
            raise Unreadable(
                f"the path ends on {property_.label}, which needs a class after it"
                + self._example(property_)
            )
        specific = len(range_) == 1 and range_[0].long != "xsd:string"
        return Node(datatype=range_[0] if specific else self._ontology.term(LITERAL, Kind.DATATYPE))

    def _example(self, property_: Term) -> str:
        classes = [term for term in self._ontology.range(property_) if term.kind is Kind.CLASS]
        return f"; write {property_.short}->{classes[0].short}" if classes else ""
