"""The path builder, used as a newcomer would."""

import csv
import re

import pytest
from playwright.sync_api import expect

from docs_build.loader import load_catalog
from tests.browser.path_builder.using import (
    PAGE,
    choices,
    choose,
    go_to,
    part,
    path_of,
    press,
    type_in,
    yaml_of,
)
from tests.browser.test_everywhere import serious_faults
from tests.projects import write_files
from tests.sites import block

OBJECT = f"{PAGE}?start=models/object"


def copied(page, button):
    press(page, button)
    expect(page.get_by_role("button", name="Copied").last).to_be_visible()
    return page.evaluate("navigator.clipboard.readText()")


def test_the_tutorials_birthplace_takes_three_choices(visit):
    page = visit(PAGE, "small")
    choose(page, "Person")
    go_to(page, "Place")
    routes = [re.findall(r"P\d+i?", text) for text in choices(page).all_text_contents()]
    assert sorted(routes[:3]) == [["P100i", "P7"], ["P74"], ["P98i", "P7"]]
    choose(page, "was born")
    press(page, "Finish here")
    page.keyboard.type("Birthplace")
    assert copied(page, "Copy as YAML") == block(
        "tutorial.md", "model_src/models/person.yml, at the end"
    )


@pytest.mark.parametrize(
    ("answers", "path"),
    [
        (["Yes", "No"], "->P108i->E12[production]->P14->E39[OBJ.4_1]"),
        (["No"], "->P108i->E12[OBJ.4_1]->P14->E39[OBJ.4_2]"),
    ],
)
def test_a_maker_shares_the_production_or_not(visit, answers, path):
    page = visit(OBJECT, "small")
    go_to(page, "Actor")
    choices(page).first.click()
    expect(part(page, "title")).to_contain_text("the same Production")
    expect(choices(page).first).to_contain_text("the same as in Maker, Earliest date")
    choose(page, *answers)
    assert path_of(page) == path
    expect(part(page, "advice")).to_contain_text("This path is already here: Maker (OBJ.2)")


def test_a_dimension_and_its_unit_are_two_fields_with_one_node(visit):
    page = visit(OBJECT, "small")
    type_in(page, "filter", "dimension")
    choose(page, "has dimension", "Dimension", "has value")
    assert path_of(page) == "->P43->E54[OBJ.4_1]->P90->rdf:literal"
    press(page, "another field of this Dimension")
    choose(page, "has unit", "Measurement Unit")
    page.reload()
    assert "id: OBJ.5" in yaml_of(page)
    assert path_of(page) == "->P43->E54[OBJ.4_1]->P91->E58[OBJ.5_1]"


