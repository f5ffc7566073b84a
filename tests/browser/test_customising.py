"""Options, navigation and templates. These need no browser."""

import re

import pytest

from docs_build.formats.diagrams.shapes import ELSEWHERE, PALETTE
from docs_build.plugin.options import Options
from docs_build.site.html.presentation import breakable, opening
from tests.browser.awkward import FILES
from tests.browser.manual import EXAMPLES, table
from tests.projects import REPOSITORY, run_mkdocs, write_files

TEMPLATES = REPOSITORY / "docs_build/site/templates"
THEME = EXAMPLES["mkdocs.yml, with templates"]
PLUGINS = "plugins: [search, refmodels]\n"
PRINT = """
    name: Print
    class: E22
    sections: [{name: Kinds, fields: [{id: K.1, name: Kind, path: "->P2->E55"}]}]
"""
SMALL = {"model_src/models/print.yml": PRINT, "docs/guide.md": "# Guide"}


@pytest.fixture
def build(tmp_path):
    def run(files, settings=THEME + PLUGINS):
        (tmp_path / "overrides").mkdir(exist_ok=True)
        write_files(tmp_path, {**files, "mkdocs.yml": f"site_name: Prints\n{settings}"})
        return run_mkdocs(tmp_path, "build")

    return run


def read(folder, url):
    return (folder / "site" / url / "index.html").read_text(encoding="utf-8")


def blocks(name):
    return re.findall(r"{% block (\w+)", (TEMPLATES / name).read_text(encoding="utf-8"))


def test_the_manuals_options(build, tmp_path):
    files = {"reference/models/print.yml": PRINT, "docs/guide.md": "# Guide"}
    result = build(files, EXAMPLES["mkdocs.yml, with options"])
    assert result.returncode == 0, result.stderr
    assert "K.1" in read(tmp_path, "models/print")
    assert any((tmp_path / ".cache/models").iterdir())
    assert {row[0][0] for row in table("Option")} == {*Options(), "enabled"}


def test_the_manuals_menus(build, tmp_path):
    build(FILES, THEME + PLUGINS + EXAMPLES["mkdocs.yml, with menus"])
    menu = read(tmp_path, "guide").partition("md-nav--primary")[2].partition("<article")[0]
    assert re.findall(r'class="md-ellipsis">\s*(.*?)\s*<', menu) == [
        *("What we record", "All models", "Person", "Print", "Guide", "Reference"),
        *("Collections", "All collections", "Name", "Fields", "Field index", "Term index"),
    ]


def test_the_manuals_templates(build, tmp_path):
    templates = {name: text for name, text in EXAMPLES.items() if name.startswith("overrides/")}
    result = build({**SMALL, **templates})
    assert "WARNING -" not in result.stderr
    model = read(tmp_path, "models/print")
    assert 'Before you catalogue a Print, read <a href="../../guide/">the guide</a>.' in model
    assert "rm-downloads" not in model
    assert "Quote K.1 when you write" in read(tmp_path, "fields/K.1")


def test_the_manual_names_every_block_and_colour():
    documented = {row[0][0]: row[2] for row in table("Template")}
    assert set(documented) == {path.name for path in TEMPLATES.glob("*.md")}
    for name in documented.keys() - {"collection.md", "home.md"}:
        assert documented[name] == blocks(name)
    assert table("Property")[-1][1] == [f".rm-{name}" for name in PALETTE if name != ELSEWHERE]


def test_the_manuals_variables(build, tmp_path):
    def shown(rows):
        return " ".join("{{ " + code + " }}" for row in rows for code in row[0])

    model, kind, section, field, prose, link = table("Write")
    templates = {
        "model.md": ("table", shown([model, kind, section, link, prose])),
        "field.md": ("footer", shown([field])),
    }
    files = {
        f"overrides/refmodels/{name}": f'{{% extends "default/{name}" %}}'
        f"{{% block {block} %}}{text}{{% endblock %}}"
        for name, (block, text) in templates.items()
    }
    build({**SMALL, **files, "model_src/models/print.yml": PRINT + "    description: A *sheet*."})
    model = " ".join(read(tmp_path, "models/print").split())
    assert "print Print A &#42;sheet&#42;. model Kinds ../guide.md <p>A <em>sheet</em>." in model
    assert "K.1 Kind" in read(tmp_path, "fields/K.1")


