"""A model accepts what its source writes, and an import invents no step and no spelling."""

import json
from pathlib import Path

import pytest

from docs_build.cli import main
from tests.importers.graphs import LITERAL, export, graph, node
from tests.projects import write_files

CASES = Path(__file__).parent / "cases"
CRM = "http://www.cidoc-crm.org/cidoc-crm/"


def case(name, *changes):
    text = (CASES / name).read_text(encoding="utf-8")
    for old, new in changes:
        assert old in text
        text = text.replace(old, new)
    return {Path(name).name: text}


@pytest.fixture
def validated(capsys):
    """What `validate` says of a case's data files."""

    def run(folder):
        status = main(["validate", "--data", *map(str, (CASES / folder).glob("*.ttl"))])
        return status, "".join(capsys.readouterr())

    return run


@pytest.mark.parametrize(
    ("folder", "file", "options"),
    [
        ("arches-shared-concept-max", "jug.json", []),
        ("arches-shared-concept-max", "jug.json", ["--fold"]),
        ("draft-rejects-own-data", "data.ttl", ["--class", "E21"]),
        ("x3ml-plain-literal", "jug.x3ml", []),
        ("x3ml-purl-namespace", "jug.x3ml", []),
    ],
)
def test_a_model_accepts_its_own_data(imported, validated, folder, file, options):
    imported(case(f"{folder}/{file}"), *options)
    status, output = validated(folder)
    assert (status, "no faults" in output, " 0 records" in output) == (0, True, False)


def test_nothing_is_required_where_arches_writes_nothing(imported):
    name = node("name", "P1_is_identified_by", LITERAL, "string", isrequired=True)
    kind = node("kind", "P2_has_type", "E55_Type", "concept", "name", isrequired=True)
    fields = imported(export(graph("Jug", name, kind))).model.fields
    assert {field.name: field.min or 0 for field in fields} == {"Name": 1, "Kind": 0}


@pytest.mark.parametrize(
    ("type_", "generator", "expected"),
    [
        ("xsd:decimal", "Literal", ("rdf:literal", "String")),
        ("xsd:decimal", "Typed", ("xsd:decimal", "Decimal")),
        ("rdfs:Literal", "Template", ("rdf:literal", "String")),
    ],
)
def test_only_a_custom_generator_writes_a_datatype(imported, tmp_path, type_, generator, expected):
    policy = """<generator_policy>
      <generator name="Typed"><custom generatorClass="a.B"/></generator>
      <generator name="Template"><pattern>{text} kg</pattern></generator></generator_policy>"""
    write_files(tmp_path, {"policy.xml": policy})
    changes = ("rdfs:Literal", type_), ('name="Literal"', f'name="{generator}"')
    [field] = imported(case("x3ml-plain-literal/jug.x3ml", *changes)).model.fields
    assert (field.typed_paths[0].rpartition(">")[2], field.type) == expected


def test_a_property_in_place_of_a_class_gains_no_step(imported):
    result = imported(case("x3ml-property-as-type/making.x3ml"))
    assert result.paths == {"making.era": ["->crm:P10_falls_within->E1"]}
    assert "the type crm:P10_falls_within is a property" in result.report


def test_nor_does_it_in_arches(imported):
    result = imported(export(graph("Jug", node("a", "P46_is_composed_of", "P2_has_type", "url"))))
    assert result.model.fields[0].typed_paths[0].count("->") == 2


@pytest.mark.parametrize(
    "changes",
    [
        [],
        [("/books/book | /books/book/leaf", "/books/book/leaf|/books/book")],
        [("<source_node>leaf<", "<source_node>cover | leaf<")],
    ],
)
def test_a_union_describes_each_of_its_sides(imported, changes):
    model = imported(case("x3ml-union-domain/book.x3ml", *changes)).model
    ways = [[step.property.short for step in field.paths[0].steps] for field in model.fields]
    assert sorted(ways) == [["P45"], ["P46"], ["P46", "P45"]]


