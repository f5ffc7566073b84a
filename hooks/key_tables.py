"""Puts the table of a field's keys in place of `<!-- keys: field -->`, and so for the others."""

import re

from docs_build.keys.manual import key_table


def on_page_markdown(markdown: str, **_: object) -> str:
    return re.sub(r"(?m)^<!-- keys: (\w+) -->$", lambda mark: key_table(mark[1]), markdown)
