"""Counting a model's records, and the values that they have for each field."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from docs_build.catalog.entries import Field, Model
from docs_build.data.counts import queries
from docs_build.data.counts.columns import empty_tables
from docs_build.data.counts.coverage import Count, ModelCoverage
from docs_build.data.counts.query_cache import AT_ONCE, QueryCache
from docs_build.data.counts.sampler import Sampler
from docs_build.data.stores import probes
from docs_build.formats.sparql.matches import Reading
from docs_build.ontology.terms import Term
from docs_build.pattern.graph import ROOT, OpenedField
from docs_build.pattern.nesting import NOTHING_OPEN, nesting, way_to
from docs_build.pattern.selection import Selection
from docs_build.rules.inference import forms, infers
from docs_build.rules.value_paths import ValuePath, value_path

_EMPTY = Count(0, 0)


@dataclass(frozen=True)
class Counted:
    coverage: ModelCoverage
    gained: tuple[str, ...] = ()
    """Some fields whose counts `infer` would change. The empty id stands for the records."""


def count_model(
    selection: Selection, cache: QueryCache, samples: int, listed: Model | None = None
) -> Counted | None:
    """None where nothing is known, as when the data cannot be reached.

    `listed` is the model with its collections closed, if `selection` has them opened.
    """
    pattern, infer = selection.pattern, infers(selection.catalog)
    first = (edge.property for edge in pattern.leaving(ROOT))
    reading = Reading(infer, _unused(selection, first, cache))
    [records] = cache.get([queries.record_count(selection, reading)], queries.read_total)
    if records is None and cache.is_cut_off:
        return None
    [mentions] = cache.get([queries.mention_count(selection, reading)], queries.read_total)
    gained = []
    if records is not None:
        inferring = queries.record_count(selection, replace(reading, infer=True))
        gained += [""] * (cache.get([inferring], queries.read_total)[0] not in (None, records))
    no_tables = ((),) * len(selection.model.sections if selection.model else ())
    coverage = ModelCoverage(
        records, (), dict.fromkeys(pattern.routes, _EMPTY), no_tables, mentions
    )
    if records == 0:
        return Counted(coverage, tuple(gained))

    properties = (prop for id_ in pattern.routes for prop in _properties(selection, id_))
    reading = Reading(
        infer, reading.unused | _unused(selection, properties, cache), scans=cache.is_on_disk
    )
    counts = _counts_inwards(selection, reading, cache)
    if not infer and not gained:
        gained = _gained(selection, counts, replace(reading, infer=True), cache)
    if records is None and not any(count.values for count in counts.values()):
        return None
    coverage = replace(coverage, counts=counts)
    if samples:
        nested = nesting(selection.catalog, listed) if listed else NOTHING_OPEN
        model = listed or selection.model
        tables = [empty_tables(each, nested, counts) for each in (model.sections if model else ())]
        coverage = Sampler(selection, coverage, reading, cache, samples).with_samples(tables)
    return Counted(coverage, tuple(gained))


def _counts_inwards(selection: Selection, reading: Reading, cache: QueryCache) -> dict[str, Count]:
    """The model's own fields, then those one collection down, and so on.

    A field inside one that has no values is empty without asking.
    """
    levels: dict[int, list[Field]] = {}
    for route in selection.pattern.routes.values():
        levels.setdefault(len([*way_to(route.field)]), []).append(route.field)
    counts: dict[str, Count] = {}
    for _, fields in sorted(levels.items()):
        counts |= {field.id: _EMPTY for field in fields if _is_inside_empty(field, counts)}
        left = [field for field in fields if field.id not in counts]
        counts |= dict.fromkeys(_never_begun(selection, left, reading, cache), _EMPTY)
        counts |= _counts(selection, (f.id for f in left if f.id not in counts), reading, cache)
    return counts


def _is_inside_empty(field: Field, counts: dict[str, Count]) -> bool:
    return isinstance(field, OpenedField) and counts.get(field.outer.id) == _EMPTY


def _never_begun(
    selection: Selection, fields: Iterable[Field], reading: Reading, cache: QueryCache
) -> Iterator[str]:
    """The opened fields that go on by a property which no value of their Collection field has.

    Where no time-span has a duration, one query says so for all the fields of a duration.
    """
    routes, ontology = selection.pattern.routes, selection.catalog.ontology
    inside: dict[str, dict[str, set[str]]] = {}
    for field in fields:
        if isinstance(field, OpenedField) and field.outer.id in routes:
            for edge in routes[field.id].paths[0][len(field.outer.paths[0].steps) :][:1]:
                stated = reading.forms(ontology, edge.property)
                if not any(form.is_inverse for form in stated):
                    inside.setdefault(field.outer.id, {})[field.id] = {form.iri for form in stated}
    outer = [id_ for id_ in inside if len(inside[id_]) > 1]
    asked = [queries.value_properties(selection, id_, reading) for id_ in outer]
    for id_, found in zip(outer, cache.get(asked, queries.read_properties), strict=True):
        if found is not None:
            yield from (inner for inner, iris in inside[id_].items() if found.isdisjoint(iris))


def _counts(
    selection: Selection, ids: Iterable[str], reading: Reading, cache: QueryCache
) -> dict[str, Count]:
    """A field that needs a property which the data never uses is empty without asking."""
    ontology, routes = selection.catalog.ontology, selection.pattern.routes

    def may_have_values(id_: str) -> bool:
        stated = (reading.forms(ontology, edge.property) for edge in routes[id_].paths[0])
        return all(each[0].iri not in reading.unused for each in stated)

    is_asked = {id_: may_have_values(id_) for id_ in ids}
    asked = {id_: queries.field_count(selection, id_, reading) for id_ in is_asked if is_asked[id_]}
    answered = dict(zip(asked, cache.get([*asked.values()], queries.read_count), strict=True))
    return {id_: count for id_ in is_asked if (count := answered.get(id_, _EMPTY)) is not None}


def _gained(
    selection: Selection, counts: dict[str, Count], inferring: Reading, cache: QueryCache
) -> list[str]:
    """Only a few fields, since the note names only a few and these queries are the slowest."""
    ids = [
        id_
        for id_ in counts
        if not _is_inside_empty(selection.pattern.routes[id_].field, counts)
        and _may_gain(selection, value_path(selection, id_), inferring, cache)
    ]
    for start in range(0, len(ids), AT_ONCE):
        others = _counts(selection, ids[start : start + AT_ONCE], inferring, cache)
        if gained := [id_ for id_, count in others.items() if count != counts[id_]]:
            return gained
    return []


def _may_gain(selection: Selection, path: ValuePath, inferring: Reading, cache: QueryCache) -> bool:
    """Fields with a step in common ask the same, so this takes fewer queries than counting them."""
    ontology = selection.catalog.ontology
    if any(inferring.other_forms(ontology, prop) for prop in _in_matches(path)):
        return True
    asked = [
        queries.stating_count(selection, before, form, step, inferring)
        for before, step in zip((None, *path.steps), path.steps, strict=False)
        for form in inferring.other_forms(ontology, step.property, step.siblings)
    ]
    return any(found != 0 for found in cache.get(asked, queries.read_total))


def _properties(selection: Selection, field_id: str) -> list[Term]:
    """All that the field's query names."""
    path = value_path(selection, field_id)
    return [*(step.property for step in path.steps), *_in_matches(path)]


def _in_matches(path: ValuePath) -> Iterator[Term]:
    """The properties that say what the nodes along the path must have, or must not have."""
    waiting = [path.start, *(step.match for step in path.steps)]
    for match in waiting:
        yield from (prop for prop, _ in match.having)
        waiting += [*(below for _, below in match.having), *match.unless]


def _unused(selection: Selection, properties: Iterable[Term], cache: QueryCache) -> frozenset[str]:
    """Of the properties, their subproperties and their inverses, those that the data lacks.

    Where the query gets no answer, all are taken to occur.
    """
    stated = (forms(selection.catalog.ontology, prop, True) for prop in dict.fromkeys(properties))
    lists = ([*dict.fromkeys(form.iri for form in each)] for each in stated)
    batches = [batch for iris in lists for batch in probes.batches(iris)]
    answers = cache.get([*map(probes.property_counts, batches)], probes.read_property_counts)
    return frozenset(
        iri
        for iris, counts in zip(batches, answers, strict=True)
        for place, iri in enumerate(iris)
        if counts and counts.get(place) == 0
    )
