"""A language's catalog with every phrase that the templates and the code have, for a translator."""

from collections.abc import Iterable, Iterator
from functools import cache
from io import BytesIO
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.extract import extract
from babel.messages.pofile import write_po

from docs_build.phrases.phrases import Phrases
from docs_build.phrases.po import default_plural_rule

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
    return sorted({*_found()}, key=lambda phrase: (phrase[0].casefold(), phrase))


def catalog_text(phrases: Phrases, also: Iterable[English] = ()) -> str:
    """A .po file of our phrases, and then the others in `also`.

    A phrase that `phrases` lacks has an empty translation.
    """
    size, rule = default_plural_rule(phrases.language)
    plurals = [found for found in phrases.translations.values() if len(found.forms) > 1]
    if plurals:
        size, rule = len(plurals[-1].forms), plurals[-1].rule
    catalog = Catalog()
    catalog.mime_headers = [("Plural-Forms", f"nplurals={size}; plural={rule};")]
    for english in dict.fromkeys([*english_phrases(), *also]):
        found = phrases.translations.get(english[0])
        forms = found.forms if found else ("",) * size
        is_plural = len(english) > 1
        catalog.add(english if is_plural else english[0], forms if is_plural else forms[0])
    written = BytesIO()
    write_po(written, catalog, width=0, omit_header=True)
    header = _HEADER.format(language=phrases.language.replace("-", "_"), size=size, rule=rule)
    return f"{header}{written.getvalue().decode().strip()}\n"


def _found() -> Iterator[English]:
    for path in sorted(_PACKAGE.rglob("*")):
        method = _METHODS.get(path.suffix)
        content = path.read_bytes() if method else b""
        if method and (b"gettext" in content or b"translatable(" in content):
            for _, text, *_ in extract(method, BytesIO(content), _KEYWORDS):
                yield (text,) if isinstance(text, str) else tuple(text)
