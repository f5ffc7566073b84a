"""Ids of earlier releases that now stand for something else.

A path may be corrected, and the changes page says so. This check is for an id that has been
given to another thing altogether.
"""

import re
from collections.abc import Iterable, Iterator, Mapping

from docs_build.catalog.entries import Catalog, Field, Model, Release
from docs_build.findings import Finding
from docs_build.languages import PLAIN, language_of, shown_in, versions_of
from docs_build.ontology import Ontology
from docs_build.ontology.facts import code_of
from docs_build.ontology.terms import Term
from docs_build.pattern.heads import may_be_one
from docs_build.pattern.meaning import fixed_meaning, is_broader, meaning
from docs_build.sources.wording import nearest, quoted

_Entries = Mapping[tuple[str, str], Field | Model]
_RESPELLED = 0.8
"""How alike two words are that count as one, such as "brith" and "birth"."""


def reused_ids(catalog: Catalog) -> Iterator[Finding]:
    """Each id is compared with the last release that had it."""
    left = dict(_entries(catalog)) if catalog.releases else {}
    current = set(left)
    for release in reversed(catalog.releases):
        released, was_removed = _entries(release.catalog), release is not catalog.releases[-1]
        gone = {key[1]: entry for key, entry in released.items() if key not in current}
        for key, new in list(left.items()):
            if (old := released.get(key) or gone.get(key[1])) is None:
                continue
            del left[key]
            if _is_another(old, new, release.catalog, catalog, was_removed):
                yield _finding(old, new, release)


def _entries(catalog: Catalog) -> _Entries:
    entries: dict[tuple[str, str], Field | Model] = {
        (owner.kind, owner.id): owner for owner in catalog.owners
    }
    return entries | {("field", id_): field for id_, field in catalog.fields.items()}


def _is_another(
    old: Field | Model, new: Field | Model, released: Catalog, catalog: Catalog, was_removed: bool
) -> bool:
    """An id that comes back must mean what it did. One that stayed may be corrected."""
    if isinstance(old, Field) and isinstance(new, Field):
        is_same = meaning(old, released.ontology).text == meaning(new, catalog.ontology).text
        return not is_same and _is_another_field(old, new, catalog.ontology, was_removed)
    if isinstance(old, Model) and isinstance(new, Model) and old.kind == new.kind:
        return _is_another_model(old, new, catalog.ontology, was_removed)
    return True


def _is_another_field(old: Field, new: Field, ontology: Ontology, was_removed: bool) -> bool:
    if not (old.paths and new.paths):
        return was_removed and _has_other_words(old, new)
    before, after = old.paths[0], new.paths[0]
    if before.terms != after.terms and _codes(before.terms) == _codes(after.terms):
        return False  # another edition's names for the same terms
    if was_removed:
        return True
    properties, new_properties = (_codes(s.property for s in p.steps) for p in (before, after))
    if properties == new_properties and _fixed_values(old) == _fixed_values(new):
        steps = zip(before.steps, after.steps, strict=True)
        if all(is_broader(b.node.classes, a.node.classes, ontology) for a, b in steps):
            return False
    is_unrelated = set(properties).isdisjoint(new_properties) and old.type != new.type
    return is_unrelated or _has_other_words(old, new)


def _is_another_model(old: Model, new: Model, ontology: Ontology, was_removed: bool) -> bool:
    classes, new_classes = set(_codes(old.classes)), set(_codes(new.classes))
    before, after = fixed_meaning(old.differentiator), fixed_meaning(new.differentiator)
    if (classes, before) == (new_classes, after):
        has_same_fields = {row.id for row in old.fields} & {row.id for row in new.fields}
        return was_removed and _has_other_words(old, new) and not has_same_fields
    if was_removed:
        return True
    if after in ("", before) and is_broader(new.classes, old.classes, ontology):
        return False
    is_unrelated = bool(classes and new_classes) and not (
        classes & new_classes or may_be_one(old.classes, new.classes, ontology)
    )
    return is_unrelated or _has_other_words(old, new)


def _codes(terms: Iterable[Term]) -> list[str]:
    return [code_of(term.name) or term.name for term in terms]


def _fixed_values(field: Field) -> set[str]:
    return {fixed_meaning(step.node.fixed) for path in field.paths for step in path.steps} - {""}


def _has_other_words(old: Field | Model, new: Field | Model) -> bool:
    """Whether a word of the name was replaced: "Birth date" is now "Death date".

    A word that was only added, dropped or respelled does not count.
    """
    # The project may since have listed another language first.
    old_name = shown_in(old.name, language_of(new.name), PLAIN)
    if old_name in versions_of(new.name).values():
        return False
    before, after = (re.findall(r"\w+", name.casefold()) for name in (old_name, new.name))
    is_dropped = any(nearest(word, after, _RESPELLED) is None for word in before)
    return is_dropped and any(nearest(word, before, _RESPELLED) is None for word in after)


def _finding(old: Field | Model, new: Field | Model, release: Release) -> Finding:
    kind = old.kind if isinstance(old, Model) else "field"
    other = "with another path" if kind == "field" else "which described something else"
    message = (
        f"in release {release.name} this id was the {kind} {quoted(old.name)}, {other}; "
        f"links and data still rely on that, so give {quoted(new.name)} an id of its own"
    )
    if isinstance(new, Model):
        return new.location.finding("id-reused", message, model=new.id)
    return new.location.finding("id-reused", message, field=new.id)
