import json

from docs_build.formats.json import catalog_json
from docs_build.pattern.selection import select_field, select_model

SOURCES = {
    "fields/all.yml": """
        - {id: A, name: Café, path: "P1->E42[8_1]->P190", description: "Of the {entity}."}
        - {id: B, name: Broken, path: "P1->->", deprecated: Use A}
    """,
    "collections/code.yml": "{name: Code, fields: [A]}",
    "models/file.yml": """
        name: File
        class: D1
        version: 1.10
        sections:
          - {name: One, fields: [{id: A, name: Number, max: 1}]}
          - {name: Two, fields: [B]}
    """,
}


def test_the_whole_catalog(catalog_of):
    found = json.loads(catalog_json(catalog_of(SOURCES), url_of=lambda entry: f"{entry.id}/"))
    assert list(found) == [
        *("format", "models", "collections", "fields", "vocabularies"),
        *("categories", "external", "ontologies", "prefixes", "site", "borrowed"),
    ]
    assert found["ontologies"]["crm"] == "7.1.3"
    [model], [collection] = found["models"], found["collections"]
    assert (model["class"], model["version"], model["url"]) == (
        *("crmdig:D1_Digital_Object", "1.10", "file/"),
    )
    assert collection["class"] is None
    assert model["sections"][0]["fields"] == [
        {
            "id": "A",
            "name": "Number",
            "url": "A/",
            "system_name": "",
            "description": "Of the file.",
            "type": "String",
            "expects": [],
            "paths": [
                "->crm:P1_is_identified_by->crm:E42_Identifier[8_1]"
                "->crm:P190_has_symbolic_content->rdf:literal"
            ],
            "unreadable_paths": [],
            "example": None,
            "min": None,
            "max": 1,
            "recommended": False,
            "pattern": None,
            "group": "",
            "deprecated": False,
            "vocabulary": None,
            "terms": [],
            "within": None,
            "expected_pages": [],
            "collection": None,
            "description_template": "Of the {entity}.",
        }
    ]
    broken = found["fields"][1]
    assert (broken["paths"], broken["unreadable_paths"]) == ([], ["P1->->"])
    assert broken["deprecated"] == "Use A"


def test_a_selection_has_the_same_shape(catalog_of):
    catalog = catalog_of(SOURCES)
    whole = select_model(catalog, catalog.models[0])

    def outline(selection):
        found = json.loads(catalog_json(catalog, selection))
        assert "url" not in found["fields"][0]
        return [
            [section["name"] for model in found["models"] for section in model["sections"]],
            [collection["name"] for collection in found["collections"]],
            [field["name"] for field in found["fields"]],
        ]

    assert outline(whole) == [["One", "Two"], [], ["Café", "Broken"]]
    assert outline(whole.field(whole.fields[0])) == [["One"], [], ["Café"]]
    assert outline(select_model(catalog, catalog.collections[0])) == [[], ["Code"], ["Café"]]
    assert outline(select_field(catalog, catalog.fields["B"])) == [[], [], ["Broken"]]


def test_a_field_names_its_vocabulary_or_lists_its_own_terms(catalog_of):
    catalog = catalog_of(
        {
            "vocabularies/kinds.yml": 'name: Kinds\nterms: [aat:1 "one"]',
            "fields/all.yml": """
                - {id: A, name: A, path: "P2->E55", vocabulary: Kinds}
                - {id: B, name: B, path: "P2->E55", vocabulary: [aat:2]}
            """,
        }
    )
    found = json.loads(catalog_json(catalog))
    assert [(field["vocabulary"], field["terms"]) for field in found["fields"]] == [
        ("kinds", []),
        (None, [{"iri": "http://vocab.getty.edu/aat/2", "label": None}]),
    ]
    [kinds] = found["vocabularies"]
    assert (kinds["id"], kinds["open"], kinds["terms"][0]["label"]) == ("kinds", False, "one")
    alone = json.loads(catalog_json(catalog, select_field(catalog, catalog.fields["B"])))
    assert alone["vocabularies"] == []
