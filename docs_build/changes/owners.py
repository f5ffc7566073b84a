"""How a model, a collection or a vocabulary differs from what it was, apart from its fields."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain

from docs_build.catalog.entity import ANY_ENTITY
from docs_build.catalog.entries import Model, Section, Vocabulary
from docs_build.changes.change import Aspect, Difference, Impact, breaking_if
from docs_build.changes.keys import key_differences, reworded, reworded_together
from docs_build.changes.languages import Languages, Rewording
from docs_build.changes.pairs import Pairs
from docs_build.changes.terms import term_rewordings
from docs_build.keys.key import Diff
from docs_build.keys.table import MODEL, VOCABULARY
from docs_build.languages import original, versions_of
from docs_build.paths import format_fixed_value
from docs_build.pattern.meaning import fixed_meaning, is_broader
from docs_build.text import one_line

_Attribute = tuple[str, ...]
"""A label, and then its value or values."""


def owner_differences(old: Model, new: Model, pairs: Pairs) -> Iterator[Difference]:
    yield from _address(old, new)
    for key in (key for key in MODEL.plain if key.name != "description"):
        yield from key_differences(key, old, new, pairs)
    yield from reworded(Aspect.DESCRIPTION, _descriptions(old, new, (old, new), pairs.languages))
    yield from _root(old, new, pairs)
    yield from _attribute_differences(old, new, pairs)
    if new.kind == "model":
        yield from _sections(old, new, pairs.languages)
    order = [pairs.new_ids.get(row.id) for row in old.fields]
    kept = set(order) & {row.id for row in new.fields}
    if [id_ for id_ in order if id_ in kept] != [row.id for row in new.fields if row.id in kept]:
        yield Difference(Aspect.ORDER, Impact.WORDING)


def vocabulary_differences(old: Vocabulary, new: Vocabulary, pairs: Pairs) -> Iterator[Difference]:
    yield from _address(old, new)
    for key in VOCABULARY.plain:
        yield from key_differences(key, old, new, pairs)
    if old.iris != new.iris:
        gone = (term for term in old.terms if term.iri not in new.iris)
        come = (term for term in new.terms if term.iri not in old.iris)
        if removed := tuple(format_fixed_value(term, pairs.old.ontology) for term in gone):
            yield Difference(Aspect.TERMS_REMOVED, breaking_if(not new.open), removed)
        if added := tuple(format_fixed_value(term, pairs.new.ontology) for term in come):
            yield Difference(Aspect.TERMS_ADDED, Impact.COMPATIBLE, None, added)
    yield from reworded_together(Aspect.TERMS_REWORDED, term_rewordings(old, new, pairs))


def _address(old: Model | Vocabulary, new: Model | Vocabulary) -> Iterator[Difference]:
    if old.id != new.id:
        yield Difference(Aspect.ID, Impact.BREAKING, old.id, new.id)
    elif old.key != new.key:
        yield Difference(Aspect.PAGE, Impact.BREAKING, old.key, new.key)


def _descriptions(
    old: Model | Section, new: Model | Section, models: tuple[Model, Model], languages: Languages
) -> Iterator[Rewording]:
    """Not those that only have another language's word for `{entity}`."""
    words = {word for model in models for word in versions_of(model.entity).values()}
    is_renamed = not languages.is_same(models[0].name, models[1].name)
    entity = "|".join(map(re.escape, sorted(words, key=len, reverse=True)))
    for each in languages.rewordings(old.description, new.description):
        if is_renamed or not words or re.split(entity, each.old) != re.split(entity, each.new):
            yield each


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


def _attribute_differences(old: Model, new: Model, pairs: Pairs) -> Iterator[Difference]:
    languages, gone = pairs.languages, set()
    left, translations = _attributes(new), []
    for before in _attributes(old):
        after = next((each for each in left if _are_same(before, each, languages)), None)
        if after is None:
            gone.add(_as_line(before))
            continue
        left.remove(after)
        for texts in zip(before, after, strict=True):
            for language, was, now in languages.rewordings(*texts):
                lines = (text and _as_line((after[0], text)) for text in (was, now))
                translations.append(Rewording(language, *lines))
    come = set(map(_as_line, left))
    if gone != come:
        values = tuple(sorted(gone - come)), tuple(sorted(come - gone))
        yield Difference(Aspect.ATTRIBUTES, Impact.WORDING, *values)
    yield from reworded_together(Aspect.ATTRIBUTES, translations)


def _attributes(model: Model) -> list[_Attribute]:
    values = {k.name: getattr(model, k.name) for k in MODEL.plain if k.diff is Diff.ATTRIBUTE}
    # The default is the model's name, or a word for "entity", in whichever language comes first.
    defaults = (*versions_of(model.name).values(), *ANY_ENTITY.versions.values())
    if original(model.entity).lower() in map(str.lower, defaults):
        del values["entity"]
    given = [*values.items(), *model.metadata]
    return [(label, v) if isinstance(v, str) else (label, *v) for label, v in given if v]


def _as_line(attribute: _Attribute) -> str:
    return one_line(f"{attribute[0]}: {', '.join(attribute[1:])}")


def _are_same(old: Sequence[str], new: Sequence[str], languages: Languages) -> bool:
    return len(old) == len(new) and all(map(languages.is_same, old, new))


def _sections(old: Model, new: Model, languages: Languages) -> Iterator[Difference]:
    before, after = (tuple(section.name for section in each.sections) for each in (old, new))
    if _are_same(before, after, languages):
        names = chain.from_iterable(map(languages.rewordings, before, after))
        yield from reworded_together(Aspect.SECTIONS, names)
    else:
        yield Difference(Aspect.SECTIONS, Impact.WORDING, before, after)
    found: list[Rewording] = []
    for section in new.sections:
        namesakes = (each for each in old.sections if languages.is_same(each.name, section.name))
        changes = [_section_texts(each, section, (old, new), languages) for each in namesakes]
        # Of several sections with one name, the most alike is taken to be this one.
        fewest = min(changes, key=len, default=None)
        found += fewest or []
    yield from reworded_together(Aspect.SECTION_TEXT, found)


def _section_texts(
    old: Section, new: Section, models: tuple[Model, Model], languages: Languages
) -> list[Rewording]:
    """The section's name, for each language in which its description or category changed."""
    found = [
        Rewording(language, was and new.name, now and new.name)
        if language
        else Rewording("", "", new.name)
        for language, was, now in _descriptions(old, new, models, languages)
    ]
    return found if old.category == new.category else [*found, Rewording("", "", new.name)]