@pytest.mark.parametrize("folder", ["draft-typo-count", "typo-becomes-spelling"])
def test_a_slip_in_the_data_is_reported_and_is_no_field_or_spelling(imported, validated, folder):
    result = imported(case(f"{folder}/data.ttl"), "--class", "E21")
    [field] = result.model.fields
    assert field.paths[0].steps[-1].property.iri == f"{CRM}P190_has_symbolic_content"
    assert f"skipped: the paths with <{CRM}P190_has_symbolic_" in result.report
    assert "1 undocumented path" in validated(folder)[1]


def test_the_spelling_that_most_statements_have_is_the_datas_own(imported):
    swap = ("_content", "_x"), ("_text", "_content"), ("_x", "_text")
    result = imported(case("typo-becomes-spelling/data.ttl", *swap), "--class", "E21")
    assert "crm:P190_has_symbolic_text" in result.text("project.yml")


POTS = "https://example.org/pots#"
JSON_LD = {"@context": {"pot": POTS}, "@id": f"{POTS}1", "@type": "pot:Jug", "pot:glaze": "green"}
RDF_XML = f"""<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:pot="{POTS}">
  <pot:Jug rdf:about="{POTS}1"><pot:glaze>green</pot:glaze></pot:Jug></rdf:RDF>"""


@pytest.mark.parametrize(
    "files",
    [case("data-prefix-ignored/data.ttl"), {"a.jsonld": json.dumps(JSON_LD)}, {"a.rdf": RDF_XML}],
    ids=["Turtle", "JSON-LD", "RDF/XML"],
)
def test_a_draft_has_the_datas_prefixes_and_the_given_name(imported, files):
    result = imported(files, "--class", "pot:Jug", "--name", "Vessel")
    assert result.paths == {"vessel.1": ["->pot:glaze->rdf:literal"]}
    assert result.model.classes[0].iri == f"{POTS}Jug"
    assert "read: Vessel (data)" in result.report


def test_a_copy_of_the_crm_is_recognised_in_data_too(imported):
    result = imported(case("x3ml-purl-namespace/data.ttl"), "--class", "c:E19_Physical_Object")
    assert (result.model.classes[0].short, result.catalog.findings) == ("E19", ())


LISTS = "arches-list-order/pkg/reference_data/controlled_lists/lists.xml"
LARGE = '<skos:prefLabel xml:lang="en">large</skos:prefLabel>'
UNDER_SMALL = '<skos:broader rdf:resource="https://example.org/small"/>'


@pytest.mark.parametrize(
    ("new", "order"),
    [
        (LARGE, "small medium large"),
        (LARGE + UNDER_SMALL, "small large medium"),
        ("", "small medium large"),
    ],
)
def test_a_list_keeps_its_order_and_missing_labels_are_reported(imported, tmp_path, new, order):
    jug = case("arches-list-order/pkg/graphs/resource_models/jug.json")["jug.json"]
    files = {"graphs/resource_models/jug.json": jug}
    files["reference_data/controlled_lists/lists.xml"] = case(LISTS, (LARGE, new))["lists.xml"]
    result = imported({}, write_files(tmp_path / "pkg", files))
    [vocabulary] = result.catalog.vocabularies
    assert [term.iri.rpartition("/")[2] for term in vocabulary.terms] == order.split()
    assert ('no labels for 1 term of "Sizes"' in result.report) == (not new)


@pytest.mark.parametrize(
    ("description", "expected"),
    [("", ("For pouring", {})), ("A jug.", ("A jug.", {"Subtitle": "For pouring"}))],
)
def test_a_subtitle_is_the_description_where_there_is_no_other(imported, description, expected):
    kind = node("kind", "P2_has_type", "E55_Type", "concept")
    jug = graph("Jug", kind, subtitle="For pouring", description=description)
    model = imported(export(jug)).model
    assert (model.description, dict(model.metadata)) == expected


def test_a_links_name_is_plain_and_its_id_is_as_ever(imported):
    text = (CASES / "x3ml-plain-literal/jug.x3ml").read_text(encoding="utf-8")
    link = text[text.index("<link>") : text.index("</mapping>")]
    files = {"jug.x3ml": text.replace(link, link + link.replace("P90_has_value", "P3_has_note"))}
    assert {field.id: field.name for field in imported(files).model.fields} == {
        "jug.weight-has-value": "Weight Value",
        "jug.weight-has-note": "Weight Note",
    }
