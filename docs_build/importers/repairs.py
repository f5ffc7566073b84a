"""What a draft needs before it can build: a class, ids of its own, and paths within the limits."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import PurePosixPath
from typing import TypeAlias
from unicodedata import normalize

from docs_build.catalog.entries import Catalog
from docs_build.catalog.names import Names
from docs_build.catalog.slugs import slug
from docs_build.editing.yaml_text import clean
from docs_build.findings import Location
from docs_build.importers.drafts import GAP, Draft, Value, paths_of, with_values
from docs_build.importers.path_forms import in_our_notation
from docs_build.importers.roots import has_error, is_class, likeliest_root
from docs_build.languages import changed, joined
from docs_build.ontology import Ontology
from docs_build.paths import read_fixed_value, read_path
from docs_build.paths.parser import steps_of
from docs_build.sources.values import normal_id
from docs_build.sources.vocabularies.concepts import starts_with_iri
from docs_build.tables.fields.cells import is_error
from docs_build.tables.fields.naming import Numbering, with_ids_and_names
from docs_build.tables.fields.path_order import parts
from docs_build.tables.fields.rows import FieldRow, Place
from docs_build.tables.fields.values import MAX_ID
from docs_build.tables.grid import Remark, excerpt, worded
from docs_build.text import is_web_address

_HAS_GAP = f'an unreadable path, as typed: a class or property is missing, where it now has "{GAP}"'

PathsById: TypeAlias = Mapping[str, Sequence[tuple[str, ...]]]


def paths_by_id(drafts: Iterable[Draft], project: Catalog) -> PathsById:
    """The paths that the project and each row of an import give to each id."""
    found = {id_: [field.typed_paths] for id_, field in project.fields.items()}
    for row in (row for draft in drafts for row in draft.rows if "id" in row.values):
        found.setdefault(str(row.values["id"]), []).append(paths_of(row))
    return found


def repaired(
    draft: Draft,
    aliases: Mapping[str, str],
    ontology: Ontology,
    remarks: list[Remark],
    given: PathsById | None = None,
) -> Draft:
    draft = draft if draft.is_exact else _with_sections_joined(draft, remarks)
    rows = in_our_notation(draft.rows, ontology, remarks, is_exact=draft.is_exact)
    rows = [_within_limits(_cleaned(row), ontology, remarks) for row in rows]
    rows = [_with_names(row, aliases, remarks) for row in _with_ids(rows, draft.name, remarks)]
    draft = replace(
        draft,
        name=changed(draft.name, lambda name: normal_id(clean(name))) or "Model",
        rows=tuple(_one_path_each(rows, given or {}, ontology, remarks)),
        attributes={key: value for key, value in draft.attributes.items() if value},
    )
    return _with_root(draft, ontology, remarks)


def with_known_vocabularies(
    draft: Draft,
    project: Catalog,
    new_files: Iterable[str],
    ontology: Ontology,
    remarks: list[Remark],
) -> Draft:
    """A Vocabulary cell that names none and lists no terms, such as "Getty AAT", becomes prose."""
    stems = [PurePosixPath(name).stem for name in new_files]
    known = Names(
        [(each.id, each.name, each.stem) for each in project.vocabularies]
        + [(stem, stem, stem) for stem in (*stems, *(each.stem for each in project.vocabularies))]
    )

    def is_term(text: str) -> bool:
        value = read_fixed_value(text, ontology)[0]
        return starts_with_iri(text) and bool(value and value.iri)

    rows = []
    for row in draft.rows:
        cell = row.values.get("vocabulary", ())
        items = (cell,) if isinstance(cell, str) else cell
        is_address = len(items) == 1 and is_web_address(items[0])
        is_name = len(items) == 1 and len(set(known.find(items[0]))) == 1
        if is_name or (all(map(is_term, items)) and not is_address):
            rows.append(row)
            continue
        message = "the Vocabulary cell is in the description, since it names none of this project"
        remarks.append(Remark(row.location, "kept", message))
        description = f"{row.values.get('description', '')}\n\nVocabulary: {'; '.join(items)}"
        rows.append(with_values(row, vocabulary=(), description=description.strip()))
    return replace(draft, rows=tuple(rows))


def page_numbering(taken: Iterable[str]) -> Numbering:
    """For ids and file names, each of which needs a page of its own."""
    return Numbering(taken, lambda each: slug(each).casefold())


def _with_sections_joined(draft: Draft, remarks: list[Remark]) -> Draft:
    """`Names`, `NAMES` and `Names.` are one section, under the spelling that most rows have."""

    def key(row: FieldRow) -> Place:
        return row.category, normalize("NFKC", row.section).casefold().rstrip(".: ")

    uses = Counter((row.category, row.section) for row in draft.rows)
    spellings: dict[Place, str] = {}
    for row in sorted(draft.rows, key=lambda row: -uses[row.category, row.section]):
        spellings.setdefault(key(row), row.section)
    rows, prose = [], dict(draft.prose)
    for row in draft.rows:
        if (name := spellings[key(row)]) != row.section:
            message = worded("the section {} is read as {}", excerpt(row.section), excerpt(name))
            remarks.append(Remark(row.location, "repaired", message))
            texts = (prose.pop((row.category, each), "") for each in (name, row.section))
            prose[row.category, name] = joined([*filter(None, texts)], "\n\n")
        rows.append(replace(row, section=name) if name != row.section else row)
    return replace(draft, rows=tuple(rows), prose=prose)


def _clean(text: str) -> str:
    return changed(text, lambda version: clean(version).strip())


def _cleaned(row: FieldRow) -> FieldRow:
    values: dict[str, Value] = {
        key: _clean(value) if isinstance(value, str) else tuple(map(clean, value))
        for key, value in row.values.items()
    }
    values["id"] = normal_id(str(values.get("id", "")))[:MAX_ID].strip()
    row = replace(row, category=normal_id(clean(row.category)), section=_clean(row.section))
    return with_values(row, **values)


def _within_limits(row: FieldRow, ontology: Ontology, remarks: list[Remark]) -> FieldRow:
    for text in paths_of(row):
        path, problems = read_path(text, ontology)
        if has_error(problems):
            message = worded("the path is in the description, since {}", problems[-1].message)
            remarks.append(Remark(row.location, "kept", message))
            typed = "\n".join(f"    {each}" for each in paths_of(row))
            description = f"{row.values.get('description', '')}\n\nPath:\n\n{typed}".strip()
            return with_values(row, path=(), description=description)
        if path is None and not is_error(text):
            reason = "".join(problem.message for problem in problems[-1:])
            message = worded("an unreadable path, as typed: {}", reason)
            remarks.append(
                Remark(row.location, "kept", _HAS_GAP if f"->{GAP}" in text else message)
            )
    if not paths_of(row):
        what = row.values.get("id") or row.values.get("name", "a field")
        remarks.append(Remark(row.location, "kept", worded("{} has no path of its own", what)))
    return row


def _with_ids(rows: list[FieldRow], owner: str, remarks: list[Remark]) -> list[FieldRow]:
    """Of rows that want one id, the shortest path gets it, wherever its row stands."""

    def place(number: int) -> tuple[object, ...]:
        row = rows[number]
        steps = parts("".join(paths_of(row)[:1]))
        return len(steps), steps, row.section, sorted(map(str, row.values.items()))

    order = sorted(range(len(rows)), key=place)
    named = with_ids_and_names((rows[number] for number in order), owner, remarks)
    return [row for _, row in sorted(zip(order, named, strict=True))]


def _with_names(row: FieldRow, aliases: Mapping[str, str], remarks: list[Remark]) -> FieldRow:
    keys = row.values.get("expects", ())
    for key in keys:
        if aliases.get(key) == "":
            message = worded(
                "the expected model {}, which has no name here; import its file too", key
            )
            remarks.append(Remark(row.location, "skipped", message))
    names = (normal_id(clean(aliases.get(key, key)))[:MAX_ID].strip() for key in keys)
    return with_values(row, expects=tuple(dict.fromkeys(filter(None, names))))


def _one_path_each(
    rows: list[FieldRow], given: PathsById, ontology: Ontology, remarks: list[Remark]
) -> list[FieldRow]:
    """Of the paths that a model gives one id, the commonest keeps it. The others are numbered."""
    counts = Counter(row.values["id"] for row in rows)

    def place(number: int) -> tuple[object, ...]:
        id_, paths = str(rows[number].values["id"]), paths_of(rows[number])
        if counts[id_] == 1 or not paths:
            return (1,)
        steps = steps_of(paths, ontology)
        uses = sum(steps_of(each, ontology) == steps for each in given.get(id_, ()))
        return 0, -uses, list(map(parts, paths))

    order = sorted(range(len(rows)), key=place)
    numbered = _numbered([rows[number] for number in order], ontology, remarks)
    return [row for _, row in sorted(zip(order, numbered, strict=True))]


def _numbered(rows: list[FieldRow], ontology: Ontology, remarks: list[Remark]) -> list[FieldRow]:
    ids = page_numbering(str(row.values["id"]) for row in rows)
    first_paths = {row.values["id"]: paths_of(row) for row in reversed(rows) if paths_of(row)}
    uses: dict[str, dict[object, tuple[str, Location]]] = {}
    result = []
    for row in rows:
        id_ = str(row.values["id"])
        paths = paths_of(row) or first_paths.get(id_, ())
        earlier, key = uses.setdefault(id_, {}), steps_of(paths, ontology)
        if key in earlier:
            message = worded("{} again, as at {}; both rows stay", id_, earlier[key][1])
            remarks.append(Remark(row.location, "kept", message))
        else:
            earlier[key] = (ids.unused(id_) if earlier else id_, row.location)
        if (new := earlier[key][0]) != id_:
            first = next(iter(earlier.values()))[1]
            message = worded("{} has another path at {}, so this row is now {}", id_, first, new)
            remarks.append(Remark(row.location, "repaired", message))
        result.append(with_values(row, id=new, path=paths))
    return result


def _with_root(draft: Draft, ontology: Ontology, remarks: list[Remark]) -> Draft:
    attributes, metadata = dict(draft.attributes), dict(draft.metadata)
    checks: dict[str, Callable[[str], bool]] = {
        "class": lambda text: is_class(text, ontology),
        "differentiator": lambda text: not has_error(read_fixed_value(text, ontology)[1]),
        "id": lambda text: len(text) <= MAX_ID,
    }
    for key, is_sound in checks.items():
        if key in attributes and not is_sound(typed := str(attributes[key])):
            metadata[key.capitalize()] = str(attributes.pop(key))
            message = worded(
                "{} cannot be read as the {}; it is under metadata", excerpt(typed), key
            )
            remarks.append(Remark(draft.location, "kept", message))
    if "class" not in attributes and draft.kind == "model":
        attributes["class"] = likeliest_root(draft.rows, ontology)
        message = worded(
            "{} has no root class, and its paths suggest {}; --class gives another",
            draft.name,
            attributes["class"],
        )
        remarks.append(Remark(draft.location, "assumed", message))
    return replace(draft, attributes=attributes, metadata=metadata)
