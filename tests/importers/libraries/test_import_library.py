"""`refmodels import CATALOG`."""

import json
from pathlib import Path

import pytest

from docs_build.catalog.exported import files as catalog_files
from docs_build.cli import main
from docs_build.importers.libraries.incoming import is_catalog
from docs_build.loader import load_catalog
from tests.catalog.libraries.lending import CITY, HOME, changed, poster, published
from tests.projects import write_files
from tests.servers import serving


@pytest.fixture
def imported(tmp_path, monkeypatch, capsys):
    """Publishes the sources, imports their catalog into model_src, and gives what is printed."""
    monkeypatch.chdir(tmp_path)

    def run(files=CITY, *options, file="catalog.json", **site):
        write_files(tmp_path, {file: published(tmp_path / "lender", files, **site)})
        assert main(["import", file, *options]) == 0
        return capsys.readouterr().out

    return run


def libraries():
    return {each.name: each.home for each in load_catalog(Path("model_src")).libraries}


def contents():
    return {path: path.read_bytes() for path in Path("model_src").rglob("*") if path.is_file()}


def test_adding_a_library_keeps_what_project_yml_has(imported):
    write_files(Path("model_src"), {"project.yml": "# Ours\nformat: 1\n"})
    assert imported().splitlines() == [
        'Added the library "city" as model_src/libraries/city.json.',
        "It has 6 fields, 2 collections, 1 vocabulary, 2 categories and 1 model. "
        "Use them by id, as you do your own.",
        f"Pages will link to {HOME}",
    ]
    settings = Path("model_src/project.yml").read_text(encoding="utf-8")
    assert settings == "# Ours\nformat: 1\n\nlibraries:\n  city: libraries/city.json\n"
    assert imported() == 'The library "city" is up to date; nothing was written.\n'


def test_an_update_prints_only_what_touches_the_project(imported):
    imported()
    write_files(Path("model_src"), poster("collection: Name", "C.5"))
    unused = changed(CITY, "name: Note", "name: Remark", "min: 1", "min: 2")
    assert "It has 2 changes; none touches what this project uses." in imported(unused)

    used = changed(unused, "max: 2", "max: 1", "class: E21", "class: E39", "aat:2", "aat:3")
    assert imported(used).splitlines()[2:] == [
        "These changes touch what this project uses:",
        "",
        "Breaking (2)",
        '  The vocabulary Kinds lost aat:2 "two" (reaches Poster).',
        "  C.1 Name changed its max from 2 to 1 (in Poster and the collection Name).",
        "",
        "Compatible (2)",
        "  The model Person changed its class from crm:E21_Person to crm:E39_Actor.",
        '  The vocabulary Kinds gained aat:3 "two" (reaches Poster).',
        "",
        "4 changes: 2 breaking, 2 compatible, 0 wording.",
    ]


def test_an_update_that_takes_a_used_id_away_says_where(imported):
    imported()
    write_files(Path("model_src"), poster("C.5"))
    printed = imported(changed(CITY, "id: C.5", "id: C.50"))
    assert "C.50 Owner had the id C.5 (in Poster)." in printed
    assert 'models/poster.yml:4: error: C.5: there is no field "C.5"' in printed


def test_which_library_a_file_updates(imported):
    imported(file="city-1.0.json", name="", url=None)
    imported(changed(CITY, "Owner", "Keeper"), file="v2/new.json", name="", url=None)
    assert libraries() == {"city": None}
    imported(CITY, "--name", "again", "--home", "https://a.example/x")
    imported(CITY, "--name", "again")
    assert libraries() == {"city": None, "again": "https://a.example/x/"}


def test_another_site_with_the_same_ids_is_another_library(imported):
    imported()
    imported(name="Town", url="https://town.example/")
    assert libraries() == {"city": HOME, "town": "https://town.example/"}


def test_importing_again_mends_a_damaged_copy(imported):
    imported()
    write_files(Path("model_src"), {"libraries/city.json": "<<<<<<< HEAD"})
    imported()
    assert libraries() == {"city": HOME}


