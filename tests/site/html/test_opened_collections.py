import json
from collections import Counter

from docs_build.site.downloads.fingerprints import of_model
from tests.site.html.reading import field, model, texts


def collection(name, *fields):
    return json.dumps({"name": name, "fields": list(fields)})


def expecting(id_, path, name):
    return field(id_, path, type="Collection", expects=name)


TIMESPAN = collection(
    "Timespan",
    field("T.1", "P4->E52[t]->P82a->xsd:date", min=1),
    expecting("T.2", "P4->E52[t]->P1->E41[n]", "Name"),
)
NAME = collection(
    "Name",
    field("N.1", "P1->E41[n]->P190->rdf:literal"),
    expecting("N.2", "P1->E41[n]->P106->E41[part]", "Name"),
)
COLLECTIONS = {"collections/timespan.yml": TIMESPAN, "collections/name.yml": NAME}
MADE = expecting("B.1", "P108i->E12[p]->P4->E52[when]", "Timespan")


def test_a_row_opens_to_the_collections_fields_with_their_paths_from_its_value(publish):
    page = publish({**COLLECTIONS, "models/book.yml": model("Book", MADE)})("models/book.md")
    opened = page.find(id="B.1").find_next_sibling("tr")
    assert texts(opened, "summary") == ["2 fields of Timespan", *["2 fields of Name"] * 2]
    assert texts(opened, ".rm-id") == ["T.1", "T.2", "N.1", "N.2"]
    assert texts(opened, ".rm-path")[::2] == ["P82a xsd:date", "P190 rdf:literal"]
    assert texts(opened, ".rm-cardinality") == ["Required, at least 1"]
    assert opened.select("details")[-1].a["href"] == "collections/name/", "inside itself"


def test_collections_that_multiply_open_nearest_first_and_say_what_stays_closed(
    publish, monkeypatch
):
    """Written out in full, these would be 4 ** 9 rows."""
    monkeypatch.setattr("docs_build.pattern.nesting.MOST_OPENED", 100)
    files = {"models/book.yml": model("Book", expecting("B", "P46->E22[b]", "C0"))}
    for depth in range(9):
        inner = (
            expecting(f"C{depth}.{n}", f"P46->E22[h]->P46->E22[{n}]", f"C{min(depth + 1, 8)}")
            for n in range(4)
        )
        files[f"collections/c{depth}.yml"] = collection(f"C{depth}", *inner)
    page = publish(files)("models/book.md")
    depths = Counter(row["id"].count("/") for row in page.select(".rm-opened tr[id]"))
    assert depths == {1: 4, 2: 16, 3: 64, 4: 16}
    assert "76 fields stay closed, on this page and in its downloads" in page.text
    assert texts(page, ".rm-summary dd")[3] == "At least 76"
    closed = page.find(id="B/C0.3/C1.3/C2.3").find_next_sibling("tr")
    assert closed.p.a["href"] == "collections/c3/"
    assert "contains itself" not in closed.text


def test_a_node_leads_to_each_collection_that_its_field_expects(publish):
    either = expecting("B.2", "P67->E1[either]", ["Timespan", "Name"])
    values = [field(f"B.{number}") for number in range(3, 13)]
    render = publish({**COLLECTIONS, "models/book.yml": model("Book", MADE, either, *values)})
    links = render("models/book.md").svg.select("a")[:4]
    assert [(link.select("text")[-1].string, link["xlink:href"]) for link in links] == [
        ("» Timespan", "collections/timespan/"),
        ("» Timespan", "collections/timespan/"),
        ("» Name", "collections/name/"),
        ("Field B.3 (B.3)", "#B.3"),
    ]
    assert render("fields/B.1.md").svg.a["xlink:href"] == "collections/timespan/"


def test_a_models_downloads_follow_a_change_inside_its_collections(catalog_of):
    def fingerprint(name):
        files = {**COLLECTIONS, "collections/name.yml": name}
        catalog = catalog_of({**files, "models/book.yml": model("Book", MADE)})
        return of_model(catalog, catalog.models[0])

    assert fingerprint(NAME) != fingerprint(NAME.replace("P190", "P3"))
