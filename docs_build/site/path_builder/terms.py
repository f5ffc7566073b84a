"""The classes, datatypes and properties to choose from, and which of them fit together."""

import json
from collections.abc import Iterable, Sequence
from enum import IntEnum
from functools import cache, reduce
from operator import and_, or_

from docs_build.cache import Cache, digest
from docs_build.catalog.entries import Catalog
from docs_build.checks.fit import fits_domain, fits_range
from docs_build.code_digest import code_digest
from docs_build.ontology.editions import GENERAL, editions_of
from docs_build.ontology.facts import LITERAL
from docs_build.ontology.terms import Kind, Term
from docs_build.paths import format_node, read_path
from docs_build.paths.steps import Node
from docs_build.site.html.path_text import term_in_words
from docs_build.site.path_builder.owners import Owner

Json = dict[str, object]

# What most models need. In a new project nothing else sets "was born" before "was father for".
_CUSTOMARY = """P1 P2 P3 P4 P7 P14 P32 P43 P45 P52 P53 P67i P72 P74 P82a P82b P89 P90 P91 P94i
    P95i P98i P100i P107i P108i P138i P168 P190 E21 E22 E33 E33_E41 E39 E42 E52 E53 E54 E55 E74"""


class _Distance(IntEnum):
    """How far a term is from what the project uses. The nearest are offered first."""

    IN_USE = 0
    CUSTOMARY = 1
    SAME_ONTOLOGY = 2
    OTHER_EXTENSION = 3
    GENERAL = 4
    """Of a vocabulary such as Dublin Core, whose terms fit anywhere and are seldom meant."""


class TermTable:
    """Numbers the terms, and each set of them that the data refers to.

    A set is a number with one bit for each term, and is written in hexadecimal.
    """

    def __init__(self, catalog: Catalog, owners: Sequence[Owner]) -> None:
        self._catalog, self._ontology = catalog, catalog.ontology
        self._used = {term for owner in owners for term in _terms_of(owner)}
        self._prefixes = {"crm", *(term.prefix for term in self._used)}
        self._offered = set(filter(self._can_be_written, {*self._ontology.terms(), *self._used}))
        # Most sets hold only classes, and are shorter with those first.
        listed = sorted(self._offered | self._used, key=lambda t: (t.kind is Kind.PROPERTY, t.iri))
        self.number = {term: number for number, term in enumerate(listed)}
        self._sets: dict[str, int] = {}
        self.classes = [term for term in listed if term.kind is Kind.CLASS]
        self._datatypes = [term for term in listed if term.kind is Kind.DATATYPE]
        self._properties = [t for t in listed if t.kind is Kind.PROPERTY and t in self._offered]
        self._that_may_be = cache(self._find_that_may_be)
        self._literals: dict[tuple[Term, ...], int] = {}
        self._fitting = cache(self._find_fitting)

    def numbers(self, terms: Iterable[Term]) -> list[int]:
        return [self.number[term] for term in terms if term in self.number]

    def set_of(self, terms: Iterable[Term]) -> int:
        """The number of the set."""
        return self._number_of(self._bits(terms))

    def properties_from(self, roots: Iterable[tuple[Term, ...]]) -> int:
        """The set of the properties that fit every one of these roots."""
        return self._number_of(reduce(and_, map(self._fitting, roots)))

    def data(self, kept: Cache) -> Json:
        """Ask for this last, when every set has its number."""
        facts = [self._catalog.settings.phrases, sorted(self._used), list(self._sets)]
        key = digest("terms", code_digest(), self._ontology.fingerprint, repr(facts))
        if not (stored := kept.get(key)):
            terms = [{name: v for name, v in self._entry(t) if v != ""} for t in self.number]
            kept.put(key, stored := json.dumps({"terms": terms, "sets": [*self._sets]}).encode())
        return dict(json.loads(stored))

    def _bits(self, terms: Iterable[Term]) -> int:
        return sum(1 << number for number in set(self.numbers(terms)))

    def _number_of(self, bits: int) -> int:
        return self._sets.setdefault(f"{bits:x}", len(self._sets))

    def _find_fitting(self, root: tuple[Term, ...]) -> int:
        return self._bits(p for p in self._properties if fits_domain(p, root, self._ontology))

    def _find_that_may_be(self, above: Term | None) -> int:
        """None, for a domain or range that is not stated, takes every class."""
        may_be = self._ontology.may_be
        return self._bits(term for term in self.classes if not above or may_be(term, above))

    def _can_be_written(self, term: Term) -> bool:
        """Not a term that has been removed or is unknown, nor a class that stands for a literal."""
        as_literal = self._ontology.term(term.short, Kind.DATATYPE)
        is_literal_class = term.known and as_literal != term
        return self._ontology.read(term.short, term.kind) == (term, ()) and not is_literal_class

    def _entry(self, term: Term) -> Iterable[tuple[str, object]]:
        ontology = self._ontology
        is_property = term.kind is Kind.PROPERTY
        yield "kind", term.kind
        yield "code", term.short if is_property else format_node(_node(term), ontology, long=False)
        yield "words", self._words(term)
        yield "english", term.label if ontology.label(term) != term.label else ""
        yield "url", ontology.url(term) or ""
        yield "note", ontology.note(term)
        yield "distance", self._distance(term)
        if term not in self._offered:
            yield "unusable", True
        elif is_property:
            yield from self._ends(term)
        if term.kind is Kind.CLASS:
            yield "family", term.family
            yield "above", self.set_of(each for each in self.classes if ontology.is_a(term, each))

    def _words(self, term: Term) -> str:
        if term.long == LITERAL:
            return self._catalog.settings.phrases.gettext("Literal value")
        return term.name if term.kind is Kind.DATATYPE else term_in_words(self._catalog, term)

    def _ends(self, property_: Term) -> Iterable[tuple[str, object]]:
        ontology = self._ontology
        domain, range_ = ontology.domain(property_), ontology.range(property_)
        starts = reduce(or_, map(self._that_may_be, domain or [None]))
        if range_ not in self._literals:
            literals = (t for t in self._datatypes if fits_range(property_, _node(t), ontology))
            self._literals[range_] = self._bits(literals)
        classes = [t for t in range_ or [None] if not t or t.kind is Kind.CLASS]
        ends = reduce(or_, map(self._that_may_be, classes), self._literals[range_])
        yield "from", self._number_of(starts)
        yield "to", self._number_of(ends)
        yield "range", self.numbers(range_)
        if range_ and all(term.kind is Kind.DATATYPE for term in range_):
            path = read_path(f"->{property_.short}", ontology)[0]
            if path and path.end.datatype in self._offered:
                yield "literal", self.number[path.end.datatype]

    def _distance(self, term: Term) -> _Distance:
        if term in self._used:
            return _Distance.IN_USE
        if term.prefix in GENERAL:
            return _Distance.GENERAL
        if term.prefix == "crm" and term.short in _CUSTOMARY.split():
            return _Distance.CUSTOMARY
        is_own = term.prefix in self._prefixes or not editions_of(term.prefix)
        return _Distance.SAME_ONTOLOGY if is_own else _Distance.OTHER_EXTENSION


def _node(term: Term) -> Node:
    return Node(datatype=term) if term.kind is Kind.DATATYPE else Node((term,))


def _terms_of(owner: Owner) -> Iterable[Term]:
    yield from owner.classes
    for path in (path for field in owner.fields for path in field.paths):
        yield from (*path.root, *path.terms, *filter(None, [path.end.datatype]))
