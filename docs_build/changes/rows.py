"""How the rows of one model or collection differ from what they were."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.changes.change import Aspect, Difference, Impact, breaking_if
from docs_build.changes.fields import field_differences
from docs_build.changes.openings import opening_differences
from docs_build.changes.pairs import Pairing, Pairs
from docs_build.changes.sharing import sharing_differences
from docs_build.changes.side_effects import side_effects
from docs_build.pattern.graph import Pattern
from docs_build.pattern.meaning import meaning
from docs_build.pattern.selection import select_model


@dataclass(frozen=True)
class RowDifference:
    old: Field | None
    row: Field
    """The new row, or the old one if it has been removed."""
    difference: Difference


class Rows:
    """Nothing is compared until it is asked for, since a preview needs one model at a time."""

    def __init__(self, old: Model, new: Model, pairs: Pairs) -> None:
        self.old, self.new, self._pairs = old, new, pairs

    @cached_property
    def direct(self) -> list[RowDifference]:
        """What was done to the rows themselves."""
        pairs, rows = self._pairs, self.pairing
        found = [RowDifference(row, row, removal(row, pairs)) for row in rows.removed]
        found += [RowDifference(None, row, addition(row, pairs, row.min)) for row in rows.added]
        moves = self._moves() if self.new.kind == "model" else {}
        for old, new in rows.kept:
            differences = field_differences(*self._without_entities(old, new), pairs)
            found += [RowDifference(old, new, each) for each in differences]
            if new.id in moves:
                found.append(RowDifference(old, new, moves[new.id]))
        if any(
            meaning(old, pairs.old.ontology).node_ids != meaning(new, pairs.new.ontology).node_ids
            for old, new in rows.kept
        ) or any(each.difference.aspect is Aspect.PATH for each in found):
            found += self._with_rows(sharing_differences(rows.kept, *self._patterns))
        return found

    @cached_property
    def indirect(self) -> list[RowDifference]:
        """What follows for a row from other changes, unless the row has a breaking one anyway."""
        pairs = self._pairs
        found = [
            RowDifference(old, new, each)
            for old, new in self.pairing.kept
            for each in opening_differences(old, new, pairs)
        ]
        impacts = {each.difference.impact for each in self.direct}
        root, new_root = ((each.classes, each.differentiator) for each in (self.old, self.new))
        if impacts - {Impact.WORDING} or root != new_root:
            found += self._with_rows(side_effects(self.pairing, *self._patterns, pairs))
        broken = {each.row.id for each in self.direct if each.difference.impact is Impact.BREAKING}
        return [each for each in found if each.row.id not in broken]

    @cached_property
    def pairing(self) -> Pairing[Field]:
        return self._pairs.rows(self.old, self.new)

    @cached_property
    def _patterns(self) -> tuple[Pattern, Pattern]:
        old, new = self._pairs.old, self._pairs.new
        return select_model(old, self.old).pattern, select_model(new, self.new).pattern

    def _with_rows(self, found: Iterator[tuple[str, Difference]]) -> list[RowDifference]:
        old_rows = {new.id: old for old, new in self.pairing.kept}
        new_rows = {row.id: row for row in self.new.fields}
        return [RowDifference(old_rows.get(id_), new_rows[id_], each) for id_, each in found]

    def _moves(self) -> dict[str, Difference]:
        """The rows that are in another section, unless that is their own with a new name."""
        is_same, titles = self._pairs.languages.is_same, [part.name for part in self.new.sections]
        before = {
            row.id: name
            for part in reversed(self.old.sections)
            # Under its present title, which may be in another language.
            for name in [next((each for each in titles if is_same(part.name, each)), part.name)]
            for row in part.fields
        }
        after = {row.id: part.name for part in reversed(self.new.sections) for row in part.fields}
        old_names, new_names = {*before.values()}, {*after.values()}
        names = ((new.id, before[old.id], after[new.id]) for old, new in self.pairing.kept)
        return {
            id_: Difference(Aspect.SECTION, Impact.WORDING, old, new)
            for id_, old, new in names
            if old != new and (old in new_names or new in old_names)
        }

    def _without_entities(self, old: Field, new: Field) -> tuple[Field, Field]:
        """With the definition's description where the row's only has `{entity}` filled in.

        That is for a catalog which does not say where `{entity}` stood.
        """
        has_templates = old.description_template and new.description_template
        if has_templates or old.description == new.description:
            return old, new
        pairs = self._pairs
        return _as_defined(old, self.old, pairs.old), _as_defined(new, self.new, pairs.new)


def addition(field: Field, pairs: Pairs, is_required: object = False) -> Difference:
    aspect = Aspect.ADDED if field.id in pairs.added_ids else Aspect.LISTED
    return Difference(aspect, breaking_if(is_required), None, field.long_paths(pairs.new.ontology))


def removal(field: Field, pairs: Pairs) -> Difference:
    aspect = Aspect.UNLISTED if field.id in pairs.new_ids else Aspect.REMOVED
    return Difference(aspect, Impact.BREAKING, field.long_paths(pairs.old.ontology))


def _as_defined(row: Field, owner: Model, catalog: Catalog) -> Field:
    defined = catalog.fields[row.id].description
    word = "entity" if owner.entity == "entity" else f"(?:{re.escape(owner.entity)}|entity)"
    is_filled_in = re.fullmatch(word.join(map(re.escape, defined.split("entity"))), row.description)
    return replace(row, description=defined) if is_filled_in else row
