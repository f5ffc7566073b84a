import pytest
import yaml

from docs_build.paths.steps import FixedValue

NAME = "->P1->E41[1_1]->P190->rdf:literal"
TABLE = f"|Filed ID|Name|CRM Path|\n|-|-|-|\n|F.1|Title|{NAME}|\n"
OTHER = "|ID|Name|Path|\n|-|-|-|\n|F.2|Kind|->P2->E55[2_1]|\n"


def outline(model):
    return [(s.category, s.name, s.description, [f.id for f in s.fields]) for s in model.sections]


def test_a_hand_kept_page(imported):
    page = f"""##**Map**##

**Author:** Gerardus Mercator, Abraham Ortelius

**Version:** 1.10

A *map* shows [places](place.md).

| | Name| URI |
|-|-|-|
|Root Ontology Node|E22 Human-Made Object|https://example.org/E22|
|Type Differentiator|maps (documents)|http://vocab.getty.edu/aat/300028094|

|Information Category | Description |
|-|-|
|Kinds | What sort it is. |

## Map **Names **

What it is called.

{TABLE}
### - Map Names **RDF**
![Graph](img/names.png)

```
# not a heading
```

### Advice

Prefer the cartouche.

## Map **Kinds**

{OTHER}"""
    model = imported({"m.md": page}).model
    assert (model.name, model.version, model.description) == (
        "Map",
        "1.10",
        "A *map* shows places.",
    )
    assert model.authors == ("Gerardus Mercator", "Abraham Ortelius")
    assert [term.short for term in model.classes] == ["E22"]
    assert model.differentiator == FixedValue(
        "http://vocab.getty.edu/aat/300028094", "maps (documents)"
    )
    assert outline(model) == [
        (None, "Names", "What it is called.\n\n**Advice**\n\nPrefer the cartouche.", ["F.1"]),
        (None, "Kinds", "What sort it is.", ["F.2"]),
    ]


def test_a_page_saved_as_text_with_a_cell_on_each_line(imported):
    attributes = [
        "Identifier",
        "M.5",
        "Version Date",
        "",
        "Ontological Scope",
        "E53 Place",
        "Licence",
        "CC0",
    ]
    cells = "".join(f"{cell}\n|\n" if cell else "|\n" for cell in attributes)
    page = f"Region\nAttributes\n{cells}Turtle RDF\nFields\n[CAT.1] Names\n{TABLE}JSON-LD\n"
    result = imported({"region.txt": page})
    model = result.model
    assert (model.id, model.name, model.description) == ("M.5", "Region", "")
    assert (model.classes[0].short, model.metadata) == ("E53", (("Licence", "CC0"),))
    assert outline(model) == [("CAT.1", "Names", "", ["F.1"])]
    assert result.catalog.settings.categories == {"CAT.1": "Names"}


def test_a_saved_web_page(imported):
    page = f"""<!DOCTYPE html><meta charset="iso-8859-1"><title>Site</title>
    <nav><h1>Menu</h1></nav><h1>Café<a href="#x">¶</a></h1>
    <p><b>Class:</b> E53</p><p>Somewhere to <em>sit</em>.</p><script>let a = "<table>"</script>
    <h2>Names</h2><table><tr><th>ID</th><th>Name</th><th>Path</th></tr>
    <tr><td>F.1</td><td>Title</td><td>{NAME.replace(">", "&gt;")}<br>-&gt;P2-&gt;E55
    </td></tr></table>
    """
    result = imported({"page.html": page.encode("latin-1")})
    model = result.model
    assert (model.name, model.classes[0].short, model.description) == (
        "Café",
        "E53",
        "Somewhere to *sit*.",
    )
    assert outline(model) == [(None, "Names", "", ["F.1"])]
    assert result.paths == {"F.1": [NAME, "->P2->E55"]}


def test_front_matter_and_nested_headings(imported):
    page = "---\ntitle: Map\nclass: E22\n---\n"
    page += f"## Names\n### Title\n{TABLE}## Kinds\n### Fields\n{OTHER}## Licence\nCC0."
    model = imported({"m.md": page}).model
    assert (model.name, [section.name for section in model.sections]) == ("Map", ["Names", "Kinds"])
    assert [field.group for field in model.fields] == ["Title", ""]
    assert model.description == "**Licence**\n\nCC0."


def test_a_page_of_collections_and_an_index(imported):
    result = imported(
        {
            "index.md": "# Models\n|Model ID|Model Name|Description|\n|-|-|-|\n|1|Map|A map.|\n",
            "parts.md": f"# Collections\n## Collection Name\nIts name.\n{TABLE}## Kind\n{OTHER}",
        }
    )
    found = [(c.name, c.description, len(c.fields)) for c in result.catalog.collections]
    assert (result.catalog.models, found) == ((), [("Kind", "", 1), ("Name", "Its name.", 1)])
    assert "index.md:1: skipped: the file lists no fields" in result.report


