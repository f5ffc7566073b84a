import pytest
from lxml import etree

from docs_build.formats.x3ml import x3ml
from docs_build.pattern.selection import select_field, select_model

AWKWARD = {
    "fie_5": {
        "name": "A -- <b> & --",
        "path": [
            "P1->E33_E41[4_1]->P190->rdf:literal",
            'P1->E33_E41[4_1]->P2->E55[5_2]{aat:300404670 "<preferred> terms"}',
            "P1->E33_E41[4_1]->P67i->E33->P2->E55{'notes'}",
        ],
    },
    'MY "2"': {"path": ["P62->E36/D9[a b]", "P46i->E22[w]"]},
    "LAF.3": "P53->E53->P168->geo:geojson",
    "LAF.4": "P108i->E12[p]->P4->E52->P82a->xsd:date",
    "LAF.5": "P2->E55{aat:1}",
    "LAF.6": [
        "P53->E53[a]->P74i->E74[b]",
        "P53->E53[a]->P74i->E74[b]->P2->E55[c]",
        "P53->E53[a]->P2->E55[d]",
        "P53->E53[a]",
    ],
}


def parsed(selection):
    return etree.fromstring(x3ml(selection).encode())


def read_back(whole, imported, folder):
    file = folder / f"{whole.model.stem}.x3ml"
    file.write_bytes(x3ml(whole).encode())
    [model] = imported([file]).models
    return model


def paths(model):
    """A root class that is written before a path has no place in a link."""
    return {f.id: [path.steps for path in f.paths] for f in model.fields if f.paths}


@pytest.fixture(scope="module")
def schema(corpus):
    return etree.XMLSchema(file=str(corpus / "schemas/x3ml/x3ml.xsd"))


def test_a_link_has_the_node_ids_as_variables_and_its_context_as_additionals(model_of):
    tree = parsed(model_of(differentiator="aat:1", broken="P1->->", **AWKWARD))
    link = tree.find(".//link")
    assert link.get("template") == "fie_5"
    assert link.xpath("path/target_relation/relationship/text()") == [
        "crm:P1_is_identified_by",
        "crm:P190_has_symbolic_content",
    ]
    assert link.xpath(".//entity/@variable") == ["4_1", "5_2"]
    assert link.xpath(".//additional//arg/text()") == [
        "http://vocab.getty.edu/aat/300404670",
        "<preferred> terms",
        "notes",
    ]
    assert tree.xpath("//domain//additional//arg/text()") == ["http://vocab.getty.edu/aat/1"]
    assert tree.xpath("namespaces/namespace/@prefix") == ["crm", "crmdig", "geo"]
    assert "The broken (broken) is left out" in tree.xpath("//comment()")[0].text


def test_awkward_paths_come_back(model_of, imported, tmp_path):
    whole = model_of(differentiator='aat:1 "one"', **AWKWARD)
    model = read_back(whole, imported, tmp_path)
    assert paths(model) == paths(whole.model)
    assert (model.classes, model.differentiator) == (
        whole.model.classes,
        whole.model.differentiator,
    )


def test_importing_gives_the_same_paths(wholes, imported, tmp_path):
    for whole in wholes:
        assert paths(read_back(whole, imported, tmp_path)) == paths(whole.model), whole.name


def test_the_schema_accepts_every_model(wholes, schema):
    for whole in wholes:
        schema.assertValid(parsed(whole))


def test_the_schema_accepts_the_unusual(model_of, examples, schema):
    schema.assertValid(parsed(model_of(differentiator="aat:1", **AWKWARD)))
    schema.assertValid(parsed(model_of(broken="P1->->")))
    schema.assertValid(parsed(select_field(examples, examples.fields["LAF.10"])))


def test_a_published_mapping_is_written_out_link_for_link(corpus, imported):
    def links(tree):
        return [
            link.xpath(
                ".//relationship/text() | .//entity[instance_generator/@name='UUID']/@variable"
            )
            for link in tree.iter("link")
        ]

    file = corpus / "corpus/linked-art-x3ml/Place.x3ml"
    catalog = imported([file])
    written = links(parsed(select_model(catalog, catalog.models[0])))
    assert sorted(written) == sorted(links(etree.parse(file)))
