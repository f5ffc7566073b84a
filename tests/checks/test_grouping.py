"""One cause is one finding for people, and one entry for each field for programs."""

import json
from dataclasses import asdict, astuple

import pytest

from docs_build.cli import main
from docs_build.findings import Finding
from docs_build.loader import load_catalog
from tests.projects import write_files


@pytest.fixture
def folder(tmp_path):
    fields = "".join(
        f'\n- {{id: S.{n}, name: S, path: "->P108i->E7[p]->P2->E55{{aat:{n}}}"}}' for n in range(99)
    )
    return write_files(tmp_path, {"models/m.yml": f"name: M\nclass: E22\nfields:{fields}"})


def test_a_shared_step_is_one_line(folder, capsys):
    main(["check", str(folder)])
    out, err = capsys.readouterr()
    assert out == (
        "models/m.yml:4: warning: S.0: P108i leads to E12 Production, not E7 Activity; write the "
        "narrower class, E12 (99 fields: S.0, S.1, S.2 and 96 more) [range]\n"
    )
    assert err.endswith(": 1 warning.\n")
    main(["check", str(folder), "--format", "github"])
    assert capsys.readouterr().out.count("::warning") == 1


def test_each_field_keeps_its_entry_and_its_marker(folder, capsys):
    main(["check", str(folder), "--format", "json"])
    entries = json.loads(capsys.readouterr().out)
    assert [(each["field"], each["line"]) for each in entries] == [
        (f"S.{n}", n + 4) for n in range(99)
    ]
    marks = load_catalog(folder).marks
    assert [marks["models/m", f"S.{n}"][0].field for n in range(99)] == [
        e["field"] for e in entries
    ]


def test_an_undeclared_prefix_is_one_cause_whatever_follows_it(catalog_of):
    files = {
        "fields/a.yml": "{id: A, name: A, path: ->P2->E55, vocabulary: v}",
        "vocabularies/v.yml": "terms:\n- my:1\n- my:2\n- my:3",
    }
    assert [str(finding) for finding in catalog_of(files).grouped_findings] == [
        "vocabularies/v.yml:2: warning: the prefix of my:1 is not declared; "
        "add it under `prefixes` in project.yml (3 lines) [unknown-term]"
    ]


def test_a_cause_is_no_part_of_what_programs_get(catalog_of):
    paths = ["->my:a->E55", "->P2->my:B", "->yours:a->E55"]
    fields = "\n".join(f"- {{id: F{n}, name: F, path: '{p}'}}" for n, p in enumerate(paths))
    catalog = catalog_of({"fields/a.yml": fields})
    assert [each.cause for each in catalog.grouped_findings] == ["prefix my", "prefix yours"]
    first = catalog.findings[0]
    assert list(asdict(first)) == ["code", "severity", "file", "line", "field", "model", "message"]
    assert {first} == {Finding(*astuple(first))}


def test_several_unfitting_expects_are_one_finding(catalog_of):
    models = {"Place": "E53", "Event": "E5", "Person": "E21"}
    files = {
        f"models/{name}.yml": f"{{name: {name}, class: {root}}}" for name, root in models.items()
    }
    files["fields/a.yml"] = "{id: A, name: A, path: ->P52->E39, expects: [Place, Person, Event]}"
    assert [finding.message for finding in catalog_of(files).findings] == [
        "it expects Place (E53 Place), Event (E5 Event), but the path ends on E39 Actor; "
        "end the path on a class above them all, or change `expects`"
    ]


@pytest.mark.parametrize(
    ("paths", "setting"),
    [
        (["->P52->E40", "->P51->E40", "->P50->E40"], '`crm: "6.2.1"` under `ontologies`'),
        (
            ["->P12i-><http://www.cidoc-crm.org/cidoc-crm/CRMsci/S19_Encounter_Event>"] * 3,
            "`crmsci: http://www.cidoc-crm.org/cidoc-crm/CRMsci/` under `prefixes`",
        ),
        (["->P52->E40"] * 2, None),
        (["->P52->E40"] * 3 + ["->P1->E33_E41->P190"] * 3, None),
        (["->P52->E53"] * 3, None),
    ],
)
def test_the_setting_that_would_clear_many_findings(paths, setting, catalog_of):
    fields = "\n".join(f"- {{id: F{n}, name: F, path: {path}}}" for n, path in enumerate(paths))
    findings = catalog_of({"fields/a.yml": fields}).findings
    notes = [setting in each.message for each in findings if each.code == "other-edition"]
    assert notes == [True] * bool(setting)


@pytest.mark.parametrize(("ignore", "shown"), [("", "domain"), (", ignore: domain", "range")])
def test_a_reversed_property_is_one_line(tmp_path, ignore, shown):
    field = f'{{id: A, name: A, path: "->P108->E12"{ignore}}}'
    catalog = load_catalog(
        write_files(tmp_path, {"models/m.yml": f"name: M\nclass: E22\nfields: [{field}]"})
    )
    assert [each.code for each in catalog.grouped_findings] == [shown]
    assert {each.code for each in catalog.findings} == {shown, "range"}
