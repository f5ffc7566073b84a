"""Downloads whose paths leave too little room for a project's folder on Windows."""

from collections.abc import Iterable, Iterator

from docs_build.site.addresses import under
from docs_build.site.pages import Page

_WINDOWS_LIMIT = 260
_LONGEST = 190
"""It leaves 70 characters for a folder such as C:/Users/NAME/Documents/GitHub/PROJECT/site/."""


def long_name_notes(pages: Iterable[Page], pages_dir: str) -> Iterator[str]:
    """One for each model or collection. The addresses are published, so they cannot be cut."""
    for page in pages:
        # A section's diagrams have the longest endings.
        paths = (files.path("instances") for files in page.downloads if "instances" in files.names)
        longest = under(pages_dir, max(paths, key=len, default=""))
        if len(longest) > _LONGEST:
            section = ", or the title of that section" if "-section-" in longest else ""
            yield (
                f"{page.source}: the download {longest} has a path of {len(longest)} characters "
                f"inside the site. Windows allows {_WINDOWS_LIMIT} with the site's own folder, so "
                f"a build may fail there. Shorten this file's name, which it holds twice{section}"
            )
