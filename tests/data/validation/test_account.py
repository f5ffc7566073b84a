"""Every statement is checked, undocumented or a mention's, or else the report says why not."""

import json
import re

import pyoxigraph
import pytest

from docs_build.cli import main
from docs_build.data.validation.accounting import wording
from docs_build.data.validation.verdict import fails, summary_lines
from tests.data.museum import PREFIXES
from tests.data.planted import FILES, KINDS, Planted

JUG = """
name: Jug
class: E22
fields:
  - {id: note, name: Note, path: "->P3->rdf:literal"}
  - {id: maker, name: Maker, path: "->P108i->E12->P14->E39"}
  - {id: text, name: Text, type: Collection, path: "->P67i->E33"}
"""
GOOD = ':good a crm:E22_Human-Made_Object ; crm:P3_has_note "fine" .'
NAMED = 'crm:P1_is_identified_by [ a crm:E41_Appellation ; crm:P190_has_symbolic_content "N" ]'
MADE = ":good crm:P108i_was_produced_by :making . :making a crm:E12_Production"


@pytest.fixture
def run(project):
    def validate(turtle, files=None, **settings):
        data = f"{PREFIXES} {GOOD} {turtle}"
        project.write({"models/thing.yml": JUG, "a.ttl": data, **(files or {})})
        done = project.run(files=["a.ttl"], **settings)
        size = len({*pyoxigraph.parse(data, pyoxigraph.RdfFormat.TURTLE)})
        assert sum(done.report.account.statements) == size
        return done

    return validate


def causes(run):
    found = run.report.unchecked
    return [(e.cause, e.about.rpartition("/")[2], e.count, e.statements) for e in found]


@pytest.mark.parametrize(
    ("turtle", "expected"),
    [
        (
            f":a a crm:E22_Man-Made_Object ; {NAMED} . :b a crm:E22_Man-Made_Object ; "
            "crm:P108i_was_produced_by :p . :p a crm:E12_Production ; crm:P108_has_produced :b .",
            ("unknown-class", "E22_Man-Made_Object", 2, 8),
        ),
        (f":a a crm:E53_Place ; {NAMED} .", ("no-model", "E53_Place", 1, 4)),
        (':a a crm:E55_Type ; rdfs:label "unused" .', ("no-model", "E55_Type", 1, 2)),
        (f":a {NAMED} .", ("no-class", "", 1, 3)),
        (":a crm:P46_is_composed_of :b . :b crm:P46_is_composed_of :a .", ("no-class", "", 2, 2)),
        (
            f":p a crm:E12_Production ; crm:P108_has_produced :good ; {NAMED} .",
            ("backwards", "P108_has_produced", 1, 5),
        ),
        (
            ":good crm:P67i_is_referred_to_by [ a crm:E33_Linguistic_Object ;"
            ' crm:P3_has_note "" ] .',
            ("no-collection", "text", 1, 2),
        ),
        (
            ":mistyped crm:P14_carried_out_by :a . :a a crm:E22_Human-Made_Object .",
            ("no-class", "", 1, 1),
        ),
        (":Jug rdfs:subClassOf crm:E22_Human-Made_Object .", ("definition", "", 1, 1)),
        (
            f"{MADE} ; crm:P14_carried_out_by :ada . :ada a crm:E21_Person ; {NAMED} .",
            ("no-model", "E21_Person", 1, 4),
        ),
    ],
    ids=lambda value: value[0] if isinstance(value, tuple) else "",
)
def test_an_unchecked_thing_is_one_entry_with_all_its_parts(run, turtle, expected):
    done = run(turtle)
    assert causes(done) == [expected]
    assert done.report.account.statements.unchecked == expected[-1]
    assert (fails(done, strict=False), fails(done, strict=True)) == (False, True)
    assert "no faults" not in summary_lines(done)[-1]


def test_ignore_silences_a_missing_collection_and_the_sum_still_has_it(run):
    done = run(
        ':good crm:P67i_is_referred_to_by [ a crm:E33_Linguistic_Object ; crm:P3_has_note "A" ] .',
        {
            "models/thing.yml": JUG.replace(
                "type: Collection", "type: Collection, ignore: unchecked"
            )
        },
    )
    assert (causes(done), done.report.account.statements.unchecked) == ([], 2)
    assert not fails(done, strict=True)


def test_an_example_with_no_iri_is_not_taken_for_its_owner(run):
    done = run(':good crm:P67i_is_referred_to_by [ a crm:E33_Linguistic_Object ; :p "A" ] .')
    assert re.fullmatch(r"under <.*good> \(a\.ttl\)", wording.example(done.report.unchecked[0]))


def test_a_class_that_the_file_does_not_define_is_named_as_typed(run):
    done = run(":a a <file:///Painting> .")
    assert wording.heading(done.report.unchecked[0], done.catalog.ontology).endswith(
        'the class "Painting", which no loaded ontology has; correct the type, or define it in '
        "the file's context or prefixes"
    )


def test_an_empty_export_gives_no_empty_list(project):
    project.write({"models/thing.yml": JUG, "a.ttl": ""})
    assert [entry["message"] for entry in project.validate(files=["a.ttl"])] == [
        "nothing was checked: a.ttl has no record of any model: it holds no statements"
    ]


