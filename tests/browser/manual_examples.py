"""The examples in the manual's pages on customising and templates."""

import re

from tests.projects import REPOSITORY

PAGES = (REPOSITORY / "docs" / name for name in ("customising.md", "templates.md"))
TEXT = "".join(page.read_text(encoding="utf-8") + "\n" for page in PAGES)
EXAMPLES = dict(re.findall(r'(?ms)^```\w+ title="(.*?)"\n(.*?)^```', TEXT))


def table(heading):
    """The cells of the table whose first column has this heading, as the code in each."""
    rows = re.search(rf"(?ms)^\| {heading} \|.*?\n\n", TEXT)[0].strip().splitlines()[2:]
    return [[re.findall("`(.*?)`", cell) for cell in row.strip("|").split("|")] for row in rows]
