import re

from playwright.sync_api import expect

from tests.browser.large import ROW, TERMS
from tests.browser.reading import downloaded, row, too_wide, unreadable_drawings

MODEL = "models/provenance/"


def shown_rows(page):
    return page.locator("tr[data-rm-mark]:visible .rm-title")


def test_sections_start_folded_and_stay_as_they_were_left(visit):
    page = visit(MODEL, "large")
    expect(shown_rows(page)).to_have_count(0)
    page.get_by_role("button", name="Transfer 1", expanded=False).press("Enter")
    expect(shown_rows(page)).to_have_count(10)
    page.locator(".rm-sections").get_by_role("link", name="Basics").click()
    expect(shown_rows(page)).to_have_count(14)
    page.reload()
    expect(shown_rows(page)).to_have_count(14)
    page.get_by_role("button", name="Unfold all").click()
    expect(shown_rows(page)).to_have_count(154)
    page.get_by_role("button", name="Fold all", exact=True).click()
    expect(shown_rows(page)).to_have_count(0)


def test_the_filter_finds_rows_in_folded_sections(visit):
    page = visit(MODEL, "large")
    box, status = page.get_by_label("Filter the fields"), page.get_by_role("status")
    box.fill("note 2.7")
    expect(shown_rows(page)).to_have_text(["Note 2.7"])
    expect(page.locator(".rm-fold:visible")).to_have_text(["Transfer 2"])
    expect(status).to_have_text("1 of 154")
    for typed in ("P126", "employed", "materials"):
        box.fill(typed)
        expect(shown_rows(page)).to_have_text(["Material"])
    box.fill("")
    expect(page.locator(".rm-fold:visible")).to_have_count(5)
    expect(shown_rows(page)).to_have_count(0)


def test_a_link_to_a_row_unfolds_its_section_and_clears_the_filter(visit):
    page = visit(f"{MODEL}#{ROW}", "large")
    expect(row(page, ROW)).to_be_in_viewport(ratio=1)
    page.get_by_label("Filter the fields").fill("note 1.")
    page.evaluate("location.hash = 'STUFF'")
    expect(row(page, "STUFF")).to_be_in_viewport(ratio=1)
    expect(page.get_by_label("Filter the fields")).to_have_value("")


def test_long_ids_are_whole_in_a_small_row_and_terms_have_all_their_forms(visit):
    page = visit(f"{MODEL}#{ROW}", "large")
    assert row(page, ROW).bounding_box()["height"] < 105
    expect(row(page, ROW).locator(".rm-id")).to_have_text(ROW, use_inner_text=True)
    assert too_wide(page) == []
    page.get_by_role("button", name="Words").click()
    term = row(page, ROW).get_by_role("link", name="is referred to by")
    expect(term).to_have_attribute("title", re.compile("^P67i is referred to by: This "))


def test_diagrams_and_code_load_when_they_are_wanted(visit):
    page = visit(f"{MODEL}#{ROW}", "large")
    expect(page.locator(".rm-repeats .rm-drawing")).to_have_count(0)
    row(page, ROW).get_by_role("button", name="Show in the diagram").click()
    node = page.locator(".rm-drawing a:focus")
    expect(node).to_contain_text("Note 2.7")
    expect(node).to_be_in_viewport(ratio=0.9)
    expect(page.locator(".rm-boxes > .rm-lit")).to_have_count(6)
    assert unreadable_drawings(page) == []
    expect(page.locator(".rm-legend span:visible")).to_have_count(4)
    page.get_by_role("tab", name="Turtle").click()
    expect(page.get_by_role("tabpanel").locator(".rm-keyword").first).to_have_text("@prefix")
    page.get_by_role("tab", name="Ontology graph").click()
    page.locator(".rm-drawing a:visible", has_text="Note 2.19").click()
    expect(page.locator(".rm-target .rm-title")).to_have_text("Note 2.19")


def test_a_row_leads_to_its_node_at_a_legible_size_in_an_overview(visit):
    first = ROW.replace("transfer-2", "transfer-0")
    page = visit(f"{MODEL}#{first}", "large")
    row(page, first).get_by_role("button", name="Show in the diagram").click()
    node = page.locator("[data-rm-size=overview] a:focus")
    expect(node).to_be_in_viewport(ratio=0.9)
    assert node.bounding_box()["height"] > 40


def test_without_scripts_every_row_shows_and_diagrams_are_links(visit):
    page = visit(MODEL, "large", java_script_enabled=False)
    expect(shown_rows(page)).to_have_count(154)
    expect(page.get_by_role("row", name="Earliest T.1").last).to_be_visible()
    page.get_by_role("link", name="Open as a file: Ontology graph").first.click()
    expect(page.locator("svg")).to_contain_text("E57 Material")


def test_from_a_disk_diagrams_are_links(visit):
    page = visit(f"{MODEL}index.html#MADE", "large", from_disk=True)
    page.get_by_role("link", name="Open as a file: Ontology graph").click()
    expect(page.locator("svg")).to_contain_text("E57 Material")


def test_printing_unfolds_the_sections_and_loads_their_diagrams(visit):
    page = visit(MODEL, "large")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    expect(shown_rows(page)).to_have_count(154)
    expect(page.locator(".rm-drawing:visible")).to_have_count(4)
    assert unreadable_drawings(page, least=0) == []
    expect(page.locator(".rm-collection > summary:visible")).not_to_have_count(0)
    expect(page.locator(".rm-inner-fields:visible")).to_have_count(1)


def test_a_collection_inside_itself_opens_as_deep_as_the_reader_goes(visit):
    page = visit(f"{MODEL}#MADE", "large")
    for depth in range(2, 5):
        page.locator(".rm-collection > summary:visible").last.click()
        expect(page.locator(".rm-opened .rm-title:visible")).to_have_text(
            ["Earliest", "Within"] * depth
        )
    page.locator(".rm-drawing a", has_text="» Timespan").first.click()
    expect(page).to_have_url(re.compile("/collections/timespan/$"))


def test_a_fields_code_is_saved_from_its_page(visit):
    page = visit("fields/STUFF/", "large")
    name, text = downloaded(page, page.get_by_role("link", name="Download Turtle"))
    assert (name, text) == ("STUFF.ttl", page.locator("pre").first.text_content())


def test_a_long_vocabulary_is_reached_from_its_row_and_filtered(visit):
    page = visit(f"{MODEL}#STUFF", "large")
    row(page, "STUFF").get_by_role("link", name="Materials").click()
    page.get_by_label("Filter the terms").fill("material 4321")
    expect(page.locator(".rm-concepts tbody tr:not([hidden]) th")).to_have_text(["material 4321"])
    expect(page.locator(".rm-filter [role=status]")).to_have_text(f"1 of {TERMS:,}")


def test_a_rows_faults_lead_to_the_report(visit):
    page = visit(f"{MODEL}#STUFF", "large")
    row(page, "STUFF").get_by_role("link", name="1 fault").click()
    expect(page.locator("tr.rm-target")).to_contain_text("Too few values")


def test_among_many_models_one_is_shown_with_its_neighbours(visit):
    page = visit("models/", "large")
    page.get_by_label("Show the neighbours of").fill("kind 07")
    cells = page.locator(".rm-neighbours tbody tr:visible > *")
    expect(cells).to_have_text(["Kind 07", "Kind 08", "Kind 06"])
