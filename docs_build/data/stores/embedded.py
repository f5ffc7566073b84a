"""Data files in an embedded Oxigraph store."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, cast

import pyoxigraph
from pyoxigraph import BlankNode, Literal, NamedNode, Quad, QueryResultsFormat, QuerySolutions

from docs_build.data.stores.files import DataFile
from docs_build.data.stores.graph import BLANK, INVERSE, Description, Object, Resource, Subjects
from docs_build.data.stores.parsing import read_quads
from docs_build.data.stores.results import STATEMENT, STRING, Refused, Row, Value, read_results
from docs_build.findings import Finding, SourceError
from docs_build.rules.nodes import TYPE

_RECENT_NODES = 20_000


@dataclass
class Contents:
    """What one file says something about."""

    classes: Counter[str] = field(default_factory=Counter)
    subjects: set[Resource] = field(default_factory=set)


class EmbeddedStore:
    """Every graph of every file, as one graph."""

    name = "the embedded store"

    def __init__(self, files: Sequence[DataFile], progress: Callable[[str], None]) -> None:
        """Raises SourceError for all the files that are malformed."""
        self.contents = {file.name: Contents() for file in files}
        self._store = pyoxigraph.Store()
        findings: list[Finding] = []
        for number, file in enumerate(files, 1):
            progress(f"Reading {file.name} ({number} of {len(files)})")
            try:
                self._store.bulk_extend(_noted(read_quads(file), self.contents[file.name]))
            except SourceError as error:
                findings += error.findings
        if findings:
            raise SourceError(*findings)

    def ask(self, query: str) -> list[Row]:
        solutions = _select(self._store, query)
        return read_results(solutions.serialize(format=QueryResultsFormat.JSON) or b"")

    def graph(self, inverses: frozenset[str]) -> "EmbeddedGraph":
        return EmbeddedGraph(self._store, inverses)

    def is_linked(self, node: Resource, own: set[Resource], records: set[Resource]) -> bool:
        """Whether anything outside `own` points at the node, or it points at one of `records`."""
        term, quads = _term(node), self._store.quads_for_pattern
        return any(_object(q.subject) not in own for q in quads(None, None, term)) or any(
            _object(q.object) in records for q in quads(term, None, None)
        )


class EmbeddedGraph:
    def __init__(self, store: pyoxigraph.Store, inverses: frozenset[str]) -> None:
        self._store = store
        self._inverses = inverses
        self.describe: Callable[..., Description] = lru_cache(_RECENT_NODES)(self._describe)

    def find(self, subjects: Subjects) -> list[Resource]:
        return [str(_object(row[0])) for row in _select(self._store, subjects.query)]

    def release(self) -> None:
        """The store has everything anyway."""

    def _describe(self, node: Resource) -> Description:
        term = _term(node)
        found: dict[str, list[Object]] = {}
        for quad in self._store.quads_for_pattern(term, None, None):
            found.setdefault(quad.predicate.value, []).append(_object(quad.object))
        for quad in self._store.quads_for_pattern(None, None, term) if self._inverses else ():
            if (iri := quad.predicate.value) in self._inverses:
                found.setdefault(INVERSE + iri, []).append(_object(quad.subject))
        return found


def _select(store: pyoxigraph.Store, query: str) -> QuerySolutions:
    try:
        return cast(QuerySolutions, store.query(query))
    except SyntaxError:
        raise Refused("refused a query, as it does when a path has a malformed IRI") from None


def _noted(quads: Iterable[Quad], contents: Contents) -> Iterator[Quad]:
    is_a, last = NamedNode(TYPE), None
    for quad in quads:
        if (subject := quad.subject) != last:
            contents.subjects.add(str(_object(last := subject)))
        if quad.predicate == is_a and isinstance(class_ := quad.object, NamedNode):
            contents.classes[class_.value] += 1
        yield quad


def _term(node: Resource) -> NamedNode | BlankNode:
    return BlankNode(node[len(BLANK) :]) if node.startswith(BLANK) else NamedNode(node)


def _object(term: Any) -> Object:
    if type(term) is NamedNode:
        return term.value
    if type(term) is BlankNode:
        return BLANK + term.value
    if type(term) is not Literal:
        return STATEMENT
    if term.language:
        return Value("literal", term.value, term.language)
    datatype = term.datatype.value
    return Value("literal", term.value, "", "" if datatype == STRING else datatype)
