import re

from docs_build.pattern.expansion import Expander
from tests.projects import REPOSITORY

PAGE = (REPOSITORY / "docs/nested-collections.md").read_text(encoding="utf-8")


def test_the_example_opens_to_the_paths_that_the_page_shows(catalog_of):
    catalog = catalog_of(dict(re.findall(r'(?s)```yaml title="(.*?)"\n(.*?)```', PAGE)))
    opened = Expander(catalog).model(catalog.models[0]).fields
    shown = re.findall(r"(?m)^\| `(PNT.*?)` \| `(.*?)` \|", PAGE)
    assert (shown, catalog.findings) == ([(f.id, *f.typed_paths) for f in opened], ())
