"""Our HTML, made fit to stand in a Markdown page that Zensical builds.

Zensical takes `href` and `src` in raw HTML for paths of source files, checks them, and turns them
into URLs. So the HTML links to `.md` files, as the Markdown around it does.
"""

import posixpath
import re
from urllib.parse import unquote

from markupsafe import Markup

from docs_build.site.addresses import Linker, UrlStyle, url_in
from docs_build.site.html.assets import SCRIPT, STYLESHEET
from docs_build.site_config import SiteConfig

# Fences, snippets, macros and CriticMarkup act on a page before Markdown sets its HTML aside.
_ACTIVE_ANYWHERE = re.compile(r"`|~(?=~~)|\{(?=[{%#!]|\+\+|--|~~|==|>>)|-(?=8<-)")
_PROGRAM = re.compile(r"(?s)(<script\b.*?</script>|<style\b.*?</style>)")
_TAG = re.compile(r"(<[^>]*>)")
_ACTIVE_IN_TAG = re.compile(r"[\n$\\\[*]|\+(?=\+)")
_ACTIVE_IN_TEXT = re.compile(r"[^\w ,.&#;]|_|(?<=www)\.")


def url_style(config: SiteConfig) -> UrlStyle:
    offline = config.entries("plugins").get("offline")
    is_offline = offline is not None and offline.get("enabled", True)
    return (
        "directory"
        if config.settings.get("use_directory_urls", True) and not is_offline
        else "html"
    )


def raw_part(html: str) -> Markup:
    """One block, which the search leaves out as it does with the plugin."""
    pieces = _PROGRAM.split(html)
    pieces[::2] = [_ACTIVE_ANYWHERE.sub(_entity, piece) for piece in pieces[::2]]
    return Markup(f"<div data-search-exclude>\n{''.join(pieces).strip()}\n</div>")


def raw_description(html: str) -> Markup:
    """On one line, and safe within an admonition, where Markdown reads the text between tags."""
    pieces = _TAG.split(_ACTIVE_ANYWHERE.sub(_entity, html))
    pieces[::2] = [_ACTIVE_IN_TEXT.sub(_entity, text) for text in pieces[::2]]
    pieces[1::2] = [_ACTIVE_IN_TAG.sub(_entity, tag) for tag in pieces[1::2]]
    return Markup("".join(pieces))


def with_urls(html: str, attributes: str, page: str, style: UrlStyle) -> str:
    """With URLs for the paths in `attributes`, a pattern of those that the builder leaves alone."""
    link = Linker(style).on(url_in(style, page))

    def url(found: re.Match[str]) -> str:
        path = posixpath.normpath(posixpath.join(posixpath.dirname(page), unquote(found[2])))
        return found[1] + str(link(path))

    def in_tag(tag: re.Match[str]) -> str:
        return re.sub(f'( (?:{attributes})=")([^"#?:/][^"#?:]*)(?=["#?])', url, tag[0])

    return re.sub(f'<[^<>]* (?:{attributes})="[^#][^>]*>', in_tag, html)


def missing_assets(config: SiteConfig, link: Linker) -> str:
    """The tags that load the stylesheet and the script, where the configuration does not."""
    listed = str([config.settings.get(key) for key in ("extra_css", "extra_javascript")])
    tags = {
        STYLESHEET: f'<link rel="stylesheet" href="{link(STYLESHEET)}">',
        SCRIPT: f'<script defer src="{link(SCRIPT)}"></script>',
    }
    return "".join(tag for path, tag in tags.items() if path not in listed)


def _entity(found: re.Match[str]) -> str:
    return f"&#{ord(found[0])};"
