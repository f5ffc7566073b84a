"""A model's page and downloads have all of it, however deep its collections go."""

import csv
import io
import json
import re
import shutil
from pathlib import Path
from random import Random
from xml.etree import ElementTree

import pytest
from bs4 import BeautifulSoup
from rdflib import RDF, Graph, Literal, Namespace

import docs_build
from docs_build.cache import Cache
from docs_build.catalog.translation import in_language
from docs_build.data import measure
from docs_build.data.counts import queries
from docs_build.data.counts.coverage import Coverage
from docs_build.loader import load_catalog
from docs_build.pattern import nesting
from docs_build.site.downloads.long_names import long_name_notes
from docs_build.site.html.page import PageRenderer
from docs_build.site.markdown.plain.page import PlainPage
from docs_build.site.publication import Publication
from tests.site.html.reading import field, model, texts
from tests.site.nested import POSTCODE, POSTCODE_PATH, SOURCES, collection, entry

CRM = Namespace("http://www.cidoc-crm.org/cidoc-crm/")
PERSON = "models/person.md"


class Site:
    def __init__(self, catalog, coverage=None):
        self.publication = Publication(catalog, coverage or Coverage(), Cache(None))
        self.pages = {page.path: page for page in self.publication.pages}
        self.warnings = []

    def renderer(self):
        link = self.publication.linker("directory")
        return PageRenderer(self.publication, link, self.pages, self.warnings.append)

    def page(self, path):
        renderer = self.renderer()
        return BeautifulSoup(renderer.fill(renderer.markdown(self.pages[path])), "html.parser")

    def downloads(self, path):
        files = self.renderer().all_files(self.pages[path])
        return {name.rpartition("/")[2]: text for name, text in files.items()}


@pytest.fixture
def site(catalog_of):
    return Site(catalog_of(SOURCES))


def nested_at_random(random):
    """Six collections, which may expect one another, themselves, or two at once."""
    names = [f"C{number}" for number in range(6)]

    def fields(prefix, start, deeper):
        for n in range(random.randint(1, 4)):
            id_ = random.choice([f"{prefix}.{n}", f"{prefix} é/{n}"])
            if random.random() < 0.5:
                expects = random.sample(deeper, min(len(deeper), random.choice([1, 1, 2])))
                node = random.choice(["", f"[{prefix}_{n}]"])
                yield entry(id_, f"Part {id_}", f"{start}P46->E22{node}", expects=expects)
            else:
                end = random.choice(["P3->rdf:literal", "P2->E55", "P1->E41->P190->rdf:literal"])
                yield entry(id_, f"Value {id_}", start + end, min=random.choice([0, 1]))

    files = {}
    for number, name in enumerate(names):
        start = random.choice(["", "P46->E22[head]->"])
        listed = {"name": name, "fields": [*fields(name, start, names[max(number - 1, 0) :])]}
        files[f"collections/{name.lower()}.yml"] = json.dumps(
            listed if start else {**listed, "class": "E22"}
        )
    sections = [{"name": f"S{n}", "fields": [*fields(f"M{n}", "", names)]} for n in range(2)]
    return files | {"models/m.yml": json.dumps({"name": "M", "class": "E22", "sections": sections})}


@pytest.mark.parametrize("seed", range(8))
def test_every_expanded_field_is_on_the_page_and_in_the_downloads(catalog_of, seed):
    catalog = catalog_of(nested_at_random(Random(seed)))
    site = Site(catalog)
    page, downloads = site.page("models/m.md"), site.downloads("models/m.md")
    suffixes = {"csv": "csv", "sparql": "rq", "x3ml": "x3ml", "shacl": "shacl.ttl", "turtle": "ttl"}
    for format_, suffix in suffixes.items():
        exported = docs_build.export(catalog.folder, format=format_, model="m", expand=True)
        assert downloads[f"expanded.{suffix}"] == exported
        assert page.select_one(f'.rm-downloads a[href$="/expanded.{suffix}"]')
    rows = [*csv.DictReader(io.StringIO(downloads["expanded.csv"]))]
    assert len(rows) == len(page.select("tr[id][data-rm-mark]")) > len(catalog.models[0].fields)
    for row in rows:
        target = site.publication.target(f"m/{row['ID']}")
        shown = page.find("tr", id=target.anchor)
        assert texts(shown, ".rm-title") == [row["Name"]]
        if shown.find_parent(class_="rm-opened"):
            assert shown.select_one(".rm-copy")["data-long"] == row["Path"].removeprefix("'")


