"""How a field differs from what it was, as it is defined or as one model has it."""

from collections.abc import Iterator

from docs_build.catalog.entries import Expectation, Field, Vocabulary
from docs_build.changes.change import Aspect, Difference, Impact, Value, breaking_if
from docs_build.changes.keys import key_differences, reworded, reworded_together
from docs_build.changes.pairs import Pairs
from docs_build.changes.terms import term_rewordings
from docs_build.keys.table import FIELD
from docs_build.ontology import Ontology
from docs_build.paths import format_fixed_value
from docs_build.pattern.meaning import Meaning, StepMeaning, is_broader, meaning
from docs_build.rules.literals import ANY_LITERAL
from docs_build.value_types import ValueType


def field_differences(old: Field, new: Field, pairs: Pairs) -> Iterator[Difference]:
    """The ids are not compared, as they are what `Pairs` matches by."""
    for key in FIELD.rows:
        if key.name in _OWN_COMPARISONS:
            yield from _OWN_COMPARISONS[key.name](old, new, pairs)
        elif key.is_plain:
            yield from key_differences(key, old, new, pairs)


def _description(old: Field, new: Field, pairs: Pairs) -> Iterator[Difference]:
    """As it was typed, since the word for `{entity}` follows the model and the language."""
    templates = old.description_template, new.description_template
    texts = templates if all(templates) else (old.description, new.description)
    return reworded(Aspect.DESCRIPTION, pairs.languages.rewordings(*texts))


def _type(old: Field, new: Field, pairs: Pairs) -> Iterator[Difference]:
    # A field that had no path had a type only if one was typed.
    if old.type != new.type and old.type and (new.type or new.paths):
        is_looser = (old.type, new.type) == (ValueType.INTEGER, ValueType.DECIMAL)
        yield Difference(Aspect.TYPE, breaking_if(not is_looser), old.type, new.type)
    elif old.type != new.type and not (old.paths or new.paths):
        yield Difference(Aspect.TYPE, Impact.COMPATIBLE, old.type, new.type)


def _group(old: Field, new: Field, pairs: Pairs) -> Iterator[Difference]:
    """A collection's new name is reported once, as that collection's."""
    if not (new.collection and pairs.new_keys.get(old.collection or "") == new.collection):
        yield from reworded(Aspect.GROUP, pairs.languages.rewordings(old.group, new.group))


def _deprecated(old: Field, new: Field, pairs: Pairs) -> Iterator[Difference]:
    before, after = old.deprecated, new.deprecated
    if before is not None and after is not None:
        for language, was, now in pairs.languages.rewordings(before, after):
            yield Difference(Aspect.DEPRECATED, Impact.WORDING, was, now, language=language)
    elif before != after:
        yield Difference(Aspect.DEPRECATED, Impact.COMPATIBLE, before, after)


def _paths(old: Field, new: Field, pairs: Pairs) -> Iterator[Difference]:
    before, after = meaning(old, pairs.old.ontology), meaning(new, pairs.new.ontology)
    if before.text == after.text and before.labels == after.labels:
        return
    texts = old.long_paths(pairs.old.ontology), new.long_paths(pairs.new.ontology)
    if before.text == after.text:
        yield Difference(Aspect.LABEL, Impact.WORDING, *texts)
        return
    if texts[0] == texts[1]:
        # Only a namespace has moved, which the prefixes would hide.
        texts = _in_iris(old), _in_iris(new)
    if not old.paths:
        yield Difference(Aspect.PATH, breaking_if(new.paths and new.min), *texts)
    else:
        is_looser = _is_looser(before, after, pairs.new.ontology)
        yield Difference(Aspect.PATH, breaking_if(not is_looser), *texts)


def _in_iris(field: Field) -> tuple[str, ...]:
    def fixed(iri: str | None) -> str:
        return f"{{<{iri}>}}" if iri else ""

    return tuple(
        "".join(
            f"-><{step.property.iri}>->"
            + "/".join(f"<{t.iri}>" for t in (*step.node.classes, step.node.datatype) if t)
            + fixed(step.node.fixed.iri if step.node.fixed else None)
            for step in path.steps
        )
        for path in field.paths
    )


def _is_looser(old: Meaning, new: Meaning, ontology: Ontology) -> bool:
    """Whether the paths take the same steps, to nodes of the same or a broader class."""

    def takes(before: StepMeaning, after: StepMeaning) -> bool:
        return (
            (before.property, before.fixed, before.node)
            == (after.property, after.fixed, after.node)
            and bool(before.datatype) == bool(after.datatype)
            and after.datatype in (before.datatype, ANY_LITERAL)
            and is_broader(after.classes, before.classes, ontology)
        )

    return list(map(len, old.paths)) == list(map(len, new.paths)) and all(
        all(map(takes, before, after)) for before, after in zip(old.paths, new.paths, strict=True)
    )


def _expects(old: Field, new: Field, pairs: Pairs) -> Iterator[Difference]:
    def is_same(before: Expectation, after: Expectation) -> bool:
        if before.key and after.key:
            return pairs.new_keys.get(before.key) == after.key
        return pairs.languages.is_same(before.name, after.name)

    is_dropped = any(not any(is_same(a, b) for b in new.expects) for a in old.expects)
    is_added = any(not any(is_same(a, b) for a in old.expects) for b in new.expects)
    if is_dropped or is_added:
        # A field that expects nothing takes anything.
        is_narrower = new.expects and (is_dropped or not old.expects)
        names = (tuple(each.name for each in field.expects) for field in (old, new))
        yield Difference(Aspect.EXPECTS, breaking_if(is_narrower), *names)


def _vocabulary(old_field: Field, new_field: Field, pairs: Pairs) -> Iterator[Difference]:
    """A change inside a named vocabulary is reported once, as that vocabulary's."""
    old, new = old_field.vocabulary, new_field.vocabulary
    if not (old or new):
        return
    if old and new and old.key and pairs.new_vocabularies.get(old.id) == new.id:
        return
    if old and new and not (old.key or new.key) and _in_order(old) == _in_order(new):
        yield from reworded_together(Aspect.VOCABULARY, term_rewordings(old, new, pairs))
        return
    allowed, now_allowed = (None if not v or v.open else v.iris for v in (old, new))
    impact = breaking_if(now_allowed and not (allowed and allowed <= now_allowed))
    if old and new and (old.iris, old.open) == (new.iris, new.open):
        impact = Impact.WORDING

    def shown(vocabulary: Vocabulary | None, ontology: Ontology) -> Value:
        if vocabulary is None:
            return None
        return vocabulary.name or tuple(
            format_fixed_value(term, ontology) for term in vocabulary.terms
        )

    values = shown(old, pairs.old.ontology), shown(new, pairs.new.ontology)
    yield Difference(Aspect.VOCABULARY, impact, *values)


def _in_order(vocabulary: Vocabulary) -> list[str]:
    return [term.iri for term in vocabulary.terms]


_OWN_COMPARISONS = {
    "description": _description,
    "path": _paths,
    "type": _type,
    "expects": _expects,
    "vocabulary": _vocabulary,
    "group": _group,
    "deprecated": _deprecated,
}
