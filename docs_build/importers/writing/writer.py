"""Drafts as the files of a source folder."""

from collections.abc import Mapping
from pathlib import PurePosixPath

from docs_build.catalog.entries import Catalog
from docs_build.catalog.names import Names
from docs_build.editing.yaml_text import Tree, clean, yaml_text
from docs_build.importers.drafts import Draft, Value, sections_of
from docs_build.importers.writing.identities import file_stems
from docs_build.importers.writing.shared_fields import (
    Values,
    as_tree,
    definition,
    differences,
    entity_of,
    known_definition,
    uses_by_id,
)
from docs_build.keys.table import FIELD
from docs_build.ontology import Ontology
from docs_build.tables.fields.naming import hyphenated
from docs_build.tables.fields.rows import FieldRow, Place

_MODEL_KEYS = (
    *("id", "name", "system_name", "class", "differentiator", "entity", "description", "uri"),
    *("version", "version_date", "last_modified", "authors", "funders", "project"),
    *("funding_project", "source"),
)


class Writer:
    def __init__(self, drafts: Mapping[str, Draft], project: Catalog, ontology: Ontology) -> None:
        self._drafts, self._project, self._ontology = drafts, project, ontology
        self._entities = {id(draft): entity_of(draft) for draft in drafts.values()}
        self._uses = uses_by_id(drafts.values())
        self._shared = {
            id_: definition(uses, self._entities, ontology)
            for id_, uses in self._uses.items()
            if id_ not in project.fields and len({id(draft) for draft, _ in uses}) > 1
        }
        known = {
            id_: known_definition(project.fields[id_])
            for id_ in self._uses
            if id_ in project.fields
        }
        self._defined = known | self._shared
        self._categories = dict(project.settings.categories)

    def files(self) -> dict[str, str]:
        """Each file's text, in an order in which each builds on those before it."""
        models = {name: self._model(self._drafts[name]) for name in sorted(self._drafts)}
        return self._library() | models

    def categories(self) -> dict[str, str]:
        """Those that `files` has used, and that the project lacks."""
        present = self._project.settings.categories
        return {id_: name for id_, name in self._categories.items() if id_ not in present}

    def external(self) -> dict[str, str]:
        """Each expected model or collection that is nowhere in sight."""
        seen = [(model.id, model.name) for model in self._project.owners]
        seen += [(name, name) for name in self._project.settings.external]
        for file, draft in self._drafts.items():
            seen.append((str(draft.attributes["id"]) or PurePosixPath(file).stem, draft.name))
        rows = (row for draft in self._drafts.values() for row in draft.rows)
        expected = sorted({name for row in rows for name in row.values.get("expects", ())})
        names = Names((id_, name, name) for id_, name in seen)
        unseen: dict[str, str] = {}
        for name in (name for name in expected if not names.find(name)):
            unseen.setdefault(name.casefold().replace(" ", ""), name)
        return dict.fromkeys(unseen.values(), "")

    def _library(self) -> dict[str, str]:
        topics: dict[str, list[Tree]] = {}
        for id_, values in self._shared.items():
            places = (r.section or r.category for d, r in self._uses[id_] if d.kind == "model")
            is_folded = self._uses[id_][0][0].is_folded
            topic = hyphenated(
                next(filter(None, places), id_.partition(".")[0] if is_folded else "shared")
            )
            topics.setdefault(topic, []).append(_field(values))
        stems = file_stems(self._project, "fields")
        return {f"fields/{stems.unused(t)}.yml": yaml_text(found) for t, found in topics.items()}

    def _model(self, draft: Draft) -> str:
        values: dict[str, Value] = {**draft.attributes, "name": draft.name}
        entity = self._entities[id(draft)]
        defined = (self._defined.get(str(row.values["id"]), {}) for row in draft.rows)
        default = draft.name.lower() if draft.kind == "model" else "entity"
        if entity != default and any("{entity}" in each.get("description", "") for each in defined):
            values["entity"] = entity
        tree: dict[str, Tree] = {key: values[key] for key in _MODEL_KEYS if values.get(key)}
        if metadata := {k[:200]: v for k, v in draft.metadata.items() if clean(k) and v}:
            tree["metadata"] = metadata
        sections = sections_of(draft.rows)
        untitled = list(sections) == [("", "")] and not draft.prose.get(("", ""))
        if draft.kind == "collection" or untitled:
            tree["fields"] = self._entries(list(draft.rows), draft)
        else:
            tree["sections"] = [
                self._section(place, rows, draft) for place, rows in sections.items()
            ]
        return yaml_text(tree)

    def _section(self, place: Place, rows: list[FieldRow], draft: Draft) -> Tree:
        category, name = place
        title = self._categories.setdefault(category, name or category) if category else ""
        section: dict[str, Tree] = {
            "category": category,
            "name": "" if category and name == title else name or ("" if category else "Fields"),
            "description": draft.prose.get(place, ""),
            "fields": self._entries(rows, draft),
        }
        return {key: value for key, value in section.items() if value}

    def _entries(self, rows: list[FieldRow], draft: Draft) -> list[Tree]:
        entries: list[Tree] = []
        for row in rows:
            id_ = str(row.values["id"])
            if id_ in self._defined:
                entity = self._entities[id(draft)]
                changed = differences(row.values, self._defined[id_], entity, self._ontology)
                entries.append(_field({"id": id_, **changed}) if changed else id_)
            else:
                self._defined[id_] = row.values
                entries.append(_field(row.values))
        return entries


def _field(values: Values) -> Tree:
    return {key: as_tree(key, values[key]) for key in FIELD.keys if key in values}
