import re

import pytest
from playwright.sync_api import expect

from tests.browser.reading import LARGE, MIDDLE, OTHERS, SMALL, copied, row, too_wide

SHORT = "->P1->E42[8_1]->P190->rdf:literal"
LONG = (
    "->crm:P1_is_identified_by->crm:E42_Identifier[8_1]->crm:P190_has_symbolic_content->rdf:literal"
)
WORDS = "is identified by → Identifier → has symbolic content"


@pytest.mark.parametrize("path", [MIDDLE, LARGE, *OTHERS])
def test_nothing_scrolls_sideways_in_any_form(visit, path):
    page = visit(path)
    page.locator(".rm details").evaluate_all("all => all.forEach(one => one.open = true)")
    switch = page.locator(".rm-switch").first.locator("button")
    for form in switch.all() or [None]:
        if form:
            form.dispatch_event("click")
        page.set_viewport_size({"width": 1280, "height": 800})
        assert too_wide(page) == []
        page.set_viewport_size({"width": 390, "height": 800})
        assert (
            too_wide(page, scrolling=".rm-viewport, .rm-code, .rm-sample, .rm-matrix-frame") == []
        )


def test_a_phone_shows_all_of_a_row_and_every_tab(visit):
    page = visit(MIDDLE, width=390, has_touch=True, is_mobile=True)
    cells = row(page, "LAF.10").locator("th, td")
    cells.first.scroll_into_view_if_needed()
    expect(cells).to_contain_text(["Identifier", "looked up", "P190", "String", "3 values"])
    assert cells.nth(1).bounding_box()["width"] > 300
    tabs = [tab.bounding_box() for tab in page.get_by_role("tablist").first.locator("*").all()]
    assert len(tabs) == 4
    assert len({tab["y"] for tab in tabs}) == 1
    assert tabs[-1]["x"] + tabs[-1]["width"] < 390


def test_rows_are_grouped_by_collection(visit):
    table = visit(MIDDLE).locator(".rm-fields").first
    expect(table.locator(".rm-group")).to_have_text(
        ["Name collection", "Identifier collection", "Other fields"]
    )
    expect(table.locator("> tbody").nth(1).locator("> [data-rm-mark] .rm-id")).to_have_text(
        ["LAF.10", "LAF.9", "LAF.45", "LAF.8", "LAF.434"]
    )
    table.locator(".rm-group").get_by_role("link", name="Identifier").click()
    expect(table.page).to_have_url(re.compile("/collections/identifier/$"))


def test_empty_columns_are_left_out(visit):
    tables = visit("models/print/", "material").locator(".rm-fields")
    assert [table.locator("thead th").all_text_contents() for table in tables.all()] == [
        ["Field", "Description", "Path ShortLongWords", "Value"],
        ["Field", "Path ShortLongWords", "Value"],
        ["Field", "Description", "Path ShortLongWords", "Value"],
        ["Field"],
    ]


def test_a_sample_names_its_empty_columns_in_their_place(visit):
    sample = visit(MIDDLE).get_by_role("group", name="Sample: Identifier")
    expect(sample.locator("thead th")).to_have_text(
        ["Digital Object", "Identifier", "Identifier Type"]
    )
    expect(sample.locator("tbody tr").first.locator("th, td")).to_have_text(
        ["Scan of the chart", "DIG-0001", "file number"]
    )
    expect(sample).to_contain_text("Empty in this sample: Source Reference Work for Identifier;")


def test_rows_show_cardinality_deprecation_fixed_values_and_faults(visit):
    page = visit("models/print/", "material")
    expect(page.locator(".rm-summary")).to_contain_text("“prints (visual works)” aat:300041273")
    expect(row(page, "A.1")).to_contain_text("Required, exactly 1")
    expect(row(page, "A.1")).to_contain_text("= “accession numbers” aat:300312355")
    expect(row(page, "A.1")).to_contain_text("<b>Not bold</b>")
    expect(row(page, "A.2")).to_contain_text(re.compile("Deprecated.*Use A.1 instead", re.S))
    expect(row(page, "B.1").locator("code")).to_have_text("->P1->->((E42 ?? P190")
    expect(page.locator(".rm-finding summary")).to_have_text(
        ["Path not readable", "No path", "Needs checking", "Needs checking", "No path"]
    )
    row(page, "B.3").locator("summary").press("Enter")
    expect(row(page, "B.3")).to_contain_text("P42i starts from E55 Type", use_inner_text=True)


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_a_step_has_the_colour_of_its_box(visit, scheme):
    page = visit(MIDDLE, color_scheme=scheme)
    step = row(page, "LAF.9").locator(".rm-class").last
    box = page.locator(".rm-boxes a", has_text="(LAF.9)").first.locator("rect")
    expect(step).to_have_css("background-color", box.evaluate("e => getComputedStyle(e).fill"))
    expect(step).to_have_css("--rm-hue", "#fab565")


