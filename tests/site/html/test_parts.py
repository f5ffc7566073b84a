import json

import pytest

from docs_build.catalog.translation import in_language
from docs_build.ontology.terms import Kind
from docs_build.site.html.overviews import first_paragraph
from docs_build.site.html.path_text import term_in_words
from tests.site.html.reading import field, model, texts


def test_a_field_has_a_diagram_and_its_example_in_each_model(publish):
    code = field("F", "P1->E42[a]->P190->rdf:literal", example="A-1")
    page = publish(
        {
            "fields/all.yml": json.dumps([code]),
            "models/book.yml": model("Book", "F"),
            "models/place.yml": model("Place", {"id": "F", "example": "CH-8001"}, root="E53"),
        }
    )("fields/F.md")
    assert "E42 Identifier" in texts(page.svg, "text")
    book, place = texts(page, ".rm-uses pre")
    assert "crm:E22_Human-Made_Object" in book and '"A-1"' in book
    assert "crm:E53_Place" in place and '"CH-8001"' in place


def test_a_large_model_links_to_its_diagrams_and_code_and_stays_under_5_kb_a_field(publish):
    def deep(number):
        node = f"transfer_of_custody_{number}_data_assignment"
        path = f"P30i->E10[{node}]->P4->E52[{node}_span]->P1->E41[{node}_span_name]->P2->E55"
        return field(f"provenance-activity.{node}-span-name-type", path, name="Name Type")

    render = publish({"models/book.yml": model("Book", *map(deep, range(101)))})
    page = render("models/book.md")
    assert page.svg is None
    written = {f.path(name) for f in render.pages["models/book.md"].downloads for name in f.names}
    links = {link["href"] for link in page.select(".rm-load")}
    assert len(links) == 8 and links <= written
    assert len(str(page).encode()) / 101 < 5000


@pytest.mark.parametrize("page", ["models/book.md", "models/index.md", "fields/index.md"])
def test_no_table_has_a_column_that_is_empty_in_every_row(publish, page):
    section = {"name": "All", "description": "# A heading", "fields": [{"id": "A", "name": "A"}]}
    book = {"name": "Book", "class": "E22", "description": "# Scope", "sections": [section]}
    tables = publish({"models/book.yml": json.dumps(book)})(page).select("table:has(thead)")
    assert tables
    for table in tables:
        [cells] = [texts(row, "th, td") for row in table.select("tbody tr")]
        assert len(cells) == len(table.select("thead th")) and all(cells)


def test_a_row_folds_away_all_but_the_first_paragraph_of_a_long_description(publish):
    fields = field("A", description="One.\n\nTwo."), field("B", description="One.\n\nMore." * 60)
    page = publish({"models/book.yml": model("Book", *fields)})("models/book.md")
    assert texts(page, "td.rm-description > p") == ["One.", "Two.", "One."]
    assert len(page.select("td.rm-description > details > p")) == 60


def ring(size):
    """Each model refers twice to the next."""
    return {
        f"models/m{n:02}.yml": model(
            f"M{n:02}",
            *(
                field(f"{k}{n}", f"{k}->E22", expects=f"M{(n + 1) % size:02}")
                for k in ("P46", "P62")
            ),
        )
        for n in range(size)
    }


def test_a_matrix_counts_the_fields_by_which_one_model_refers_to_another(publish):
    matrix = publish(ring(20))("models/index.md").select_one(".rm-matrix")
    row = matrix.select("tbody tr")[3]
    filled = zip(texts(matrix, "thead th"), texts(row, "th, td"), strict=True)
    assert [(target, count) for target, count in filled if count][1:] == [("M04", "2")]
    assert row.td.find_next("a")["href"] == "models/m03/#P463"


def test_too_many_models_for_a_matrix_are_listed_with_their_neighbours(publish):
    page = publish(ring(41))("models/index.md")
    assert not page.select(".rm-matrix")
    assert texts(page, ".rm-neighbours tbody tr")[0] == "M00 M01 M40"


def test_a_model_refers_to_what_the_collections_inside_its_fields_refer_to(publish):
    maker = field("C", "P108i->E12[p]->P14->E21", expects="Person")
    made = field("B", "P108i->E12[made]", type="Collection", expects="Making")
    files = {
        "collections/making.yml": json.dumps({"name": "Making", "fields": [maker]}),
        "models/book.yml": model("Book", made),
        "models/person.yml": model("Person", field("P"), root="E21"),
    }
    assert texts(publish(files)("models/index.md"), ".rm-names") == ["Person", ""]


def test_the_term_index_leaves_a_very_common_term_to_the_field_index(publish):
    fields = (field(f"F{n}", f"P2->E55{{aat:{n}}}") for n in range(61))
    row = publish({"models/book.yml": model("Book", *fields)})("term-index.md").find(id="P2")
    assert row.select("a")[-1]["href"] == "fields/?filter=P2"
    assert texts(row, "a")[-1] == "See all 61 fields in the field index"


@pytest.mark.parametrize(
    ("kind", "typed", "words"),
    [
        ("property", "P1", "is identified by"),
        ("property", "P82a", "begin of the begin"),
        ("property", "P67i", "is referred to by"),
        ("property", "la:member_of", "member of"),
        ("property", "skos:exactMatch", "exact match"),
        ("class", "E33_E41", "Linguistic Appellation"),
        ("class", "E52", "Time-Span"),
        ("class", "skos:ConceptScheme", "Concept Scheme"),
    ],
)
def test_a_term_in_words(examples, kind, typed, words):
    assert term_in_words(examples, examples.ontology.term(typed, Kind(kind))) == words


def test_a_term_in_words_follows_the_pages_language(examples):
    french = in_language(examples, "fr")
    assert term_in_words(french, french.ontology.term("P1", Kind.PROPERTY)) == "est identifié par"


START = "It " + "never " * 40


@pytest.mark.parametrize(
    ("description", "expected"),
    [
        ("", ""),
        ("# Scope\n\nOne. Two.\n\nThree.", "One. Two."),
        ("See [it][1].\n\nMore.\n\n[1]: guide.md", "See [it][1].\n\n[1]: guide.md"),
        (START + "ends. Then *more* and [a link](a.md).", START + "ends."),
        (START + "*ends. Not* here. Then more.", START + "*ends. Not* here."),
        (START + "__ends. Not__ in_a_word. Then more.", START + "__ends. Not__ in_a_word."),
        (
            START + "[ends. Not](a) `here. Nor` here. No.",
            START + "[ends. Not](a) `here. Nor` here.",
        ),
    ],
)
def test_an_overview_cuts_a_description_only_outside_its_markup(description, expected):
    assert first_paragraph(description) == expected
