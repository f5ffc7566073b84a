import pytest
from bs4 import BeautifulSoup

from docs_build.cache import Cache
from docs_build.data.counts.coverage import Coverage
from docs_build.site.html.page import PageRenderer
from docs_build.site.publication import Publication


@pytest.fixture
def publish(catalog_of, tmp_path):
    """From sources to a function that renders one page's parts, without MkDocs or a theme."""

    def publication_of(files, coverage=None):
        catalog = catalog_of(files)
        assert [str(found) for found in catalog.findings if found.severity == "error"] == []
        publication = Publication(catalog, coverage or Coverage(), Cache(tmp_path / "cache"))
        pages = {page.path: page for page in publication.pages}

        def render(path):
            link = publication.linker("directory")
            renderer = PageRenderer(publication, link, pages, pytest.fail)
            return BeautifulSoup(renderer.fill(renderer.markdown(pages[path])), "html.parser")

        render.pages = pages
        return render

    return publication_of
