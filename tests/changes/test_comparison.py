import json
from collections import Counter

import pytest

from docs_build.changes.comparison import compare
from docs_build.changes.wording import message
from docs_build.cli import main
from docs_build.loader import load_catalog
from tests.projects import write_files

NAME = "->P1->E41[n]->P190->rdf:literal"
PREFERRED = ["->P1->E41[p]->P190->rdf:literal", "->P1->E41[p]->P2->E55{aat:1}"]
FORMER = ["->P1->E41[f]->P190->rdf:literal", "->P1->E41[f]->P2->E55{aat:3}"]
KIND = ["->P1->E41[n]->P2->E55", NAME]
MAKER, PLACE = "->P108i->E12[m]->P14->E39", "->P108i->E12[m]->P7->E53"
SPAN = {"name": "Span", "fields": [{"id": "S", "name": "S", "path": "->P4->E52[t]->P82a"}]}
MADE = {"path": "->P108i->E12->P4->E52", "expects": "Span"}


@pytest.fixture
def changes(tmp_path):
    def between(*sides):
        texts = ({f"{name}.yml": json.dumps(v) for name, v in side.items()} for side in sides)
        folders = (write_files(tmp_path / str(n), files) for n, files in enumerate(texts))
        return compare(*map(load_catalog, folders))

    return between


def project(*fields, **keys):
    listed = [{"id": id_, "name": id_} | field for id_, field in zip("ABC", fields, strict=False)]
    return {
        "models/m": {"name": "M", "class": "E22", "fields": listed} | keys,
        "collections/span": SPAN,
        "vocabularies/kinds": {"name": "Kinds", "terms": ["aat:1", "aat:2"]},
        "project": {"external": ["Person", "Group"]},
    }


def kinds(found):
    return ", ".join(f"{change.impact} {change.kind}" for change in found)


@pytest.mark.parametrize(
    ("path", "old", "new", "expected"),
    [
        (NAME, {}, {"path": "->P1->E42->P190"}, "breaking field-path"),
        (MAKER, {}, {"path": "->P108i->E7->P14->E1"}, "compatible field-path"),
        (None, {}, {"path": NAME}, "compatible field-path"),
        ("->P2->E55{aat:1}", {}, {"path": "->P2->E55{aat:2}"}, "breaking field-path"),
        ("->P2->E55{aat:1}", {}, {"path": '->P2->E55{aat:1 "one"}'}, "wording field-label"),
        (PREFERRED, {}, {"path": [NAME, PREFERRED[1]]}, "breaking field-path"),
        ("->P138i->E36/D1", {}, {"path": "->P138i->D1/E36"}, ""),
        (NAME, {}, {"type": "Date"}, "breaking field-type"),
        (NAME, {"type": "Integer"}, {"type": "Decimal"}, "compatible field-type"),
        (NAME, {}, {"type": "String", "min": 0}, ""),
        (NAME, {"max": 1}, {"min": 1}, "breaking field-min, compatible field-max"),
        (NAME, {"min": 1}, {"max": 1}, "breaking field-max, compatible field-min"),
        (NAME, {}, {"pattern": "a+"}, "breaking field-pattern"),
        (NAME, {"pattern": "a+"}, {"pattern": ""}, "compatible field-pattern"),
        (MAKER, {}, {"expects": "Person"}, "breaking field-expects"),
        (
            MAKER,
            {"expects": "Person"},
            {"expects": ["Group", "Person"]},
            "compatible field-expects",
        ),
        (MAKER, {"expects": ["Person", "Group"]}, {"expects": ["Group", "Person"]}, ""),
        ("->P2->E55", {}, {"vocabulary": "Kinds"}, "breaking field-vocabulary"),
        (
            "->P2->E55",
            {"vocabulary": ["aat:1"]},
            {"vocabulary": "Kinds"},
            "compatible field-vocabulary",
        ),
        (NAME, {}, {"deprecated": True}, "compatible field-deprecated"),
        (NAME, {"description": "a\nb"}, {"description": "a b"}, ""),
        (NAME, {}, {"name": "B", "example": "x"}, "wording field-name, wording field-example"),
        (NAME, {}, {"id": "Z"}, "breaking field-id"),
        (NAME, {}, {"id": "Z", "path": MAKER}, "breaking field-removed, compatible field-added"),
    ],
)
def test_a_change_to_a_field(changes, path, old, new, expected):
    assert kinds(changes(project({"path": path} | old), project({"path": path} | new))) == expected


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ({}, {"class": "E19"}, "compatible model-class"),
        ({"class": "E19"}, {}, "breaking model-class"),
        ({}, {"differentiator": "aat:1"}, "breaking model-differentiator"),
        ({"differentiator": "aat:1"}, {}, "compatible model-differentiator"),
        ({"id": "X"}, {"id": "Y"}, "breaking model-id"),
        ({}, {"version": "2"}, "wording model-attributes"),
        ({}, {"name": "N"}, "wording model-name"),
    ],
)
def test_a_change_to_a_model(changes, old, new, expected):
    field = {"path": NAME, "description": "Of the {entity}."}
    assert kinds(changes(project(field, **old), project(field, **new))) == expected


