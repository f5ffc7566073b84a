"""Which of the project's models an export's models were imported as."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import PurePosixPath

from docs_build.findings import RefmodelsError
from docs_build.importers.drafting import Drafted
from docs_build.importers.drafts import Draft, with_values
from docs_build.importers.record.snapshot import Owner, many
from docs_build.importers.update.matching.opened_fields import OpenedField, Opener
from docs_build.importers.update.pairing import Pairing
from docs_build.paths import read_classes
from docs_build.tables.fields.naming import hyphenated

_VERSION = re.compile(r"v?\d+\w?|v|version|rev|final|copy|new|old|latest|draft|export|updated?")
"""A word of a file's name that tells which version it is, and not which model."""


@dataclass(frozen=True, eq=False)
class _Model:
    kind: str
    name: str
    source_id: str
    file: str
    """Empty for a model that has no record."""
    classes: frozenset[object]
    """Empty where the file gives none."""
    fields: Sequence[OpenedField]
    is_dropped: bool = False
    is_named_after_file: bool = False
    earlier_name: str = ""
    """What the first release called the model."""

    @cached_property
    def marks(self) -> list[set[object]]:
        """For each field, what shows beyond doubt that another version has it."""
        return [
            {(each.steps, each.text("name"))}
            | {(each.source_id or each.ids[-1], mark) for mark in (each.steps, each.text("name"))}
            for each in self.fields
        ]

    @cached_property
    def hints(self) -> list[set[object]]:
        return [
            set(filter(None, [each.steps, each.text("name"), each.ids])) for each in self.fields
        ]


def recognise(drafted: Drafted, owners: Sequence[Owner], *, is_update: bool) -> dict[int, Owner]:
    """By the draft's place. `--update` says that there is an earlier import, so less will do.

    Raises RefmodelsError where a draft fits two models equally well.
    """
    opener = Opener(drafted.ontology)

    def classes(typed: Sequence[str]) -> frozenset[object]:
        return frozenset(t for each in typed for t in read_classes(each, drafted.ontology)[0])

    old = {
        _Model(
            owner.kind,
            owner.name,
            owner.source_id,
            PurePosixPath(owner.file).name,
            classes(many(owner.values.get("class"))),
            [field for field in opener.of_owner(owner) if not field.chain[-1].opens],
            owner.is_dropped,
        ): owner
        for owner in owners
    }
    new = {
        _Model(
            draft.kind,
            draft.name,
            draft.source_id,
            PurePosixPath(draft.location.file).name,
            classes(() if place in drafted.guessed_roots else many(draft.attributes.get("class"))),
            list(opener.of_draft(draft).values()),
            is_named_after_file=_is_named_after_file(draft),
            earlier_name=draft.mapping_title,
        ): place
        for place, draft in enumerate(drafted.drafts)
    }
    pairing = Pairing(old, new)
    is_new_name = drafted.options.name is not None and not is_update
    pairing.by_score(partial(_likelihood, is_update=is_update, is_new_name=is_new_name))
    for olds, news in pairing.ties() if is_update else ():
        if len(keys := {old[each].key for each in olds}) < len(olds):
            raise RefmodelsError(
                f"imports/ has two records of {min(keys)}.yml, so nothing was written; "
                "delete the older one"
            )
        files = " and ".join(f"{old[each].key}.yml" for each in olds)
        names = " and ".join(f'"{each.name}" of {each.file}' for each in news)
        raise RefmodelsError(
            f"{names} could equally be {files}, so nothing was written; "
            "update from one file at a time, or give the model its earlier name with --name"
        )
    found = {new[each]: old[earlier] for each, earlier in pairing.earlier.items()}
    # Without --update nothing is written, so any of them serves to say so.
    tied = {new[news[0]]: old[olds[0]] for olds, news in pairing.ties()}
    return dict(sorted((tied | found).items()))


def _likelihood(old: _Model, new: _Model, *, is_update: bool, is_new_name: bool) -> float:
    """By the source's id, the name, or the fields. Among equals, more shared fields count."""
    has_ids = bool(old.source_id and new.source_id)
    has_name = _words(old.name) == _words(new.name) or old.name == new.earlier_name
    has_id = has_ids and old.source_id == new.source_id
    if old.kind != new.kind or (is_new_name and not has_name):
        return 0
    if old.is_dropped:
        return 0.1 * (has_id or (is_update and has_name and not has_ids))
    sizes = len(old.fields), len(new.fields)
    share = _shared(old.marks, new.marks) / max(*sizes, 1)
    overlap = _shared(old.hints, new.hints) / max(min(sizes), 1)
    has_file = old.file == new.file
    bonus = share + has_file / 1000
    if has_id and (is_update or has_name or share):
        return 6 + bonus
    if has_ids and share < 0.5:
        return 0
    if has_name and (is_update or overlap >= 0.5 or (has_file and overlap)):
        return 4 + bonus
    is_version = new.is_named_after_file and _without_version(old.name) == _without_version(
        new.name
    )
    if (is_version or has_file) and (share >= 0.5 or (is_update and overlap >= 0.5)):
        return 2 + bonus
    # Models often share most of their fields, so a title of its own speaks against being the same.
    least = 2 / 3 if new.is_named_after_file else 0.8 if is_update else 2
    if is_update and new.is_named_after_file:
        least = 0.5
    may_be = (is_update or (old.file and min(sizes) > 1)) and new.classes in (
        old.classes,
        frozenset(),
    )
    return bonus if may_be and share >= least else 0


def _shared(old: Sequence[set[object]], new: Sequence[set[object]]) -> int:
    known = set().union(*old)
    return min(len(old), sum(not known.isdisjoint(marks) for marks in new))


def _is_named_after_file(draft: Draft) -> bool:
    has_title = draft.nodes or draft.source_id
    return not has_title and _words(draft.name) == _words(PurePosixPath(draft.location.file).stem)


def _words(name: str) -> list[str]:
    return hyphenated(name).split("-")


def _without_version(name: str) -> list[str]:
    return [word for word in _words(name) if not _VERSION.fullmatch(word)]


def as_imported(drafted: Drafted, found: Mapping[int, Owner]) -> Drafted:
    """What the export does not say stays: the class, and the name of `kiln-v2.csv`."""
    drafts = list(drafted.drafts)
    for place, owner in found.items():
        draft = drafts[place]
        if place in drafted.guessed_roots and "class" in owner.values:
            draft = replace(draft, attributes={**draft.attributes, "class": owner.values["class"]})
        if drafted.options.name is None and _has_no_new_name(draft, owner):
            draft = _with_name(draft, owner.name)
        drafts[place] = draft
    return replace(drafted, drafts=drafts)


def _has_no_new_name(draft: Draft, owner: Owner) -> bool:
    """A model that is named after its file is renamed with it, unless that names a version."""
    words = _without_version(draft.name)
    earlier = (_without_version(name) for name in (owner.name, PurePosixPath(owner.file).stem))
    return _is_named_after_file(draft) and (words != _words(draft.name) or words in earlier)


def _with_name(draft: Draft, name: str) -> Draft:
    made_up, kept = f"{hyphenated(draft.name)}.", f"{hyphenated(name)}."
    rows = (
        row if row.source_id else with_values(row, id=str(row.values["id"]).replace(made_up, kept))
        for row in draft.rows
    )
    return replace(draft, name=name, rows=tuple(rows))
