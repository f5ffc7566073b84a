"""Records as the files of `imports/`. They are stored data: every later release must read them."""

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import Any

from docs_build.catalog.entries import Catalog
from docs_build.catalog.slugs import slug
from docs_build.findings import Location, SourceError
from docs_build.importers.drafting import Options
from docs_build.importers.drafts import Value
from docs_build.importers.record.snapshot import (
    Owner,
    Row,
    Section,
    Snapshot,
    Values,
    Vocabulary,
    chains,
)
from docs_build.importers.repairs import page_numbering
from docs_build.languages import Text, text_of
from docs_build.reading.decoding import decode, read_bytes
from docs_build.tables.grid import Remark

FOLDER = "imports"
FORMAT = 1
_MAX_BYTES = 256 * 1024 * 1024
_ABOUT = "What refmodels import wrote. Commit this file: import --update reads it."


@dataclass(eq=False)
class Record:
    name: str
    """Its file, such as `imports/person.json`."""
    snapshot: Snapshot
    options: Options
    is_whole: bool = False
    """Whether a folder or package was imported, so that a file which goes takes its models."""
    has_several_files: bool = False
    foreign_ids: set[str] = field(default_factory=set)
    """Fields that the project defined before the import used them."""
    skipped: list[str] = field(default_factory=list)
    """What the import reported as skipped, which an update does not say again."""
    ontologies: dict[str, str] = field(default_factory=dict)
    """The digest of each ontology file of the export that the project has a copy of."""

    def has_files_in(self, project: Catalog) -> bool:
        """False once the team has deleted all of its models."""
        present = {each.key for each in project.owners}
        return any(owner.file and owner.key in present for owner in self.snapshot.owners)


def read_records(folder: Path) -> list[Record]:
    """Raises SourceError."""
    paths = sorted((folder / FOLDER).glob("[!.]*.json"))
    found = (_read(path, f"{FOLDER}/{path.name}") for path in paths)
    return [record for record in found if record]


def free_name(folder: Path, snapshot: Snapshot) -> str:
    """After the models, since the export's own name may change from version to version."""
    stems = [owner.stem for owner in snapshot.owners]
    models = [owner.stem for owner in snapshot.owners if owner.kind == "model"]
    wanted = "-".join([*sorted(models or stems)[:1], *["and-others"] * (len(models or stems) > 1)])
    taken = page_numbering(path.stem for path in (folder / FOLDER).glob("*"))
    return f"{FOLDER}/{taken.unused(wanted)}.json"


def skipped_messages(remarks: Iterable[Remark]) -> list[str]:
    return sorted({without_folders(each) for each in remarks if each.verb == "skipped"})


def without_folders(remark: Remark) -> str:
    """A message may name its file, which lies elsewhere on another computer."""
    return str(remark.message).replace(
        remark.location.file, PurePosixPath(remark.location.file).name
    )


def record_content(record: Record) -> bytes:
    options, snapshot = record.options, record.snapshot
    document = {
        "about": _ABOUT,
        "format": FORMAT,
        "options": _filled({"class": options.root, "name": options.name, "fold": options.fold}),
        "whole_folder": record.is_whole,
        "several_files": record.has_several_files,
        "foreign_ids": sorted(record.foreign_ids),
        "skipped": sorted(record.skipped),
        "ontologies": _by_key(record.ontologies.items()),
        "models_and_collections": _by_key((o.key, _owner_json(o)) for o in snapshot.owners),
        "vocabularies": _by_key((v.stem, _vocabulary_json(v)) for v in snapshot.vocabularies),
    }
    text = json.dumps(_filled(document), indent=1, ensure_ascii=False)
    return f"{text}\n".encode(errors="backslashreplace")


def _filled(pairs: Mapping[str, object]) -> dict[str, object]:
    return {key: value for key, value in pairs.items() if value}


def _by_key(pairs: Iterable[tuple[str, object]]) -> dict[str, object]:
    return dict(sorted(pairs, key=lambda pair: pair[0]))


def _values_json(values: Values) -> dict[str, object]:
    return _by_key((k, v.versions if isinstance(v, Text) else v) for k, v in values.items())


def _owner_json(owner: Owner) -> object:
    # By the row that they lie in, and then by their chain of ids, a line each.
    inside: dict[Row, list[tuple[str, object]]] = {}
    for (row, *chain), source_id in owner.inside.items():
        if source_id:
            inside.setdefault(row, []).append((_chain_name(chain), source_id))

    def row_json(row: Row) -> object:
        return _filled(
            {
                "id": row.id,
                "source_id": row.source_id,
                "values": _values_json(row.values),
                "opens": row.opens and row.opens.key,
                "inside": _by_key(inside.get(row, ())),
            }
        )

    sections = [
        _filled({"source_id": each.source_id, "values": _values_json(each.values)})
        | {"fields": list(map(row_json, each.rows))}
        for each in owner.sections
    ]
    return _filled(
        {
            "file": owner.file,
            "source_id": owner.source_id,
            "dropped": owner.is_dropped,
            "values": _values_json(owner.values),
            "sections": sections,
            "dropped_fields": list(map(row_json, owner.dropped)),
        }
    )


