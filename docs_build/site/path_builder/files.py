"""The page's script, with the project's data in it, and its stylesheet."""

import json
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from docs_build.cache import Cache
from docs_build.catalog.entries import Catalog
from docs_build.site.addresses import DOWNLOADS
from docs_build.site.path_builder.covers import cover
from docs_build.site.path_builder.fields import FieldTable
from docs_build.site.path_builder.owners import find_owners
from docs_build.site.path_builder.starts import other_ids, start
from docs_build.site.path_builder.terms import Json, TermTable

_FOLDER = Path(__file__).parent / "static"
# Each uses only those before it.
_SCRIPTS = (
    *("project", "draft", "address", "routes", "reuse", "result"),
    *("markup", "questions", "finish", "page"),
)


class PageFile(NamedTuple):
    path: str
    """In `pages_dir`."""
    content: str

    @property
    def version(self) -> str:
        """For the file's address, so that no browser keeps the data of an earlier build."""
        return sha256(self.content.encode()).hexdigest()[:10]


def path_builder_files(catalog: Catalog, cache: Cache) -> tuple[PageFile, PageFile]:
    """The stylesheet and the script.

    The data is in the script because a page that is opened from a disk can fetch nothing. The
    script is one function, as Material's instant navigation runs it again at each visit.
    """
    data = json.dumps(builder_data(catalog, cache), ensure_ascii=False, separators=(",", ":"))
    code = "\n".join(_read(f"{name}.js") for name in _SCRIPTS)
    script = f'((data) => {{\n"use strict";\n{code}}})({data});\n'
    return (
        PageFile(f"{DOWNLOADS}/path-builder/builder.css", _read("builder.css")),
        PageFile(f"{DOWNLOADS}/path-builder/builder.js", script),
    )


def builder_data(catalog: Catalog, cache: Cache) -> Json:
    """`static/project.js` reads it."""
    owners, settings = find_owners(catalog), catalog.settings
    terms = TermTable(catalog, owners)
    fields = FieldTable(catalog, terms)
    entries = [
        {
            "classes": terms.numbers(owner.classes),
            "fields": fields.add(owner),
            **cover(catalog, owner, terms),
            **start(catalog, owner, terms),
        }
        for owner in owners
    ]
    return {
        "owners": entries,
        # Plain text is in the first language, so a name that is typed in another must say so.
        "language": settings.language if settings.language in settings.languages[1:] else "",
        "otherIds": other_ids(catalog, owners),
        "prefixes": sorted(catalog.ontology.prefixes),
        **fields.data(),
        **terms.data(cache),
    }


def _read(name: str) -> str:
    return (_FOLDER / name).read_text(encoding="utf-8")
