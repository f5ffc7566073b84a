"""The editions, namespaces and spellings that a set of paths calls for."""

import pytest

from docs_build import export
from docs_build.checks.editions import OntologySettings, choose_editions
from tests.projects import write_files

CRM = "http://www.cidoc-crm.org/cidoc-crm/"
ERLANGEN = "http://erlangen-crm.org/170309/"
OLD_SCI = "http://www.ics.forth.gr/isl/CRMsci/"


def in_full(namespace, *names):
    return "->".join(f"<{namespace}{name}>" for name in names)


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        (in_full(CRM, "E22_Human-Made_Object", "P2_has_type", "E55_Type"), OntologySettings()),
        ("E21->P131->E82", OntologySettings({"crm": "6.2.1"})),
        (
            f"E53-><{OLD_SCI}O7i_is_contained_or_confined>->E53",
            OntologySettings({"crmsci": "1.2.3"}),
        ),
        (
            "E18->O1i-><http://www.cidoc-crm.org/extensions/crmsci/S1_Matter_Removal>",
            OntologySettings({"crmsci": "3.2"}),
        ),
        (
            f"E18->O1i-><{CRM}CRMsci/S1_Matter_Removal>",
            OntologySettings({}, {"crmsci": f"{CRM}CRMsci/"}),
        ),
        (
            "<http://www.ics.forth.gr/isl/CRMarchaeo/A8_Stratigraphic_Unit>->P2->E55",
            OntologySettings({}, {"crmarchaeo": "http://www.ics.forth.gr/isl/CRMarchaeo/"}),
        ),
        (
            "<http://iflastandards.info/ns/lrm/lrmoo/F1_Work>->P2->E55",
            OntologySettings({"lrmoo": "1.1.1"}),
        ),
        (
            in_full(ERLANGEN, "E22_Man-Made_Object", "P46i_forms_part_of", "E78_Curated_Holding")
            + "->P52->E40",
            OntologySettings({"crm": "6.2.1"}, {"crm": ERLANGEN}, ("crm:E78_Curated_Holding",)),
        ),
    ],
)
def test_the_settings_that_fit(path, expected):
    assert choose_editions([path]) == expected


def test_what_is_given_is_kept():
    given = OntologySettings({"crm": "7.1.3"})
    assert choose_editions(["E21->P131->E82"], given) == given


def test_queries_use_the_chosen_namespace_and_spelling(tmp_path):
    files = {
        "project.yml": f"ontologies: {{crm: 6.2.1}}\nprefixes: {{crm: '{ERLANGEN}'}}\n"
        "spellings: crm:E78_Curated_Holding",
        "models/m.yml": "{name: M, class: E22, fields: [{id: A, name: A, path: ->P46i->E78}]}",
    }
    query = export(write_files(tmp_path, files), format="sparql", model="m")
    assert f"crm: <{ERLANGEN}>" in query
    assert "crm:E22_Man-Made_Object" in query and "crm:E78_Curated_Holding" in query
    assert "E78_Collection" not in query


def test_a_spelling_needs_a_known_code_and_a_name(catalog_of):
    catalog = catalog_of({"project.yml": "spellings: [E78, E999_X, Holding, E5_A, E5_B]"})
    assert [finding.code for finding in catalog.findings] == ["bad-value"] * 4
