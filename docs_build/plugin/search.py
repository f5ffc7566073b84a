"""Giving the site's search a page without its tables, diagrams and code.

Search would take several times as long to read them as the rest of the build, and its index would
grow too large for a browser. Every other plugin gets the whole page.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.pages import Page

from docs_build.site.html.page import without_parts


def search_plugin(config: MkDocsConfig) -> Any:
    """MkDocs' own or Material's; None for a site without one."""
    for plugin in config.plugins.values():
        if hasattr(getattr(plugin, "search_index", None), "add_entry_from_context"):
            return plugin
    return None


def keep_parts_out_of_search(config: MkDocsConfig) -> None:
    if plugin := search_plugin(config):
        # The plugin makes a new index for each build.
        index = plugin.search_index
        index.add_entry_from_context = partial(_add_entry, index.add_entry_from_context)


def _add_entry(add: Callable[[Page], None], page: Page) -> None:
    content = page.content
    page.content = without_parts(content or "")
    try:
        add(page)
    finally:
        page.content = content
