"""Which data is a field's own, where the paths of several fields would find it.

A value belongs to the narrowest field that it matches: an E42 Identifier is not counted as an
E41 Appellation by a model that has a field for each, nor the differentiator as one more type.

    Name    ->P1->E41       Its *rivals* are the fields whose nodes its path would also find.
    Number  ->P1->E42       A narrower rival: being an E42 is its *mark*, which Name leaves out.
    Alias   ->P1->E41       A *twin*: no data can tell its values from those of Name.

Rivals are found by following the field's path through the pattern, as if that were data. Hundreds
of fields can look alike, so those with equal marks are one *kind*, which is compared only once.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

from docs_build.catalog.entries import Catalog, Field
from docs_build.ontology.terms import Term
from docs_build.paths.steps import FixedValue
from docs_build.pattern.graph import ROOT, Edge, Pattern
from docs_build.pattern.heads import heads
from docs_build.rules.literals import datatypes_at
from docs_build.rules.matches import Match, path_matches, towards_fixed_values
from docs_build.rules.occurrences import can_repeat
from docs_build.rules.overlaps import fields_inside, steps_of

# Node ids that close cycles allow more walks than could ever be followed.
_MOST_FURTHER_WALKS = 256

Walk = tuple[Edge, ...]
"""Edges of the pattern that lead from its root, one after another."""
Search = tuple[tuple[Term, Match], ...]
"""A path without its node ids: for each step, the property and what it must lead to."""
_Marks = tuple[Match, ...]
"""For each step of a walk, what shows in the data that a node is that walk's."""


class _Difference(NamedTuple):
    place: int
    """The index of the step at which a rival is narrower."""
    mark: Match


@dataclass(frozen=True, eq=False)
class Comparison:
    """A path against its rivals. The paths that look alike share one."""

    matches: tuple[Match, ...]
    """For each step, with the marks of the narrower rivals."""
    twins: tuple[Walk, ...]
    """The walks that the data cannot tell from the path, which is one of them."""