def test_only_a_project_without_fields_takes_over_the_edition(imported):
    old = CITY | {"project.yml": "ontologies: {crm: 6.2.1}"}
    assert "It uses crm 6.2.1, which is now under" in imported(old)
    write_files(Path("other"), {"fields/a.yml": "- {id: A, name: A, path: ->P3}"})
    assert "is written for crm 6.2.1, and this project for crm 7" in imported(old, "--out", "other")


def test_the_home_of_a_download_is_where_it_came_from(imported, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    write_files(tmp_path, {"web/city/catalog.json": published(tmp_path / "lender")})
    with serving(tmp_path / "web") as url:
        private = url.replace("//", "//me:secret@")
        assert main(["import", f"{private}city/catalog.json?key=secret"]) == 0
        assert main(["import", f"{url}city/"]) == 0
        assert main(["import", f"{private}none/catalog.json"]) == 1
    assert libraries() == {"city": f"{url}city/"}
    assert "secret" not in f"{capsys.readouterr()}{contents()}"


@pytest.mark.parametrize(
    ("edit", "reason"),
    [
        (lambda text: text[:500], "it is damaged or incomplete"),
        (lambda text: "<html>Sign in</html>", "it is a web page"),
        (lambda text: text.replace('"format": 1', '"format": 2'), "pip install --upgrade"),
        (lambda text: text.replace('"max": 2', '"max": "2"'), "max should be a number"),
        (lambda text: text + " " * 100_000, "more than a catalog may be"),
    ],
)
def test_a_catalog_that_is_refused_changes_nothing(imported, monkeypatch, capsys, edit, reason):
    imported()
    before, file = contents(), Path("catalog.json")
    file.write_text(edit(file.read_text(encoding="utf-8")), encoding="utf-8")
    monkeypatch.setattr(catalog_files, "MAX_BYTES", 100_000)
    assert main(["import", "catalog.json"]) == 1
    assert reason in capsys.readouterr().err
    assert contents() == before


def test_a_sites_name_cannot_place_the_copy(imported):
    imported(name="../../: up", url="javascript:alert(1)")
    assert [path.as_posix() for path in sorted(contents())] == [
        "model_src/libraries/up.json",
        "model_src/project.yml",
    ]
    assert json.loads(Path("model_src/libraries/up.json").read_bytes())["home"] is None
    assert list(libraries().values()) == [None]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('{"format": 1, "models": []}'.encode("utf-16"), True),
        ('{"collections": [], "fields": [], "format": 1}', True),
        ("", True),
        ('{"graph": [{"name": "Catalog"}]}', False),
        ('[{"@context": {}}]', False),
    ],
)
def test_other_json_called_catalog_is_left_to_its_own_reader(tmp_path, text, expected):
    assert is_catalog(write_files(tmp_path, {"catalog.json": text}) / "catalog.json") is expected


@pytest.mark.parametrize(
    ("edit", "expected"),
    [
        (("C.5", "C.50"), "C.50 Owner had the id C.5 (in Poster)."),
        (("- {id: C.5", "# {id: C.5"), "C.5 Owner was removed (in Poster)."),
    ],
)
def test_an_overridden_field_that_is_gone_is_said_to_be(imported, edit, expected):
    imported()
    write_files(Path("model_src"), poster("{id: C.5, name: Keeper}"))
    assert f"Breaking (1)\n  {expected}\n\n1 change" in imported(changed(CITY, *edit))


def test_a_clash_is_repeated_only_when_its_own_library_is_imported(imported):
    lent = {"fields/a.yml": "- {id: A, name: Note, path: ->P3}"}
    write_files(Path("model_src"), lent)
    for _ in range(2):
        assert "[library-clash]" in imported(lent, "--name", "first")
    other = {"fields/a.yml": "- {id: B, name: Kind, path: ->P2->E55}"}
    assert "[library-clash]" not in imported(other, "--name", "second", name="Other")
