from base64 import b64decode

import pytest
from mkdocs.exceptions import Abort
from pyoxigraph import RdfFormat, Store

BOOK = """
    id: M.1
    name: Book
    class: E22
    description: A *bound* volume.
    differentiator: aat:300028051 "books"
    version: 1.10
    authors: [Melvil Dewey, Paul Otlet]
    metadata: {Status: Draft}
    sections:
      - name: Naming
        description: What it is called.
        fields:
          - collection: Title
          - id: B.2
            name: Part
            description: A part of the {entity}.
            path: ->P46->E22[2_1]
            expects: Book
            min: 1
            max: 2
            deprecated: Use [B.1][].
"""
PROJECT = {
    "model_src/models/book.yml": BOOK,
    "model_src/collections/title.yml": """
        name: Title
        fields:
          - {id: B.1, name: Title text, path: "->P102->E35[1_1]->P190->rdf:literal"}
    """,
}


def test_a_model_page_shows_what_the_source_gives(build):
    site = build(PROJECT)
    page = "models/book"
    assert site.warnings == []
    assert site.texts(page, "h1") == ["Book"]
    assert "bound" in site.texts(page, "article em")
    assert "“books” aat:300028051" in site.texts(page, ".rm-summary dd")
    assert site.texts(page, ".rm-sections tbody :is(th, td)") == [
        "Naming",
        "Title",
        "2",
        "What it is called.",
    ]
    assert dict(
        zip(*(site.texts(page, f".rm-facts {cell}") for cell in ("th", "td")), strict=True)
    ) == {
        "Identifier": "M.1",
        "Version": "1.10",
        "Authors": "Melvil Dewey; Paul Otlet",
        "Status": "Draft",
        "Ontologies": "CIDOC CRM 7.1.3",
    }


def test_a_row_shows_the_whole_field(build):
    row = build(PROJECT).page("models/book").find(id="B.2")
    for text in (
        "Part",
        "A part of the book.",
        "Reference Model",
        "Required, 1 to 2",
        "Deprecated",
    ):
        assert text in row.get_text()
    links = {link.get_text(): link["href"] for link in row.select("a")}
    assert links["Book"] == "../../models/book/"
    assert links["B.2"] == "../../fields/B.2/"
    assert links["B.1"] == "../../fields/B.1/"


def test_each_section_and_the_whole_model_have_four_tabs(build):
    tabs = ["Ontology graph", "Instance graph", "Turtle", "JSON-LD"]
    site = build(PROJECT)
    assert site.texts("models/book", "[role=tab]") == tabs * 2
    assert site.texts("collections/title", "[role=tab]") == tabs


def test_the_code_on_a_page_is_the_file_that_it_offers(build):
    site = build(PROJECT)
    panels = site.page("fields/B.1").select(".rm-panel")
    assert [panel["data-rm-view"] for panel in panels] == ["turtle", "jsonld", "sparql"]
    for panel in panels:
        start, content = panel.select_one("a[download^='B.1.']")["href"].split(",")
        assert start.startswith("data:")
        assert panel.pre.get_text() == b64decode(content).decode()
        assert panel.pre["data-language"] == panel["data-rm-view"]


def test_a_model_and_a_collection_offer_every_derivative(build):
    site = build(PROJECT)
    for page in ("models/book", "collections/title"):
        links = site.page(page).select(".rm-downloads a")
        names = [link.strong.string for link in links]
        assert {"CSV", "SPARQL", "SHACL", "X3ML", "ResearchSpace"} <= set(names)
        assert all((site.folder / page / link["href"]).stat().st_size for link in links)
        for link in links[:4]:
            assert "B.1" in (site.folder / page / link["href"]).read_text(encoding="utf-8")


def test_short_and_long_paths_give_the_same_site(build):
    def built(path):
        site = build({**PROJECT, "model_src/models/book.yml": BOOK.replace("->P46->E22", path)})
        return {file: file.read_bytes() for file in site.folder.rglob("*") if file.is_file()}

    assert built("p46 → E22") == built("->crm:P46_is_composed_of->crm:E22_Human-Made_Object")