def test_the_summary_and_the_overviews_count_values(site):
    page = site.page(PERSON)
    assert texts(page, ".rm-summary dd")[2:4] == ["13", "42"]
    assert texts(page, ".rm-sections td.rm-number") == ["1", "3", "1", "27", "11", "12"]
    assert texts(page, ".rm-sections .rm-names") == ["Name", "Home", "Span"]
    assert texts(site.page("models/index.md"), "td.rm-number") == ["13", "42"]


def test_a_section_of_one_collection_field_starts_open(site):
    opened = site.page(PERSON).select("details[open] > summary")
    assert [" ".join(each.text.split()) for each in opened] == [
        "3 fields of Name",
        "25 fields of Home",
    ]


def test_diagrams_open_the_nearest_25_values_and_leave_a_full_section(site):
    downloads = site.downloads(PERSON)
    homes = downloads["person-section-homes-ontology.svg"]
    assert "Use 25" in homes
    assert "Street" in homes, "it takes the place of Plot as a value"
    assert "Postcode" not in homes
    assert "Earliest" not in downloads["person-section-life-ontology.svg"]


def test_no_example_has_a_name_without_its_text_or_a_time_span_without_a_date(site):
    examples = [
        text for name, text in site.downloads(PERSON).items() if re.search(r"(?<!cl)\.ttl", name)
    ]
    for path in ("fields/P.1.md", "fields/P.3.md", "collections/name.md"):
        examples += [pre.text for pre in site.page(path).select("pre[data-language=turtle]")]
    needs = {
        "E41_Appellation": "P190_has_symbolic_content",
        "E52_Time-Span": "P82a_begin_of_the_begin",
    }
    found = [
        graph.value(node, CRM[prop])
        for graph in (Graph().parse(data=text, format="turtle") for text in examples)
        for class_, prop in needs.items()
        for node in graph.subjects(RDF.type, CRM[class_])
    ]
    assert len(found) > 12
    assert all(isinstance(value, Literal) for value in found)


def test_a_name_that_a_closed_collection_requires_has_its_text_too(catalog_of):
    span = collection(
        "Span",
        "E52",
        entry("S.1", "Sort of name", "P1->E41[called]->P2->E55", min=1),
        entry("S.2", "Name", "P1->E41[called]->P190->rdf:literal", example="The Regency"),
        entry("S.3", "Code", "P48->E42[code]->P190->rdf:literal", example="R-1"),
    )
    site = Site(catalog_of(SOURCES | {"collections/span.yml": span}))
    example = site.downloads(PERSON)["person-section-life.ttl"]
    assert "The Regency" in example
    assert "R-1" not in example


def test_a_fields_page_and_the_term_index_give_the_way_from_each_model(site):
    for page in (site.page("fields/L.1.md"), site.page("term-index.md").find(id="E42")):
        way = page.find_all("a", href=f"models/person/#{POSTCODE}")[-1]
        assert way.text == "Home › Plot › Address › Postcode"


def test_a_collection_fields_query_is_still_for_its_own_values(site):
    page = site.page("fields/P.1.md")
    assert "P190" in page.select_one("pre[data-language=turtle]").text
    assert "P190" not in page.select_one("pre[data-language=sparql]").text


def test_a_fields_example_follows_an_edit_inside_its_collection(catalog_of):
    def key(sources):
        site = Site(catalog_of(sources))
        return site.publication.renderer.key(site.pages["fields/P.2.md"].inline[:1])

    address = "collections/address.yml"
    assert key(SOURCES) != key(SOURCES | {address: SOURCES[address].replace("Street", "Road")})


def test_links_and_embeds_take_a_chain_of_ids(site):
    renderer = site.renderer()
    link = renderer.resolve(f"person/{POSTCODE}")
    assert link.href == f"models/person/#{POSTCODE}"
    assert link.title == "Person: Home › Plot › Address › Postcode"
    assert "P106_is_composed_of" in renderer.embed("turtle person/P.2/H.2")
    table = BeautifulSoup(renderer.embed(f"table person/{POSTCODE}"), "html.parser")
    assert table.select_one(".rm-path")["data-short"] == POSTCODE_PATH
    assert table.select_one(".rm-id")["href"] == "fields/L.1/"
    assert renderer.resolve("person/P.2/H.2/A.1/L.11") is None
    assert renderer.embed("table person/P.2/H.2/A.1/L.11") is None
    assert [each.rpartition("; ")[2] for each in site.warnings] == [
        f"did you mean person/{POSTCODE}?"
    ] * 2


