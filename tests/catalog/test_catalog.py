"""What sound sources resolve to."""

import pytest

from docs_build.catalog.entries import Expectation
from docs_build.findings import UsageError
from docs_build.loader import load_catalog

LIBRARY = {
    "fields/names.yml": """
        - id: N.1
          name: Name
          description: What the {entity} is called.
          path: ->P1->E41[name]->P190->rdf:literal
          max: 1
        - id: N.2
          name: Name type
          path: ->P1->E41[name]->P2->E55[kind]
        """,
    "collections/name.yml": "name: Name\nfields: [N.1, N.2]",
}


@pytest.fixture
def place(catalog_of):
    """The model Place with these further keys, beside LIBRARY and `files`."""

    def load(keys, files=()):
        model = "name: Place\nclass: E53\n" + keys
        catalog = catalog_of({**LIBRARY, "models/place.yml": model, **dict(files)})
        assert [str(found) for found in catalog.findings if found.severity != "note"] == []
        return next(model for model in catalog.models if model.name == "Place")

    return load


def rows(model):
    return [(s.name, f.id, f.name, f.group) for s in model.sections for f in s.fields]


def test_scalars_stay_as_typed(place):
    model = place("id: 007\nversion: 1.10\nversion_date: 2024-03-01\nproject: No\nsource: 0x1F")
    typed = (model.id, model.version, model.version_date, model.project, model.source)
    assert typed == ("007", "1.10", "2024-03-01", "No", "0x1F")


def test_null_is_no_value_except_as_a_name(place):
    field = place("fields: {id: N.1, name: null, description: null, example: ~}").fields[0]
    assert (field.name, field.description, field.example) == (
        "null",
        "What the place is called.",
        None,
    )


def test_an_override_holds_in_its_own_model_alone(catalog_of):
    catalog = catalog_of(
        LIBRARY
        | {
            "models/a.yml": "name: A\nclass: E53\nfields: [{id: N.1, name: Toponym, max: n}]",
            "models/b.yml": "name: B\nclass: E21\nfields: N.1",
        }
    )
    uses = [catalog.fields["N.1"], *(model.fields[0] for model in catalog.models)]
    assert [(use.name, use.max, str(use.location)) for use in uses] == [
        ("Name", 1, "fields/names.yml:2"),
        ("Toponym", None, "models/a.yml:3"),
        ("Name", 1, "models/b.yml:3"),
    ]
    assert {str(use.path_location) for use in uses} == {"fields/names.yml:5"}


def test_a_slip_in_a_repeated_path_is_reported_where_it_is(catalog_of):
    entry = "fields:\n- id: N.2\n  path: ->P1->E41_Apellation[name]->P2->E55[kind]"
    catalog = catalog_of(LIBRARY | {"models/a.yml": f"name: A\nclass: E53\n{entry}"})
    assert [(f.file, f.line, f.code) for f in catalog.findings] == [
        ("models/a.yml", 5, "misspelled-term")
    ]


def test_an_override_can_clear_a_value(place):
    assert place('fields: {id: N.1, description: ""}').fields[0].description == ""


def test_entity(catalog_of):
    catalog = catalog_of(
        LIBRARY
        | {
            "models/a.yml": "name: Art Work\nclass: E22\nfields: {collection: Name}",
            "models/b.yml": "name: B\nclass: E21\nentity: sitter\nfields: N.1",
        }
    )
    uses = [catalog.fields["N.1"], *(m.fields[0] for m in (*catalog.collections, *catalog.models))]
    assert [use.description for use in uses] == [
        "What the entity is called.",
        "What the entity is called.",
        "What the art work is called.",
        "What the sitter is called.",
    ]


@pytest.mark.parametrize(
    "entries",
    ["{collection: Name}, {id: N.2, name: Kind}", "{id: N.2, name: Kind}, {collection: name}"],
)
def test_an_override_changes_the_row_that_a_collection_brings(place, entries):
    model = place(f"fields: [{entries}]")
    assert rows(model) == [("Fields", "N.1", "Name", "Name"), ("Fields", "N.2", "Kind", "Name")]
    assert {field.collection for field in model.fields} == {"collections/name"}


