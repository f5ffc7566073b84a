"""A loader that has seen earlier versions of the files gives what a new one gives."""

import random

from docs_build.loader import Loader, load_catalog
from tests.projects import write_files

OWN = "<https://x.example/{}> a <http://www.w3.org/2000/01/rdf-schema#Class> ."
CONCEPT = "<urn:{}> a <http://www.w3.org/2004/02/skos/core#Concept> ."
VERSIONS = {
    "project.yml": [
        "ontologies: {x: x.ttl}",
        "ontologies: {x: x.ttl, crm: 6.2.1}\nexternal: {Place: 'https://x.example/'}",
        "ontologies: {x: x.ttl}\nchecks: {range: off}",
    ],
    "x.ttl": [OWN.format("Shelf"), OWN.format("Shelv")],
    "fields/a.yml": [
        "- {id: A, name: A, path: ->P52->E40, expects: Place, vocabulary: v}\n"
        "- {id: B, name: B, path: '->P55->x:Shelf', group: C, description: 'The {entity}.'}",
        "\n- {id: A, name: Z, path: ->P52->E40, expects: Place}\n"
        "- {id: B, name: B, path: ->P2->E5}",
        "- {id: A, name: [",
    ],
    "collections/c.yml": ["{name: C, fields: [B]}", "{name: D, fields: [{id: B, min: 1}]}"],
    "models/m.yml": [
        "{name: M, class: E22, table: t.csv, fields: [A, {collection: c}]}",
        "{name: N, class: E53, fields: [{id: A, ignore: domain}, B]}",
    ],
    "models/place.yml": ["{name: Place, class: E53}", "{name: Place, class: E39}", None],
    "models/t.csv": ["ID,Name,Path\nT,T,->P2->E55", "ID,Name,Path\nT,T,->P2->E53", None],
    "t.csv": ["ID,Name,Path\nU,U,->P3", None],
    "vocabularies/v.yml": ["file: v.ttl", "\nfile: v.ttl", "{terms: 'aat:1', open: true}"],
    "vocabularies/v.ttl": [CONCEPT.format("a"), CONCEPT.format("b")],
}


def contents(catalog):
    places = [field.vocabulary and field.vocabulary.location for field in catalog.fields.values()]
    own = {"ontology": catalog.ontology.fingerprint, "places": places, "worked_out": None}
    return vars(catalog) | own


def test_after_any_edits(tmp_path):
    write_files(tmp_path, {name: texts[0] for name, texts in VERSIONS.items()})
    loader, chance = Loader(tmp_path), random.Random(1)
    for _ in range(80):
        name = chance.choice(list(VERSIONS))
        if text := chance.choice(VERSIONS[name]):
            write_files(tmp_path, {name: text})
        else:
            (tmp_path / name).unlink(missing_ok=True)
        assert contents(loader.load()) == contents(load_catalog(tmp_path))


def test_what_no_edit_touched_is_not_made_again(tmp_path):
    loader = Loader(write_files(tmp_path, {name: texts[0] for name, texts in VERSIONS.items()}))
    before = loader.load()
    write_files(tmp_path, {"models/t.csv": VERSIONS["models/t.csv"][1]})
    after = loader.load()
    assert after.fields["A"] is before.fields["A"]
    assert after.fields["T"].paths != before.fields["T"].paths


def test_an_edit_of_the_users_ontology_is_seen(tmp_path):
    loader = Loader(write_files(tmp_path, {name: texts[0] for name, texts in VERSIONS.items()}))
    assert loader.load().fields["B"].paths[0].end.classes[0].known
    write_files(tmp_path, {"x.ttl": VERSIONS["x.ttl"][1]})
    assert not loader.load().fields["B"].paths[0].end.classes[0].known