@pytest.mark.parametrize(
    ("old", "added", "expected"),
    [
        ({"path": NAME}, {"path": MAKER, "max": 1}, "compatible field-added"),
        ({"path": NAME}, {"path": MAKER, "min": 1}, "breaking field-added"),
        ({"path": NAME}, {"path": PREFERRED}, "compatible field-added"),
        ({"path": NAME, "min": 1}, {"path": PREFERRED}, "breaking field-narrowed"),
        ({"path": MAKER}, {"path": "->P108i->E12[m]", "max": 1}, "breaking field-overlap"),
        ({"path": "->P2->E57"}, {"path": "->P2->E55", "max": 1}, "breaking field-overlap"),
        (MADE, {"path": "->P108i->E12->P4->E52->P82a->E55"}, "breaking field-overlap"),
        ({"path": NAME}, {"path": NAME, "pattern": "a+"}, "compatible field-added"),
        ({"path": KIND}, {"path": FORMER, "pattern": "a+"}, "breaking field-overlap"),
        ({"path": PREFERRED}, {"path": FORMER, "max": 1}, "compatible field-added"),
        ({"path": NAME}, {"path": FORMER, "max": 1}, "compatible field-added"),
        ({"path": KIND}, {"path": FORMER, "max": 1}, "breaking field-overlap"),
        (
            {"path": KIND, "vocabulary": "Kinds"},
            {"path": FORMER, "max": 1},
            "compatible field-added",
        ),
    ],
)
def test_a_new_field_may_bear_on_the_old_ones(changes, old, added, expected):
    assert kinds(changes(project(old), project(old, added))[:1]) == expected


def test_a_lowered_max_also_narrows_the_field_that_looks_the_same(changes):
    """Nothing tells A's values from B's, so the two have four between them, and then three."""
    old, new = (project({"path": MAKER, "max": 2}, {"path": MAKER, "max": n}) for n in (2, 1))
    assert [(change.entry.id, change.kind, change.impact) for change in changes(old, new)] == [
        ("B", "field-max", "breaking"),
        ("A", "field-narrowed", "breaking"),
    ]


def test_fields_that_leave_or_join_a_node(changes):
    together = project({"path": MAKER}, {"path": PLACE})
    apart = project({"path": MAKER}, {"path": PLACE.replace("[m]", "")})
    assert list(map(message, changes(together, apart))) == [
        "B no longer shares a node with A (in M)."
    ]
    assert list(map(message, changes(apart, together))) == ["B now shares a node with A (in M)."]


def test_a_shared_field_is_reported_once_with_all_that_it_reaches(changes):
    def version(**keys):
        model = {"class": "E5", "fields": [{"collection": "Span"}]}
        return project(MADE) | {
            "fields/all": [SPAN["fields"][0] | keys],
            "collections/span": {"name": "Span", "fields": ["S"]},
            "models/event": model | {"name": "Event"},
            "models/other": model | {"name": "Other", "fields": [{"id": "S", "max": 5}]},
        }

    old = version(description="The {entity}.")
    found = changes(old, version(max=1, description="This {entity}."))
    assert list(map(message, found)) == [
        "S changed its max from no limit to 1 (in Event and the collection Span; reaches M).",
        "S has another description (in Event, Other and the collection Span; reaches M).",
    ]


def test_a_vocabularys_terms_are_reported_once(changes):
    old = project(*({"path": f"->{p}->E55", "vocabulary": "Kinds"} for p in ("P2", "P103")))
    new = old | {"vocabularies/kinds": {"name": "Kinds", "terms": ["aat:2", 'aat:3 "three"']}}
    assert [(change.impact, message(change)) for change in changes(old, new)] == [
        ("breaking", "The vocabulary Kinds lost aat:1 (reaches M)."),
        ("compatible", 'The vocabulary Kinds gained aat:3 "three" (reaches M).'),
    ]


def test_renaming_a_collection_changes_no_field_that_expects_it(changes):
    old = project(MADE | {"expects": "span", "type": "Collection"})
    assert kinds(changes(old, old | {"collections/span": SPAN | {"name": "Period"}})) == (
        "wording collection-name"
    )


def test_a_namespace_that_moves_is_shown_in_full(changes):
    old = project({"path": "->my:p->E55"}) | {"project": {"prefixes": {"my": "urn:a:"}}}
    [change] = changes(old, old | {"project": {"prefixes": {"my": "urn:b:"}}})
    assert (change.impact, change.old[0][:11], change.new[0][:11]) == (
        *("breaking", "-><urn:a:p>", "-><urn:b:p>"),
    )


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ("->P4->E52[t]->P82b", "compatible field-added"),
        ("->P3", "breaking field-opens, compatible field-added"),
    ],
)
def test_a_new_field_may_stop_its_collection_from_opening(changes, path, expected):
    span = SPAN | {"fields": [*SPAN["fields"], {"id": "T", "name": "T", "path": path}]}
    assert kinds(changes(project(MADE), project(MADE) | {"collections/span": span})) == expected


def test_a_path_in_a_collection_is_not_repeated_for_the_fields_that_open_it(changes):
    span = SPAN | {"fields": [SPAN["fields"][0] | {"path": "->P160->E52[t]->P82a"}]}
    found = changes(project(MADE), project(MADE) | {"collections/span": span})
    assert list(map(message, found)) == ["S has another path (in the collection Span; reaches M)."]


@pytest.mark.slow
def test_chins_two_english_versions(corpus, tmp_path):
    """The figures are those of the files' own headings and paths, apart from quotation marks."""
    names = ("02-entry-nodes-v2-1", "02-entry-nodes")
    for name in names:
        assert (
            main(["import", str(corpus / f"corpus/chin/{name}.md"), "--out", str(tmp_path / name)])
            == 0
        )
    found = compare(*(load_catalog(tmp_path / name) for name in names))
    assert Counter(each.kind for each in found if each.impact != "wording") == {
        "field-removed": 47,
        "field-added": 39,
        "field-id": 6,
        "field-path": 9,
    }