def test_only_chooses_orders_overrides_and_defines(place):
    only = "[N.2, {id: N.1, name: Toponym}, {id: MY.1, name: Note, path: ->P3}]"
    assert rows(place(f"fields: {{collection: Name, only: {only}}}")) == [
        ("Fields", "N.2", "Name type", "Name"),
        ("Fields", "N.1", "Toponym", "Name"),
        ("Fields", "MY.1", "Note", "Name"),
    ]


def test_a_group_links_to_the_collection_that_it_names(place):
    model = place("fields: [{id: N.1, group: NAME}, {id: N.2, group: Kinds}]")
    assert [(f.group, f.collection) for f in model.fields] == [
        ("Name", "collections/name"),
        ("Kinds", None),
    ]


def test_a_field_defined_in_place_is_known_to_earlier_files(place):
    later = "name: Zone\nclass: E53\nfields: {id: Z.1, name: Note, path: ->P3}"
    model = place("fields: {id: Z.1, name: Remark}", {"models/zone.yml": later})
    assert (model.fields[0].name, model.fields[0].typed_paths) == ("Remark", ("->P3",))


def test_sections_take_their_titles_from_categories(place):
    sections = "sections: [{category: C.1}, {category: names, name: Toponyms}, {name: Own}]"
    model = place(sections, {"project.yml": "categories: {C.1: Names}"})
    titles = [(section.category, section.name) for section in model.sections]
    assert titles == [("C.1", "Names"), ("C.1", "Toponyms"), (None, "Own")]


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ("expects: M.1", Expectation("Time-span", "models/span")),
        ("expects: TimeSpan", Expectation("Time-span", "models/span")),
        ("expects: Time-span, type: Collection", Expectation("Time-span", "collections/span")),
        ("expects: period", Expectation("Period", url="https://example.org/a%20period")),
        ("expects: Era", Expectation("Era")),
    ],
)
def test_expects(catalog_of, keys, expected):
    catalog = catalog_of(
        {
            "project.yml": "external: [Era, {Period: 'https://example.org/a period'}]",
            "models/span.yml": "id: M.1\nname: Time-span\nclass: E52",
            "collections/span.yml": "name: Time-span",
            "fields/when.yml": f"{{id: W.1, name: When, path: ->P4->E52, {keys}}}",
        }
    )
    assert catalog.fields["W.1"].expects == (expected,)
    assert catalog.findings == ()


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ("path: ->P3", "String"),
        ("path: ->P3->xsd:boolean", "Boolean"),
        ("path: ->P3->xsd:anyURI", "URI"),
        ("path: ->P3->xsd:nonNegativeInteger", "Integer"),
        ("path: ->P43->E54->P90->rdf:literal", "Decimal"),
        ("path: ->P4->E52->P82a->rdf:literal", "Date"),
        ("path: ->P4->E52->P82->xsd:gYear", "Date"),
        ("path: ->P168->geo:wkt", "GeoJSON"),
        ("path: ->P72->E56", "Concept"),
        ("path: ->P14->E39", "Reference Model"),
        ("path: ->P1->E41, expects: Name", "Collection"),
        ("path: ->P3, type: url", "URI"),
        ("min: 0", None),
    ],
)
def test_type_follows_from_the_path(catalog_of, keys, expected):
    catalog = catalog_of(LIBRARY | {"fields/a.yml": f"- {{id: A, name: A, {keys}}}"})
    assert catalog.fields["A"].type == expected


@pytest.mark.parametrize(("typed", "reason"), [("true", ""), ("No", None), ("Use N.2", "Use N.2")])
def test_deprecated(place, typed, reason):
    assert place(f"fields: {{id: N.1, deprecated: {typed}}}").fields[0].deprecated == reason


def test_one_unreadable_path_keeps_the_field_out_of_the_graphs(catalog_of):
    field = catalog_of({"fields/a.yml": "id: A\nname: A\npath: ->P3<br>-> ->?"}).fields["A"]
    assert (field.typed_paths, field.paths) == (("->P3", "-> ->?"), ())