def test_every_block_of_every_template_can_be_replaced_and_none_leaks(build, tmp_path):
    files = {
        **FILES,
        "model_src/project.yml": FILES["model_src/project.yml"] + "    data: {files: [data.ttl]}",
        "model_src/data.ttl": """
            @prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
            <urn:a> a crm:E21_Person ; crm:P15i_influenced <urn:b> .
            <urn:b> a crm:E7_Activity ; crm:P14_carried_out_by <urn:a> .
        """,
    }
    marks = set()
    for path in [*TEMPLATES.glob("*.md"), *TEMPLATES.glob("parts/*.html")]:
        name = path.relative_to(TEMPLATES).as_posix()
        text = f'{{% extends "default/{name}" %}}'
        assert blocks(name) or name == "parts/macros.html"
        for block in blocks(name):
            mark = f"MARK{len(marks)}X"
            marks.add((name, block, mark))
            added = f"hide: [toc]\ndescription: {mark}" if block == "front_matter" else mark
            text += f"{{% block {block} %}}{{{{ super() }}}}\n\n{added}\n\n{{% endblock %}}"
        files[f"overrides/refmodels/{name}"] = text
    result = build(files)
    assert result.returncode == 0, result.stderr

    built = [path for path in (tmp_path / "site").rglob("*") if path.is_file()]
    everything = b"".join(path.read_bytes() for path in built)
    assert {
        (name, block) for name, block, mark in marks if mark.encode() not in everything
    } == set()
    assert b"{% extends" not in everything
    assert not (tmp_path / "site/refmodels").exists()


@pytest.mark.parametrize(
    ("name", "block", "mistake", "message"),
    [
        ("model.md", "footer", "{% if %}", "Expected an expression"),
        ("model.md", "footer", "{{ model.nmae }}", "has no attribute 'nmae'"),
        ("field.md", "footer", "{{ prose(feild) }}", "'feild' is undefined"),
        ("field.md", "footer", '{% include "gone.md" %}', "there is no template gone.md"),
        ("parts/table.html", "row", "{{ 1 / 0 }}", "division by zero"),
        ("model.md", "footer", '{{ part("tabel") }}', "there is no template parts/tabel.html"),
    ],
)
def test_a_mistake_gives_its_file_and_line(build, name, block, mistake, message):
    text = f'{{% extends "default/{name}" %}}\n{{% block {block} %}}\n{mistake}\n{{% endblock %}}'
    result = build({**SMALL, f"overrides/refmodels/{name}": text})
    assert result.returncode == 1
    assert "Traceback" not in result.stderr
    assert re.search(f"{name.split('/')[-1]}:3: .*{message}", result.stderr)


def test_a_misnamed_template_gives_a_warning(build):
    result = build({**SMALL, "overrides/refmodels/modle.md": "Hello"})
    assert "refmodels/modle.md in custom_dir replaces no template" in result.stderr


@pytest.mark.parametrize(
    ("description", "expected"),
    [
        ("", ""),
        ("# Scope\n\nOne. Two.\n\nThree.", "One. Two."),
        ("See [it][1].\n\nMore.\n\n[1]: guide.md", "See [it][1].\n\n[1]: guide.md"),
        ("A" * 200 + ". And more.", "A" * 200 + "."),
        ("A" * 200 + " *one. Two*. Three.", "A" * 200 + " *one. Two*."),
    ],
)
def test_an_overview_shows_the_opening_of_a_description(description, expected):
    assert opening(description) == expected


def test_a_long_id_wraps_between_its_words():
    assert breakable("LAF.10") == "LAF.10"
    assert breakable("person_145_<affiliation>") == "person_<wbr>145_<wbr>&lt;affiliation&gt;"
