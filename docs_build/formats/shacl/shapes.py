"""The SHACL shapes that checks are built from. They keep to SHACL Core, and need no inference."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from docs_build.cache import digest
from docs_build.formats.examples.record import TYPE
from docs_build.formats.notation import Names, quoted
from docs_build.formats.shacl.matches import Hop, Match
from docs_build.formats.sparql.graph_pattern import CONCEPT, LABELS
from docs_build.ontology import Ontology
from docs_build.ontology.terms import Family, Term
from docs_build.paths.steps import FixedValue

EXACT_COUNT = 11
"""Up to here, every way of spreading values over the nodes of a path is spelled out."""

_SUBCLASS_OF = "http://www.w3.org/2000/01/rdf-schema#subClassOf"
_PROPERTY = "sh:property "


class Shapes:
    """Makes shapes on demand, and defines each of them once."""

    def __init__(self, ontology: Ontology, names: Names) -> None:
        self.definitions: list[str] = []
        self._ontology = ontology
        self._names = names
        self._defined: dict[tuple[str, ...], str] = {}
        self._classes: dict[tuple[Term, bool], str] = {}
        self._counts: dict[tuple[Match, tuple[Hop, ...], int], str] = {}

    def named(self, noun: str, statements: Iterable[str]) -> str:
        """A name that depends on the content alone, so that files of shapes can be merged."""
        key = tuple(statements) or ("a sh:NodeShape",)
        if len(key) == 1 and key[0].startswith((_PROPERTY, "sh:node ")):
            return key[0].partition(" ")[2]
        if key not in self._defined:
            name = self._defined[key] = f"shape:{noun}-{digest(*key)[:8]}"
            self.definitions.append(f"{name} " + " ;\n    ".join(key) + " .\n")
        return self._defined[key]

    def matching(self, match: Match) -> str:
        return self.named(_noun(match), self._statements(match))

    def leading_to(self, count: int, start: Match, hops: tuple[Hop, ...]) -> str:
        """Nodes that are `start`, and from which `hops` reach at least `count` values."""
        if not hops:
            return self.matching(start)
        if (start, hops, count) not in self._counts:
            ways = [
                [
                    self._at_least(nodes, hops[0], self.leading_to(each, hops[0].match, hops[1:]))
                    for nodes, each in spread
                ]
                for spread in (_spreads(count) if hops[1:] else [[(count, 1)]])
            ]
            below = [_PROPERTY + shape for shape in ways[0]]
            if ways[1:]:
                below = [any_of(all_of(way) for way in ways)]
            shape = self.named(_noun(start), [*self._statements(start), *below])
            self._counts[start, hops, count] = shape
        return self._counts[start, hops, count]

    def ending_in(self, shape: str, start: Match, hops: Sequence[Hop]) -> str:
        """Nodes that are `start`, and from which `hops` reach a `shape` in place of a value."""
        for match, hop in reversed([*zip([start, *(h.match for h in hops)], hops, strict=False)]):
            below = _PROPERTY + self._at_least(1, hop, shape)
            shape = self.named(_noun(match), [*self._statements(match), below])
        return shape

    def leading_only_to(self, start: Match, hops: Sequence[Hop]) -> str:
        """Nodes that are `start`, and from which the properties of `hops` reach nothing else."""
        statements, properties = list(self._statements(start)), list[Term]()
        for hop in hops:
            properties += hop.properties
            rule = f"sh:path {self.path(properties)} ; sh:and ( {self.matching(hop.match)} )"
            statements.append(f"{_PROPERTY}[ {rule} ]")
        return self.named("only", statements)

    def _at_least(self, count: int, hop: Hop, shape: str) -> str:
        return _qualified(self.path(hop.properties), shape, count)

    def path(self, properties: Sequence[Term]) -> str:
        steps = " ".join(self._names(prop.iri) for prop in properties)
        return f"( {steps} )" if len(properties) > 1 else steps

    def _statements(self, match: Match) -> Iterator[str]:
        if match.datatypes:
            yield any_of(f"[ sh:datatype {self._names(iri)} ]" for iri in match.datatypes)
        elif match.is_literal:
            yield "sh:nodeKind sh:Literal"
        elif not match.classes and not match.fixed:
            yield "sh:nodeKind sh:BlankNodeOrIRI"
        for term in match.classes:
            if match.may_be_untyped:
                untyped = f"sh:property [ sh:path {self._names(TYPE)} ; sh:maxCount 0 ]"
                bare = self.named("untyped", ["sh:nodeKind sh:IRI", untyped])
                yield any_of([self._class(term, term.family is Family.TYPE), bare])
            else:
                yield _PROPERTY + self._class(term, False)
        if match.fixed:
            yield self._fixed(match.fixed, match.is_literal)
        for prop, below in match.having:
            yield _PROPERTY + _qualified(self.path([prop]), self.matching(below), 1)
        for other in match.unless:
            yield f"sh:not {self.matching(other)}"

    def _fixed(self, fixed: FixedValue, is_literal: bool) -> str:
        if fixed.iri and not is_literal:
            return f"sh:hasValue {self._names(fixed.iri)}"
        # A pattern, unlike a value, takes the text in any language.
        text = fixed.label or fixed.iri or ""
        exact = "".join(f"\\{char}" if char in r"\|.?*+(){}[]^$" else char for char in text)
        pattern = f"sh:pattern {quoted(f'^{exact}$')}"
        if is_literal:
            return pattern
        labels = f"[ sh:alternativePath ( {' '.join(map(self._names, LABELS))} ) ]"
        return _PROPERTY + _qualified(labels, f"[ {pattern} ]", 1)

    def _class(self, term: Term, or_concept: bool) -> str:
        if (term, or_concept) not in self._classes:
            iris = [each.iri for each in (term, *self._ontology.subclasses(term))]
            kinds = " ".join(map(self._names, dict.fromkeys(iris + [CONCEPT] * or_concept)))
            above = f"[ sh:zeroOrMorePath {self._names(_SUBCLASS_OF)} ]"
            self._classes[term, or_concept] = self.named(
                f"is-{_word(term)}",
                [
                    f"sh:path ( {self._names(TYPE)} {above} )",
                    f"sh:qualifiedValueShape [ sh:in ( {kinds} ) ]",
                    "sh:qualifiedMinCount 1",
                ],
            )
        return self._classes[term, or_concept]


def any_of(shapes: Iterable[str]) -> str:
    members = list(shapes)
    if sum(map(len, members)) < 80:
        return f"sh:or ( {' '.join(members)} )"
    return "sh:or (" + "".join(f"\n        {member}" for member in members) + " )"


def all_of(shapes: Sequence[str]) -> str:
    return shapes[0] if len(shapes) == 1 else f"[ sh:and ( {' '.join(shapes)} ) ]"


def _qualified(path: str, shape: str, count: int) -> str:
    return f"[ sh:path {path} ; sh:qualifiedValueShape {shape} ; sh:qualifiedMinCount {count} ]"


def _spreads(count: int) -> list[list[tuple[int, int]]]:
    """How `count` values can hang on several nodes: (so many nodes, with at least so many)."""
    if count > EXACT_COUNT:
        return [[(count, 1)], [(1, count)]]
    spreads = []
    for parts in _partitions(count, count):
        sizes = [size for size, _ in groupby(parts)]
        spreads.append([(sum(part >= size for part in parts), size) for size in sizes])
    return spreads


def _partitions(total: int, largest: int) -> Iterator[tuple[int, ...]]:
    if total == 0:
        yield ()
    for first in range(1, min(total, largest) + 1):
        for rest in _partitions(total - first, first):
            yield (first, *rest)


def _noun(match: Match) -> str:
    if match.classes:
        return _word(match.classes[0])
    return "literal" if match.is_literal else "node"


def _word(term: Term) -> str:
    return "".join(c for c in term.name if c.isascii() and (c.isalnum() or c == "_")) or "class"