def test_anchors_and_merge_keys(place, either_parser):
    model = place("fields:\n- &first {id: N.1, group: G, min: 1}\n- {id: N.2, <<: *first, min: 0}")
    assert [(f.id, f.group, f.min) for f in model.fields] == [("N.1", "G", 1), ("N.2", "G", 0)]


def test_a_question_mark_inside_brackets(place, either_parser):
    assert place("authors: [Dürer?, Dürer (?)]").authors == ("Dürer?", "Dürer (?)")


def test_a_models_table_makes_its_sections(place):
    table = "Category,ID,Name,Path\nNames,N.1,Toponym,\nNotes,P.1,Note,->P3\nNames,N.2,Kind,\n"
    model = place(
        "table: tables\\place.csv\nsections: {name: Notes, description: Free text.}",
        {"tables/place.csv": table},
    )
    assert rows(model) == [
        ("Notes", "P.1", "Note", ""),
        ("Names", "N.1", "Toponym", ""),
        ("Names", "N.2", "Kind", ""),
    ]
    assert model.sections[0].description == "Free text."
    assert str(model.fields[0].path_location) == "tables/place.csv:3"


def test_fields_beside_a_table_change_its_rows_or_follow_them(place):
    model = place(
        "table: place.csv\nfields: [N.1, {id: P.1, name: Remark}]",
        {"models/place.csv": "Category,ID,Name,Path\nNotes,P.1,Note,->P3\n"},
    )
    assert rows(model) == [("Notes", "P.1", "Remark", ""), ("Fields", "N.1", "Name", "")]


def test_a_collection_can_be_a_table(place):
    files = {
        "collections/notes.yml": "name: Notes\ntable: notes.csv",
        "collections/notes.csv": "ID,Name,Path\nP.1,Note,->P3\n",
    }
    assert rows(place("fields: {collection: Notes}", files)) == [("Fields", "P.1", "Note", "Notes")]


def test_files_are_found_in_sub_folders_and_in_any_case(catalog_of):
    names = ["Models/a.YML", "Models/people/b.yaml", "Models/index.yml", "Models/my model.yml"]
    catalog = catalog_of(dict.fromkeys(names, "name: A\nclass: E1"))
    assert [(model.id, model.stem) for model in catalog.models] == [
        ("a", "a"),
        ("index", "index_"),
        ("my model", "my-model"),
        ("b", "b"),
    ]


def test_a_link_to_its_own_folder_is_not_followed_for_ever(catalog_of):
    folder = catalog_of({"models/a.yml": "name: A\nclass: E1"}).folder
    try:
        (folder / "models/again").symlink_to(folder / "models")
    except OSError:
        pytest.skip("this account cannot make links")
    catalog = load_catalog(folder)
    assert (len(catalog.models), catalog.findings) == (1, ())


def test_a_base_uri_ends_where_a_name_can_follow(catalog_of):
    catalog = catalog_of({"project.yml": "base_uri: https://example.org/id"})
    assert catalog.settings.base_uri == "https://example.org/id/"


def test_a_missing_folder(tmp_path):
    with pytest.raises(UsageError, match=r"the source folder .*nowhere does not exist"):
        load_catalog(tmp_path / "nowhere")


@pytest.mark.parametrize(
    "definition",
    [
        {"fields/a.yml": "{id: F.1, name: Material, path: ->P45->E57}"},
        {"models/z.yml": "name: Z\nclass: E22\nfields: {id: F.1, name: Material, path: P45->E57}"},
    ],
)
def test_a_row_without_a_name_keeps_that_of_its_field(definition, catalog_of):
    table = "ID,Name,System name,Path,Min\nF.1,,mat,,1\nF.2,,,->P2->E55,\nF.3,,note,->P46->E22,"
    model = {"models/kiln.yml": "{name: Kiln, class: E22, table: k.csv}", "models/k.csv": table}
    catalog = catalog_of(definition | model)
    rows = catalog.models[0].fields
    assert [(row.name, row.min) for row in rows] == [("Material", 1), ("F.2", None), ("note", None)]
    assert [(f.line, f.message) for f in catalog.findings] == [
        (3, 'the row has no name; it is called "F.2"'),
        (4, 'the row has no name; it is called "note"'),
    ]
