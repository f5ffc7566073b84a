"""How a field differs from what it was, as it is defined or as one model has it."""

from collections.abc import Iterator

from docs_build.catalog.entries import Expectation, Field, Vocabulary
from docs_build.changes.change import Aspect, Difference, Impact, Value, breaking_if
from docs_build.changes.owners import reworded
from docs_build.changes.pairs import Pairs
from docs_build.languages import original
from docs_build.ontology import Ontology
from docs_build.paths import format_fixed_value, format_path
from docs_build.pattern.meaning import Meaning, StepMeaning, is_broader, meaning
from docs_build.rules.literals import ANY_LITERAL
from docs_build.value_types import ValueType


def field_differences(old: Field, new: Field, pairs: Pairs) -> Iterator[Difference]:
    yield from _paths(old, new, pairs)
    # A field that had no path had a type only if one was typed.
    if old.type != new.type and old.type and (new.type or new.paths):
        is_looser = (old.type, new.type) == (ValueType.INTEGER, ValueType.DECIMAL)
        yield Difference(Aspect.TYPE, breaking_if(not is_looser), old.type, new.type)
    elif old.type != new.type and not (old.paths or new.paths):
        yield Difference(Aspect.TYPE, Impact.COMPATIBLE, old.type, new.type)
    least, new_least = old.min or 0, new.min or 0
    if least != new_least:
        yield Difference(Aspect.MIN, breaking_if(new_least > least), least, new_least)
    if old.max != new.max:
        is_lower = new.max is not None and (old.max is None or new.max < old.max)
        yield Difference(Aspect.MAX, breaking_if(is_lower), old.max, new.max)
    if old.expects or new.expects:
        yield from _expects(old, new, pairs)
    if old.vocabulary or new.vocabulary:
        yield from _vocabulary(old.vocabulary, new.vocabulary, pairs)
    if old.deprecated != new.deprecated:
        is_reworded = old.deprecated is not None and new.deprecated is not None
        impact = Impact.WORDING if is_reworded else Impact.COMPATIBLE
        yield Difference(Aspect.DEPRECATED, impact, old.deprecated, new.deprecated)
    yield from reworded(Aspect.NAME, old.name, new.name)
    yield from reworded(Aspect.SYSTEM_NAME, old.system_name, new.system_name)
    yield from reworded(Aspect.DESCRIPTION, old.description, new.description)
    yield from reworded(Aspect.EXAMPLE, old.example or "", new.example or "")
    if not (new.collection and pairs.new_keys.get(old.collection or "") == new.collection):
        yield from reworded(Aspect.GROUP, old.group, new.group)


def long_paths(field: Field, ontology: Ontology) -> tuple[str, ...]:
    return tuple(format_path(p, ontology, long=True) for p in field.paths) or field.typed_paths


def _paths(old: Field, new: Field, pairs: Pairs) -> Iterator[Difference]:
    before, after = meaning(old, pairs.old.ontology), meaning(new, pairs.new.ontology)
    if before.text == after.text and before.labels == after.labels:
        return
    texts = long_paths(old, pairs.old.ontology), long_paths(new, pairs.new.ontology)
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
        return original(before.name) == original(after.name)

    is_dropped = any(not any(is_same(a, b) for b in new.expects) for a in old.expects)
    is_added = any(not any(is_same(a, b) for a in old.expects) for b in new.expects)
    if is_dropped or is_added:
        # A field that expects nothing takes anything.
        is_narrower = new.expects and (is_dropped or not old.expects)
        names = (tuple(each.name for each in field.expects) for field in (old, new))
        yield Difference(Aspect.EXPECTS, breaking_if(is_narrower), *names)


def _vocabulary(
    old: Vocabulary | None, new: Vocabulary | None, pairs: Pairs
) -> Iterator[Difference]:
    """A change inside a named vocabulary is reported once, as that vocabulary's."""
    if old and new and old.key and pairs.new_vocabularies.get(old.id) == new.id:
        return
    if old and new and not (old.key or new.key) and old.terms == new.terms:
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
