"""One definition for each field that several models use, and how each use differs from it."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import TypeAlias

from docs_build.catalog.entries import Field
from docs_build.catalog.plain_keys import as_typed
from docs_build.editing.yaml_text import Tree
from docs_build.importers.drafts import Draft, Value, paths_of
from docs_build.keys.key import Takes
from docs_build.keys.table import FIELD, names_of_keys
from docs_build.languages import Text, versions_of
from docs_build.ontology import Ontology
from docs_build.paths import read_path
from docs_build.paths.parser import steps_of
from docs_build.tables.fields.rows import FieldRow

Values: TypeAlias = Mapping[str, Value]
Use: TypeAlias = tuple[Draft, FieldRow]

_ENTITY = "{entity}"
# An override cannot take a key away, so any other is shared only if every use has it.
_SHARED_BY_ANY = ("id", "name", "system_name", "description", "path", "type")
_NUMBERS = names_of_keys(Takes.COUNT, Takes.LIMIT)
_SWITCHES = names_of_keys(Takes.YES_OR_NO, Takes.DEPRECATION)


def as_tree(key: str, value: Value) -> Tree:
    """As YAML has it: a number or a yes or no without quotes, and one item without its list."""
    if isinstance(value, tuple):
        return value[0] if len(value) == 1 else value
    if key in _NUMBERS and value.isdigit():
        return int(value)
    return value == "true" if key in _SWITCHES and value in ("true", "false") else value


def uses_by_id(drafts: Iterable[Draft]) -> dict[str, list[Use]]:
    uses: dict[str, list[Use]] = {}
    for draft in drafts:
        for row in draft.rows:
            uses.setdefault(str(row.values["id"]), []).append((draft, row))
    return uses


def entity_of(draft: Draft) -> str:
    """What the descriptions call the documented thing, of the spellings that a name allows."""
    if draft.kind == "collection":
        return "entity"
    texts = " ".join(str(row.values.get("description", "")) for row in draft.rows)
    return max(
        (draft.name.lower(), f"*{draft.name}*", draft.name, "entity"),
        key=lambda word: texts.count(f" {word}"),
    )


def definition(uses: Sequence[Use], entities: Mapping[int, str], ontology: Ontology) -> Values:
    """Each key's commonest value. A collection's wording is general, and is preferred."""
    uses = sorted(uses, key=lambda use: use[0].kind != "collection")
    # A folded field must come back exactly, so it takes no wording from its namesakes either.
    is_folded = any(draft.is_folded for draft, _ in uses)
    shared: dict[str, Value] = {}
    for key in dict.fromkeys(key for _, row in uses for key in row.values if key != "group"):
        values = [row.values[key] for _, row in uses if key in row.values]
        if (key in _SHARED_BY_ANY and not is_folded) or len(values) == len(uses):
            shared[key] = Counter(values).most_common(1)[0][0]
    names = [row.values["name"] for _, row in uses]
    if uses[0][0].kind == "collection":
        shared["name"] = names[0]
    else:
        shared["name"] = min(names, key=lambda name: (-names.count(name), len(name)))
    if "path" in shared:
        paths = [paths_of(row) for _, row in uses if paths_of(row)]
        counts = Counter(steps_of(each, ontology) for each in paths)
        shared["path"] = max(
            paths,
            key=lambda each: (
                _is_readable(each, ontology),
                counts[steps_of(each, ontology)],
                paths.count(each),
            ),
        )
    if "description" in shared and not isinstance(shared["description"], Text):
        texts = [(str(r.values.get("description", "")), entities[id(d)]) for d, r in uses]
        options = dict.fromkeys([text for text, _ in texts if text])
        options |= dict.fromkeys(_general(text, entity) for text, entity in texts if text)
        shared["description"] = max(
            options, key=lambda each: sum(each.replace(_ENTITY, e) == text for text, e in texts)
        )
    return shared


def known_definition(field: Field) -> Values:
    """A field that the project has already."""
    values: dict[str, Value] = {
        **{key.name: as_typed(getattr(field, key.name)) for key in FIELD.plain if key.name != "id"},
        # The word may be a filled-in `{entity}`, which would read otherwise in another model.
        "description": "" if "entity" in field.description else field.description,
        "path": field.typed_paths,
        "type": str(field.type or ""),
        "expects": tuple(expected.name for expected in field.expects),
        "vocabulary": field.vocabulary.stem if field.vocabulary else "",
    }
    return {key: value for key, value in values.items() if value}


def differences(values: Values, defined: Values, entity: str, ontology: Ontology) -> Values:
    """The override that makes a definition read as this use does."""
    base = dict(defined)
    if _ENTITY in defined.get("description", ""):
        base["description"] = str(defined["description"]).replace(_ENTITY, entity)
    changed = {
        key: value
        for key, value in values.items()
        if key != "id" and not _says(base.get(key), value)
    }
    path, base_path = values.get("path", ()), defined.get("path", ())
    is_respelled = steps_of(path, ontology) == steps_of(base_path, ontology)
    if is_respelled and _problems(path, ontology) <= _problems(base_path, ontology):
        changed.pop("path", None)
    least, most = (str({**defined, **changed}.get(key, "")) for key in ("min", "max"))
    if least and most.isdigit() and int(least) > int(most):
        changed |= {"max": "n"} if "min" in values else {"min": "0"}
    return changed


def _says(defined: Value | None, value: Value) -> bool:
    """Whether a definition has the value, with all of its translations."""
    if isinstance(defined, str) and isinstance(value, Text):
        return value.versions.items() <= versions_of(defined).items()
    return defined == value


def _general(text: str, entity: str) -> str:
    """`the documented place` becomes `the documented {entity}`; `the place of birth` stays."""
    before = r"(?<=documented )" if entity.islower() and entity[0] != "*" else r"(?<![\w*])"
    return re.sub(rf"{before}{re.escape(entity)}(?!\w)", _ENTITY, text)


def _is_readable(paths: Value, ontology: Ontology) -> bool:
    return all(read_path(text, ontology)[0] for text in paths)


def _problems(paths: Value, ontology: Ontology) -> set[object]:
    return {problem for text in paths for problem in read_path(text, ontology)[1]}
