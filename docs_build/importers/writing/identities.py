"""File names and ids for drafts, apart from each other and from what the project has."""

from collections.abc import Iterator
from dataclasses import replace

from docs_build.catalog.entries import Catalog, Field
from docs_build.catalog.slugs import slug
from docs_build.importers.drafts import Draft, paths_of, with_values
from docs_build.importers.repairs import page_numbering
from docs_build.keys.key import Diff
from docs_build.keys.table import FIELD
from docs_build.ontology import Ontology
from docs_build.paths.parser import steps_of
from docs_build.sources.values import normal_id
from docs_build.tables.fields.naming import Numbering, hyphenated
from docs_build.tables.fields.rows import FieldRow
from docs_build.tables.grid import Remark, worded

_LIMITS = (key.name for key in FIELD.plain if key.diff not in (Diff.WORDING, Diff.BY_MEANING))
_RULES = (*_LIMITS, "expects", "vocabulary")


def with_identities(
    drafts: list[Draft], project: Catalog, ontology: Ontology, remarks: list[Remark]
) -> dict[str, Draft]:
    """The drafts in their order, by the name of the file that each gets."""
    result: dict[str, Draft] = {}
    stems = {kind: file_stems(project, f"{kind}s") for kind in ("model", "collection")}
    ids = {kind: page_numbering(m.id for m in project.owners if m.kind == kind) for kind in stems}
    field_ids = _FieldIds(project, ontology, remarks)
    for draft in drafts:
        wanted = slug(hyphenated(draft.name))
        stem = stems[draft.kind].unused(wanted)
        if stem != wanted:
            message = worded(
                "there is another {} called {}, so this one is {}", draft.kind, draft.name, stem
            )
            remarks.append(Remark(draft.location, "repaired", message))
        given = normal_id(str(draft.attributes.get("id", "")))
        id_ = ids[draft.kind].unused(given or stem)
        if given and id_ != given:
            message = worded("another {} has the id {}, so this one has {}", draft.kind, given, id_)
            remarks.append(Remark(draft.location, "repaired", message))
        draft = replace(draft, attributes={**draft.attributes, "id": "" if id_ == stem else id_})
        renamed = dict(field_ids.of(draft, stem))
        rows = (with_values(row, id=renamed[str(row.values["id"])]) for row in draft.rows)
        result[f"{draft.kind}s/{stem}.yml"] = replace(draft, rows=tuple(rows))
    return result


def file_stems(project: Catalog, folder: str) -> Numbering:
    return page_numbering(path.stem for path in (project.folder / folder).rglob("*.[yY]*"))


def _model_own_id(id_: str, draft: Draft, stem: str, *, always: bool) -> str:
    """The id under the model's file name: `person-2.7` for the row number 7.

    A row number, or an id made from the model's name, would mean nothing in another model.
    """
    made = f"{hyphenated(draft.name)}."
    if not (always or id_.isdigit() or id_.startswith(made)):
        return id_
    own = f"{stem}.{id_.removeprefix(made)}"[:190].strip()
    return own if own != id_ else f"{own}-2"


class _FieldIds:
    """The ids in use, in the project and in the drafts so far."""

    def __init__(self, project: Catalog, ontology: Ontology, remarks: list[Remark]) -> None:
        self._ontology, self._remarks = ontology, remarks
        self._fields = project.fields
        self._pages = {slug(id_).casefold(): id_ for id_ in project.fields}
        self._ids = page_numbering(project.fields)
        self._paths = {id_: steps_of(f.typed_paths, ontology) for id_, f in project.fields.items()}
        self._known = dict(self._paths)
        # A field that is defined in a model could be displaced by a new entry with its id.
        self._in_place = {
            id_ for id_, f in project.fields.items() if not f.location.file.startswith("fields/")
        }

    def of(self, draft: Draft, stem: str) -> Iterator[tuple[str, str]]:
        """Each of the draft's ids, and what it becomes."""
        rows: dict[str, FieldRow] = {}
        for row in draft.rows:
            rows.setdefault(str(row.values["id"]), row)
        self._ids.reserve(rows)
        for id_, row in rows.items():
            path, new = steps_of(paths_of(row), self._ontology), id_
            if path and self._paths.get(id_, path) != path:
                new = _model_own_id(id_, draft, stem, always=id_ in self._in_place)
            holder = self._pages.get(slug(id_).casefold())
            if new != id_ or holder not in (None, id_):
                new = self._ids.unused(new)
            if new != id_:
                message = worded(
                    "the id {} would clash with another field's, so it is now {}", id_, new
                )
                self._remarks.append(Remark(row.location, "repaired", message))
            elif path and self._known.get(id_, path) != path:
                message = worded("the project gives {} another path; this model overrides it", id_)
                self._remarks.append(Remark(row.location, "kept", message))
            if new in self._fields:
                self._remark_on_inherited_rules(row, self._fields[new])
            self._pages.setdefault(slug(new).casefold(), new)
            self._paths.setdefault(new, path)
            yield id_, new

    def _remark_on_inherited_rules(self, row: FieldRow, known: Field) -> None:
        """Reports the rules that a row lacks, and so takes from the project's field."""
        rules = (key for key in _RULES if key not in row.values)
        keys = [key for key in rules if getattr(known, key) or (key == "max" and known.max == 0)]
        if keys:
            message = worded(
                "{} gives no {} here, so it keeps what {} says",
                known.id,
                " or ".join(keys),
                known.location.file,
            )
            self._remarks.append(Remark(row.location, "assumed", message))
