import pytest
from lxml import etree
from rdflib import RDF, RDFS, Graph
from rdflib.compare import isomorphic

from docs_build.formats.shacl.document import shacl
from docs_build.formats.x3ml.mapping import x3ml
from docs_build.formats.x3ml.policy import generator_policy
from docs_build.pattern.selection import select_field
from tests.formats.judges import violations
from tests.formats.x3ml.engine import transform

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
    "LAF.7": ["P1->E42[n]->P190->rdf:literal", 'P1->E42[n]->P3->rdf:literal{"checked"}'],
    "LAF.8": ["P1->E42[n]->P2->E55", 'P3->rdf:langString{"root"}'],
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


def read_back(selection, imported, folder):
    file = folder / f"{selection.model.stem}.x3ml"
    file.write_bytes(x3ml(selection).encode())
    [model] = imported([file]).models
    return model


def paths(model):
    """A root class that is written before a path has no place in a link."""
    return {f.id: [path.steps for path in f.paths] for f in model.fields if f.paths}


@pytest.fixture(scope="module")
def schema(corpus):
    return etree.XMLSchema(file=str(corpus / "schemas/x3ml/x3ml.xsd"))


def test_an_unreadable_path_leaves_a_comment(model_of):
    tree = parsed(model_of(broken="P1->->", **AWKWARD))
    assert "The broken (broken) is left out" in tree.xpath("//comment()")[0].text
    assert tree.xpath("namespaces/namespace/@prefix") == ["crm", "crmdig", "geo"]


def test_a_variable_stands_only_for_a_node_that_occurs_once(model_of):
    selection = model_of(
        maker={"path": "P108i->E12[production]->P14->E21[maker]", "max": 2},
        born="P108i->E12[production]->P14->E21[maker]->P98i->E67[birth]->P7->E53[town]",
        material="P45->E57[material]",
        number={"path": "P1->E42[number]->P190->rdf:literal", "max": 1},
        scheme={"path": "P1->E42[number]->P2->E55[scheme]", "max": 1},
        note="P67i->E33[note]->P190->rdf:literal",
    )
    record, maker = parsed(selection).iter("mapping")
    assert set(record.xpath(".//@variable")) == {"production", "number"}
    assert maker.xpath("domain/@template") == ["maker"]
    assert maker.xpath(".//@variable") == ["birth"]


def test_nodes_that_the_pattern_keeps_apart_have_different_variables(model_of):
    selection = model_of(a="P108i->E12[x]->P14->E21", b="P13i->E6[x]->P7->E53")
    assert parsed(selection).xpath("//@variable") == ["x", "x_1"]


def test_every_model_keeps_to_the_engines_rules(selections):
    for selection in selections:
        tree, policy = parsed(selection), etree.fromstring(generator_policy(selection).encode())
        defined = {"UUID", "Literal", *policy.xpath("generator/@name")}
        assert set(tree.xpath("//instance_generator/@name | //label_generator/@name")) <= defined
        for entity in tree.iter("entity"):
            kind, generator = entity.findtext("type"), entity.find("instance_generator").get("name")
            if generator == "Literal":
                assert kind.endswith(("#Literal", "#string", "#langString"))
            if generator.endswith("Literal"):
                assert entity.get("variable") is None
        for link in tree.xpath("//link[path//entity/@variable or range//entity/@variable]"):
            chain = link.xpath("path/target_relation/entity | range/target_node/entity")
            variables = [entity.get("variable") for entity in chain]
            # A variable below a node that repeats would join the copies of that node.
            assert variables == sorted(variables, key=lambda name: name is None)
        for template in tree.xpath("//domain/@template"):
            [end] = tree.xpath("//link[@template=$t]/range/target_node/entity", t=template)
            assert end.get("variable") is None


RECORD = """<painting>
  <title><text>Night</text><language>urn:x:en</language></title>
  <title><text>Nacht</text><language>urn:x:de</language></title>
  <maker>urn:x:a</maker><maker>urn:x:b</maker><begin>1642-01-01T00:00:00</begin>
  <material>urn:x:oil</material><material>urn:x:canvas</material>
  <size><value>3.63</value><unit>urn:x:m</unit></size>
  <size><value>437.0</value><unit>urn:x:cm</unit></size>
</painting>"""
EXPECTED = """
@prefix : <http://www.cidoc-crm.org/cidoc-crm/> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
[] :P1_is_identified_by
    [ :P190_has_symbolic_content "Night" ; :P72_has_language <urn:x:en> ;
      :P2_has_type <urn:x:title>, <urn:x:given> ],
    [ :P190_has_symbolic_content "Nacht" ; :P72_has_language <urn:x:de> ;
      :P2_has_type <urn:x:title>, <urn:x:given> ] ;
  :P108i_was_produced_by [ :P14_carried_out_by <urn:x:a>, <urn:x:b> ;
    :P4_has_time-span [ :P82a_begin_of_the_begin "1642-01-01T00:00:00"^^xsd:dateTime ] ] ;
  :P45_consists_of <urn:x:oil>, <urn:x:canvas> ;
  :P43_has_dimension [ :P90_has_value 3.63 ; :P91_has_unit <urn:x:m> ],
    [ :P90_has_value 437.0 ; :P91_has_unit <urn:x:cm> ] .
<urn:x:title> rdfs:label "titles" . <urn:x:given> rdfs:label "given" .
"""


