"""What the builder must know of a model or collection to write a new field for it."""

import re
from collections import Counter
from contextlib import suppress

from docs_build.catalog.entries import Catalog, Model
from docs_build.catalog.slugs import slug
from docs_build.site.path_builder.owners import Owner
from docs_build.site.path_builder.terms import Json, TermTable

# `fields:` and what follows: a first dash, a list in square brackets, another value, or nothing.
_LIST = re.compile(
    r"(?m)^(?P<key>[ -]*)fields:(?:(?:[ \t]*(?:#.*)?\n)+(?P<dash> *)- "
    r"|\s*\[(?P<inside>[^\]]*)\]|[ \t]*(?P<value>[^\s#]?))"
)


def start(catalog: Catalog, owner: Owner, terms: TermTable) -> Json:
    """Nothing for what is borrowed, as a field cannot be added to it here."""
    model = owner.model
    if model is None or owner.library or model.key in catalog.origins:
        return {}
    # A field that is added to a collection also stands in each model that lists the collection.
    listing = [
        other.classes
        for other in catalog.owners
        if model.kind == "collection" and any(row.collection == model.key for row in other.fields)
    ]
    return {
        "key": model.key,
        "kind": model.kind,
        "name": str(model.name),
        "file": model.location.file,
        "first": terms.properties_from([owner.classes, *listing]),
        "idStem": _id_stem(catalog, model),
        **last_list(catalog, model),
    }


def other_ids(catalog: Catalog, owners: list[Owner]) -> list[str]:
    """The ids that are taken, but that no field with a path has: drafts, and earlier releases'."""
    releases = [release.catalog for release in catalog.releases]
    catalogs = (catalog, *releases, *(library.catalog for library in catalog.libraries))
    taken = {id_ for each in catalogs for id_ in each.fields}
    taken.update(model.id for each in releases for model in each.owners)
    return sorted(taken - {field.id for owner in owners for field in owner.fields})


def _id_stem(catalog: Catalog, model: Model) -> str:
    """`OBJ.` for a model that defines OBJ.1 and OBJ.2. Failing that, from the file's name."""
    own = (row.id for row in model.fields if _is_defined_in(catalog, row.id, model))
    stems = Counter(found[1] for id_ in own if (found := re.fullmatch(r"(.*\D)\d+", id_)))
    letters = "".join(filter(str.isalpha, slug(model.stem)))
    return stems.most_common(1)[0][0] if stems else f"{letters[:3].upper() or 'NEW'}."


def _is_defined_in(catalog: Catalog, id_: str, model: Model) -> bool:
    """Ids from `fields/` or a library are often another team's series."""
    file = catalog.fields[id_].location.file
    is_table = not file.endswith((".yml", ".yaml")) and f"fields/{id_}" not in catalog.origins
    return file == model.location.file or is_table


def last_list(catalog: Catalog, model: Model) -> Json:
    """How the file's last list of fields is written, so that what is pasted into it can match.

    Nothing where there is no such list, as in a model whose fields are all in a table.
    """
    text = ""
    with suppress(OSError):
        text = (catalog.folder / model.location.file).read_text("utf-8-sig", errors="replace")
    for found in reversed(list(_LIST.finditer(text))):
        if found["dash"] is not None:
            return {"indent": len(found["dash"])}
        if found["inside"] is not None:
            is_open = found["inside"].strip()[-1:] in ("", ",")
            return {"separator": "" if is_open else ", "}
        if not found["value"]:
            return {"indent": len(found["key"]) + 2}
    return {}