def test_a_page_of_several_models(imported):
    page = f"# Map\nClass: E22\n## Names\n{TABLE}\n# Globe\nClass: E24\n## Kinds\n{OTHER}"
    models = imported({"all.md": page}).catalog.models
    assert [(m.name, m.classes[0].short, m.sections[0].name) for m in models] == [
        ("Globe", "E24", "Kinds"),
        ("Map", "E22", "Names"),
    ]


def test_a_table_that_the_page_reads_from_a_file(imported, tmp_path):
    (tmp_path / "names.csv").write_text(f"ID,Name,Path\nF.1,Title,{NAME}\n", encoding="utf-8")
    page = "# Map Reference Data Model\n### Names\nText.\n\n{{ read_csv('names.csv') }}\n"
    model = imported({"docs/map.md": page}).model
    assert (model.name, outline(model)) == ("Map", [(None, "Names", "Text.", ["F.1"])])


def test_a_path_outside_any_table_is_reported(imported):
    report = imported({"m.md": f"# Map\n{TABLE}\nF.2 Kind ->P1->E41->P2->E55\n"}).report
    assert 'm.md:6: skipped: "F.2 Kind ->P1->E41->P2->E55" has a path' in report


def test_a_missing_fence_loses_no_row_silently(imported):
    result = imported({"m.md": f"# Map\n```\n{OTHER}```\n```\n{TABLE}"})
    assert list(result.paths) == ["F.1"]
    assert "m.md:5: skipped: a row with a path, inside the code block" in result.report


def test_pages_of_one_table_each_make_sections_under_one_name(imported):
    pages = {"a.md": f"# Names\nIts names.\n{TABLE}", "b.md": f"# Kinds\nIts kinds.\n{OTHER}"}
    assert outline(imported(pages, "--name", "Map").model) == [
        (None, "Names", "Its names.", ["F.1"]),
        (None, "Kinds", "Its kinds.", ["F.2"]),
    ]


def test_a_saved_page_is_not_named_after_its_site(imported):
    page = "<html><h1>Our docs</h1><main><h1>Coin</h1><table><tr><th>Name<th>Path<tr><td>A<td>P3"
    model = imported({"page.html": page}).model
    assert (model.name, model.description) == ("Coin", "")


ONE_ROW = "|ID|Name|Path|\n|--|--|--|\n|F.1|A|->P2->E55|\n"


def test_rows_after_an_empty_line_stay_whatever_their_paths(imported):
    result = imported({"p.md": f"# Ship\n\n{ONE_ROW}\n|F.2|B|P3|\n\n|F.3|C||\n"})
    assert result.paths == {"F.1": ["->P2->E55"], "F.2": ["P3"], "F.3": []}


def test_a_row_that_is_commented_out_is_reported_whatever_its_arrows(imported):
    result = imported({"p.md": f"# Ship\n\n{ONE_ROW}<!-- |F.2|B|-->P2--> E55| -->\n|F.3|C|P3|\n"})
    assert list(result.paths) == ["F.1", "F.3"]
    assert "p.md:6: skipped: a row that is commented out" in result.report


@pytest.mark.parametrize("start", ["> ", "    "])
def test_a_table_may_stand_in_a_quotation_or_a_tab(imported, start):
    table = "".join(start + line for line in ONE_ROW.splitlines(keepends=True))
    result = imported({"p.md": f'# Ship\n\n=== "Fields"\n\n{table}'})
    assert (result.paths, result.model.description) == ({"F.1": ["->P2->E55"]}, "")


def test_a_page_may_open_with_a_rule(imported):
    assert list(imported({"p.md": f"---\n# Ship\n\n{ONE_ROW}\n---\n"}).paths) == ["F.1"]


def test_attributes_that_run_on_or_come_twice_lose_nothing(imported):
    page = (
        "---\ndescription: >\n  A vessel,\n  afloat.\nauthors:\n  - Lovelace, Ada\n"
        "  - Babbage, Charles\nhide: [toc]\nversion: '1'\n---\n# Ship\n\n"
        f"Author: Mary Somerville\nSource: the archive of\nthe harbour\nVersion: 2\n\n{ONE_ROW}"
    )
    written = yaml.safe_load(imported({"p.md": page}).text("models/ship.yml"))
    assert {key: written[key] for key in written.keys() - {"name", "class", "fields"}} == {
        "description": "A vessel,\nafloat.",
        "authors": ["Lovelace, Ada", "Babbage, Charles", "Mary Somerville"],
        "source": "the archive of the harbour",
        "version": "1",
        "metadata": {"Version": "2"},
    }


def test_a_field_keeps_no_link_that_would_stop_a_strict_build(imported):
    row = "|A|See [this](other.md) and [that](https://example.org/).|P3|"
    result = imported({"p.md": f"# Ship\n\n|Name|Description|Path|\n{row}\n"})
    assert result.model.fields[0].description == "See this and [that](https://example.org/)."
    assert "p.md:4: repaired: a link to another file" in result.report


def test_a_version_needs_no_colon(imported):
    page = (
        "# Event\n\n*Version 1.2*\n\nVersion 2 is due.\n\nID|Name|Path\n-|-|-\nF.1|Type|->P2->E55\n"
    )
    model = imported({"event.md": page}).model
    assert (model.version, model.description) == ("1.2", "Version 2 is due.")