class Rivals:
    def __init__(self, catalog: Catalog, pattern: Pattern) -> None:
        self._catalog = catalog
        self._pattern = pattern
        self._compared: dict[object, Comparison] = {}
        self._fixed_below = _fixed_values_below(pattern)
        self.onward = cache(self._onward)
        self._found = cache(self._find)
        self._onward_by_value = cache(self._index_by_value)
        self._passing_kinds = cache(self._group_passing)
        self._ending_kinds = cache(self._group_ending)
        self._collection_kinds = cache(self._group_collections)
        self._marks = cache(self._marks_of)
        self._of_kinds = cache(self._walks_of_kinds)

    def compare(self, own: Walk, search: Search) -> Comparison:
        """`search` is what the path `own` asks of data."""
        if self.onward(search[:-1], own[-1].property) == [own]:
            return Comparison(tuple(match for _, match in search), (own,))
        key = search, *map(self._look, own)
        if key not in self._compared:
            self._compared[key] = self._compare(own, search)
        return self._compared[key]

    def in_collections(self, own: Walk, search: Search) -> tuple[list[_Difference], list[Field]]:
        """The marks and the twins among the fields that other fields open on the way.

        `->P1->E41->P190` has a rival inside `->P1->E42`, if that expects a collection with a text.
        """
        differences, twins = [], []
        for length in range(1, len(own)):
            start = own[:length]
            if not can_repeat(edge.property for edge in start):
                continue
            for (marks, _), walks in self._collection_kinds(search[:length]).items():
                rival = next((w[-1].target for w in walks if w[-1].target != start[-1].target), "")
                outer, rest = self._pattern.values.get(rival, ()), own[length:]
                if inside := fields_inside(self._catalog, outer, steps_of(self._pattern, rest)):
                    if difference := self._difference(start, marks):
                        differences.append(difference)
                    else:
                        twins += inside
        return differences, twins

    def _compare(self, own: Walk, search: Search) -> Comparison:
        # `->P1->E42->P2->E57` takes identifiers from `->P1->E41->P2->E55`, whatever their types.
        on_the_way = self._passing_kinds(search[:-1], own[-1].property)
        differences = [self._difference(own, marks) for marks in on_the_way]
        at_the_end = {marks: self._difference(own, marks) for marks in self._ending_kinds(search)}
        same = tuple(marks for marks, difference in at_the_end.items() if difference is None)
        matches = with_marks([match for _, match in search], [*differences, *at_the_end.values()])
        return Comparison(matches, self._of_kinds(search, same) or (own,))

    def _difference(self, own: Walk, marks: _Marks) -> _Difference | None:
        """The first step at which a rival with these marks has something that `own` lacks."""
        for place, (edge, mark) in enumerate(zip(own, marks, strict=False)):
            if not self._fits(edge, mark):
                return _Difference(place, replace(mark, datatypes=()))
            # A note that is a date is not a value of a field of notes that are texts.
            ours = datatypes_at(self._pattern, edge)
            if ours and mark.datatypes and set(ours).isdisjoint(mark.datatypes):
                return _Difference(place, Match(is_literal=True, datatypes=mark.datatypes))
        return None

    def _look(self, edge: Edge) -> object:
        """Equal for two nodes that have the same marks. Fixed values make a node one of a kind."""
        if edge.target in self._fixed_below:
            return edge.target
        return self._pattern.nodes[edge.target].classes, datatypes_at(self._pattern, edge)

    def _onward(self, search: Search, prop: Term) -> list[Walk]:
        """The walks that `search` finds, each with one more step by this property."""
        return [
            (*walk, edge)
            for walk in self._found(search)
            for edge in self._pattern.leaving(walk[-1].target if walk else ROOT, prop)
        ]

    def _find(self, search: Search) -> list[Walk]:
        """The walks of the pattern that have all that `search` asks for."""
        if not search:
            return [()]
        before, (prop, match) = search[:-1], search[-1]
        walks = self.onward(before, prop)
        if value := next(_fixed_values(match), None):
            walks = self._onward_by_value(before, prop)[value.iri or value.label]
        found = [walk for walk in walks if self._fits(walk[-1], match)]
        return found[: len(self._pattern.edges) + _MOST_FURTHER_WALKS]

    def _index_by_value(self, search: Search, prop: Term) -> dict[str | None, list[Walk]]:
        index: dict[str | None, list[Walk]] = defaultdict(list)
        for walk in self.onward(search, prop):
            for value in self._fixed_below.get(walk[-1].target, ()):
                index[value].append(walk)
        return index

    def _group_passing(self, search: Search, prop: Term) -> list[_Marks]:
        """The kinds of rival that go on by this property, whatever they then end at."""
        return [*dict.fromkeys(self._marks(walk)[:-1] for walk in self.onward(search, prop))]

    def _group_ending(self, search: Search) -> list[_Marks]:
        """The kinds of rival that `search` finds to their end."""
        return [*dict.fromkeys(map(self._marks, self._found(search)))]

    def _walks_of_kinds(self, search: Search, kinds: tuple[_Marks, ...]) -> tuple[Walk, ...]:
        """The walks found that are of these kinds."""
        wanted = set(kinds)
        return tuple(walk for walk in self._found(search) if self._marks(walk) in wanted)

    def _group_collections(self, search: Search) -> dict[tuple[_Marks, object], list[Walk]]:
        """The walks found that end where collections open, by their marks and those collections."""
        groups: dict[tuple[_Marks, object], list[Walk]] = {}
        for walk in self._found(search):
            fields = self._pattern.values.get(walk[-1].target, ())
            if opened := tuple(head for field in fields for head in heads(self._catalog, field)):
                groups.setdefault((self._marks(walk), opened), []).append(walk)
        return groups

    def _marks_of(self, walk: Walk) -> _Marks:
        """Its classes and fixed values, with those of the first field that takes its last step."""
        pattern = self._pattern
        owner = pattern.first_routes.get(walk[-1])
        context = towards_fixed_values(pattern, owner) if owner else []
        _, *marks, last = path_matches(pattern, [walk, *context])
        return (*marks, replace(last, datatypes=datatypes_at(pattern, walk[-1])))

    def _fits(self, edge: Edge, match: Match) -> bool:
        """Whether the pattern's own node has all that `match` asks for, datatypes apart."""
        node, is_a = self._pattern.nodes[edge.target], self._catalog.ontology.is_a
        return (
            match.is_literal == bool(node.datatype)
            and all(any(is_a(own, term) for own in node.classes) for term in match.classes)
            and (match.fixed is None or _is_value(node.fixed, match.fixed))
            and all(
                any(self._fits(each, below) for each in self._pattern.leaving(edge.target, prop))
                for prop, below in match.having
            )
        )


def rivals_in(catalog: Catalog, pattern: Pattern) -> Rivals:
    key = "rivals", id(pattern)
    return catalog.worked_out.once(key, lambda: Rivals(catalog, pattern), pattern)


def search_of(own: Walk, matches: Sequence[Match]) -> Search:
    return tuple((edge.property, match) for edge, match in zip(own, matches, strict=True))


def with_marks(
    matches: Sequence[Match], differences: Iterable[_Difference | None]
) -> tuple[Match, ...]:
    marks: dict[int, list[Match]] = {}
    for place, mark in filter(None, differences):
        marks.setdefault(place, [*matches[place].unless]).append(mark)
    return tuple(
        replace(match, unless=tuple(dict.fromkeys(marks[place]))) if place in marks else match
        for place, match in enumerate(matches)
    )


def _fixed_values(match: Match) -> Iterator[FixedValue]:
    if match.fixed:
        yield match.fixed
    for _, below in match.having:
        yield from _fixed_values(below)


def _fixed_values_below(pattern: Pattern) -> dict[str, set[str]]:
    """By key, the IRIs and labels of the fixed values that a node is, or leads to."""
    sources = defaultdict(list)
    for edge in pattern.edges:
        sources[edge.target].append(edge.source)
    below: dict[str, set[str]] = {}
    for key, node in pattern.nodes.items():
        for value in filter(None, (node.fixed.iri, node.fixed.label) if node.fixed else ()):
            waiting = [key]
            for each in waiting:
                if value not in below.setdefault(each, set()):
                    below[each].add(value)
                    waiting += sources[each]
    return below


def _is_value(given: FixedValue | None, wanted: FixedValue) -> bool:
    if given is None:
        return False
    return given.iri == wanted.iri if wanted.iri else given.label == wanted.label
