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
