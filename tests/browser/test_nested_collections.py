"""Looking for a postcode three collections down, on MkDocs and on Zensical."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.reading import copied, downloaded, row, too_wide
from tests.browser.test_everywhere import serious_faults
from tests.site.nested import POSTCODE, POSTCODE_PATH

PERSON = "models/person/"
BUILDERS = pytest.mark.parametrize("site", ["nested", "nested-zensical"])


def shown_rows(page):
    return page.locator("tr[data-rm-mark]:visible .rm-title")


@BUILDERS
def test_the_filter_opens_the_way_to_a_match_and_closes_it_again(visit, site):
    page = visit(PERSON, site)
    box, status = page.get_by_label("Filter the fields"), page.locator(".rm-filter [role=status]")
    before = shown_rows(page).all_text_contents()
    for typed in ("postcode", "home postcode", POSTCODE, POSTCODE_PATH):
        box.fill(typed)
        expect(shown_rows(page)).to_have_text(["Home", "Plot", "Address", "Postcode"])
        expect(status).to_have_text("1 of 47")
    box.fill("birth")
    expect(shown_rows(page)).to_have_text(["Birth"])
    page.get_by_text("2 fields of Span").click()
    expect(shown_rows(page)).to_have_text(["Birth", "Remark", "Earliest"])
    box.fill("")
    expect(shown_rows(page)).to_have_text(before)


@BUILDERS
def test_a_link_by_id_leads_to_the_row_with_its_count_and_faults(visit, site):
    page = visit("", site)
    page.get_by_role("link", name=f"person/{POSTCODE}").click()
    postcode = row(page, POSTCODE)
    expect(postcode).to_be_in_viewport(ratio=1)
    expect(postcode).to_contain_class("rm-target")
    expect(postcode.locator(".rm-count")).to_contain_text(re.compile(r"1 value\s+50% filled"))
    postcode.get_by_role("link", name="1 fault").click()
    page.locator("tr.rm-target", has_text="Too few values").get_by_role("link").first.click()
    expect(row(page, POSTCODE)).to_be_in_viewport(ratio=1)


def test_a_link_clears_a_filter_that_hides_its_row(visit):
    page = visit(f"{PERSON}?filter=earliest", "nested")
    page.evaluate(f"location.hash = '{POSTCODE}'")
    expect(row(page, POSTCODE)).to_be_in_viewport(ratio=1)


def test_the_sites_search_leads_to_the_row(visit):
    page = visit("", "nested")
    page.get_by_role("textbox", name="Search").click()
    page.keyboard.insert_text("postcode")
    page.keyboard.press("End")
    results = page.locator(".md-search-result__link")
    expect(results.first).to_have_attribute("href", re.compile("fields/L.1/"))
    page.locator(".md-search-result__link[href*='models/person/']", has_text="Plot ›").click()
    expect(row(page, POSTCODE)).to_be_in_viewport(ratio=1)


def test_the_full_path_is_copied_in_each_form(visit):
    page = visit(f"{PERSON}#{POSTCODE}", "nested")
    button = row(page, POSTCODE).get_by_role("button", name="Copy the full path")
    assert copied(page, button) == POSTCODE_PATH
    page.get_by_role("button", name="Words").first.click()
    words = copied(page, button).split(" → ")
    assert (words[0], len(words)) == ("has current or former residence", 9)


@BUILDERS
def test_a_row_lights_its_node_or_else_the_nearest_that_is_drawn(visit, site):
    page = visit(f"{PERSON}#{POSTCODE}", site)
    row(page, "P.2/H.1").get_by_role("button", name="Show in the diagram").click()
    expect(page.locator(".rm-lit a:focus")).to_contain_text("Remark on the home")
    expect(page.locator(".rm-beyond")).to_have_count(0)
    row(page, POSTCODE).get_by_role("button", name="Show in the diagram").click()
    expect(page.locator(".rm-lit a:focus")).to_contain_text("Address")
    expect(page.locator(".rm-beyond .rm-title")).to_have_text(["Postcode"])
    expect(page.locator(".rm-beyond")).to_contain_text("P106 is composed of")
    expect(page.locator(".rm-beyond")).to_be_in_viewport()
    page.locator(".rm-drawing a:visible", has_text="Use 25").click()
    expect(row(page, "P.2/H.25")).to_contain_class("rm-target")


def test_a_filtered_row_is_still_there_after_a_look_at_the_diagram(visit):
    page = visit(f"{PERSON}?filter=postcode", "nested")
    row(page, POSTCODE).get_by_role("button", name="Show in the diagram").click()
    expect(page.locator(".rm-beyond")).to_be_in_viewport()
    expect(row(page, POSTCODE)).to_be_visible()


def test_the_first_csv_has_the_postcode(visit):
    page = visit(PERSON, "nested")
    name, text = downloaded(page, page.get_by_role("link", name="CSV").first)
    assert name == "person-expanded.csv"
    assert f"{POSTCODE},Postcode" in text


def test_without_scripts_and_from_a_disk_a_link_opens_the_way(visit):
    for options in ({"java_script_enabled": False}, {"from_disk": True}):
        page = visit(f"{PERSON}index.html#{POSTCODE}", "nested", **options)
        expect(row(page, POSTCODE)).to_be_in_viewport()


def test_printing_has_what_is_open(visit):
    page = visit(f"{PERSON}#{POSTCODE}", "nested")
    page.emulate_media(media="print")
    expect(row(page, POSTCODE)).to_be_visible()
    expect(row(page, "P.3/S.2")).to_be_hidden()
    page.emulate_media(media="screen")
    page.get_by_role("button", name="Unfold all").click()
    page.emulate_media(media="print")
    expect(shown_rows(page)).to_have_count(47)


@pytest.mark.parametrize(("scheme", "width"), [("light", 1440), ("dark", 390)])
def test_axe_finds_nothing_serious_and_nothing_sticks_out(visit, scheme, width):
    page = visit(f"{PERSON}#{POSTCODE}", "nested", width, color_scheme=scheme)
    row(page, POSTCODE).get_by_role("button", name="Show in the diagram").click()
    assert too_wide(page, ".rm-viewport, .rm-code, .rm-sample") == []
    assert serious_faults(page) == []
    home = page.url.partition("models/")[0]
    for path in (f"{PERSON}?filter=postcode", "fields/L.1/", "term-index/?filter=E42", ""):
        page.goto(home + path)
        page.locator(".rm-more").evaluate_all("all => all.forEach(one => one.open = true)")
        assert serious_faults(page) == []
