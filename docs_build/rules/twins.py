"""The limits that fields share, where the data cannot tell their values apart.

Two fields `->P2->E55` with a `max` of 1 allow two types, from the terms of both vocabularies.
If one of them has no `max`, any number of types may be its own, and the other's `max` is dropped.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, filterfalse
from typing import Literal, NamedTuple

from docs_build.catalog.entries import Catalog, Field
from docs_build.ontology.terms import Term
from docs_build.paths.steps import Node
from docs_build.pattern.heads import Head, heads
from docs_build.rules.nodes import testable


class DroppedLimit(NamedTuple):
    """A limit that a field states, and that cannot be checked.

    It holds again once a narrower class or a fixed value tells the two fields' nodes apart.
    """

    limit: Literal["min", "max", "vocabulary", "recommended", "pattern"]
    because_of: Field
    """The field that looks the same. It may be inside a collection, or around this one's."""


@dataclass(frozen=True, eq=False)
class Twins:
    """The fields whose paths lead to nodes that look the same."""

    catalog: Catalog
    ending: Sequence[Field]
    """Those whose values the nodes are."""
    passing: Sequence[Field]
    """Those that only pass through such a node, and so set no limit on it."""
    going_on: frozenset[str]
    """The keys of the nodes that some path goes on from."""

    @cached_property
    def without_max(self) -> Field | None:
        return self._first_without(lambda field: field.max is not None)

    @cached_property
    def without_vocabulary(self) -> Field | None:
        return self._first_without(is_closed)

    @cached_property
    def without_pattern(self) -> Field | None:
        return self._first_without(lambda field: bool(field.pattern))

    @cached_property
    def without_collection(self) -> Field | None:
        return self._first_without(lambda field: bool(heads(self.catalog, field)))

    @cached_property
    def max(self) -> int | None:
        return None if self.without_max else sum(field.max or 0 for field in self.ending)

    @cached_property
    def terms(self) -> frozenset[str] | None:
        if self.without_vocabulary:
            return None
        first, *others = dict.fromkeys(f.vocabulary.iris for f in self.ending if f.vocabulary)
        return first.union(*others) if others else first

    @cached_property
    def patterns(self) -> tuple[str, ...]:
        stated = () if self.without_pattern else (field.pattern for field in self.ending)
        return tuple(dict.fromkeys(filter(None, stated)))

    @cached_property
    def expected(self) -> tuple[tuple[Term, ...], ...]:
        """The classes of each model that they expect. Empty if any may refer to something else."""
        known = {model.key: model for model in self.catalog.models}
        models = [known.get(e.key or "", e.borrowed) for f in self.ending for e in f.expects]
        classes = [tuple(testable(Node(m.classes))) for m in models if m and m.kind == "model"]
        is_known = len(classes) == len(models) and all(field.expects for field in self.ending)
        return tuple(dict.fromkeys(classes)) if is_known and not self.passing else ()

    @cached_property
    def heads(self) -> dict[str, Head]:
        """Of all the collections that they expect, by key."""
        return {h.collection.key: h for field in self.ending for h in heads(self.catalog, field)}

    def _first_without(self, has: Callable[[Field], bool]) -> Field | None:
        return next(chain(self.passing, filterfalse(has, self.ending)), None)


def is_closed(field: Field) -> bool:
    """Whether it takes only the terms of its vocabulary."""
    return bool(field.vocabulary and not field.vocabulary.open)
