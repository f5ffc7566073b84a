"""Keeping Material's search within the page's language, where mkdocs-static-i18n has several.

That plugin merges all languages into one index. Each language's pages are given a search worker of
their own, which passes over the entries of the others.
"""

import json
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import Files
from mkdocs.utils import write_file

from docs_build.plugin.languages import Languages
from docs_build.site.html.assets import search_worker

_WORKERS = "assets/javascripts/workers/"


def write_search_worker(files: Files, config: MkDocsConfig) -> tuple[str, str] | None:
    """The paths of the theme's worker and of this language's, if the site needs one."""
    languages = Languages(config)
    workers = (file for file in files if file.src_uri.startswith(f"{_WORKERS}search."))
    theirs = next((file for file in workers if file.is_javascript()), None)
    if theirs is None or not languages.keep_search_apart():
        return None
    # Beside the theme's, which finds its stemmers by a relative path.
    ours = f"{_WORKERS}refmodels-search.{languages.current}.js"
    call = f"keepToLanguage({json.dumps(languages.folder)}, {json.dumps(languages.folders)});\n"
    text = search_worker() + call + theirs.content_string
    write_file(text.encode(), str(Path(config.site_dir, ours)))
    return theirs.src_uri, ours
