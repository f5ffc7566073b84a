"""Users' text, made safe to stand in a Markdown page."""

import re

from markupsafe import Markup

from docs_build.text import one_line

# All that Markdown, HTML, a template engine or a common extension might act on. Punctuation
# that is harmless where it stands is left, so that the page's source stays readable.
_ACTIVE = re.compile(
    r"""[\\`*{}\[\]<>&|#~^$@"]"""
    r"|(?<![^\W_])_|_(?![^\W_])"
    r"|:(?=\S)|([-+=.!?/])(?=\1)|\((?=(?:c|r|tm)\))"
    r"|(?<=[\d+=])/(?=[\d=-])|(?<=c)/(?=o(?![^\W_]))"
    r"|^[-+:=]|(?<=\d)\.(?=\s)|(?<=www)\."
)


def markdown_text(value: object) -> Markup:
    """One line that any Markdown parser, and any browser, shows as it was typed."""
    if isinstance(value, Markup):
        return value
    return Markup(_ACTIVE.sub(lambda found: f"&#{ord(found[0])};", one_line(str(value))))


def markdown_piece(value: object) -> Markup:
    """As `markdown_text`, for part of a sentence: a space at either end stays."""
    if isinstance(value, Markup):
        return value
    text = str(value)
    before, after = (
        "\u00a0" if end == "\u00a0" else " " * end.isspace() for end in (text[:1], text[-1:])
    )
    return Markup(f"{before}{markdown_text(text)}{after}" if text.strip() else before)
