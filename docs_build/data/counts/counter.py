"""Counting a model's records, and the values that they have for each field."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from docs_build.data.counts import queries
from docs_build.data.counts.coverage import Count, ModelCoverage
from docs_build.data.counts.query_cache import AT_ONCE, QueryCache
from docs_build.data.counts.sampler import Sampler
from docs_build.data.stores import probes
from docs_build.formats.sparql.graph_pattern import Inferred
from docs_build.ontology.terms import Term
from docs_build.pattern.selection import Selection
from docs_build.rules.fields import infers
from docs_build.rules.inference import Form, forms

_EMPTY = Count(0, 0)

_InUse = Mapping[Term, tuple[Form, ...]]
"""For each property of a model, the ways of stating it that occur in the data."""


@dataclass(frozen=True)
class Counted:
    coverage: ModelCoverage
    gained: tuple[str, ...] = ()
    """Some fields whose counts `infer` would change. The empty id stands for the records."""


def count_model(selection: Selection, cache: QueryCache, samples: int) -> Counted | None:
    """None where nothing is known, as when the data cannot be reached."""
    pattern, infer = selection.pattern, infers(selection.catalog)
    typed = [pattern.differentiator.property] if pattern.differentiator else []
    widened = _inferred(_in_use(selection, typed, cache))
    inferred = widened if infer else {}
    [records] = cache.get([queries.record_count(selection, inferred)], queries.read_total)
    if records is None and cache.is_cut_off:
        return None
    [instances] = cache.get([queries.instance_count(selection, inferred)], queries.read_total)
    mentions = None if instances is None or records is None else max(instances - records, 0)
    gained = []
    if records is not None:
        [most] = cache.get([queries.record_count(selection, widened)], queries.read_total)
        gained += [""] * (most not in (None, records))
    no_tables = ((),) * len(selection.model.sections if selection.model else ())
    coverage = ModelCoverage(
        records, (), dict.fromkeys(pattern.routes, _EMPTY), no_tables, mentions
    )
    if records == 0:
        return Counted(coverage, tuple(gained))

    in_use = _in_use(selection, (edge.property for edge in pattern.edges), cache)
    widened = _inferred(in_use)
    inferred = widened if infer else {}
    plain = {prop: tuple(f for f in used if f == Form(prop.iri)) for prop, used in in_use.items()}
    counts = _counts(selection, pattern.routes, in_use if infer else plain, inferred, cache)
    if not infer:
        ids = [id_ for id_ in counts if not widened.keys().isdisjoint(_needs(selection, id_))]
        # The note needs only a few fields to name, and these queries are the slowest.
        while ids and not gained:
            others, ids = _counts(selection, ids[:AT_ONCE], in_use, widened, cache), ids[AT_ONCE:]
            gained += [id_ for id_, count in others.items() if count != counts[id_]]
    if records is None and not any(count.values for count in counts.values()):
        return None
    coverage = replace(coverage, counts=counts)
    if samples:
        coverage = Sampler(selection, coverage, inferred, cache, samples).with_samples()
    return Counted(coverage, tuple(gained))


def _counts(
    selection: Selection, ids: Iterable[str], in_use: _InUse, inferred: Inferred, cache: QueryCache
) -> dict[str, Count]:
    """A field that needs a property which the data never uses is empty without asking."""
    is_asked = {id_: all(in_use[prop] for prop in _needs(selection, id_)) for id_ in ids}
    asked = {
        id_: queries.field_count(selection, id_, inferred) for id_ in is_asked if is_asked[id_]
    }
    answered = dict(zip(asked, cache.get([*asked.values()], queries.read_count), strict=True))
    return {id_: count for id_ in is_asked if (count := answered.get(id_, _EMPTY)) is not None}


def _needs(selection: Selection, field_id: str) -> list[Term]:
    return [edge.property for edge in selection.pattern.routes[field_id].edges]


def _in_use(selection: Selection, properties: Iterable[Term], cache: QueryCache) -> _InUse:
    """Where the query gets no answer, every way is taken to occur."""
    stated = {prop: forms(selection.catalog.ontology, prop, True) for prop in properties}
    lists = ([*dict.fromkeys(form.iri for form in each)] for each in stated.values())
    batches = [batch for iris in lists for batch in probes.batches(iris)]
    answers = cache.get([*map(probes.property_counts, batches)], probes.read_property_counts)
    unused = {
        iri
        for iris, counts in zip(batches, answers, strict=True)
        for place, iri in enumerate(iris)
        if counts and counts.get(place) == 0
    }
    return {prop: tuple(f for f in each if f.iri not in unused) for prop, each in stated.items()}


def _inferred(in_use: _InUse) -> Inferred:
    return {prop: used for prop, used in in_use.items() if used not in ((), (Form(prop.iri),))}
