"""No change is reported that nobody made."""

import json
from random import Random

import pytest

from docs_build.catalog.exported.reader import read_exported
from docs_build.catalog.translation import in_language
from docs_build.changes.comparison import compare
from docs_build.changes.wording import message
from docs_build.formats.json import catalog_json
from docs_build.loader import load_catalog
from docs_build.site.releases.history import History
from tests.changes.mixed_projects import LANGUAGES, mixed_project
from tests.projects import write_files

# The last two have a thesaurus with untagged labels, and a library's row that lacks a translation.
SEEDS = [*range(6), 11, 35]


def loaded(folder, files):
    texts = {name: v if isinstance(v, str) else json.dumps(v) for name, v in files.items()}
    catalog = load_catalog(write_files(folder, texts))
    assert [str(each) for each in catalog.findings if each.severity == "error"] == []
    return catalog


def read_back(catalog):
    return read_exported(catalog_json(catalog).encode(), "catalog.json").catalog


def messages(old, new):
    return list(map(message, compare(old, new)))


def on_pages(catalog, language):
    periods = History(in_language(catalog, language)).periods
    return [message(change) for period in periods for change in period.comparison.changes]


def with_releases(files, *catalogs):
    releases = {f"{number}.json": catalog_json(each) for number, each in enumerate(catalogs)}
    settings = files["project.yml"] | {"releases": {name: name for name in releases}}
    return files | releases | {"project.yml": settings}


def borrowing(random, tmp_path):
    lent = mixed_project(random, "L")
    library = in_language(loaded(tmp_path / "library", lent), random.choice(LANGUAGES))
    return mixed_project(random, "P", catalog_json(library))


@pytest.mark.parametrize("seed", SEEDS)
def test_a_project_never_differs_from_its_own_export_or_release(seed, tmp_path):
    random = Random(seed)
    files = borrowing(random, tmp_path)
    catalog = loaded(tmp_path / "project", files)
    site = in_language(catalog, random.choice(LANGUAGES))
    exported, published = read_back(catalog), read_back(site)
    assert messages(exported, catalog) == messages(catalog, exported) == []
    assert messages(published, catalog) == messages(exported, published) == []

    released = loaded(tmp_path / "project", with_releases(files, catalog, site))
    assert [on_pages(released, language) for language in LANGUAGES] == [[]] * len(LANGUAGES)


@pytest.mark.parametrize("seed", SEEDS)
def test_listing_a_further_language_changes_no_text(seed, tmp_path):
    random = Random(seed)
    files = borrowing(random, tmp_path)
    old = loaded(tmp_path / "project", files)
    listed = files["project.yml"]["languages"]
    others = [code for code in LANGUAGES if code not in listed]
    files["project.yml"]["languages"] = [*listed, *random.sample(others, 1)]
    new = loaded(tmp_path / "project", with_releases(files, old))
    assert messages(read_back(old), new) == messages(new, read_back(old)) == []
    assert [on_pages(new, language) for language in LANGUAGES] == [[]] * len(LANGUAGES)


def kiln(languages, name, **keys):
    field = {"id": "K.1", "name": name, "path": "->P45->E57", "description": "Of the {entity}."}
    return {
        "project.yml": {"languages": languages},
        "models/kiln.yml": {"name": "Kiln", "class": "E22", "fields": [field]} | keys,
        "collections/part.yml": {"name": "Part", "description": "An {entity}.", "fields": ["K.1"]},
    }


BOTH = {"en": "Material", "fr": "Matériau"}
WHERE = " (in Kiln and the collection Part)."
NEW = f"K.1 Material has a new translation (fr) of its name{WHERE}"
RENAMED = f'K.1 Stuff was called "Material"{WHERE}'


@pytest.mark.parametrize(
    ("old", "new", "printed", "in_english", "in_french"),
    [
        ((["en", "fr"], "Material"), (["en", "fr"], BOTH), [NEW], [], []),
        (([], "Material"), (["en", "fr"], BOTH), [NEW], [], []),
        (([], "Matériau"), (["fr"], "Matériau"), [], [], []),
        (([], "Stoff"), (["de"], "Stoff"), [], [], []),
        ((["en", "fr"], BOTH), (["fr", "en"], BOTH), [], [], []),
        ((["en", "fr"], "Material"), (["fr", "en"], "Material"), [], [], []),
        (
            (["en", "fr"], BOTH),
            (["en", "fr"], "Material"),
            [f"K.1 Material has lost the translation (fr) of its name{WHERE}"],
            [],
            [],
        ),
        ((["en", "fr"], BOTH), (["en", "fr"], BOTH | {"en": "Stuff"}), [RENAMED], [RENAMED], []),
        ((["en", "fr"], "Material"), (["en", "fr"], "Stuff"), [RENAMED], [RENAMED], [RENAMED]),
        (
            (["en", "fr"], BOTH),
            (["en", "fr"], BOTH | {"fr": "Matière"}),
            [f'K.1 Matière was called "Matériau" in the translation fr{WHERE}'],
            [],
            [f'K.1 Matière was called "Matériau"{WHERE}'],
        ),
    ],
)
def test_a_text_is_compared_in_one_language(old, new, printed, in_english, in_french, tmp_path):
    before, after = loaded(tmp_path / "old", kiln(*old)), loaded(tmp_path / "new", kiln(*new))
    assert messages(before, after) == messages(read_back(before), after) == printed
    released = loaded(tmp_path / "new", with_releases(kiln(*new), before, after))
    assert (on_pages(released, "en"), on_pages(released, "fr")) == (in_english, in_french)
