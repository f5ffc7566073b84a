"""The rules that a project states and that cannot be applied, with what would bring each back."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.findings import Finding
from docs_build.pattern.heads import Head, with_collections
from docs_build.pattern.selection import select_model
from docs_build.rules.fields import FieldRule, collection_rules, field_rules
from docs_build.rules.severities import severity_of
from docs_build.rules.twins import DroppedLimit, is_closed
from docs_build.text import counted


class Unapplied(NamedTuple):
    model: Model
    """The first that has it."""
    fields: tuple[Field, ...]
    """The field, after any fields of type Collection that it is inside."""
    message: str
    limit: str = ""
    """The key that is lost to a field that looks the same. Empty where the whole field is."""
    others: int = 0
    """How many more models have it."""

    @property
    def models(self) -> str:
        return self.model.name + f" and {counted(self.others, 'other model')}" * bool(self.others)

    @property
    def field_id(self) -> str:
        return "/".join(field.id for field in self.fields)

    def finding(self, catalog: Catalog) -> Finding:
        field = self.fields[-1]
        message = self.message
        if field.location.file != self.model.location.file:
            message = f"in {self.models}, {message}"
        found = field.location.finding("unchecked", message, field=field.id, model=self.model.id)
        return replace(found, severity=severity_of(catalog, "unchecked") or found.severity)


def unapplied_rules(catalog: Catalog, models: Iterable[Model]) -> list[Unapplied]:
    """Each once. Without those that `checks` or `ignore` turn off."""
    found: dict[object, dict[str, Unapplied]] = {}
    for each in (each for model in models for each in _of_model(catalog, model)):
        if severity_of(catalog, "unchecked", each.fields):
            key = each.fields[-1].path_location, each.fields[-1].id, each.message
            found.setdefault(key, {}).setdefault(each.model.key, each)
    return [next(iter(same.values()))._replace(others=len(same) - 1) for same in found.values()]


def states_a_rule(field: Field) -> bool:
    limits = field.min, field.max is not None, field.recommended, field.pattern
    return any(limits) or is_closed(field)


def _of_model(catalog: Catalog, model: Model) -> Iterator[Unapplied]:
    fields = [field for owner in with_collections(catalog, model) for field in owner.fields]
    for field in (field for field in fields if not field.paths):
        if field.typed_paths:
            message = "this field is not checked, since its path cannot be read; correct the path"
            yield Unapplied(model, (field,), message)
        elif states_a_rule(field):
            yield Unapplied(model, (field,), "this field is not checked; give it a path")
    if any(map(states_a_rule, fields)):
        for rules in _at_any_depth(catalog, model):
            around = tuple(rule.field for rule in rules)
            for lost in rules[-1].dropped:
                yield Unapplied(model, around, _lost(lost), lost.limit)


def _at_any_depth(catalog: Catalog, model: Model) -> Iterator[tuple[FieldRule, ...]]:
    """Each rule, after those of the fields that it is inside. The nearest come first."""
    own = field_rules(catalog, select_model(catalog, model).pattern)
    ways: list[tuple[FieldRule, ...]] = [(rule,) for rule in own.values()]
    seen: set[Head] = set()
    for way in ways:
        yield way
        for head in (each.head for each in way[-1].opens if each.head not in seen):
            seen.add(head)
            ways += [(*way, rule) for rule in collection_rules(catalog, head).values()]


def _lost(lost: DroppedLimit) -> str:
    other = lost.because_of
    return (
        f'"{lost.limit}" is not checked, since the data cannot tell this field\'s nodes from those '
        f"of {other.id} {other.name}; if they are one node, give it the same id in both paths, and "
        "if not, give one of them a narrower class or a fixed type, as in ->P2->E55{aat:…}"
    )
