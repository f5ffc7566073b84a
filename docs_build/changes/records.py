"""How many of a team's records each breaking change touches."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache

from docs_build.catalog.entries import Field, Model, Vocabulary
from docs_build.changes.change import Aspect, Change, Impact
from docs_build.changes.pairs import Pairs
from docs_build.data import queries
from docs_build.data.stores.graph import Resource, Store
from docs_build.data.validation.faults import Fault
from docs_build.data.validation.validator import Validator
from docs_build.pattern.expansion import Expander
from docs_build.pattern.graph import OpenedField
from docs_build.pattern.selection import Selection, select_model

_ADDITIONS = (Aspect.ADDED, Aspect.LISTED)
_FAULT_CODES: dict[str, str] = {
    Aspect.MIN: "too-few",
    Aspect.MAX: "too-many",
    "pattern": "wrong-value",
    Aspect.VOCABULARY: "not-in-vocabulary",
    Aspect.TERMS_REMOVED: "not-in-vocabulary",
    Aspect.OPEN: "not-in-vocabulary",
    **dict.fromkeys((*_ADDITIONS, Aspect.OVERLAP), ""),
}
"""These changes touch the records with a new fault of this code, or of any code for "". The other
changes touch every record that has a value where the old model had the field."""


def with_records(
    changes: Sequence[Change], pairs: Pairs, store: Store, progress: Callable[[str], None]
) -> list[Change]:
    """Raises NoAnswer. A new field becomes breaking if records have values that it faults."""
    counter = _RecordCounter(pairs, store, progress)

    def counted(change: Change) -> Change:
        if change.impact is Impact.BREAKING:
            return replace(change, records=counter.count(change))
        is_addition = change.subject == "field" and change.aspect in _ADDITIONS
        if is_addition and (count := counter.count(change)):
            return replace(change, impact=Impact.BREAKING, records=count)
        return change

    return sorted(map(counted, changes), key=lambda change: list(Impact).index(change.impact))


class _RecordCounter:
    def __init__(self, pairs: Pairs, store: Store, progress: Callable[[str], None]) -> None:
        data = pairs.new.settings.data or pairs.old.settings.data
        self._old, self._new = (
            replace(each, settings=replace(each.settings, data=data))
            for each in (pairs.old, pairs.new)
        )
        self._pairs = pairs
        self._graph = store.graph(frozenset())
        self._validator = cache(lambda catalog: Validator(catalog, store, progress))
        self._old_models = {model.key: model for model in self._old.models}
        self._old_keys = {new: old for old, new in pairs.new_keys.items()}
        self._new_models = {model.key: model for model in self._new.models}
        self._new_faults = cache(self._find_new_faults)
        self._records = cache(self._find_records)
        self._opened = cache(self._open)

    def count(self, change: Change) -> int:
        is_gone = change.aspect in (Aspect.REMOVED, Aspect.UNLISTED)
        keys = [m.key if is_gone else self._old_keys.get(m.key) for m in change.models]
        touched: set[object] = set()
        for key in filter(None, keys):
            if change.aspect in _FAULT_CODES:
                faults = (each for each in self._new_faults(key) if _is_about(each, change))
                touched.update(fault.record.node for fault in faults)
            elif change.subject == "model":
                touched.update(self._records(key))
            else:
                touched.update(self._having(key, change))
        return len(touched)

    def _find_new_faults(self, key: str) -> list[Fault]:
        """The faults under the new model that the same records did not have under the old."""
        new_ids, new_model = self._pairs.new_ids, self._new_models[self._pairs.new_keys[key]]
        faults = [*self._validator(self._new).validate(new_model).errors()]
        before = (
            self._validator(self._old).validate(self._old_models[key]).errors() if faults else []
        )
        known = {
            (f.record, f.code, f.value, *(new_ids.get(x.id) for x in f.fields)) for f in before
        }
        return [
            f for f in faults if (f.record, f.code, f.value, *(x.id for x in f.fields)) not in known
        ]

    def _find_records(self, key: str) -> set[Resource]:
        selection = select_model(self._old, self._old_models[key])
        return set(self._graph.find(queries.records(selection)))

    def _open(self, key: str) -> Selection:
        return select_model(self._old, Expander(self._old).model(self._old_models[key]))

    def _having(self, key: str, change: Change) -> set[Resource]:
        """The old model's records with a value for what changed."""
        found: set[Resource] = set()
        if not self._records(key):
            return found
        selection = self._opened(key)
        for route in selection.pattern.routes.values():
            if _is_row_of(route.field, change, self._old_models[key], self._old_keys):
                found.update(self._graph.find(queries.records(selection, route.field.id)))
        return found


def _is_about(fault: Fault, change: Change) -> bool:
    if _FAULT_CODES[change.aspect] not in ("", fault.code):
        return False
    if isinstance(change.entry, Vocabulary):
        vocabulary = fault.fields[-1].vocabulary
        return vocabulary is not None and vocabulary.id == change.entry.id
    # A new field of type Collection brings the rules of the fields inside it.
    fields = fault.fields[-1:] if _FAULT_CODES[change.aspect] else fault.fields
    return any(field.id == change.entry.id for field in fields)


def _is_row_of(row: Field, change: Change, model: Model, old_keys: dict[str, str]) -> bool:
    """Whether a row of an old model, or a field opened inside one, is what changed."""
    before = change.before
    if isinstance(before, Vocabulary):
        return row.vocabulary is not None and row.vocabulary.id == before.id
    if isinstance(before, Model):
        return any(expected.key == before.key for expected in row.expects)
    owners = {key for owner in change.owners for key in (owner.key, old_keys.get(owner.key))}
    if isinstance(row, OpenedField):
        is_inside = any(expected.key in owners for expected in row.outer.expects)
        return is_inside and before is not None and row.inner.id == before.id
    return model.key in owners and before is not None and row.id == before.id