def test_the_keyboard_alone_is_enough(visit):
    page = visit(PAGE, "small")
    page.locator("[name=filter]").focus()
    for typed in ("person", "P98", "birth", "took place", "E53"):
        page.keyboard.type(typed)
        page.keyboard.press("Enter")
    assert path_of(page) == "->P98i->E67[PER.1_1]->P7->E53[PER.1_2]"
    page.keyboard.type("falls within")
    for key in ("ArrowDown", "Enter", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    assert path_of(page).endswith("->P89->E53[PER.1_3]")


@pytest.mark.parametrize(
    ("typed", "step", "goal"),
    [
        ("birthplace", "was born", "Place"),
        ("place of birth", "was born", "Place"),
        ("name", "is identified by", None),
    ],
)
def test_the_name_of_the_wanted_field_finds_a_way(visit, typed, step, goal):
    page = visit(PAGE, "small")
    choices(page, "Classes").filter(has_text="Person").click()
    type_in(page, "filter", typed)
    expect(choices(page, "Take one step").filter(has_text=step)).to_be_visible()
    if goal:
        expect(choices(page, "Or say where to go").first).to_have_text(goal)


def test_the_browsers_back_button_takes_back_one_step(visit):
    page = visit(PAGE, "small")
    choose(page, "Person", "was born", "Birth", "took place", "Place")
    page.go_back()
    expect(part(page, "title")).to_have_text("Go on from Birth")
    page.go_back()
    expect(part(page, "title")).to_have_text("Go on from Person")
    page.go_forward()
    expect(part(page, "title")).to_have_text("Go on from Birth")
    assert path_of(page) == "->P98i->E67[PER.1_1]"


def test_a_collection_takes_over_the_rest_of_a_path(visit):
    page = visit(f"{PAGE}?start=models/person&p=P98i&c=E67&p=P4&c=E52&p=P82b&c=xsd:date", "small")
    expect(part(page, "advice")).to_contain_text("Span has the rest of this path: End (SP.1)")
    press(page, "Use the collection")
    page.reload()
    assert yaml_of(page).split()[-5:] == [
        *("->P98i->E67[PER.1_1]->P4->E52[PER.1_2]", "type:", "Collection", "expects:", "span")
    ]


def test_a_node_without_an_id_is_explained(visit):
    page = visit(f"{PAGE}?start=models/odd", "small")
    choose(page, "moved by", "Move")
    expect(part(page, "note")).to_contain_text("The node in Move (ODD.1) has no id")


@pytest.mark.parametrize(
    ("query", "left_out", "kept"),
    [
        ("start=models/gone&p=P2&c=E55", "models/gone → P2 E55", None),
        ("field=OBJ.2&p=P2&c=E55", "P2 E55", "->P108i->E12[production]->P14->E39[maker]"),
        ("field=GONE.1", "GONE.1", None),
        ("class=<b>E1</b>", "<b>E1</b>", None),
        ("field=ODD.2", "P7 E53", "->P52->E39[ODD.3_1]"),
        (
            "class=E21&p=P2&c=E55&p=P98&c=E67&p=P7&c=E53",
            "P98 E67 → P7 E53",
            "E21->P2->E55[NEW.1_1]",
        ),
        (
            "class=E21&p=P2&c=E55&colour=red&expects=span",
            "colour=red → span",
            "E21->P2->E55[NEW.1_1]",
        ),
        ("start=models/object&p=P2&c=E55&n=production", "P2 E55 [production]", None),
        ("start=models/object&p=P2&c=E55&n=a]->P3", "P2 E55 [a]->P3]", None),
        ("start=models/object&p=P52&c=E40", "P52 E40", None),
        ("start=models/object&p=P2&c=E55&iri=no:such", "P2 E55 no:such", None),
    ],
)
def test_what_an_address_has_that_does_not_fit_is_named(visit, query, left_out, kept):
    page = visit(f"{PAGE}?{query}", "small")
    assert part(page, "notice").text_content().endswith(f"was left out: {left_out}")
    assert (path_of(page) if part(page, "finish").is_visible() else None) == kept


def test_a_taken_id_or_an_unknown_prefix_gives_nothing_to_copy(visit):
    page = visit(f"{OBJECT}&p=P2&c=E55&label=a", "small")
    for name, wrong, right in (("id", "obj.1", "X 1"), ("iri", "ata:1", "https://a.example/1")):
        type_in(page, name, wrong)
        expect(part(page, f"{name}-fault")).to_be_visible()
        expect(part(page, "result")).to_be_hidden()
        type_in(page, name, right)
    assert path_of(page) == '->P2->E55[X_1_1]{<https://a.example/1> "a"}'


@pytest.mark.parametrize(
    "text", ['=1+1 "a": b #c', "null", "'tis <b>[x]</b> \\ *y*", "- ٱسم\u200f"]
)
def test_typed_text_reads_back_from_the_yaml_and_from_the_row(visit, sources, text):
    page = visit(f"{OBJECT}&p=P1&c=E41&p=P190&c=rdf:literal", "small")
    page.get_by_text("Fixed value and other options").click()
    press(page, "Add a context path")
    choose(page, "has type", "Type")
    for name in ("name", "label"):
        type_in(page, name, text)
    page.reload()
    row = copied(page, "Copy as a spreadsheet row")
    assert not any(cell.startswith(tuple("=+-@")) for cell in next(csv.reader([row], "excel-tab")))
    for files in (
        {"models/new.yml": "name: New\nclass: E22\nfields:\n" + yaml_of(page)},
        {
            "models/new.yml": "name: New\nclass: E22\ntable: new.tsv\n",
            "models/new.tsv": part(page, "columns").text_content().replace(", ", "\t") + f"\n{row}",
        },
    ):
        field = load_catalog(write_files(sources, files)).fields["OBJ.4"]
        assert (field.name, field.paths[1].end.fixed.label) == (text, text)


@pytest.mark.parametrize(
    ("site", "field_page", "from_disk"),
    [
        ("small", "fields/a-b-c/", False),
        ("zensical", "reference/fields/a-b-c/", False),
        ("arabic", "reference/fields/a-b-c.html", True),
    ],
)
def test_a_fields_page_leads_to_its_path_and_back(visit, site, field_page, from_disk):
    page = visit(field_page, site, from_disk=from_disk)
    address = page.url
    for _ in range(2):
        assert page.locator("[src*='builder.js'], [href*='builder.css']").count() == 0
        page.locator("a[href*='?field=']").click()
        expect(part(page, "paths")).to_contain_text("Odd <b>one</b>")
        assert path_of(page) == "->P13i->E6[the \\[end\\]]->P7->E53[ODD.3_1]"
        expect(part(page, "draft")).to_have_css("border-radius", "6px")
        part(page, "advice").get_by_text("<img src=x onerror=alert(1)></script>").click()
        expect(page.locator(".rm-facts")).to_be_visible()
        assert page.url == address


@pytest.mark.parametrize(
    ("site", "path", "scheme"),
    [("small", PAGE, "light"), ("arabic", "reference/path-builder.html", "dark")],
)
def test_it_fits_a_phone_and_axe_finds_nothing_serious(visit, site, path, scheme):
    page = visit(path, site, width=390, color_scheme=scheme, reduced_motion="reduce")

    def check():
        assert page.evaluate("document.documentElement.scrollWidth") <= 390
        assert serious_faults(page) == []

    check()
    query = "start=models/object&p=P108i&c=E12&n=production&p=P4&c=E52&label=a&colour=red"
    page.goto(f"{page.url}?{query}")
    check()
    part(page, "back").click()
    type_in(page, "filter", "P14")
    choices(page).first.click()
    choices(page).first.click()
    expect(choices(page).first).to_contain_text("[maker]")
    check()


def test_a_name_is_marked_with_the_pages_language_if_that_is_not_the_projects_first(visit):
    page = visit("reference/path-builder.html?start=models/object&p=P2&c=E55&name=نوع", "arabic")
    assert '        name: {ar: "نوع"}\n' in yaml_of(page)
    assert part(page, "columns").text_content() == "id, name (ar), path"


def test_without_scripts_the_page_says_so(visit):
    page = visit(PAGE, "small", java_script_enabled=False)
    assert "needs JavaScript" in page.locator("article").inner_text()
    expect(page.locator("noscript a[href='../term-index/']")).to_be_visible()
    expect(page.locator(".rm-builder")).to_be_hidden()
