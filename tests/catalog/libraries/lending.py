"""A small project to borrow from."""

import json

from docs_build.formats.json import catalog_json
from docs_build.loader import load_catalog
from tests.projects import write_files

HOME = "https://city.example/models/"
CITY = {
    "project.yml": "categories: {CAT.1: Names, CAT.2: Events}\n",
    "fields/all.yml": """\
        - {id: C.1, name: Name, path: "->P1->E41[n]->P190->rdf:literal", max: 2,
           description: "What the {entity} is called."}
        - {id: C.2, name: Kind, path: "->P1->E41[n]->P2->E55", vocabulary: kinds}
        - {id: C.3, name: Made when, path: "->P108i->E12[p]->P4->E52[t]", expects: span}
        - {id: C.4, name: Start, path: "->P4->E52[s]->P82a->xsd:dateTime", min: 1}
        - {id: C.5, name: Owner, path: ->P52->E21, expects: Person}
        - {id: C.6, name: Note, path: ->P3}
        """,
    "collections/name.yml": "{id: COL.1, name: Name, fields: [{id: C.1, name: Text}, C.2]}",
    "collections/span.yml": "{name: Time span, fields: [C.4]}",
    "models/person.yml": "{id: MOD.1, name: Person, class: E21, fields: [collection: Name, C.6]}",
    "vocabularies/kinds.yml": "{name: Kinds, terms: ['aat:1 \"one\"', 'aat:2 \"two\"']}",
}


def published(folder, files=CITY, name="City", url=HOME):
    """The `catalog.json` of the site that these sources make."""
    catalog = load_catalog(write_files(folder, files))

    def page(entry):
        return f"{getattr(entry, 'key', None) or f'fields/{entry.id}'}/"

    return catalog_json(catalog, None, page, name, url)


def changed(files, *pairs):
    """The files with each old text replaced by the new one after it."""
    text = json.dumps(files)
    for old, new in zip(pairs[::2], pairs[1::2], strict=True):
        old, new = (json.dumps(each)[1:-1] for each in (old, new))
        assert old in text
        text = text.replace(old, new)
    return json.loads(text)


def poster(*entries):
    return {"models/poster.yml": "name: Poster\nclass: E22\nfields:\n" + _lines(entries)}


def _lines(entries):
    return "".join(f"  - {entry}\n" for entry in entries)
