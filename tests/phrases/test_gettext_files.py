"""Files that gettext's own tools take, compared with what those tools make of them."""

import gettext
import shutil
import subprocess
from io import BytesIO

import pytest

from docs_build.cli import main
from docs_build.phrases import load_phrases

HEADER = """\
msgid ""
msgstr "Content-Type: text/plain; charset=%s\\n"
"Plural-Forms: nplurals=2; plural=n != 1;\\n"

"""
BODIES = {
    "obsolete": '#, fuzzy\n#~| msgid "Marks"\n#~ msgid "Mark"\n#~ msgstr ""\n#~ "Cotes"\n'
    '\nmsgid "Name"\nmsgstr "Nome"\n\n#~ msgid "Ours"\n#~ msgstr "Nosso"\n# the end\n',
    "fuzzy": '# ask the curators\n#. note\n#: a.html:3\n#, fuzzy, no-wrap\n#| msgid "Names"\n'
    'msgid "Name"\nmsgstr "Nome próprio"\n\nmsgid "Path"\nmsgstr "Via"\n',
    "one line": 'msgid"Name" msgstr "No" "me" msgid "Path" msgstr "Via" # sure?\n',
    "broken lines": 'msgid\n  "Na"\n\n  "me"\nmsgstr "No\\\nme"\n',
    "escapes": 'msgid "Name"\nmsgstr "\\"pr\\303\\263prio\\"\\t\\x41 \\\\n\\v"\n',
    "context": 'msgctxt "ship"\nmsgid "Name"\nmsgstr "Navio"\n\nmsgid "Name"\nmsgstr "Nome"\n\n'
    'msgctxt "garden"\nmsgid "Path"\nmsgstr "Trilho"\n',
    "plural": 'msgid "{count} field" msgid_plural "{count} fields"\n'
    'msgstr [ 0 ] "um campo"\nmsgstr[1]\n"{count} campos"\n',
    "separator": 'msgid "Name"\nmsgstr "No\u2028me"\n',
}
FILES = {name: (HEADER % "UTF-8" + body).encode() for name, body in BODIES.items()}
FILES["Latin-1"] = (HEADER % "ISO-8859-1" + 'msgid "Name"\nmsgstr "pró\\363"\n').encode("latin-1")
FILES["Shift JIS"] = (HEADER % "SHIFT_JIS" + 'msgid "Name"\nmsgstr "表"\n').encode("shift_jis")
FILES["Windows"] = FILES["fuzzy"].replace(b"\n", b"\r\n")

needs_gettext = pytest.mark.skipif(not shutil.which("msgfmt"), reason="gettext is not installed")


def tool(*command):
    return subprocess.run(command, capture_output=True, check=True).stdout


def words(phrases):
    fields = (phrases.ngettext("{count} field", "{count} fields", n) for n in (1, 2))
    return [*map(phrases.gettext, ("Name", "Path")), *(x.replace("{count} ", "") for x in fields)]


@needs_gettext
@pytest.mark.parametrize("name", FILES)
def test_a_file_says_what_it_says_to_gettext_and_an_update_loses_nothing(tmp_path, name):
    path = tmp_path / "pt.po"
    path.write_bytes(FILES[name])
    expected = words(gettext.GNUTranslations(BytesIO(tool("msgfmt", "-o-", path))))
    before = tool("msgcat", "--to-code=UTF-8", path).decode().strip().split("\n\n")
    assert [x.lstrip("12 ") for x in words(load_phrases("pt", tmp_path))] == expected

    assert main(["phrases", "pt", "-o", str(path)]) == 0
    assert set(before) < set(tool("msgcat", path).decode().strip().split("\n\n"))
    assert words(gettext.GNUTranslations(BytesIO(tool("msgfmt", "-o-", path)))) == expected
    updated = path.read_bytes()
    assert main(["phrases", "pt", "-o", str(path)]) == 0
    assert path.read_bytes() == updated


def test_an_update_keeps_comments_and_brings_back_an_obsolete_translation(tmp_path):
    path = tmp_path / "pt.po"
    old = '\n#, fuzzy\n#~| msgid "Names"\n#~ msgid "Name"\n#~ msgstr "Nome"\n'
    path.write_text(f'# Ours\nmsgid "Path"\nmsgstr "Via" # sure?\n{old}# the end\n', "utf-8")
    assert main(["phrases", "pt", "-o", str(path)]) == 0
    text = path.read_text("utf-8")
    assert '# Ours\nmsgid "Path"\nmsgstr "Via" # sure?\n' in text and "# the end\n" in text
    assert '#, fuzzy\n#| msgid "Names"\nmsgid "Name"\nmsgstr "Nome"\n' in text
    assert text.count('msgid "Name"\n') == 1


def test_a_half_translated_plural_is_passed_over_with_a_warning(tmp_path):
    plural = 'msgid "{count} field"\nmsgid_plural "{count} fields"\nmsgstr[0] "a"\nmsgstr[1] ""\n'
    (tmp_path / "fr.po").write_text(plural, "utf-8")
    phrases = load_phrases("fr", tmp_path)
    assert phrases.ngettext("{count} field", "{count} fields", 2) == "2 champs"
    assert ["until all its plural forms" in warning for warning in phrases.warnings] == [True]


@pytest.mark.parametrize(
    ("language", "file", "is_used"),
    [
        ("zh-TW", "zh_Hant", True),
        ("zh-Hant-TW", "zh_TW", True),
        ("zh-TW", "zh_CN", False),
        ("sr-Latn", "sr@latin", True),
        ("pt", "pt_BR", False),
        ("de-CH-x-museum", "de-CH", True),
    ],
)
def test_a_catalog_is_found_by_script_and_region(tmp_path, language, file, is_used):
    (tmp_path / f"{file}.po").write_text('msgid "Name"\nmsgstr "Ours"\n', "utf-8")
    phrases = load_phrases(language, tmp_path)
    assert (phrases.gettext("Name") == "Ours", phrases.warnings) == (is_used, ())