def test_the_plain_export_has_opened_fields_as_rows_with_their_way(site):
    text = PlainPage(site.publication, site.pages[PERSON], site.pages, pytest.fail).text
    [row] = [line for line in text.splitlines() if f'<a id="{POSTCODE}">' in line]
    assert "Home › Plot › Address › Postcode" in row
    assert re.findall(r"\[(P\d+)\]", row) == ["P74", "P89", "P1", "P106", "P190"]


@pytest.fixture
def asked(monkeypatch):
    """The ids of the fields whose counts the data is asked for."""
    asked, field_count = [], queries.field_count

    def noting(selection, id_, reading):
        asked.append(id_)
        return field_count(selection, id_, reading)

    monkeypatch.setattr(queries, "field_count", noting)
    return asked


def samples(catalog):
    page = Site(catalog, measure(catalog, Cache(None), lambda _: None)).page(PERSON)
    return {
        texts(table, "caption")[0]: [texts(row, "th, td") for row in table.select("tr")]
        for table in page.select(".rm-sample")
    }


def test_samples_have_the_opened_fields_that_the_data_fills(catalog_of):
    assert samples(catalog_of(SOURCES))["Sample: Home"] == [
        ["Person", "Plot › Address › Street", "Plot › Address › Postcode"],
        ["urn:x:ada", "", "W1"],
        ["urn:x:mary", "Mill Lane", ""],
    ]


def test_a_sample_too_wide_for_one_table_has_one_for_each_collection(catalog_of):
    uses = ", ".join(f'[ a crm:E55_Type ; rdfs:label "use {n}" ]' for n in range(3, 10))
    data = "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> ." + SOURCES["data.ttl"]
    data = data.replace("crm:P89", f"crm:P2_has_type {uses} ; crm:P89")
    found = samples(catalog_of(SOURCES | {"data.ttl": data}))
    assert found["Sample: Home"][0][:3] == ["Person", "Use 3", "Use 4"]
    assert found["Sample: Home › Plot"][0] == ["Person", "Address › Street", "Address › Postcode"]


def test_exported_counts_ask_for_opened_fields_only_if_they_list_them(catalog_of, asked):
    folder = catalog_of(SOURCES).folder
    assert "P.2,Home,2,2" in docs_build.export(folder, format="counts")
    assert [id_ for id_ in asked if "/" in id_] == []
    assert f"{POSTCODE},Postcode,1,1" in docs_build.export(folder, format="counts", expand=True)


def test_downloads_that_lack_some_opened_fields_say_so(catalog_of, monkeypatch):
    monkeypatch.setattr(nesting, "MOST_OPENED", 32)
    site = Site(catalog_of(SOURCES))
    page, files = site.page(PERSON), site.downloads(PERSON)
    assert texts(page, ".rm-downloads-name")[0].startswith("Incomplete")
    for link in page.select(".rm-downloads")[0].select("a"):
        name = link["href"].rpartition("/")[2]
        assert link["download"] == f"person-incomplete-{name}"
        assert "json" in name or "lacks what is inside 1 Collection field." in files[name]
    assert Graph().parse(data=files["expanded.ttl"])
    assert ElementTree.fromstring(files["expanded.x3ml"]).tag == "x3ml"
    *_, last = csv.reader(io.StringIO(files["expanded.csv"]))
    assert last[0].startswith("INCOMPLETE")
    assert "INCOMPLETE" not in files["person.csv"]


def test_the_closed_linked_art_record_gives_a_name_its_text(site):
    record = json.loads(site.downloads(PERSON)["person.linked-art.json"])
    assert record["identified_by"][0]["content"] == "Ada"


def test_opened_rows_have_counts_and_faults_and_an_empty_branch_no_query(catalog_of, asked):
    catalog = catalog_of(SOURCES)
    site = Site(catalog, measure(catalog, Cache(None), lambda _: None))
    page = site.page(PERSON)
    assert texts(page.find(id=POSTCODE), ".rm-count") == ["1 value 50% filled 1 fault"]
    assert texts(page.find(id="P.2/H.2/A.1/L.2"), ".rm-count") == ["1 value 50% filled No faults"]
    assert texts(page.find(id="P.1/N.2"), ".rm-count") == ["0 values"]
    assert "P.1" in asked, "the data has P1 and P190, though no person has a name"
    assert [id_ for id_ in asked if id_.startswith("P.1/")] == []
    anchor = page.find(id=POSTCODE).select_one("a.rm-badge")["href"].partition("#")[2]
    assert site.page("data-report.md").find(id=anchor).a["href"] == f"models/person/#{POSTCODE}"


