import json
import re
from collections import defaultdict

import pytest
from playwright.sync_api import expect

from tests.browser.reading import MIDDLE, row


def shown_ids(page):
    return page.locator("tbody tr:visible th")


def users_of(examples, code):
    return {
        field.id
        for field in examples.fields.values()
        if any(term.short == code for path in field.paths for term in path.terms)
    }


def test_a_field_has_a_page_with_its_examples_and_uses(visit):
    page = visit(MIDDLE)
    row(page, "LAF.10").get_by_role("link", name="LAF.10").click()
    expect(page.locator("h1")).to_contain_text("LAF.10: Identifier")
    expect(page.locator("article")).to_contain_text("can be looked up")
    expect(page.get_by_role("tabpanel")).to_contain_text("crm:P190_has_symbolic_content")
    page.get_by_role("tab", name="JSON-LD").click()
    expect(page.get_by_role("tabpanel")).to_contain_text('"identified_by"')
    expect(page.locator(".rm-drawing")).to_contain_text("E42 Identifier")
    uses = page.locator(".rm-uses").first.locator("tbody tr")
    expect(uses.locator("th")).to_have_text(
        [
            "Digital Object (PMA) model",
            "Digital Object model",
            "Digital Resources model",
            "Place model",
            "Identifier collection",
        ]
    )
    uses.nth(3).get_by_text("Example in this model").click()
    expect(uses.nth(3)).to_contain_text("a crm:E53_Place", use_inner_text=True)


def test_the_field_index_filters_by_id_name_term_and_type(visit, examples):
    page = visit("fields/")
    box, status = page.get_by_label("Filter the fields"), page.get_by_role("status")
    expect(shown_ids(page)).to_have_count(len(examples.fields))
    box.press_sequentially("laf.10")
    expect(shown_ids(page)).to_have_text(["LAF.10"])
    expect(status).to_have_text(f"1 of {len(examples.fields)}")
    box.fill("unit dimen")
    expect(shown_ids(page)).to_have_text(["fie_88", "LAF.99"])
    box.fill("integer count")
    expect(shown_ids(page)).to_have_text(["fie_27"])
    for typed, code in [("P67i", "P67i"), ("p2", "P2"), ("->P2->", "P2"), ("has_language", "P72")]:
        box.fill(typed)
        assert set(shown_ids(page).all_inner_texts()) == users_of(examples, code)
    box.fill("zebra")
    expect(status).to_have_text("Nothing matches")


@pytest.mark.parametrize(
    ("typed", "same_as"),
    [
        ("crm:P1", "P1"),
        ("->P1->E42[8_1]->P190->rdf:literal", "P1 E42 P190"),
        ("->crm:P4_has_time-span->crm:E52_Time-Span[1]->P82a->xsd:date", "P4 E52 P82a"),
        ('->P2->E55[a]{aat:300404670 "preferred terms"}', "P2 E55"),
        ("E36/D9", "E36 D9"),
    ],
)
def test_the_filter_takes_terms_as_paths_write_them(visit, typed, same_as):
    page = visit("fields/")

    def found(query):
        page.get_by_label("Filter the fields").fill(query)
        return page.locator("tbody tr:visible th").all_inner_texts()

    assert found(typed) == found(same_as) != []


def test_the_filter_ignores_case_and_accents(visit):
    page = visit("fields/", "material")
    page.get_by_label("Filter the fields").fill("ΤΟΠΟΣ")
    expect(shown_ids(page)).to_have_text(["Ω 1"])


def test_the_term_index_says_which_fields_use_a_term(visit, examples):
    page = visit("fields/")
    page.locator("article").get_by_role("link", name="term index").click()
    page.get_by_label("Filter the terms").fill("P67i")
    expect(shown_ids(page)).to_have_text([re.compile("crm:P67i_is_referred_to_by")])
    assert set(row(page, "P67i").locator(".rm-id").all_inner_texts()) == users_of(examples, "P67i")
    row(page, "P67i").get_by_role("link", name="LAF.15 Statement").click()
    expect(page).to_have_url(re.compile("/fields/LAF.15/$"))