def test_a_missing_differentiator_is_named(run):
    done = run(
        ":good crm:P2_has_type aat:1 . :b a crm:E22_Human-Made_Object .",
        {"models/thing.yml": JUG + "differentiator: aat:1"},
    )
    assert causes(done) == [("no-differentiator", "E22_Human-Made_Object", 1, 1)]
    assert done.report.unchecked[0].advice == "Jug needs the type aat:1"


def test_mentions_and_links_stated_both_ways_are_no_cause(run):
    done = run(
        f"{MADE} ; crm:P108_has_produced :good ; crm:P14_carried_out_by :ada . "
        ':ada a crm:E21_Person ; rdfs:label "Ada" ; crm:P14i_performed :making . '
        ":shelf crm:P46_is_composed_of :emptied . :emptied a crm:E22_Human-Made_Object ."
    )
    assert summary_lines(done) == [
        "1 file: 1 read",
        "4 things: 1 record, 1 part, 2 mentions",
        "11 statements: 7 checked, 4 of mentions",
        "Checked 1 record: no faults.",
    ]
    assert not fails(done, strict=True)


def test_what_lies_below_a_wrong_value_goes_with_that_fault(run):
    done = run(f":good crm:P108i_was_produced_by :p . :p a crm:E53_Place ; {NAMED} .")
    assert (causes(done), done.report.faulty) == ([], 1)


def test_inferred_statements_raise_no_faults(run):
    person = '{name: Person, class: E21, fields: [{id: n, name: N, path: "->P1->E41", min: 1}]}'
    done = run(
        f"{MADE}, crm:E1_CRM_Entity, crm:E2_Temporal_Entity ; crm:P14_carried_out_by :ann ; "
        "crm:P11_had_participant :ann ; crm:P108_has_produced :good ; crm:P31_has_modified :good . "
        ":good crm:P31i_was_modified_by :making . "
        ":ann a crm:E21_Person ; crm:P14i_performed :making ; crm:P11i_participated_in :making .",
        {"models/person.yml": person},
    )
    assert [(r.records, r.faulty, r.undocumented) for r in done.report.results] == [
        (0, 0, []),
        (1, 0, []),
    ]
    assert causes(done) == [("inferred", "", 6, 6)]


@pytest.mark.parametrize("seed", range(3))
def test_the_sum_comes_out_on_planted_faults(run, seed):
    done = run(Planted(seed, KINDS).turtle, FILES)
    assert {cause for cause, *_ in causes(done)} == {"no-model"}


SIZE = """
name: Size
class: E54
fields:
  - {id: unit, name: Unit, path: "->P91->E58", min: 1}
"""
SIZED = """
name: Jug
class: E22
fields:
  - {id: size, name: Size, path: "->P43->E54[size]", expects: Size}
  - {id: how, name: Measuring, path: "->P43->E54->P141i->E13"}
  - {id: title, name: Title, path: "->P102->?->P190", min: 1}
"""


def test_validate_and_check_name_the_rules_that_cannot_be_applied(project, capsys):
    data = f"{PREFIXES} :a a crm:E22_Human-Made_Object ; "
    data += "crm:P43_has_dimension [ a crm:E54_Dimension ] ."
    project.write({"models/thing.yml": SIZED, "collections/size.yml": SIZE, "a.ttl": data})
    entries = project.validate(files=["a.ttl"])
    assert [(e["code"], e["field"]) for e in entries] == [
        ("unchecked", "title"),
        ("unchecked", "size/unit"),
    ]
    assert main(["check", str(project.source), "--format", "json"]) == 0
    notes = [f for f in json.loads(capsys.readouterr().out) if f["code"] == "unchecked"]
    assert [(f["file"], f["severity"]) for f in notes] == [
        ("models/thing.yml", "note"),
        ("collections/size.yml", "note"),
    ]
    assert "give it the same id in both paths" in notes[1]["message"]

    for mended in ("E54[size]->P141i", "E97->P141i"):
        project.write(
            {
                "models/thing.yml": SIZED.replace("E54->P141i", mended).replace(
                    "min: 1}", "ignore: unchecked}"
                )
            }
        )
        assert [e["code"] for e in project.validate(files=["a.ttl"])] == ["too-few"]


@pytest.mark.parametrize("samples", [0, 3])
def test_the_site_gets_the_sum_and_its_causes(run, project, samples):
    run(':secret a crm:E53_Place ; rdfs:label "Secret" .', {"notes.txt": ""})
    coverage = project.measure(files=["a.ttl", "[an]*.t*"], report=True, samples=samples)
    assert (coverage.account.files, coverage.account.statements) == ((1, 1), (2, 0, 0, 0, 2))
    assert [each[:2] for each in coverage.not_checked] == [
        ('files with the ending ".txt" are not read', 1),
        ("no model takes the class crm:E53_Place", 1),
    ]
    assert (b"ecret" in project.cached()) is bool(samples)
    assert [(f.code, f.severity) for f in coverage.findings] == [("unchecked", "note")]
