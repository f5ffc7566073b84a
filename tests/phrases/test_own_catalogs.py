import pytest

from docs_build.cli import main
from docs_build.findings import RefmodelsError
from docs_build.phrases import load_phrases
from tests.projects import write_files
from tests.sites import block

PLURAL = 'msgid "{count} field"\nmsgid_plural "{count} fields"\n'


def entry(english, translation):
    return f'msgid "{english}"\nmsgstr "{translation}"\n'


def test_the_manuals_correction_changes_only_its_phrases(tmp_path):
    text = block("translating.md", "overrides/refmodels/fr.po")
    phrases = load_phrases("fr", write_files(tmp_path, {"fr.po": text}))
    assert [phrases.gettext("Fields"), phrases.gettext("Path")] == ["Zones", "Chemin"]
    assert phrases.ngettext("{count} field", "{count} fields", 2) == "2 zones"
    assert phrases.warnings == ()
    assert repr(phrases) != repr(load_phrases("fr"))


def test_a_regional_catalog_counts_before_the_languages(tmp_path):
    files = {
        "fr.po": entry("Fields", "Zones") + entry("Path", "Voie"),
        "locales/fr_CA/LC_MESSAGES/messages.po": entry("Fields", "Rubriques"),
        "de.po": "not read",
    }
    phrases = load_phrases("fr-CA", write_files(tmp_path, files))
    assert [*map(phrases.gettext, ("Fields", "Path", "Name"))] == ["Rubriques", "Voie", "Nom"]


def test_a_file_from_windows_with_poedits_header(tmp_path):
    header = '#, fuzzy\nmsgid ""\nmsgstr ""\n"PO-Revision-Date: soon\\n"\n'
    header += '"Plural-Forms: nplurals=3; plural=(n==1 ? 0 : "\n"n==2 ? 1 : 2);\\n"\n\n'
    forms = 'msgstr[0] "ün"\nmsgstr[1] "dus"\nmsgstr[2] "{count} blers"\n\n'
    text = header + PLURAL + forms + "#, fuzzy\n" + entry("Path", "Via") + "\n" + entry("Name", "")
    (tmp_path / "rm.po").write_bytes(text.replace("\n", "\r\n").encode("utf-8-sig"))
    phrases = load_phrases("rm", tmp_path)
    counts = [phrases.ngettext("{count} field", "{count} fields", n) for n in (1, 2, 3)]
    assert counts == ["ün", "dus", "3 blers"]
    assert [phrases.gettext("Path"), phrases.gettext("Name")] == ["Path", "Name"]


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        ('msgid "Path"\nmsgstr "Voie\n', 4, "in straight quotation marks"),
        ('msgid "Path"\nmsgstr “Voie”\n', 4, "in straight quotation marks"),
        ('msgid "Path"\nmsgid "Name"\nmsgstr "Nom"\n', 4, "the msgid above has no msgstr"),
        ('msgstr "Voie"\n', 3, "this msgstr has no msgid"),
        ('msgid "Path"\nmsgstr "Clé"\n'.encode("cp1252"), 4, "save the file as UTF-8"),
        (entry("Since {release}", "Depuis {version}"), 3, "has {version}, which the English"),
        (entry("Since {release}", "Depuis"), 3, "the translation lacks {release}"),
        (PLURAL + 'msgstr[0] "zone"\n', 3, "give 2 plural forms"),
        (PLURAL + 'msgstr "zone"\n', 5, "write msgstr[0], msgstr[1]"),
        (PLURAL + 'msgstr[0] "a"\nmsgstr[1] "b"\nmsgstr[2] "c"\n', 7, "has only 2 plural forms"),
        (entry("{count} field", "{count} zones"), 3, "add msgid_plural"),
        (entry("", "Plural-Forms: nplurals=2; plural=n;"), 4, "does not choose one of 2 forms"),
    ],
)
def test_a_fault_has_its_file_and_line(tmp_path, text, line, message):
    content = text if isinstance(text, bytes) else text.encode()
    (tmp_path / "fr.po").write_bytes(b"# Ours\n\n" + content)
    with pytest.raises(RefmodelsError) as raised:
        load_phrases("fr", tmp_path)
    assert str(raised.value).startswith(f"{tmp_path / 'fr.po'}:{line}: ")
    assert message in str(raised.value)


def test_what_would_do_nothing_gets_a_warning(tmp_path):
    files = {"fr.po": entry("Field Index", "Liste") + entry("Approved", "Validé"), "french.po": ""}
    assert load_phrases("fr", write_files(tmp_path, files)).warnings == (
        f"{tmp_path / 'french.po'}: name it for its language, such as fr.po or pt-BR.po",
        f'{tmp_path / "fr.po"}:1: the pages have no phrase "Field Index"; '
        'did you mean "Field index"?',
    )


def test_the_command_starts_a_catalog_and_keeps_its_translations(tmp_path, capsys):
    path = tmp_path / "overrides/refmodels/pl.po"
    assert main(["phrases", "pl", "-o", str(path)]) == 0
    text = path.read_text(encoding="utf-8")
    assert PLURAL + 'msgstr[0] ""\nmsgstr[1] ""\nmsgstr[2] ""\n\n' in text
    assert load_phrases("pl", path.parent).translations == {}

    text = text.replace(entry("Path", ""), entry("Path", "Ścieżka")) + entry("Ours", "Nasze")
    path.write_text(text.replace(entry("Name", ""), ""), encoding="utf-8")
    assert main(["phrases", "pl", "-o", str(path)]) == 0
    assert entry("Name", "") in path.read_text(encoding="utf-8")
    phrases = load_phrases("pl", path.parent)
    assert [phrases.gettext("Path"), phrases.gettext("Ours")] == ["Ścieżka", "Nasze"]
    assert main(["phrases", "Polish"]) == 2
    assert "is not a language code" in capsys.readouterr().err
