"""Real projects' versions follow one another, and the results are held to their files."""

import re
from xml.etree import ElementTree

import pytest

from docs_build.loader import load_catalog
from docs_build.pattern.expansion import Expander

pytestmark = pytest.mark.slow


def pathbuilder_fields(path):
    """By id, the name of each field that is enabled, and its IRIs after the root class."""
    paths = ElementTree.parse(path).getroot().findall("path")
    return {
        each.findtext("id"): (each.findtext("name"), [x.text for x in each.find("path_array")][1:])
        for each in paths
        if each.findtext("is_group") == "0" and each.findtext("enabled") == "1"
    }


def values(catalog):
    """Each model's opened paths, whatever their ids and however they are folded."""
    return {
        model.name: sorted(
            (field.name, [term.iri for term in field.paths[0].terms])
            for field in Expander(catalog).model(model).fields
            if field.type != "Collection" and field.deprecated is None and "own." not in field.id
        )
        for model in catalog.models
    }


@pytest.mark.parametrize("options", [[], ["--fold"]])
def test_three_versions_of_a_pathbuilder(imported, update, project, corpus, tmp_path, options):
    first, *later = sorted((corpus / "corpus/wisski-versions").glob("*.xml"))
    before, fields = imported({}, first, *options).catalog, pathbuilder_fields(first)
    own = "      - id: own.{0}\n        name: Ours {0}\n        path: ->P3->rdf:literal\n"
    for number, version in enumerate(later):
        project.edit("models/person.yml", "    fields:\n", "    fields:\n" + own.format(number))
        project.edit("models/place.yml", "name: Display name", f"name: Display name  # {number}")
        result, new_fields = update({}, version), pathbuilder_fields(version)
        after = result.catalog

        assert all(f"own.{each}" in after.fields for each in range(number + 1))
        assert f"# {number}" in project.text("models/place.yml")
        staying = fields.keys() & new_fields.keys() & before.fields.keys()
        assert len(staying) > 30 and staying <= after.fields.keys()
        if not options:
            named = set(re.findall(r"\bp_\w+", result.report))
            changed = {i for i in {*fields, *new_fields} if fields.get(i) != new_fields.get(i)}
            assert changed & {*before.fields, *after.fields} <= named
        before, fields = after, new_fields

    (tmp_path / "model_src").rename(tmp_path / "updated")
    assert values(load_catalog(tmp_path / "updated")) == values(imported({}, later[-1]).catalog)


def test_two_versions_of_a_page_with_a_translation_between(imported, update, project, corpus):
    folder = corpus / "corpus/chin"
    before = imported({}, folder / "02-entry-nodes-v2-1.md").catalog
    imported({}, folder / "02-noeuds-de-saisie.md", "--language", "fr")
    translated = {
        id_ for id_, f in load_catalog(before.folder).fields.items() if "'fr'" in repr(f.name)
    }
    result = update({}, folder / "02-entry-nodes.md")
    after = result.catalog
    assert len(translated) > 50
    assert all("'fr'" in repr(after.fields[id_].name) for id_ in translated)
    ids = {field.name: id_ for id_, field in after.fields.items()}
    assert all(ids.get(field.name, id_) == id_ for id_, field in before.fields.items())
    assert ids["Artefact Appellation Type"] == "entry-nodes.object-appellation-type"
    assert "entry-nodes.community Community was removed" in result.report
    project.remove("models/entry-nodes.yml")
    assert values(after) == values(imported({}, folder / "02-entry-nodes.md").catalog)
