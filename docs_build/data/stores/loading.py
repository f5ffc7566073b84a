"""Putting data files into Oxigraph: in memory while they are small, and otherwise on disk."""

import sqlite3
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice

import pyoxigraph
from pyoxigraph import NamedNode, Quad

from docs_build.data.stores.files import DataFile
from docs_build.data.stores.graph import BLANK
from docs_build.data.stores.parsing import FileReader
from docs_build.data.stores.scratch import ScratchFolder, no_room, scratch_database
from docs_build.data.unchecked import Tally
from docs_build.findings import Finding, Location, SourceError
from docs_build.rules.nodes import TYPE

MAX_IN_MEMORY = 1_200_000
"""Statements. A million take about 0.7 GB."""
MAX_BYTES_IN_MEMORY = 400_000_000
"""Of the files, for data with long texts."""
BATCH = 200_000


class Storage:
    """The statements, and a table of the files that say something about each subject."""

    def __init__(self) -> None:
        self.quads = pyoxigraph.Store()
        self.folder: ScratchFolder | None = None
        self.subjects = scratch_database()
        self.subjects.execute("CREATE TABLE subjects (node TEXT, file INTEGER)")

    def move_to_disk(self) -> None:
        self.folder = ScratchFolder()
        in_memory, self.quads = self.quads, pyoxigraph.Store(self.folder.path)
        for batch in _batches(in_memory):
            self.quads.bulk_extend(batch)

    def clear(self) -> None:
        """Back to an empty store in memory. Oxigraph closes a store once nothing refers to it."""
        self.quads = pyoxigraph.Store()
        if folder := self.folder:
            self.folder = None
            folder.remove()

    def close(self) -> None:
        self.clear()
        self.subjects.close()


@dataclass
class Loaded:
    classes: dict[int, Counter[str]] = field(default_factory=dict)
    """For each file that was read, by its place in the list: its things, by class."""
    broken: dict[int, Sequence[Finding]] = field(default_factory=dict)
    dropped: Tally = field(default_factory=Tally)


def load(files: Sequence[DataFile], storage: Storage, progress: Callable[[str], None]) -> Loaded:
    """Nothing of a broken file stays in the store. Raises SourceError where the disk fails."""
    try:
        loader = _Loader(files, storage, progress, {})
        loader.run()
        while loader.holds_half_a_file:
            storage.clear()
            storage.subjects.execute("DELETE FROM subjects")
            loader = _Loader(files, storage, progress, loader.loaded.broken)
            loader.run()
        if storage.folder:
            progress("Sorting the data on disk")
            storage.quads.optimize()
    except (OSError, RuntimeError, sqlite3.OperationalError) as error:
        raise no_room(error, Location(max(files, key=_size).name)) from None
    return loader.loaded


class _Loader:
    def __init__(
        self,
        files: Sequence[DataFile],
        storage: Storage,
        progress: Callable[[str], None],
        broken: dict[int, Sequence[Finding]],
    ) -> None:
        self.loaded = Loaded(broken=broken)
        self.holds_half_a_file = False
        """A long file broke after its start was stored. The rest are then only tried, so that a
        second run can leave out all the broken ones."""
        self._files = {place: file for place, file in enumerate(files) if place not in broken}
        self._storage = storage
        self._progress = progress
        self._waiting: list[Quad] = []
        self._all_bytes = sum(map(_size, self._files.values()))
        self._bytes = self._statements = 0

    def run(self) -> None:
        for number, (place, file) in enumerate(self._files.items(), 1):
            topic = f"Reading {file.name} ({number} of {len(self._files)})"
            self._progress(topic)
            try:
                self._read(place, file, topic)
            except SourceError as error:
                self.loaded.broken[place] = error.findings
            self._bytes += _size(file)
        self._store_waiting(self._all_bytes)

    def _read(self, place: int, file: DataFile, topic: str) -> None:
        reader, classes, size = FileReader(file), Counter[str](), 0
        try:
            for batch in _batches(reader.quads()):
                size += len(batch)
                if not self.holds_half_a_file:
                    rows = ((node, place) for node in _subjects(batch, classes))
                    self._storage.subjects.executemany("INSERT INTO subjects VALUES (?, ?)", rows)
                    self._waiting += batch
                batch.clear()
                # Small files are stored together, since each batch makes several files on disk.
                if len(self._waiting) >= BATCH:
                    done = reader.bytes_read or _size(file)
                    self._store_waiting(self._bytes + done)
                    share = 100 * done // max(_size(file), 1)
                    self._progress(f"{topic}: {size:,} statements, {share}%")
        except SourceError:
            self.holds_half_a_file |= size > 0
            raise
        self.loaded.classes[place] = classes
        self.loaded.dropped.extend(reader.dropped)

    def _store_waiting(self, bytes_read: int) -> None:
        self._statements += len(self._waiting)
        expected = self._statements * self._all_bytes / max(bytes_read, 1)
        is_large = expected > MAX_IN_MEMORY or self._all_bytes > MAX_BYTES_IN_MEMORY
        if is_large and not self._storage.folder:
            self._storage.move_to_disk()
        self._storage.quads.bulk_extend(self._waiting)
        self._waiting = []


def _batches(quads: Iterable[Quad]) -> Iterator[list[Quad]]:
    remaining = iter(quads)
    while batch := [*islice(remaining, BATCH)]:
        yield batch


def _subjects(quads: Iterable[Quad], classes: Counter[str]) -> Iterator[str]:
    """Counts the classes on the way. A subject comes again if its statements stand apart."""
    is_a, last = NamedNode(TYPE), None
    for quad in quads:
        if (subject := quad.subject) != last:
            last = subject
            yield subject.value if type(subject) is NamedNode else BLANK + str(subject)[2:]
        if quad.predicate == is_a and type(class_ := quad.object) is NamedNode:
            classes[class_.value] += 1


def _size(file: DataFile) -> int:
    try:
        return file.path.stat().st_size
    except OSError:
        return 0