def test_a_record_with_two_of_everything_comes_out_whole(model_of):
    name = "P1->E33_E41[name]"
    selection = model_of(
        text=[
            f"{name}->P190->rdf:literal",
            f'{name}->P2->E55{{<urn:x:title> "titles"}}',
            f'{name}->P2->E55{{<urn:x:given> "given"}}',
        ],
        language=f"{name}->P72->E56[language]",
        maker={"path": "P108i->E12[production]->P14->E21[maker]", "max": 2},
        begin="P108i->E12[production]->P4->E52[time]->P82a->rdf:literal",
        material="P45->E57[material]",
        value="P43->E54[size]->P90->xsd:decimal",
        unit="P43->E54[size]->P91->E58[unit]",
    )
    sources = {"_:1": "title", "_:2": "size"}
    graph = transform(x3ml(selection), generator_policy(selection), RECORD, sources)
    assert violations(shacl(selection), graph) == []
    graph.remove((None, RDF.type, None))
    assert isomorphic(graph, Graph().parse(data=EXPECTED, format="turtle"))


def transformed(selection, record, sources):
    return transform(x3ml(selection), generator_policy(selection), f"<r>{record}</r>", sources)


def test_a_node_that_repeats_below_another_keeps_its_own_values_and_leaves_no_orphan(model_of):
    name = "P46->E22[part]->P1->E33_E41[name]"
    selection = model_of(
        material="P46->E22[part]->P45->E57",
        text=[
            f"{name}->P190->rdf:literal",
            f'{name}->P2->E55{{"given"}}',
            f'{name}->P3->rdf:literal{{"checked"}}',
        ],
        language=f"{name}->P72->E56",
    )
    one = "<name><text>{0}</text><language>urn:x:{0}</language></name>".format
    record = f"<part>{one('a')}{one('b')}</part><part>{one('c')}</part>"
    graph = transformed(selection, record, {"_:1": "part", "_:2": "name"})
    assert violations(shacl(selection), graph) == []
    assert len(set(graph.subjects()) - set(graph.objects())) == 1
    rows = graph.query(
        f"""PREFIX : <http://www.cidoc-crm.org/cidoc-crm/> SELECT ?part ?text ?language {{
        ?part :P1_is_identified_by [ :P190_has_symbolic_content ?text ; :P3_has_note "checked" ;
          :P72_has_language ?language ; :P2_has_type/<{RDFS.label}> "given" ] }} ORDER BY ?text"""
    )
    a, b, c = rows
    assert [f"{text} {code}" for _, text, code in rows] == ["a urn:x:a", "b urn:x:b", "c urn:x:c"]
    assert a.part == b.part != c.part


def test_a_fixed_value_keeps_its_iri_where_its_link_reads_another_links_element(model_of):
    selection = model_of(material=["P45->E57", "P2->E55{<urn:x:analysed>}"])
    graph = transformed(selection, "<material>urn:x:oil</material>", {"_:1": "material"})
    assert {"urn:x:oil", "urn:x:analysed"} <= set(map(str, graph.objects()))


def test_an_https_term_with_no_prefix_gets_one(model_of):
    selection = model_of(weight="<https://terms.example/weighs>->rdf:literal")
    graph = transformed(selection, "<weight>3</weight>", {})
    assert "https://terms.example/weighs" in map(str, graph.predicates())


def test_a_text_that_needs_a_language_takes_that_of_its_source(model_of):
    [language] = parsed(model_of(note="P3->rdf:langString")).xpath("//arg[@name='language']")
    [note] = etree.fromstring('<a xml:lang="en"><b xml:lang="de"><c/></b></a>').iter("c")
    assert (language.get("type"), note.xpath(language.text)) == ("xpath", ["de"])


def test_awkward_paths_come_back(model_of, imported, tmp_path):
    selection = model_of(differentiator='aat:1 "one"', **AWKWARD)
    model = read_back(selection, imported, tmp_path)
    assert paths(model) == paths(selection.model)
    assert (model.classes, model.differentiator) == (
        selection.model.classes,
        selection.model.differentiator,
    )


def test_importing_gives_the_same_paths(selections, imported, tmp_path):
    for selection in selections:
        assert paths(read_back(selection, imported, tmp_path)) == paths(selection.model), (
            selection.name
        )


def test_the_schema_accepts_every_model(selections, schema):
    for selection in selections:
        schema.assertValid(parsed(selection))


def test_the_schema_accepts_the_unusual(model_of, examples, schema):
    schema.assertValid(parsed(model_of(differentiator="aat:1", **AWKWARD)))
    schema.assertValid(parsed(model_of(broken="P1->->")))
    schema.assertValid(parsed(select_field(examples, examples.fields["LAF.10"])))
