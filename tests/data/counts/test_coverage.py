import csv
import io

import pytest

from docs_build.cache import Cache
from docs_build.data import Coverage, counts_csv, measure
from docs_build.data.counts.coverage import Cell, Count, ModelCoverage
from docs_build.pattern.selection import select_field, select_model
from tests.data.museum import COUNTS, DATA, KEY, MODEL, PREFIXES, counts, tables


def measured(project, turtle=DATA, **settings):
    project.write({"data.ttl": turtle})
    return project.measure(files=["data.ttl"], **settings)


def test_known_counts(project):
    coverage = measured(project, label="Test data")
    assert (coverage.label, coverage.date, coverage.findings) == ("Test data", None, ())
    assert coverage.models[KEY].instances == 4
    assert counts(coverage) == COUNTS


def test_instances_go_by_label_then_name(project):
    assert measured(project).models[KEY].examples == (
        Cell("Fern", "https://x.test/fern"),
        Cell("The jug", "https://x.test/jug"),
        Cell("Shell"),
    )


@pytest.mark.parametrize(
    ("iri", "is_link"),
    [
        ("https://example.org/invented/jug", False),
        ("http://data.Example.COM:8080/jug", False),
        ("https://example.net", False),
        ("https://museum.example/jug", False),
        ("https://museum.invalid/jug", False),
        ("urn:uuid:1", False),
        ("https://counterexample.org/jug", True),
        ("https://example.org.test/jug", True),
        ("http://x.test/example.org", True),
    ],
)
def test_only_an_iri_that_may_lead_somewhere_is_a_link(project, iri, is_link):
    coverage = measured(project, f'{PREFIXES} <{iri}> a crm:E21_Person ; rdfs:label "It" .')
    assert coverage.models[KEY].examples == (Cell("It", iri if is_link else None),)


def test_a_name_stays_beside_its_own_type_and_language(project):
    assert tables(measured(project)) == {
        "Name": [
            "Fern | Fern |  | ",
            "The jug | Cruche |  | French",
            "The jug | Jug | aat:1, short | English",
        ],
        "Code": ["Fern | 1954.2", "The jug | 1954.1", "Shell | 1954.3"],
        "": ["The jug | (no label), <b>Chipped</b>"],
    }


def test_nested_names_stay_with_their_own_event(project):
    made = "->P108i->E12[e]"
    project.write({"models/thing.yml": f"""
        name: Thing
        class: E22
        sections:
          - name: Making
            fields:
              - {{id: A, name: Note, path: "{made}->P3"}}
              - {{id: B, name: Name, path: "{made}->P1->E41[n]->P190"}}
              - {{id: C, name: Type, path: "{made}->P1->E41[n]->P2->E55"}}
    """})  # fmt: skip
    name = "[ a crm:E41_Appellation ; crm:P190_has_symbolic_content '{}' ; crm:P2_has_type aat:{} ]"
    data = f"""{PREFIXES}
:a a crm:E22_Human-Made_Object ; rdfs:label "a" ; crm:P108i_was_produced_by
  [ a crm:E12_Production ; crm:P3_has_note "cast" ;
    crm:P1_is_identified_by {name.format("x", 2)}, {name.format("y", 1)} ],
  [ a crm:E12_Production ; crm:P3_has_note "gilt" ] .
"""
    assert tables(measured(project, data)) == {
        "": ["a | cast | x | aat:2", "a | cast | y | aat:1", "a | gilt |  | "]
    }


def test_crowded_subjects_and_long_values_are_cut(project):
    materials = ", ".join(f"aat:{number}" for number in range(1000, 7000))
    data = f"""{PREFIXES}
<javascript:a> a crm:E19_Physical_Object ; rdfs:label "\\u0007{"a" * 300}" ;
  crm:P45_consists_of {materials} ."""
    coverage = measured(project, data)
    [row] = coverage.models[KEY].samples[1][0].rows
    assert counts(coverage)["M"] == (1, 6000)
    assert (row.subject, row.more) == (Cell("a" * 199 + "…"), True)
    assert [cell.text for cell in row.lines[0][0]] == [f"aat:{n}" for n in range(1000, 1005)]


def test_a_model_with_no_instances_has_true_zeros(project):
    coverage = measured(project, PREFIXES)
    assert coverage.models[KEY].instances == 0
    assert counts(coverage) == dict.fromkeys(COUNTS, (0, 0))


def test_a_value_counts_by_any_subclass_and_by_no_other_class(project):
    project.write({"models/thing.yml": MODEL.replace("->P45->E57", "->P46->E18")})
    data = f"""{PREFIXES} :a a crm:E19_Physical_Object ; crm:P46_is_composed_of :b, :c, :d .
        :b a crm:E27_Site . :c a crm:E53_Place . :d a <https://x.test/E21_Person> ."""
    assert counts(measured(project, data))["M"] == (1, 1)


def test_everything_with_a_class_is_an_e1(project):
    project.write({"models/thing.yml": MODEL.replace("E19", "E1")})
    coverage = measured(project, f"{PREFIXES} :a a :Kind . :b crm:P45_consists_of :c .")
    assert (coverage.models[KEY].instances, counts(coverage)["M"]) == (1, (0, 0))


def test_without_data_there_is_nothing(catalog_of):
    assert measure(catalog_of({"models/thing.yml": MODEL}), Cache(None), print) == Coverage()


@pytest.mark.parametrize(
    ("subjects", "share"), [(0, "0%"), (1, "<1%"), (667, "67%"), (999, ">99%"), (1000, "100%")]
)
def test_shares(subjects, share):
    model = ModelCoverage(1000, counts={"A": Count(subjects, subjects)})
    assert (model.share("A"), model.share("B")) == (share, "")


def test_the_report_leaves_unknown_counts_empty_and_holds_no_formula(project):
    project.write({"models/thing.yml": MODEL.replace("name: Material,", "name: =1+1,")})
    coverage = measured(project)
    catalog = project.catalog(files=["data.ttl"])

    def report(selection, coverage):
        text = counts_csv([selection], coverage).removeprefix("\ufeff")
        return [",".join(row) for row in csv.reader(io.StringIO(text))]

    whole = report(select_model(catalog, catalog.models[0]), coverage)
    assert whole[:2] == ["model,field,name,subjects,values", "thing,N,Name,2,3"]
    assert whole[-2:] == ["thing,M,'=1+1,0,0", "thing,X,Unreadable,,"]
    alone = select_field(catalog, catalog.fields["N"])
    assert report(alone, coverage)[1:] == ["thing,N,Name,2,3"]
    assert report(alone, Coverage())[1:] == ["thing,N,Name,,"]
