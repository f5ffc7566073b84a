import json

import pytest

OWNER = {"id": "A", "name": "Owner", "paths": ["->crm:P52_has_current_owner->crm:E39_Actor"]}
OWNER["type"] = "Reference Model"
PERSON = {"id": "M", "name": "Person", "class": "crm:E21_Person"}


def sources(*releases):
    files = {
        f"{n}.json": json.dumps({"format": 1, "fields": [], "models": []} | release)
        for n, release in enumerate(releases)
    }
    return files | {"project.yml": json.dumps({"releases": {name[0]: name for name in files}})}


@pytest.mark.parametrize(
    ("was_removed", "field", "is_reused"),
    [
        (False, "name: Holder, path: 'P52->E39[x]'", False),
        (False, "name: Former owner, path: P51->E39", False),
        (False, "name: Holder, path: P52->E77, ignore: range", False),
        (False, "name: Owners, path: P51->E39", False),
        (False, "name: Keeper, path: P50->E39", True),
        (False, "name: Owner, path: P3", True),
        (True, "name: Owner, path: P52->E39", False),
        (True, "name: Owner, path: P51->E39", True),
        (True, "name: Owner, path: P51->E39, ignore: id-reused", False),
    ],
)
def test_a_field_may_be_corrected_but_not_replaced(catalog_of, was_removed, field, is_reused):
    releases = sources({"fields": [OWNER]}, *[{}] * was_removed)
    catalog = catalog_of(releases | {"fields/a.yml": f"- {{id: A, {field}}}"})
    assert [(f.code, f.field) for f in catalog.findings] == [("id-reused", "A")] * is_reused


@pytest.mark.parametrize(
    ("model", "is_reused"),
    [
        ("id: M, name: Person, class: E39", False),
        ("id: M, name: Actor, class: E39", False),
        ("id: M, name: Person, class: E53", True),
        ("id: A, name: Owner, class: E39", True),
    ],
)
def test_a_models_id_is_held_to_its_class(catalog_of, model, is_reused):
    releases = sources({"fields": [OWNER], "models": [PERSON]})
    catalog = catalog_of(releases | {"models/m.yml": f"{{{model}}}"})
    assert [finding.code for finding in catalog.findings] == ["id-reused"] * is_reused


@pytest.mark.parametrize(
    ("name", "is_reused"), [("Death date", True), ("Date of birth", False), ("Birth", False)]
)
def test_a_replaced_word_with_another_path_is_another_field(catalog_of, name, is_reused):
    born = {"id": "A", "name": "Birth date", "paths": ["->P98i->E67->P4->E52"]}
    field = f"- {{id: A, name: {name}, path: P100i->E69->P4->E52}}"
    catalog = catalog_of(sources({"fields": [born]}) | {"fields/a.yml": field})
    assert [finding.code for finding in catalog.findings] == ["id-reused"] * is_reused