def test_the_form_of_paths_holds_for_the_whole_site(visit, sites):
    page = visit(MIDDLE)
    path = row(page, "LAF.10").locator(".rm-path")
    expect(path).to_have_text("P1 E42[8_1] P190 rdf:literal", use_inner_text=True)
    switch = page.get_by_role("button", name="Long").nth(3)
    switch.scroll_into_view_if_needed()
    before = switch.bounding_box()["y"]
    switch.press("Enter")
    expect(path).to_contain_text("crm:P1_is_identified_by crm:E42_Identifier", use_inner_text=True)
    assert switch.bounding_box()["y"] == pytest.approx(before, abs=2)
    page.goto(sites("example")[0] + "fields/LAF.11/")
    expect(page.get_by_role("button", name="Long")).to_have_attribute("aria-pressed", "true")
    expect(page.locator(".rm-path")).to_contain_text("crm:P2_has_type", use_inner_text=True)


def test_a_path_reads_in_words(visit):
    page = visit(SMALL)
    page.get_by_role("button", name="Words").first.click()
    path = row(page, "LAF.10").locator(".rm-path")
    expect(path).to_have_text(WORDS.replace("→ ", ""), use_inner_text=True)
    arrows = "all => all.map(step => getComputedStyle(step, '::before').display !== 'none')"
    assert path.locator(".rm-step:visible").evaluate_all(arrows) == [False, True, True]


def test_right_to_left_names_keep_their_order_beside_others(visit):
    page = visit("models/print/", "material")
    names = row(page, "AR.1").locator(".rm-value .rm-quiet > *")
    expect(names).to_have_text(["شخص", "مكان"])
    first, second = (name.bounding_box() for name in names.all())
    assert first["y"] == second["y"] and first["x"] < second["x"]


def test_a_path_is_copied_in_the_form_shown(visit):
    page = visit(SMALL)
    copy = row(page, "LAF.10").get_by_role("button", name="Copy the path")
    for form, text in [("Short", SHORT), ("Long", LONG), ("Words", WORDS)]:
        page.get_by_role("button", name=form).first.click()
        assert copied(page, copy) == text


def test_copying_and_switching_need_no_clipboard_api_or_storage(visit):
    page = visit("fields/LAF.10/")
    page.evaluate("""() => {
      navigator.clipboard.writeText = undefined;
      Storage.prototype.setItem = () => { throw new Error("forbidden") };
    }""")
    page.get_by_role("button", name="Long").click()
    assert copied(page, page.get_by_role("button", name="Copy the path")) == LONG


def test_a_term_has_its_name_note_and_definition(visit):
    page = visit(MIDDLE)
    term = row(page, "LAF.45").get_by_role("link", name="P67i")
    expect(term).to_have_attribute("href", "https://cidoc-crm.org/html/cidoc_crm_v7.1.3.html#P67")
    expect(term).to_have_attribute("title", re.compile(r"^P67i is referred to by: This .*\.$"))

    row(page, "LAF.45").get_by_role("link", name="E42").focus()
    page.keyboard.press("Tab")
    tip = page.locator(".rm-tip")
    expect(tip).to_have_text(term.get_attribute("title"))
    assert 0 < tip.bounding_box()["y"] - term.bounding_box()["y"] < 40
    page.keyboard.press("Escape")
    expect(tip).to_have_count(0)


def test_a_permalink_highlights_its_row_alone(visit):
    page = visit(MIDDLE + "#LAF.86")
    lit = "rgb(255, 247, 214)"
    expect(row(page, "LAF.86")).to_be_in_viewport(ratio=1)
    expect(row(page, "LAF.86")).to_have_css("background-color", lit)
    assert (
        row(page, "LAF.86").bounding_box()["y"] >= page.locator("header").bounding_box()["height"]
    )
    row(page, "LAF.71").get_by_role("link", name="Link to this row").click()
    expect(page).to_have_url(re.compile("#LAF.71$"))
    expect(row(page, "LAF.71")).to_have_css("background-color", lit)
    expect(row(page, "LAF.86")).not_to_have_css("background-color", lit)
    page.go_back()
    expect(row(page, "LAF.86")).to_have_css("background-color", lit)
    expect(row(page, "LAF.71")).not_to_have_css("background-color", lit)