@pytest.mark.parametrize(
    ("path", "field", "target"),
    [
        ("models/place/", "Creation Event Location", "models/digital-object/#LAF.71"),
        ("collections/timespan/", "Name Use Timespan", "models/place/#SRDF.323"),
    ],
)
def test_a_page_lists_what_points_at_it(visit, path, field, target):
    page = visit(path)
    page.locator(".rm-referrers").get_by_role("link", name=field).first.click()
    expect(page).to_have_url(re.compile(f"/{target}$"))


def test_the_matrix_leads_to_the_field_by_which_one_model_refers_to_another(visit):
    page = visit("models/")
    page.get_by_title("Digital Object refers to Place in").click()
    expect(page.locator("tr.rm-target .rm-value")).to_contain_text("Place")


@pytest.mark.parametrize("query", ["P67i", "P67i_is_referred_to_by"])
def test_the_search_box_leads_to_a_terms_row(visit, query):
    page = visit("models/")
    page.get_by_role("textbox", name="Search").click()
    page.keyboard.insert_text(query)
    page.keyboard.press("End")
    page.locator(".md-search-result__link[href*='term-index/']", has_text="P67i is ref").click()
    expect(row(page, "P67i")).to_have_class("rm-target")
    expect(row(page, "P67i")).to_be_in_viewport()


@pytest.mark.parametrize(
    ("query", "path"),
    [("LAF.10", "LAF.10"), ('"LAF.10"', "LAF.10"), ("Name Type", "LAF.5"), ("metatype", "LAF.12")],
)
def test_the_search_box_leads_to_a_fields_own_page(visit, query, path):
    page = visit("models/")
    page.get_by_role("textbox", name="Search").click()
    page.keyboard.insert_text(query)
    page.keyboard.press("End")
    first = page.locator(".md-search-result__link").first
    expect(first).to_have_attribute("href", re.compile(f"/fields/{path}/"))


@pytest.mark.parametrize("query", ["A.1", "Accession number"])
def test_the_built_in_themes_search_finds_a_field(visit, query):
    page = visit(f"search.html?q={query}", "readthedocs")
    first = page.locator("#mkdocs-search-results a").first
    expect(first).to_have_attribute("href", re.compile("fields/A.1/"))


def first_results(page, queries):
    """Ask Material's own search worker, as typing hundreds of queries would take minutes."""
    return page.evaluate(
        """async queries => {
          const config = JSON.parse(document.getElementById("__config").textContent);
          const index = await (await fetch(`${config.base}/search/search_index.json`)).json();
          const worker = new Worker(config.search);
          const ask = message => new Promise(answer => {
            worker.onmessage = event => answer(event.data.data);
            worker.postMessage(message);
          });
          await ask({type: 0, data: {...index, options: {}}});
          const found = {};
          for (const data of queries) {
            found[data] = (await ask({type: 2, data})).items[0][0].location;
          }
          return found;
        }""",
        list(queries),
    )


def test_every_id_and_name_puts_its_own_page_first(visit, examples):
    wanted = defaultdict(set)
    for field in examples.fields.values():
        # Material's search knows nothing of word order.
        words = sorted(field.name.lower().split())
        wanted[field.id].add(f"fields/{field.id}/")
        wanted[field.name] |= {
            f"fields/{other.id}/"
            for other in examples.fields.values()
            if sorted(other.name.lower().split()) == words
        }
    for model in (*examples.models, *examples.collections):
        wanted.setdefault(model.name, {f"{model.key}/"})
    found = first_results(visit("models/"), wanted)
    assert {query: page for query, page in found.items() if page not in wanted[query]} == {}


def test_diagrams_and_rdf_stay_out_of_the_search_index(sites):
    index = (sites("example")[1] / "search/search_index.json").read_text(encoding="utf-8")
    generated = ("models/", "collections/", "fields/")
    text = str([doc for doc in json.loads(index)["docs"] if doc["location"].startswith(generated)])
    assert "can be looked up" in text
    assert re.findall("@prefix|@context|SELECT|P190|example.org|Literal value", text) == []
