"""The shipped catalogs, and the templates, scripts and stylesheets that they must keep up with."""

import re

import lxml.html
import pytest

from docs_build.phrases import load_phrases
from docs_build.phrases.entries import translated, translations_in
from docs_build.phrases.extraction import english_phrases
from docs_build.phrases.loading import SHIPPED
from docs_build.phrases.po import PoFile
from tests.projects import REPOSITORY

LANGUAGES = ["ar", "de", "es", "fr", "it", "nl"]
SITE = REPOSITORY / "docs_build/site"
SPOKEN = ("title", "aria-label", "placeholder", "alt", "data-label", "data-rm-none")


def test_the_shipped_languages():
    assert sorted(path.stem for path in SHIPPED.iterdir()) == LANGUAGES


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_catalog_has_every_phrase_and_no_other(language):
    """Reading it checks each translation's placeholders and plural forms."""
    path = SHIPPED / f"{language}.po"
    file = PoFile(path.read_bytes(), path)
    assert translations_in(file, language)
    advice = f"run `refmodels phrases {language} -o {path}`; translate or remove these there"
    assert {each.english for each in filter(translated, file.messages)} == {*english_phrases()}, (
        advice
    )
    assert "model-translated" in path.read_text(encoding="utf-8")


def test_no_template_has_a_word_outside_a_phrase():
    found = {}
    for path in sorted((SITE / "templates").rglob("*.*")):
        text = re.sub(r"(?s)\{#.*?#\}|\{%.*?%\}|\{\{.*?\}\}", "", path.read_text(encoding="utf-8"))
        text = re.sub(
            r'(?m)^(hide|search):.*|^title:| \{ #.*|^ *data-rm-\S+="".*|< .*?</>', "", text
        )
        tree = lxml.html.fragment_fromstring(re.sub(r"(?s)< ?class.*</>", "", text), "div")
        spoken = [element.get(name, "") for element in tree.iter() for name in SPOKEN]
        if words := re.findall("[A-Za-z]+", " ".join([tree.text_content(), *spoken])):
            found[path.name] = words
    assert found == {}


def test_no_script_or_stylesheet_has_a_word():
    written = re.compile(
        r"""(?:content:|textContent =|title =|ariaLabel =)\s*["'`][^"'`]*[a-z]{2}"""
    )
    files = sorted((SITE / "static").iterdir())
    assert [path.name for path in files if written.search(path.read_text(encoding="utf-8"))] == []


@pytest.mark.parametrize(
    ("language", "count", "expected"),
    [
        ("en", 0, "0 fields"),
        ("en", 4355, "4,355 fields"),
        ("fr", 0, "0 champ"),
        ("fr", 4355, "4\u202f355 champs"),
        ("de", 4355, "4.355 Felder"),
        ("nl", 1, "1 veld"),
        ("ar", 1, "حقل واحد"),
        ("ar", 2, "حقلان"),
        ("ar", 3, "3 حقول"),
        ("ar", 11, "11 حقلًا"),
        ("ar", 100, "100 حقل"),
        ("pt-BR", 4355, "4.355 fields"),
        ("qps", 4355, "4,355 fields"),
    ],
)
def test_plurals_and_numbers(language, count, expected):
    assert load_phrases(language).ngettext("{count} field", "{count} fields", count) == expected


@pytest.mark.parametrize(
    ("language", "typed", "expected"),
    [
        ("en-GB", "2026-01-31", "2026-01-31"),
        ("fr", "2026-01-31", "31 janvier 2026"),
        ("de_AT", "2026-01-31", "31. Jänner 2026"),
        ("fr", "2026-02-31", "2026-02-31"),
        ("fr", "spring 2026", "spring 2026"),
    ],
)
def test_dates(language, typed, expected):
    assert load_phrases(language).date(typed) == expected


def test_swiss_german_has_the_german_phrases_and_its_own_spelling():
    assert [load_phrases(code).gettext("Size") for code in ("de", "de-CH")] == ["Größe", "Grösse"]
