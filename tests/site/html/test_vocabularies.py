import json

from tests.site.html.reading import field, model, texts

TERMS = [f'aat:{number} "term {number}"' for number in range(1, 7)]
SKOS = """
    @prefix : <http://www.w3.org/2004/02/skos/core#> .
    <urn:oak> a :Concept ; :prefLabel "oak"@en, "chêne"@fr ; :broader <urn:wood> .
    <urn:gold> a :Concept ; :prefLabel "<b>gold</b>"@en .
    <urn:wood> a :Concept ; :prefLabel "wood"@en .
"""
FILES = {
    "vocabularies/kinds.yml": json.dumps({"name": "Kinds", "terms": TERMS}),
    "vocabularies/materials.yml": "name: Materials\nopen: true\nfile: materials.ttl",
    "vocabularies/materials.ttl": SKOS,
    "fields/all.yml": json.dumps([field("K", vocabulary="Kinds")]),
    "models/book.yml": model("Book", "K", field("L", "P45->E57", vocabulary=TERMS)),
    "models/chair.yml": model("Chair", {"id": "K", "vocabulary": "Materials"}),
}


def test_a_row_shows_its_first_terms_and_the_way_to_the_rest(publish):
    page = publish(FILES)("models/book.md")
    named, typed = page.select(".rm-vocabulary")
    assert named.a["href"] == "vocabularies/kinds/"
    assert texts(named, "a") == ["Kinds", "term 1", "term 2", "term 3", "term 4"]
    assert "2 more terms" in named.get_text()
    assert texts(typed, "details a") == ["term 5", "term 6"]


def test_a_fields_page_has_its_own_terms_and_those_that_a_model_gives_it(publish):
    own, overridden = texts(publish(FILES)("fields/K.md"), ".rm-vocabulary")
    assert own.startswith("A term from Kinds") and own.endswith("term 6")
    assert overridden.startswith("Suggested terms from Materials")


def test_a_vocabularys_page_has_its_hierarchy_and_the_fields_that_use_it(publish):
    page = publish(FILES)("vocabularies/materials.md")
    assert texts(page, ".rm-concepts thead th") == ["Term", "Broader term", "Identifier"]
    labels = texts(page, ".rm-concepts tbody th")
    assert sorted(labels) == ["<b>gold</b>", "oak", "wood"]
    assert labels.index("oak") == labels.index("wood") + 1
    assert [a["href"] for a in page.table.select("a")] == ["fields/K/", "models/chair/#K"]


def test_there_is_a_menu_only_with_vocabularies(publish):
    def menu(files):
        return [path for path, page in publish(files).pages.items() if page.menu == "Vocabularies"]

    assert menu({"models/book.yml": model("Book", field("K"))}) == []
    assert menu(FILES) == [f"vocabularies/{name}.md" for name in ("index", "kinds", "materials")]
    rows = texts(publish(FILES)("vocabularies/index.md"), "tr")
    assert rows == ["Vocabulary Terms Fields", "Kinds 6 1", "Materials 3 1"]
