"""What templates use to write in the page's language, and to mark a text that is in another."""

import re
from collections.abc import Callable, Iterable
from typing import TypeVar
from unicodedata import combining, normalize

from markupsafe import Markup

from docs_build.catalog.entries import Model, Section, Vocabulary
from docs_build.languages import Text
from docs_build.phrases import Phrases, is_right_to_left
from docs_build.phrases.phrases import PLACEHOLDER

_Named = TypeVar("_Named", Model, Vocabulary)

_BLOCK = re.compile(r"<(p|ul|ol|table|blockquote|h[4-6])>")


class Wording:
    """For one kind of template, HTML or Markdown. `escape` makes any text safe to stand in it."""

    def __init__(self, phrases: Phrases, escape: Callable[[object], Markup]) -> None:
        self._phrases = phrases
        self._escape = escape

    def gettext(self, english: str, /, **values: object) -> str:
        text = self._phrases.gettext(english)
        return self._filled(text, values) if values else text

    def ngettext(self, singular: str, plural: str, count: int, /, **values: object) -> str:
        text = self._phrases.plural_form(singular, plural, count)
        return self._filled(text, {"count": count, **values})

    def isolated(self, text: object) -> Markup:
        """A text of the sources, which keeps its own direction among its neighbours."""
        return Markup(f"<bdi{self.language_attribute(text)}>{self._escape(text)}</bdi>")

    def marked(self, text: object) -> object:
        """As `isolated`, but with no element where the text needs none."""
        phrases = self._phrases
        is_needed = phrases.is_right_to_left or (
            type(text) is Text and phrases.other_language(text)
        )
        return self.isolated(text) if is_needed and text else text

    def language_attribute(self, text: object) -> Markup:
        language = self._phrases.other_language(text)
        return Markup(' lang="{}"').format(language) if language else Markup()

    def _filled(self, text: str, values: dict[str, object]) -> str:
        """A value may be HTML. The phrase itself is only ever text."""
        html = {name: value for name, value in values.items() if isinstance(value, Markup)}
        worded = self._phrases.worded({n: v for n, v in values.items() if n not in html}) | html
        # The names of the placeholders stand at the odd places.
        pieces = PLACEHOLDER.split(text)
        pieces[1::2] = [worded.get(name, f"{{{name}}}") for name in pieces[1::2]]
        return Markup("".join(map(self._escape, pieces))) if html else "".join(pieces)


def marked_blocks(html: Markup, text: str, phrases: Phrases) -> Markup:
    """The HTML of a description, with the language and direction of `text` on its paragraphs."""
    if language := phrases.other_language(text):
        attributes = f'lang="{language}" dir="{"rtl" if is_right_to_left(language) else "ltr"}"'
    elif phrases.is_right_to_left:
        attributes = 'dir="auto"'
    else:
        return html
    return Markup(_BLOCK.sub(rf"<\1 {attributes}>", str(html)))


def in_english(text: str) -> str:
    """For what no catalog translates: a finding's message, and an ontology's scope note."""
    return Text({"en": text})


def section_name(phrases: Phrases, section: Section) -> str:
    """A section that the sources give no title is called Fields, which is a word of ours."""
    return phrases.gettext("Fields") if section.name == "Fields" else section.name


def by_name(entries: Iterable[_Named]) -> list[_Named]:
    return sorted(entries, key=lambda entry: alphabetical(entry.name))


def alphabetical(name: str) -> str:
    """A sort key that puts Événement among the E's."""
    if name.isascii():
        return name.lower()
    return "".join(char for char in normalize("NFD", name.casefold()) if not combining(char))