def test_an_unreadable_path_keeps_its_row_and_stays_out_of_the_graphs(build):
    site = build({**PROJECT, "model_src/models/book.yml": BOOK.replace("->P46->E22[2_1]", "what?")})
    [warning] = site.warnings
    assert warning.startswith("models/book.yml:18: warning: B.2: ")
    assert warning.endswith("[path-syntax]")
    page = site.page("models/book")
    assert page.find(id="B.2").code.string == "what?"
    assert warning.partition("B.2: ")[2] in page.find(id="B.2").select_one(".rm-finding").get_text()
    assert "B.2" not in "".join(svg.get_text() for svg in page.select("svg"))


def test_a_field_listed_twice_has_one_anchor(build):
    again = BOOK + "      - {name: Naming, fields: [B.2]}\n"
    page = build({**PROJECT, "model_src/models/book.yml": again}).page("models/book")
    assert len(page.select("tr[data-rm-mark='B.2']")) == 2
    ids = [element["id"] for element in page.select("article [id]")]
    assert len(ids) == len(set(ids))


def test_an_error_stops_the_build_with_its_finding(build, caplog):
    with pytest.raises(Abort):
        build({"model_src/models/book.yml": "name: Book\nclass: E22\nsections: [{fields: [X]}]"})
    assert "models/book.yml:3: error:" in caplog.text


def test_a_missing_source_folder_is_named(build, caplog):
    with pytest.raises(Abort):
        build({})
    assert "model_src" in caplog.text


def test_nothing_is_written_into_docs_and_a_home_page_is_supplied(build, tmp_path):
    site = build(PROJECT)
    assert list((tmp_path / "docs").iterdir()) == []
    assert site.page("").select_one("article a[href='models/book/']")


def test_a_guide_can_link_to_a_row_and_a_download(build):
    guide = "[row](models/book.md#B.2) [shapes](downloads/models/book/book.shacl.ttl)"
    site = build({**PROJECT, "docs/index.md": guide}, "validation: {anchors: warn}")
    assert site.warnings == []


def test_a_page_of_the_users_is_never_replaced(build):
    site = build({**PROJECT, "docs/models/index.md": "# Ours", "docs/models/book.md": "# Mine"})
    assert site.texts("models", "h1") + site.texts("models/book", "h1") == ["Ours", "Mine"]
    assert site.warnings == [
        "models/book.md takes the place of the page for models/book.yml; "
        "rename it, or set the plugin's pages_dir to move the generated pages"
    ]


def test_the_plugin_can_be_switched_off(build):
    config = "site_name: Test\nplugins: [{refmodels: {enabled: false}}]"
    site = build({**PROJECT, "mkdocs.yml": config, "docs/index.md": "# Home"})
    assert not (site.folder / "models").exists()


def test_the_query_on_a_fields_page_finds_only_instances_of_its_models(build):
    def model(name, root):
        return f"name: {name}\n{root}\nsections: [{{name: A, fields: [F.1]}}]"

    site = build(
        {
            "model_src/fields/all.yml": "- {id: F.1, name: Type, path: P2->E55}",
            "model_src/models/book.yml": model("Book", "class: E22\ndifferentiator: aat:1"),
            "model_src/models/place.yml": model("Place", "class: E53"),
        }
    )
    shown = {
        panel["data-rm-view"]: panel.pre.get_text()
        for panel in site.page("fields/F.1").select("[data-rm-view]")
    }
    others = """
        <x:site> a crm:E27_Site ; crm:P2_has_type <x:ruins> .
        <x:chair> a crm:E22_Human-Made_Object ; crm:P2_has_type <x:chairs> .
        <x:person> a crm:E21_Person ; crm:P2_has_type <http://vocab.getty.edu/aat/1> .
    """
    store = Store()
    store.load(shown["turtle"] + others, RdfFormat.TURTLE)
    subjects = {row["subject"].value for row in store.query(shown["sparql"])}
    assert subjects == {"https://example.org/subject", "x:site"}


def test_an_unknown_id_in_a_description_is_warned_of_once(build):
    site = build({"model_src/models/book.yml": "name: Book\nclass: E22\ndescription: See [X.9][]."})
    [warning] = site.warnings
    assert warning.startswith("models/book.md (from models/book.yml): no field")


def test_a_long_build_says_how_far_it_is(build, caplog, monkeypatch):
    monkeypatch.setattr("docs_build.plugin.build._SECONDS_BETWEEN_REPORTS", -1)
    caplog.set_level("INFO")
    build(PROJECT)
    for stage in ("read", "written"):
        assert {f"refmodels: {n} of 9 pages {stage}" for n in (1, 9)} <= set(caplog.messages)
