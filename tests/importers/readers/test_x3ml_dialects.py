"""Mappings from MARC, LIDO and tables of a database, which name and join things in other ways."""

from tests.importers.readers.test_x3ml import LITERAL, entity, link, mapping, x3ml


def names(result):
    return [field.name for field in result.model.fields]


def when(link_, condition):
    return link_.replace("<target_relation>", f"<target_relation><if>{condition}</if>")


def test_marc_fields_are_named_by_what_they_lead_to_and_told_apart_by_their_tags(imported):
    title = ("crm:P102", entity("crm:E35"), "crm:P190", LITERAL)
    links = [
        link("", "crm:P1", entity("crm:E42_Identifier"), source="controlfield[@tag='001']"),
        *(
            link("", *title, source=f"datafield[@tag='{tag}']/subfield[@code='a']")
            for tag in (245, 246)
        ),
    ]
    files = x3ml(mapping(entity("crm:E22"), *links, source="/record"))
    result = imported({name: text.replace("E35", "E35_Title") for name, text in files.items()})
    assert names(result) == ["Identifier", "Title (245 a)", "Title (246 a)"]


def test_no_two_fields_of_a_model_have_one_name(imported):
    year, place, note = (link("", "crm:P3", LITERAL, source=s) for s in ("year", "place", "note"))
    exists = "<exists>../month</exists>"
    links = [
        when(year, exists),
        when(year, f"<not><if>{exists}</if></not>"),
        when(place, "<exists>.[contains(., 'depot')]</exists>"),
        when(place, "<exists>.[contains(., 'gallery')]</exists>"),
        note,
        note,
    ]
    result = imported(x3ml(mapping(entity("crm:E22"), *links, source="/record")))
    assert names(result) == [
        *("Year", "Year (Otherwise)", "Place (Depot)", "Place (Gallery)", "Note", "Note (2)")
    ]


def test_a_literal_needs_no_type(imported):
    text = entity("", "", '<instance_generator name="Literal"/>')
    result = imported(x3ml(mapping(entity("crm:E22"), link("N", "crm:P3", text))))
    assert result.paths == {"N": ["->crm:P3->rdfs:Literal"]}


def test_a_mapping_for_the_same_element_may_give_a_broader_class(imported):
    made = link("M", "crm:P108i", entity("crm:E12"), source="eventSet/event")
    maker = link("A", "crm:P14", entity("crm:E39"), source="actor")
    record = mapping(entity("crm:E22"), made, source="//lido")
    result = imported(x3ml(record, mapping(entity("crm:E7"), maker, source="//event")))
    assert result.paths["A"] == ["->crm:P108i->crm:E12[m]->crm:P14->crm:E39"]


def test_a_table_is_joined_at_the_key_that_has_its_generator(imported):
    def actor(xpath):
        call = f'<instance_generator name="Actor"><arg name="id">{xpath}</arg></instance_generator>'
        return entity("crm:E39", "", call)

    coin = mapping(
        entity("crm:E22"), link("O", "crm:P52", actor("."), source="OWNER"), source="//C"
    )
    person = mapping(actor("ID"), link("N", "crm:P3", LITERAL, source="NOTE"), source="//PERSON")
    result = imported(x3ml(coin, person))
    assert result.paths["N"] == ["->crm:P52->crm:E39[o]->crm:P3->xsd:string"]
    assert "has the same class and generator" in result.report
