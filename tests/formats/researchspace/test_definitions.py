import yaml

from docs_build.formats.researchspace.definitions import researchspace
from docs_build.formats.sparql.queries import sparql
from docs_build.pattern.selection import select_field
from tests.formats.judges import Form, compiled_fields

CRM = "http://www.cidoc-crm.org/cidoc-crm/"
XSD = "http://www.w3.org/2001/XMLSchema#"


def test_a_definition(model_of):
    selection = model_of(
        "D1",
        maker={"path": "P94i->E65->P14->E21", "description": "Who.", "min": 1, "max": 2},
        made="P94i->E65->P4->E52->P82a->rdf:literal",
    )
    fields = compiled_fields(researchspace(selection))
    assert fields["maker"].items() >= {
        "label": "The maker",
        "comment": "Who.",
        "domain": f"{CRM}E73_Information_Object",
        "range": f"{CRM}E21_Person",
        "xsdDatatype": f"{XSD}anyURI",
        "minOccurs": "1",
        "maxOccurs": "2",
    }.items()  # fmt: skip
    assert fields["made"]["xsdDatatype"] == f"{XSD}dateTime"
    assert "range" not in fields["made"]


def test_text_has_no_datatype_since_a_form_would_drop_its_language_tag(model_of):
    fields = compiled_fields(researchspace(model_of(a="P3->rdf:literal", b="P3->xsd:string")))
    assert [field.get("xsdDatatype") for field in fields.values()] == [None, None]


def test_text_reaches_researchspace_as_it_was_typed(model_of):
    text = 'Artist\'s <b>"café"</b> & C:\\users `x` {{y}} """'
    path = ["P1->E41[a]->P190->rdf:literal", 'P1->E41[a]->P2->E55{"say \\"\\\\u0022\\""}']
    selection = model_of(**{"a <b>": {"name": text, "description": f"{text}\n\nNo", "path": path}})
    field = compiled_fields(researchspace(selection))["a%20%3Cb%3E"]
    assert (field["label"], field["comment"]) == (text, f"{text}\n\nNo")
    form = Form()
    form.insert(field, '"A"')
    assert form.select(field) == ['"A"']


def test_fields_meet_at_a_shared_node_and_keep_their_own_values(model_of):
    selection = model_of(
        differentiator="aat:1",
        maker="P108i->E12[p]->P14->E39",
        place="P108i->E12[p]->P7->E53",
        name="P1->E33_E41->P190->rdf:literal",
        code="P1->E42->P190->rdf:literal",
    )
    fields, form = compiled_fields(researchspace(selection)), Form()
    form.insert(fields["maker"], "<urn:x:hokusai>")
    form.insert(fields["place"], "<urn:x:edo>")
    form.insert(fields["code"], '"1"')
    before = len(form.store)
    form.insert(fields["name"], '"A"')
    form.insert(fields["name"], '"B"')
    assert form.select(fields["name"]) == ['"A"', '"B"']
    assert len(list(form.store.query(f"SELECT * {{ ?s <{CRM}P108i_was_produced_by> ?o }}"))) == 1
    assert len(list(form.store.query(f"SELECT * {{ ?s <{CRM}P1_is_identified_by> ?o }}"))) == 3
    assert len(list(form.store.query(sparql(selection)))) == 5
    form.delete(fields["name"], '"A"')
    assert form.select(fields["name"]) == ['"B"']
    form.delete(fields["name"], '"B"')
    assert len(form.store) == before


def test_context_that_a_form_cannot_supply_is_not_asked_for(model_of):
    paths = ["P43->E54[d]->P90->rdf:literal", "P43->E54[d]->P3->rdf:literal"]
    field, form = compiled_fields(researchspace(model_of(size=paths)))["size"], Form()
    form.insert(field, '"4"')
    assert form.select(field) == ['"4"']


def test_an_unreadable_path_leaves_a_comment(model_of):
    text = researchspace(model_of(broken="P1->->"))
    assert "# The broken (broken) is left out: it has no readable path." in text
    assert yaml.safe_load(text)["fields"] == []


def test_a_field_on_its_own(examples):
    text = researchspace(select_field(examples, examples.fields["LAF.10"]))
    assert compiled_fields(text)["LAF.10"]["domain"] == f"{CRM}E1_CRM_Entity"


def test_a_form_does_not_offer_the_differentiator_as_a_value(model_of):
    selection = model_of(differentiator="aat:1", kind="P2->E55")
    field, form = compiled_fields(researchspace(selection))["kind"], Form()
    form.insert(field, "<urn:x:print>")
    assert form.select(field) == ["<urn:x:print>"]


TERMS = [f'<urn:x:{number}> "term {number}"' for number in range(150)]


def test_a_short_closed_vocabulary_is_a_menu(model_of):
    selection = model_of(kind={"path": "P2->E55", "vocabulary": TERMS[:2]})
    field = compiled_fields(researchspace(selection))["kind"]
    assert "autosuggestionPattern" not in field
    assert Form().offered(field["valueSetPattern"]) == ["term 0", "term 1"]


def test_a_long_vocabulary_is_searched_and_written_once(model_of):
    fields = {id_: {"path": f"{id_}->E55", "vocabulary": TERMS} for id_ in ("P2", "P101")}
    text = researchspace(model_of(**fields))
    assert text.count('"term 149"') == 1
    for field in compiled_fields(text).values():
        assert Form().offered(field["autosuggestionPattern"], "M 149") == ["term 149"]


def test_a_reference_is_suggested_by_its_class_and_its_label_or_name(model_of):
    fields = compiled_fields(
        researchspace(model_of(maker="P108i->E12->P14->E39", day="P3->xsd:date"))
    )
    form = Form(
        data=""":a a crm:E21_Person ; rdfs:label "Hokusai" . :b a crm:E53_Place ; rdfs:label "Hok" .
        :c a crm:E74_Group ; crm:P1_is_identified_by [ crm:P190_has_symbolic_content "Hoku" ] ."""
    )
    assert form.offered(fields["maker"]["autosuggestionPattern"], "hok") == ["Hoku", "Hokusai"]
    assert "autosuggestionPattern" not in fields["day"]
