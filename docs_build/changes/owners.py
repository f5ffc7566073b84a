"""How a model, a collection or a vocabulary differs from what it was, apart from its fields."""

from collections.abc import Iterator

from docs_build.catalog.entries import Model, Vocabulary
from docs_build.changes.change import Aspect, Difference, Impact, breaking_if
from docs_build.changes.pairs import Pairs
from docs_build.paths import format_fixed_value
from docs_build.pattern.meaning import fixed_meaning, is_broader

_ATTRIBUTES = (
    *("system_name", "uri", "version", "version_date", "last_modified", "authors", "funders"),
    *("project", "funding_project", "source"),
)


def reworded(aspect: Aspect, old: str, new: str) -> Iterator[Difference]:
    """Text that is only wrapped in another way has not changed."""
    if old != new and old.split() != new.split():
        yield Difference(aspect, Impact.WORDING, old or None, new or None)


def owner_differences(old: Model, new: Model, pairs: Pairs) -> Iterator[Difference]:
    yield from _headings(old, new)
    yield from _root(old, new, pairs)
    before, after = _attributes(old), _attributes(new)
    if before != after:
        gone, come = tuple(sorted(before - after)), tuple(sorted(after - before))
        yield Difference(Aspect.ATTRIBUTES, Impact.WORDING, gone, come)
    if new.kind == "model":
        yield from _sections(old, new)
    order = [pairs.new_ids.get(row.id) for row in old.fields]
    kept = set(order) & {row.id for row in new.fields}
    if [id_ for id_ in order if id_ in kept] != [row.id for row in new.fields if row.id in kept]:
        yield Difference(Aspect.ORDER, Impact.WORDING)


def vocabulary_differences(old: Vocabulary, new: Vocabulary, pairs: Pairs) -> Iterator[Difference]:
    yield from _headings(old, new)
    if old.open != new.open:
        yield Difference(Aspect.OPEN, breaking_if(old.open), old.open, new.open)
    if old.digest == new.digest:
        return
    before = {term.iri: term for term in old.terms}
    removed = tuple(
        format_fixed_value(t, pairs.old.ontology) for t in old.terms if t.iri not in new.iris
    )
    added = tuple(
        format_fixed_value(t, pairs.new.ontology) for t in new.terms if t.iri not in before
    )
    changed = [term for term in new.terms if before.get(term.iri, term) != term]
    if removed:
        yield Difference(Aspect.TERMS_REMOVED, breaking_if(not new.open), removed)
    if added:
        yield Difference(Aspect.TERMS_ADDED, Impact.COMPATIBLE, None, added)
    if changed:
        yield Difference(
            Aspect.TERMS_REWORDED,
            Impact.WORDING,
            tuple(format_fixed_value(before[term.iri], pairs.old.ontology) for term in changed),
            tuple(format_fixed_value(term, pairs.new.ontology) for term in changed),
        )


def _headings(old: Model | Vocabulary, new: Model | Vocabulary) -> Iterator[Difference]:
    if old.id != new.id:
        yield Difference(Aspect.ID, Impact.BREAKING, old.id, new.id)
    elif old.key != new.key:
        yield Difference(Aspect.PAGE, Impact.BREAKING, old.key, new.key)
    yield from reworded(Aspect.NAME, old.name, new.name)
    yield from reworded(Aspect.DESCRIPTION, old.description, new.description)


def _root(old: Model, new: Model, pairs: Pairs) -> Iterator[Difference]:
    ontology = pairs.new.ontology
    is_looser = is_broader(new.classes, old.classes, ontology)
    if not (is_looser and is_broader(old.classes, new.classes, ontology)):
        names = ["/".join(term.long for term in each.classes) or None for each in (old, new)]
        if names[0] == names[1]:
            names = ["/".join(f"<{term.iri}>" for term in each.classes) for each in (old, new)]
        yield Difference(Aspect.CLASS, breaking_if(not is_looser), *names)
    before, after = old.differentiator, new.differentiator
    if before != after:
        is_same = fixed_meaning(before) == fixed_meaning(after)
        yield Difference(
            Aspect.DIFFERENTIATOR,
            Impact.WORDING if is_same else breaking_if(after),
            format_fixed_value(before, pairs.old.ontology) if before else None,
            format_fixed_value(after, ontology) if after else None,
        )


def _attributes(model: Model) -> set[str]:
    values = [*((key, getattr(model, key)) for key in _ATTRIBUTES), *model.metadata]
    if model.entity not in (model.name.lower(), "entity"):
        values.append(("entity", model.entity))
    texts = ((key, v if isinstance(v, str) else ", ".join(v)) for key, v in values if v)
    return {" ".join(f"{key}: {text}".split()) for key, text in texts}


def _sections(old: Model, new: Model) -> Iterator[Difference]:
    names = [tuple(section.name for section in each.sections) for each in (old, new)]
    if names[0] != names[1]:
        yield Difference(Aspect.SECTIONS, Impact.WORDING, *names)
    before = [(each.name, each.category, each.description.split()) for each in old.sections]
    changed = tuple(
        each.name
        for each in new.sections
        if each.name in names[0]
        and (each.name, each.category, each.description.split()) not in before
    )
    if changed:
        yield Difference(Aspect.SECTION_TEXT, Impact.WORDING, None, changed)
