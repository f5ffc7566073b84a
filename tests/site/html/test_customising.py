"""The manual's options, navigation and templates."""

import logging
import re

import pytest
from mkdocs.exceptions import Abort

from docs_build.formats.diagrams.shapes import ELSEWHERE, PALETTE
from docs_build.formats.json import catalog_json
from docs_build.loader import load_catalog
from docs_build.plugin.options import Options
from tests.browser.awkward import FILES
from tests.browser.manual_examples import EXAMPLES, table
from tests.projects import REPOSITORY, write_files
from tests.site.links.painting import PAINTING
from tests.sites import run_build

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
def build(tmp_path, caplog):
    """Builds a project, and gives its warnings."""

    def run(files, settings=THEME + PLUGINS):
        (tmp_path / "overrides").mkdir(exist_ok=True)
        write_files(tmp_path, {**files, "mkdocs.yml": f"site_name: Prints\n{settings}"})
        run_build(tmp_path)
        return [r.getMessage() for r in caplog.records if r.levelno >= logging.WARNING]

    return run


def read(folder, url):
    return (folder / "site" / url / "index.html").read_text(encoding="utf-8")


def blocks(name):
    return re.findall(r"{% block (\w+)", (TEMPLATES / name).read_text(encoding="utf-8"))


def test_the_manuals_options(build, tmp_path):
    files = {"reference/models/print.yml": PRINT, "docs/guide.md": "# Guide"}
    build(files, EXAMPLES["mkdocs.yml, with options"])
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
    assert build({**SMALL, **templates}) == []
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

    model, kind, section, field, vocabulary, prose, link = table("Write")
    templates = {
        "model.md": ("table", shown([model, kind, section, link, prose])),
        "field.md": ("footer", shown([field])),
        "vocabulary.md": ("footer", shown([vocabulary])),
    }
    files = {
        f"overrides/refmodels/{name}": f'{{% extends "default/{name}" %}}'
        f"{{% block {block} %}}{text}{{% endblock %}}"
        for name, (block, text) in templates.items()
    }
    files["model_src/vocabularies/kinds.yml"] = "id: V.1\nname: Kinds\nterms: ['aat:1']"
    build({**SMALL, **files, "model_src/models/print.yml": PRINT + "    description: A *sheet*."})
    model = " ".join(read(tmp_path, "models/print").split())
    assert "print Print A &#42;sheet&#42;. model Kinds ../guide.md <p>A <em>sheet</em>." in model
    assert "K.1 Kind" in read(tmp_path, "fields/K.1")
    assert "V.1 Kinds" in read(tmp_path, "vocabularies/kinds")


def test_every_block_of_every_template_can_be_replaced_and_none_leaks(build, tmp_path):
    def exported(name, stem, model):
        source = write_files(tmp_path / name, {f"models/{stem}.yml": model})
        return catalog_json(load_catalog(source), None, None)

    files = {
        "model_src/releases/1.json": exported("earlier", "gone", PRINT.replace("K.1", "OLD.1")),
        "model_src/libraries/other.json": exported(
            "other", "theirs", PRINT.replace("K.1", "LIB.1")
        ),
        "model_src/collections/borrower.yml": "name: Borrower\nfields: [{id: LIB.1, name: Own}]",
        **FILES,
        **PAINTING,
        "model_src/project.yml": FILES["model_src/project.yml"]
        + "    data: {files: [data.ttl], report: true}"
        + "\n        releases: {'1': releases/1.json}"
        + "\n        libraries: {other: libraries/other.json}",
        "model_src/data.ttl": """
            @prefix crm: <http://www.cidoc-crm.org/cidoc-crm/> .
            <urn:a> a crm:E21_Person ; crm:P15i_influenced <urn:b> .
            <urn:b> a crm:E7_Activity ; crm:P14_carried_out_by <urn:a> .
            <urn:a> crm:P3_has_note "Undocumented" ; crm:P98i_was_born "A fault" .
        """,
        "model_src/vocabularies/kinds.yml": "name: Kinds\nterms: ['aat:1 \"one\"']",
        "model_src/fields/kind.yml": "- {id: K, name: Kind, path: P2->E55, vocabulary: Kinds}",
    }
    marks = set()
    for path in [*TEMPLATES.glob("*.md"), *TEMPLATES.glob("parts/*.html")]:
        name = path.relative_to(TEMPLATES).as_posix()
        text = f'{{% extends "default/{name}" %}}'
        assert blocks(name) or name.endswith("macros.html")
        for block in blocks(name):
            mark = f"MARK{len(marks)}X"
            marks.add((name, block, mark))
            added = f"hide: [toc]\ndescription: {mark}" if block == "front_matter" else mark
            text += f"{{% block {block} %}}{{{{ super() }}}}\n\n{added}\n\n{{% endblock %}}"
        files[f"overrides/refmodels/{name}"] = text
    build(files, THEME + "plugins: [search, {refmodels: {path_builder: true}}]\n")

    built = [path for path in (tmp_path / "site").rglob("*") if path.is_file()]
    everything = b"".join(path.read_bytes() for path in built)
    assert {(name, block) for name, block, mark in marks if mark.encode() not in everything} == {
        ("parts/relations.html", "neighbours")
    }, "that one needs too many models for a matrix"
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
def test_a_mistake_gives_its_file_and_line(build, caplog, name, block, mistake, message):
    text = f'{{% extends "default/{name}" %}}\n{{% block {block} %}}\n{mistake}\n{{% endblock %}}'
    with pytest.raises(Abort):
        build({**SMALL, f"overrides/refmodels/{name}": text})
    assert re.search(f"{name.split('/')[-1]}:3: .*{message}", caplog.text)


def test_a_misnamed_template_gives_a_warning(build):
    [warning] = build({**SMALL, "overrides/refmodels/modle.md": "Hello"})
    assert "refmodels/modle.md in custom_dir replaces no template" in warning
