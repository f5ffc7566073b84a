"""Data files in an embedded Oxigraph store."""

import sqlite3
import weakref
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, lru_cache, partial
from itertools import islice
from typing import Any, cast

import pyoxigraph
from pyoxigraph import BlankNode, Literal, NamedNode, QueryResultsFormat, QuerySolutions

from docs_build.data.stores.files import DataFile
from docs_build.data.stores.graph import BLANK, INVERSE, Description, Object, Resource, Subjects
from docs_build.data.stores.loading import Storage, load
from docs_build.data.stores.results import STATEMENT, STRING, Refused, Row, Value, read_results
from docs_build.data.unchecked import Cause, Tally, Unchecked
from docs_build.findings import SourceError

_RECENT_NODES = 20_000
_MAX_STEPS_TO_OWNER = 20


class EmbeddedStore:
    """Every graph of every file, as one graph. Its room on disk is freed when it is dropped."""

    name = "the embedded store"

    def __init__(
        self,
        files: Sequence[DataFile],
        progress: Callable[[str], None],
        skipped: Iterable[Unchecked] = (),
        *,
        allows_broken: bool = False,
    ) -> None:
        """Raises SourceError for a full disk and, unless they are allowed, for broken files."""
        self._files = files
        self._storage = Storage()
        self.close = weakref.finalize(self, self._storage.close)
        try:
            loaded = load(files, self._storage, progress)
            self.broken = [each for _, found in sorted(loaded.broken.items()) for each in found]
            if self.broken and not allows_broken:
                raise SourceError(*self.broken)
        except BaseException:
            self.close()
            raise
        self._places = {files[place].name: place for place in loaded.classes}
        self.classes: dict[str, Counter[str]] = {
            name: loaded.classes[place] for name, place in self._places.items()
        }
        """For each file that was read, by name: its things, by class."""
        self.is_on_disk = self._storage.folder is not None
        self.files_read = len(self.classes)
        self.unread = Tally()
        self.unread.extend([*skipped, *loaded.dropped])
        for found in self.broken:
            self.unread.add(
                Unchecked(
                    Cause.BROKEN_FILE,
                    f"{found.file}:{found.line}: {found.message}",
                    file=found.file,
                )
            )

    def ask(self, query: str) -> list[Row]:
        solutions = _select(self._storage.quads, query)
        return read_results(solutions.serialize(format=QueryResultsFormat.JSON) or b"")

    def graph(self, inverses: frozenset[str]) -> "EmbeddedGraph":
        return EmbeddedGraph(self, self._storage, inverses)

    def files_about(self, node: Resource) -> list[str]:
        """The names of the files in which the node is a subject."""
        if len(self._places) == 1:
            return [*self._places]
        query = "SELECT DISTINCT file FROM subjects WHERE node = ? ORDER BY file"
        return [self._files[place].name for (place,) in self._indexed.execute(query, [node])]

    def subjects_of(self, name: str) -> Iterator[Resource]:
        query = "SELECT node FROM subjects WHERE file = ?"
        return (node for (node,) in self._indexed.execute(query, [self._places[name]]))

    def is_linked(self, node: Resource, name: str, is_record: Callable[[Resource], bool]) -> bool:
        """Whether a thing of another file than this points at the node, or it at a record."""
        term, quads = _term(node), self._storage.quads.quads_for_pattern
        sources = (str(_object(quad.subject)) for quad in quads(None, None, term))
        targets = (_object(quad.object) for quad in quads(term, None, None))
        return any(name not in self.files_about(source) for source in sources) or any(
            isinstance(target, str) and is_record(target) for target in targets
        )

    @cached_property
    def _indexed(self) -> sqlite3.Connection:
        database = self._storage.subjects
        database.execute("CREATE INDEX by_node ON subjects (node, file)")
        database.execute("CREATE INDEX by_file ON subjects (file)")
        return database


class EmbeddedGraph:
    def __init__(self, store: EmbeddedStore, storage: Storage, inverses: frozenset[str]) -> None:
        self._store = store
        self._storage = storage
        describe = partial(_describe, storage, inverses)
        self.describe: Callable[..., Description] = lru_cache(_RECENT_NODES)(describe)

    def find(self, subjects: Subjects) -> Iterator[Resource]:
        return (str(_object(row[0])) for row in _select(self._storage.quads, subjects.query))

    def expect(self, nodes: Sequence[Resource]) -> None:
        """Nothing is gained by looking them up together."""

    def size(self) -> int:
        return len(self._storage.quads)

    def subjects(self) -> Iterator[Resource]:
        return (node for (node,) in self._storage.subjects.execute("SELECT node FROM subjects"))

    def file_of(self, node: Resource) -> str:
        return next(iter(self._store.files_about(node)), "")

    def owner_of(self, node: Resource) -> Resource | None:
        for _ in range(_MAX_STEPS_TO_OWNER):
            quads = self._storage.quads.quads_for_pattern(None, None, _term(node))
            sources = [str(_object(quad.subject)) for quad in islice(quads, _MAX_STEPS_TO_OWNER)]
            if named := [source for source in sources if not source.startswith(BLANK)]:
                return min(named)
            if not sources:
                break
            node = sources[0]
        return None

    def release(self) -> None:
        """The store has everything anyway."""


def _describe(storage: Storage, inverses: frozenset[str], node: Resource) -> Description:
    term, quads = _term(node), storage.quads.quads_for_pattern
    found: dict[str, list[Object]] = {}
    for quad in quads(term, None, None):
        key, value = quad.predicate.value, quad.object
        each = value.value if type(value) is NamedNode else _object(value)
        if key in found:
            found[key].append(each)
        else:
            found[key] = [each]
    for quad in quads(None, None, term) if inverses else ():
        if (iri := quad.predicate.value) in inverses:
            found.setdefault(INVERSE + iri, []).append(_object(quad.subject))
    return found


def _select(store: pyoxigraph.Store, query: str) -> QuerySolutions:
    try:
        return cast(QuerySolutions, store.query(query))
    except SyntaxError:
        raise Refused("refused a query, as it does when a path has a malformed IRI") from None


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
