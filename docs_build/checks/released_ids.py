"""Ids of earlier releases that now stand for something else.

A path may be corrected, and the changes page says so. This is about another thing under the id.
"""

import re
from collections.abc import Iterator, Mapping

from docs_build.catalog.entries import Catalog, Field, Model, Release
from docs_build.findings import Finding
from docs_build.ontology.facts import code_of
from docs_build.ontology.terms import Term
from docs_build.pattern.heads import may_be_one
from docs_build.pattern.meaning import fixed_meaning, meaning
from docs_build.sources.wording import quoted

_Entries = Mapping[tuple[str, str], Field | Model]


def reused_ids(catalog: Catalog) -> Iterator[Finding]:
    """Each id is held to the last release that had it."""
    left = dict(_entries(catalog)) if catalog.releases else {}
    current = set(left)
    for release in reversed(catalog.releases):
        released, was_removed = _entries(release.catalog), release is not catalog.releases[-1]
        gone = {key[1]: entry for key, entry in released.items() if key not in current}
        for key, new in list(left.items()):
            if (old := released.get(key) or gone.get(key[1])) is None:
                continue
            del left[key]
            if key not in released or _differs(old, new, release.catalog, catalog, was_removed):
                yield _finding(old, new, release)


def _entries(catalog: Catalog) -> _Entries:
    entries: dict[tuple[str, str], Field | Model] = {
        (owner.kind, owner.id): owner for owner in (*catalog.models, *catalog.collections)
    }
    return entries | {("field", id_): field for id_, field in catalog.fields.items()}


def _differs(
    old: Field | Model, new: Field | Model, released: Catalog, catalog: Catalog, was_removed: bool
) -> bool:
    """An id that comes back must mean what it did. One that stayed may be corrected."""
    if isinstance(old, Field) and isinstance(new, Field):
        if meaning(old, released.ontology).text == meaning(new, catalog.ontology).text:
            return False
        if not (old.paths and new.paths):
            return was_removed and _is_renamed(old, new)
        before, after = old.paths[0], new.paths[0]
        if [*map(_code, before.terms)] == [
            *map(_code, after.terms)
        ] and before.terms != after.terms:
            return False  # another edition's names for the same terms
        shared = {_code(s.property) for s in before.steps} & {
            _code(s.property) for s in after.steps
        }
        is_unrelated = not shared and old.type != new.type
    else:
        assert isinstance(old, Model) and isinstance(new, Model)
        roots = {
            (frozenset(map(_code, m.classes)), fixed_meaning(m.differentiator)) for m in (old, new)
        }
        if len(roots) == 1:
            has_fields = {row.id for row in old.fields} & {row.id for row in new.fields}
            return _is_renamed(old, new) and was_removed and not has_fields
        is_unrelated = bool(old.classes and new.classes) and not (
            {*map(_code, old.classes)} & {*map(_code, new.classes)}
            or may_be_one(old.classes, new.classes, catalog.ontology)
        )
    return was_removed or is_unrelated or _is_renamed(old, new)


def _code(term: Term) -> str:
    return code_of(term.name) or term.name


def _is_renamed(old: Field | Model, new: Field | Model) -> bool:
    """Whether the two names have no word in common."""
    before, after = (set(re.findall(r"\w+", each.name.casefold())) for each in (old, new))
    return before.isdisjoint(after)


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
