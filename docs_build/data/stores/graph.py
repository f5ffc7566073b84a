"""The data as validation reads it, from files or from an endpoint: one node at a time."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol

from docs_build.data.stores.results import Row, Value
from docs_build.data.unchecked import Unchecked
from docs_build.findings import Finding
from docs_build.rules.conditions import BLANK as BLANK
from docs_build.rules.conditions import INVERSE as INVERSE

Resource = str
"""An IRI, or a blank node's label after `_:`."""
Object = Resource | Value
"""What a property leads to. A `Value` is always a literal here."""
Description = Mapping[str, Sequence[Object]]
"""A node's objects by property. After `^`, a property gives the things that point at the node."""


@dataclass(frozen=True)
class Subjects:
    """A graph pattern that binds `?subject`."""

    prefixes: tuple[str, ...]
    lines: tuple[str, ...]

    @property
    def query(self) -> str:
        return "\n".join([*self.prefixes, "SELECT DISTINCT ?subject WHERE {", *self.lines, "}"])


class Graph(Protocol):
    """Raises NoAnswer rather than give a part of the answer."""

    def find(self, subjects: Subjects) -> Iterable[Resource]: ...

    def describe(self, node: Resource) -> Description: ...

    def expect(self, nodes: Sequence[Resource]) -> None:
        """These are about to be described, in this order."""

    def size(self) -> int:
        """The number of statements."""

    def subjects(self) -> Iterable[Resource]:
        """Perhaps more than once each, and perhaps without the blank nodes that others lead to."""

    def file_of(self, node: Resource) -> str:
        """The first data file that says something about the node. Empty for an endpoint."""

    def owner_of(self, node: Resource) -> Resource | None:
        """The nearest thing with an IRI that leads to a blank node, as far as is known."""

    def release(self) -> None:
        """Called between records. The blank nodes of those so far may be forgotten."""


class Store(Protocol):
    @property
    def name(self) -> str:
        """What a message calls it."""

    @property
    def unread(self) -> Iterable[Unchecked]:
        """The files that were not read, and what was dropped from those that were."""

    @property
    def files_read(self) -> int: ...

    @property
    def is_on_disk(self) -> bool:
        """Whether files have gone to the embedded store on disk."""

    @property
    def broken(self) -> Sequence[Finding]:
        """What is wrong with the files that could not be read."""

    def ask(self, query: str) -> list[Row]: ...

    def graph(self, inverses: frozenset[str]) -> Graph:
        """`inverses` are the properties that descriptions give backwards too."""


def is_blank(node: Object) -> bool:
    return isinstance(node, str) and node.startswith(BLANK)
