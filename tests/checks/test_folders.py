"""The source folders in `folders/`, each of which once drew a wrong finding or lacked one."""

from pathlib import Path

import pytest

from docs_build import check, export
from docs_build.loader import load_catalog

FOLDERS = Path(__file__).with_name("folders")


def test_a_class_that_the_users_ontology_makes_a_literal():
    catalog = load_catalog(FOLDERS / "own-crm-primitives")
    assert catalog.findings == ()
    assert catalog.fields["S.1"].paths[0].end.datatype.long == "rdfs:Literal"


def test_a_literal_class_as_a_range(catalog_of):
    ontology = (FOLDERS / "own-crm-primitives/crm.ttl").read_text(encoding="utf-8")
    ontology = ontology.replace("range rdfs:Literal", "range crm:E61_Time_Primitive")
    paths = ["->P82->E61", "->P82->xsd:date", "->P82"]
    fields = "\n".join(f"- {{id: F{n}, name: F, path: {path}}}" for n, path in enumerate(paths))
    files = {"project.yml": "ontologies: {crm: c.ttl}", "c.ttl": ontology, "fields/a.yml": fields}
    catalog = catalog_of(files)
    assert catalog.findings == ()
    assert [field.type for field in catalog.fields.values()] == ["Date"] * 3


def test_terms():
    assert [str(finding) for finding in check(FOLDERS / "terms")] == [
        "models/vase.yml:6: warning: V.1: crm:E41_E33_Linguistic_Appellation should be "
        "crm:E33_E41_Linguistic_Appellation [misspelled-term]"
    ]


@pytest.mark.parametrize("code", ["Q1", "Q1i", "Q6", "Q6i"])
def test_crmgeo_properties_that_have_a_superclass(code, examples):
    assert examples.ontology.term(code, "class").kind == "property"


def test_examples():
    findings = check(FOLDERS / "examples")
    assert [(f.line, f.field, f.code) for f in findings] == [
        (11, "EV.2", "unfit-example"),
        (14, "EV.3", "cut-text"),
    ]
    assert '"1901-03-24"^^xsd:date' in export(FOLDERS / "examples", format="turtle", model="event")
