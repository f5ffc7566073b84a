"""Which sample tables a section has, and which fields are their columns."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from docs_build.catalog.entries import Field, Section
from docs_build.data.counts.coverage import Count, SampleTable
from docs_build.pattern.nesting import Nesting, Way

_MOST_OPENED_COLUMNS = 8


def empty_tables(
    section: Section, nested: Nesting, counts: Mapping[str, Count]
) -> list[SampleTable]:
    """Without rows: one for each group, and then those for the fields inside its collections.

    A field whose count is not known has no column, rather than an empty one.
    """
    groups: dict[str, dict[str, Field]] = {}
    for field in section.fields:
        if field.paths and field.id in counts:
            groups.setdefault(field.group, {}).setdefault(field.id, field)
    tables = []
    for name, fields in groups.items():
        tables.append(SampleTable(name, tuple(fields.values()), ()))
        for field in fields.values():
            tables += _tables_inside(Way(field.id, (field,)), nested, counts)
    return tables


def _tables_inside(
    outer: Way, nested: Nesting, counts: Mapping[str, Count]
) -> Iterator[SampleTable]:
    """One table of all that the data fills, or one for each collection if that is too wide."""
    ways, apart = [*_filled(outer, nested, counts)], []
    if len(ways) > _MOST_OPENED_COLUMNS:
        ways = [way for way in ways if len(way.fields) == len(outer.fields) + 1]
        apart = [way for way in nested.inside[outer.id] if way.id in nested.inside]
    if ways:
        columns = (
            replace(way.fields[-1], id=way.id, name=_names(way.fields[len(outer.fields) :]))
            for way in ways
        )
        yield SampleTable(_names(outer.fields), tuple(columns), ())
    for way in apart:
        yield from _tables_inside(way, nested, counts)


def _filled(outer: Way, nested: Nesting, counts: Mapping[str, Count]) -> Iterator[Way]:
    """The fields at any depth that have values, without those that only hold other fields."""
    for way in nested.inside.get(outer.id, ()):
        if way.id in nested.inside:
            yield from _filled(way, nested, counts)
        elif way.id in counts and counts[way.id].values:
            yield way


def _names(fields: Iterable[Field]) -> str:
    return " › ".join(field.name for field in fields)
