"""A language's catalog with every phrase that the templates and the code have, for a translator."""

import re
from collections.abc import Iterator
from functools import cache
from io import BytesIO
from pathlib import Path

from babel.messages.extract import extract

from docs_build.phrases.entries import plural_rule, usual_plural_rule
from docs_build.phrases.phrases import PLACEHOLDER, Phrases
from docs_build.phrases.po import PoFile, quoted

_PACKAGE = Path(__file__).parent.parent
_KEYWORDS = {"_": None, "gettext": None, "translatable": None, "ngettext": (1, 2)}
_JINJA = "jinja2.ext:babel_extract"
_METHODS = {".py": "python", ".md": _JINJA, ".html": _JINJA}
_HEADER = """\
# The phrases of mkdocs-refmodels' pages. Those that it ships are model-translated.
# Write each translation in msgstr, and keep what stands in {{braces}} as it is.
msgid ""
msgstr ""
"Language: {language}\\n"
"MIME-Version: 1.0\\n"
"Content-Type: text/plain; charset=utf-8\\n"
"Content-Transfer-Encoding: 8bit\\n"
"Plural-Forms: nplurals={size}; plural={rule};\\n"
"""

English = tuple[str, ...]
"""A phrase, or its singular and its plural."""


@cache
def english_phrases() -> list[English]:
    """In alphabetical order, so that moving one in the code changes no catalog."""
    return sorted({*_found()}, key=_alphabetical)


def catalog_text(phrases: Phrases, file: PoFile | None = None) -> str:
    """A .po file with all our phrases: a new one, or `file` with those added that it lacks.

    An added phrase has the translation that `phrases` has, if any. The rest of the file stays as
    it is, except that an obsolete message comes back when the pages have its phrase again.
    """
    if file is None or not file.text.strip():
        file = PoFile(_header(phrases).encode(), Path())
    plurals = plural_rule(file, phrases.language)
    present = {message.english[0] for message in file.messages}
    missing = [english for english in english_phrases() if english[0] not in present]
    ours, text, done = set(english_phrases()), "", 0
    for message in file.messages:
        text += file.text[done : message.start]
        while missing and _alphabetical(missing[0]) < _alphabetical(message.english):
            text += _entry(missing.pop(0), phrases, plurals)
        written, done = file.text[message.start : message.end], message.end
        if message.english in ours and _is_only_obsolete(message.english, file):
            written = re.sub(r"(?m)^(\s*)#~ ?", r"\1", re.sub(r"(?m)^#~(?=[|,])", "#", written))
        text += written if not text or written[0].isspace() else f"\n\n{written}"
    rest = "".join(_entry(english, phrases, plurals) for english in missing)
    return file.for_utf8(f"{text}{rest}{file.text[done:]}".strip() + "\n")


def _is_only_obsolete(english: English, file: PoFile) -> bool:
    return all(message.is_obsolete for message in file.messages if message.english == english)


def _header(phrases: Phrases) -> str:
    size, rule = usual_plural_rule(phrases.language)
    if plurals := [found for found in phrases.translations.values() if len(found.forms) > 1]:
        size, rule = len(plurals[-1].forms), plurals[-1].rule
    return _HEADER.format(language=phrases.language.replace("-", "_"), size=size, rule=rule)


def _entry(english: English, phrases: Phrases, plurals: tuple[int, str]) -> str:
    found = phrases.translations.get(english[0])
    lines = ["#, python-brace-format"] if PLACEHOLDER.search(english[-1]) else []
    lines.append(f"msgid {quoted(english[0])}")
    if len(english) == 1:
        lines.append(f"msgstr {quoted(found.forms[0] if found else '')}")
    else:
        # Forms that were written for another rule would stand in the wrong places.
        fits = found and (len(found.forms), found.rule) == plurals
        forms = found.forms if found and fits else ("",) * plurals[0]
        lines.append(f"msgid_plural {quoted(english[1])}")
        lines += (f"msgstr[{number}] {quoted(form)}" for number, form in enumerate(forms))
    return "\n\n" + "\n".join(lines)


def _alphabetical(english: English) -> tuple[str, English]:
    return english[0].casefold(), english


def _found() -> Iterator[English]:
    for path in sorted(_PACKAGE.rglob("*")):
        method = _METHODS.get(path.suffix)
        content = path.read_bytes() if method else b""
        if method and (b"gettext" in content or b"translatable(" in content):
            for _, text, *_ in extract(method, BytesIO(content), _KEYWORDS):
                yield (text,) if isinstance(text, str) else tuple(text)