def test_opened_fields_that_no_value_goes_on_to_are_empty_without_asking(catalog_of, asked):
    inner = [entry("S.1", "Note", "P3->rdf:literal"), entry("S.2", "Kind", "P2->E55")]
    statements = """
        @prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
        <urn:jug> a crm:E22_Human-Made_Object ; crm:P2_has_type <urn:jugs> ;
            crm:P43_has_dimension [ a crm:E54_Dimension ; crm:P3_has_note "tall" ] .
    """
    files = {
        "models/m.yml": model("M", entry("M.1", "Size", "P43->E54", expects="Size")),
        "collections/size.yml": collection("Size", "E54", *inner),
        "project.yml": "data: {files: a.ttl}",
        "a.ttl": statements,
    }
    counts = measure(catalog_of(files), Cache(None), lambda _: None).models["models/m"].counts
    assert counts == {"M.1": (1, 1), "M.1/S.1": (1, 1), "M.1/S.2": (0, 0)}
    assert asked == ["M.1", "M.1/S.1"]


def test_the_shapes_say_at_their_top_when_collections_are_too_deep(catalog_of, site):
    files = {"models/m.yml": model("M", entry("M.1", "Part", "P46->E22", expects="C0"))}
    for n in range(10):
        inner = entry(f"C.{n}", "Part", "P46->E22", min=1, expects=f"C{n + 1}" if n < 9 else [])
        files[f"collections/c{n}.yml"] = collection(f"C{n}", "E22", inner)
    top = Site(catalog_of(files)).downloads("models/m.md")["m.shacl.ttl"].splitlines()[1:3]
    assert "too deep" in top[0]
    assert top[1] == "# They are inside M.1."
    assert "too deep" not in site.downloads("collections/plot.md")["plot.shacl.ttl"]


def test_a_model_called_expanded_keeps_its_downloads(catalog_of):
    site = Site(catalog_of(SOURCES | {"models/expanded.yml": SOURCES["collections/plot.yml"]}))
    downloads = site.downloads("models/expanded.md")
    assert "Postcode" in downloads["all-expanded.csv"]
    assert "Postcode" not in downloads["expanded.csv"]


def test_a_term_with_no_label_shows_its_host_and_end(catalog_of):
    iri = "http://localhost:8000/concepts/3f2a1b9c-0000-4000-8000-0123456789ab"
    site = Site(catalog_of({"models/m.yml": model("M", field("M.1", vocabulary=[iri, "aat:1"]))}))
    links = site.page("models/m.md").select(".rm-vocabulary a")
    assert [link.text for link in links] == ["localhost:8000/…/3f2a1b9c…", "aat:1"]
    assert links[0]["href"] == links[0]["title"] == iri


def test_a_download_too_long_for_windows_is_named_with_what_to_shorten(catalog_of, site):
    assert [*long_name_notes(site.publication.pages, "")] == []
    stem = "archaeological-excavation-and-survey-documentation-unit"
    title = "Relations to other stratigraphic units, finds and samples taken on site"
    unit = {"name": "Unit", "class": "E22", "sections": [{"name": title, "fields": [field("U")]}]}
    pages = Site(catalog_of({f"models/{stem}.yml": json.dumps(unit)})).publication.pages
    [note] = long_name_notes(pages, "")
    assert note.startswith(f"models/{stem}.yml: ")
    assert "221 characters" in note
    assert note.endswith("or the title of that section")


def test_opened_rows_are_translated_marked_and_borrowed_like_any_other(tmp_path):
    folder = shutil.copytree(Path(__file__).parents[2] / "sources/format-1-cfd7bba", tmp_path / "s")
    jug, span = folder / "models/jug.yml", folder / "collections/time-span.yml"
    mark = "F.4, {id: MARK, name: Mark, path: 'P1->E41[mark]', expects: Naming}]"
    jug.write_text(jug.read_text("utf-8").replace("F.4]", mark), "utf-8")
    span.write_text(span.read_text("utf-8").replace("max: 1", "max: 2"), "utf-8")
    page = Site(in_language(load_catalog(folder), "fr")).page("models/jug.md")
    assert texts(page.find(id="F.2/T.1"), ".rm-title") == ["Au plus tôt"]
    assert "Modifié depuis 1.1" in page.find(id="F.2/T.1").text
    assert "depuis" not in page.find(id="F.2/T.2").text
    assert texts(page.find(id="MARK/LIB.2"), ".rm-title") == ["Langue du nom"]
