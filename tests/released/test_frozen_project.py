"""The project that cfd7bba stored opens whole. Its last release is that commit's export of it."""

import json

import pytest

import docs_build
from docs_build.cli import main
from tests.released.surface import FROZEN

PROJECT = FROZEN["cfd7bba"]
LAST_RELEASE = PROJECT / "releases/1.1.json"


def values(value, place=""):
    if isinstance(value, dict | list):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from values(inner, f"{place}/{key}")
    else:
        yield place, value


def changes(capsys, *versions):
    assert main(["diff", *map(str, versions), "--no-data"]) == 0
    return capsys.readouterr().out


def test_it_has_no_findings():
    assert docs_build.check(PROJECT) == []


def test_its_export_has_every_value_that_it_had():
    today = dict(values(json.loads(docs_build.export(PROJECT, format="json"))))
    then = dict(values(json.loads(LAST_RELEASE.read_bytes())))
    assert {place: today.get(place, "gone") for place in then} == then


def test_it_does_not_differ_from_its_last_release(capsys):
    assert changes(capsys, LAST_RELEASE, PROJECT) == "No changes.\n"


@pytest.mark.parametrize("new", [PROJECT, LAST_RELEASE], ids=["sources", "release"])
def test_its_first_release_differs_as_it_did(capsys, new):
    assert changes(capsys, PROJECT / "releases/1.0.json", new).splitlines() == [
        "Breaking (2)",
        "  The model Shelf was removed.",
        "  F.9 Spout was removed (in Jug).",
        "",
        "Compatible (1)",
        "  F.1 Potter changed its max from 2 to 3 (in Jug).",
        "",
        "3 changes: 2 breaking, 1 compatible, 0 wording.",
    ]
