"""From the text of a path to its steps."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from docs_build.ontology import Ontology
from docs_build.ontology.facts import LITERAL
from docs_build.ontology.terms import Kind, Problem, Term
from docs_build.paths.escapes import cleaned
from docs_build.paths.segments import MAX_STEPS, Segment, Segments, too_many_steps
from docs_build.paths.steps import Node, Path, Step
from docs_build.paths.tokens import MAX_LENGTH, Unreadable
from docs_build.text import clipped

Reading = tuple[Path | None, tuple[Problem, ...]]


def read_path(text: str, ontology: Ontology) -> Reading:
    """One path, or None with the reason. Never raises."""
    return ontology.worked_out.once(("path", text), lambda: _read_path(text, ontology))


def read_paths(texts: Sequence[str], ontology: Ontology) -> tuple[Path, ...]:
    """A field's paths, or none if one of them cannot be read."""
    paths = tuple(path for text in texts if (path := read_path(text, ontology)[0]))
    return paths if len(paths) == len(texts) else ()


def steps_of(texts: Iterable[str], ontology: Ontology) -> tuple[object, ...]:
    """Equal for paths that take the same steps, however they are spelled."""
    read = ((text, read_path(text, ontology)[0]) for text in texts)
    return tuple(path.steps if path else text for text, path in read)


def _read_path(text: str, ontology: Ontology) -> Reading:
    reader = _Reader(ontology)
    try:
        return reader.path(text), tuple(dict.fromkeys(reader.problems))
    except Unreadable as error:
        return None, (error.problem,)


def read_classes(text: str, ontology: Ontology) -> tuple[tuple[Term, ...], tuple[Problem, ...]]:
    """`D1`, `E22 Human-Made Object`, `E36/D9` or an IRI. Never raises."""
    reader = _Reader(ontology)
    if re.fullmatch(r"[A-Za-z-]{1,40}(?: [A-Za-z-]{1,40}){1,5}", text):
        # A name without its code, which the finding for an unknown term supplies.
        text = text.replace(" ", "_")
    try:
        segments = reader.segments(text).segments
        plain = len(segments) == 1 and not (segments[0].id or segments[0].fixed)
    except Unreadable:
        plain = False
    classes = reader.terms(segments[0], Kind.CLASS) if plain else ()
    if classes and all(term.kind is Kind.CLASS for term in classes):
        return classes, tuple(dict.fromkeys(reader.problems))
    message = f"`{clipped(text, 60)}` is not a class; write one such as E22, or several as E36/D9"
    return (), (Problem("path-syntax", message),)


class _Reader:
    def __init__(self, ontology: Ontology) -> None:
        self.problems: list[Problem] = []
        self._ontology = ontology
        self._words: dict[str, str] = {}

    def segments(self, text: str) -> Segments:
        if len(text) > MAX_LENGTH:
            raise Unreadable(f"the path is longer than {MAX_LENGTH:,} characters", "too-large")
        segments = Segments(cleaned(text), self._ontology, self.problems)
        self._words = segments.words
        return segments

    def terms(self, segment: Segment, kind: Kind) -> tuple[Term, ...]:
        readings = [self._ontology.read(text, kind) for text in segment.terms]
        for text, (_, problems) in zip(segment.terms, readings, strict=True):
            start = f"in `{clipped(self._words[text])}`, " if text in self._words else ""
            self.problems += [replace(each, message=start + each.message) for each in problems]
        return tuple(dict.fromkeys(term for term, _ in readings))

    def path(self, text: str) -> Path:
        read = self.segments(text)
        segments = read.segments
        root: tuple[Term, ...] = ()
        if segments and not read.starts_with_arrow and self._starts_with_root(segments):
            root, segments = self._root(segments[0]), segments[1:]
        if not segments:
            raise Unreadable("the path has no property; write it like ->P2->E55")
        if len(segments) > 2 * MAX_STEPS:
            raise too_many_steps()
        steps: list[Step] = []
        for at in range(0, len(segments), 2):
            property_ = self._property(segments[at], steps[-1] if steps else None)
            last = at + 1 == len(segments)
            node = self._implied(property_) if last else self._node(segments[at + 1], property_)
            steps.append(Step(property_, node))
        return Path(tuple(steps), root)

    def _starts_with_root(self, segments: list[Segment]) -> bool:
        """Properties and nodes alternate, so the first one that is certain settles it."""
        for at, segment in enumerate(segments):
            term = self._ontology.term(segment.terms[0], Kind.CLASS)
            if term.known or segment.id or segment.fixed or len(segment.terms) > 1:
                is_property = term.known and term.kind is Kind.PROPERTY
                return is_property == (at % 2 == 1)
        name = self._ontology.term(segments[0].terms[0], Kind.CLASS).name
        return len(segments) > 1 and name[:1].isupper() and not re.match(r"[A-Z]*P\d", name)

    def _root(self, segment: Segment) -> tuple[Term, ...]:
        root = self.terms(segment, Kind.CLASS)
        if any(term.kind is not Kind.CLASS for term in root):
            raise Unreadable(f"a path starts with a property or the root class, not with {segment}")
        if segment.id or segment.fixed:
            message = f"the root class {segment} takes no node id or fixed value; it is left out"
            self.problems.append(Problem("path-repaired", message))
        return root

    def _property(self, segment: Segment, before: Step | None) -> Term:
        if before and before.node.datatype:
            raise Unreadable(
                f"the path goes on to {segment} after a literal, which must be its end; "
                "give several paths as a list"
            )
        term, *others = self.terms(segment, Kind.PROPERTY)
        if term.kind is not Kind.PROPERTY:
            after = f"after {before.node.classes[-1].label}" if before else "at the start"
            raise Unreadable(f"a property is missing {after}, before the {term.kind} {term.label}")
        if others:
            raise Unreadable(f"{segment} is more than one property; give each its own path")
        if segment.id or segment.fixed:
            raise Unreadable(
                f"the property {term.label} has a node id or fixed value; put it after a class"
            )
        return term

    def _node(self, segment: Segment, property_: Term) -> Node:
        range_ = self._ontology.range(property_)
        only_literals = range_ and all(term.kind is Kind.DATATYPE for term in range_)
        terms = self.terms(segment, Kind.DATATYPE if only_literals else Kind.CLASS)
        if all(term.kind is Kind.CLASS for term in terms):
            return Node(terms, None, segment.id, segment.fixed)
        if wrong := next((term for term in terms if term.kind is Kind.PROPERTY), None):
            raise Unreadable(
                f"a class is missing between the properties {property_.short} and {wrong.short}"
                + self._example(property_)
            )
        if len(terms) > 1:
            raise Unreadable(f"{segment} joins a literal to something else; keep one")
        if segment.fixed and segment.fixed.iri:
            raise Unreadable(
                f"the literal {segment} cannot be an IRI; give its text in quotation marks"
            )
        return Node((), terms[0], segment.id, segment.fixed)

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
