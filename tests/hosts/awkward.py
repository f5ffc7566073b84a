"""A project whose text holds all that Markdown, HTML and their extensions could act on."""

import json

import yaml

ODD = '<b id="bad">a|b</b> {{ 7*7 }} { #bad } `c` *d* [e](f) & "g" \\ :smile: 1/2 --8<-- "x"'
TEXT = f"""See [N][] and [the guide](guide.md), not [this](javascript:alert(1)).

- {ODD.partition(" `")[0]}
- Second

--8<-- "mkdocs.yml"

```
--8<-- "mkdocs.yml"
{{{{ 7*7 }}}}
```"""
NAME = "->P1->E33_E41[n]->P190->rdf:literal"
FIELDS = [
    {"id": "N", "name": "Label", "path": NAME, "system_name": "label_text", "min": 1, "max": 3},
    {"id": "Shelf mark/ä", "name": ODD, "description": TEXT, "path": "->P1->E42->P190"}
    | {"example": f'{ODD}\n```\n--8<-- "mkdocs.yml"\n=== "Tab"', "deprecated": "Use [N][]."},
    {"id": "K", "name": "Kind", "path": ["->P2->E55[k|1]", '->P2->E55[k|1]->P2->E55{aat:1 "a|b"}']},
    {
        "id": "W",
        "name": "Maker",
        "path": "->P14->E39",
        "type": "Model",
        "expects": ["Thing", "Far"],
    },
    {"id": "X", "name": "Unreadable", "path": "->->|`", "deprecated": True},
    {"id": "Y", "name": "Pathless"},
    {"id": "Z", "name": "Unused", "path": "->R64i->F52"},
]
MODEL = {
    "id": "M.1",
    "name": "Thing",
    "class": "E19",
    "description": TEXT,
    "version": "1.10",
    "authors": [ODD],
    "uri": "https://example.org/a_(b)|c",
    "source": "A *book*",
    "metadata": {ODD: ODD},
    "sections": [
        {"category": "C.1", "description": TEXT, "fields": [{"collection": "Names"}, "K"]},
        {"name": ODD, "fields": ["Shelf mark/ä", "W", "X", "Y", {"id": "K", "group": ODD}]},
        {"name": "Empty", "fields": []},
    ],
}
OTHER = {"name": ODD, "class": "E22", "differentiator": 'aat:2 "odd things"'}
PROJECT = {"categories": {"C.1": "Naming"}, "external": {"Far": "https://far.example/"}}
DATA = f"""
@prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
<https://x.example/jug> a crm:E19_Physical_Object ; crm:P1_is_identified_by
  [ a crm:E33_E41_Linguistic_Appellation ; crm:P190_has_symbolic_content {json.dumps(ODD)} ],
  [ a crm:E33_E41_Linguistic_Appellation ; crm:P190_has_symbolic_content "Cruche" ] .
"""
SOURCES = {
    "project.yml": PROJECT | {"data": {"files": ["things.ttl"], "label": "Invented"}},
    "fields/all.yml": FIELDS,
    "collections/names.yml": {"name": "Names", "description": TEXT, "fields": ["N"]},
    "models/thing.yml": MODEL,
    "models/other.yml": OTHER | {"fields": [{"id": "N", "name": "Title", "path": "->P3"}]},
}
FILES = {
    **{f"model_src/{name}": yaml.safe_dump(source) for name, source in SOURCES.items()},
    "model_src/things.ttl": DATA,
    "docs/guide.md": "# Guide\n",
}