def _vocabulary_json(vocabulary: Vocabulary) -> object:
    return _filled(
        {
            "source_ids": vocabulary.source_ids,
            "dropped": vocabulary.is_dropped,
            "values": _values_json(vocabulary.values),
            "concepts": _by_key((iri, _values_json(v)) for iri, v in vocabulary.concepts.items()),
        }
    )


def _chain_name(chain: Iterable[Row]) -> str:
    return "/".join(row.id for row in chain)


def _read(path: Path, name: str) -> Record | None:
    """None for a user's own JSON file, such as an export that is kept in the same folder."""
    text = decode(read_bytes(path, name, _MAX_BYTES), name)
    is_cut_off = f'{{\n "about": "{_ABOUT}'.startswith(text.strip())
    if '"models_and_collections"' not in text and _ABOUT not in text and not is_cut_off:
        return None
    try:
        document = json.loads(text)
        if document["format"] > FORMAT:
            message = "a later release wrote this record; upgrade mkdocs-refmodels"
            raise SourceError(Location(name).finding("bad-file", message))
        return _record(name, document)
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        message = (
            "this record of an import is damaged; restore it from Git (after a merge, take the "
            "side with the newer export), or delete it, "
            "and the next update keeps all of the project's texts"
        )
        place = Location(name, getattr(error, "lineno", 1))
        raise SourceError(place.finding("bad-file", message)) from None


def _record(name: str, document: Any) -> Record:
    given: dict[Row, Any] = {}

    def row(each: Any) -> Row:
        made = Row(_text(each["id"]), _values(each), _text(each.get("source_id", "")))
        given[made] = each
        return made

    owners = {}
    for key, each in document["models_and_collections"].items():
        folder, stem = key.split("/")
        owners[key] = Owner(
            {"models": "model", "collections": "collection"}[folder],
            _stem(stem),
            _values(each),
            [
                Section(_values(part), list(map(row, part["fields"])), part.get("source_id", ""))
                for part in each.get("sections", ())
            ],
            _text(each.get("source_id", "")),
            _text(each.get("file", "")),
            dropped=list(map(row, each.get("dropped_fields", ()))),
            is_dropped=bool(each.get("dropped")),
        )
    for owner in owners.values():
        if "name" not in owner.values or (owner.kind == "model" and not owner.file):
            raise ValueError
    for made, each in given.items():
        made.opens = owners[each["opens"]] if "opens" in each else None
    for owner in (each for each in owners.values() if each.file):
        for chain in (chain for chain in chains(owner) if chain[1:]):
            owner.inside[chain] = given[chain[0]].get("inside", {}).get(_chain_name(chain[1:]), "")
    options = document.get("options", {})
    root, model_name = (_text(options[k]) if k in options else None for k in ("class", "name"))
    return Record(
        name,
        Snapshot(list(owners.values()), list(_vocabularies(document.get("vocabularies", {})))),
        Options(root, model_name, bool(options.get("fold"))),
        bool(document.get("whole_folder")),
        bool(document.get("several_files")),
        set(map(_text, document.get("foreign_ids", ()))),
        list(map(_text, document.get("skipped", ()))),
        {file: _text(each) for file, each in document.get("ontologies", {}).items()},
    )


def _vocabularies(given: Any) -> Iterator[Vocabulary]:
    for stem, each in given.items():
        concepts = {iri: _values({"values": v}) for iri, v in each.get("concepts", {}).items()}
        source_ids = tuple(each.get("source_ids", ()))
        yield Vocabulary(_stem(stem), _values(each), source_ids, concepts, "dropped" in each)


def _values(holder: Any) -> Values:
    def value(given: Any) -> Value:
        if isinstance(given, dict):
            return text_of({code: _text(text) for code, text in given.items()})
        return tuple(map(_text, given)) if isinstance(given, list) else _text(given)

    return {key: value(given) for key, given in holder.get("values", {}).items()}


def _text(given: object) -> str:
    if not isinstance(given, str):
        raise TypeError
    return given


def _stem(given: str) -> str:
    """A stem becomes the name of a file, which must lie in the source folder."""
    if given != slug(given):
        raise ValueError
    return given
