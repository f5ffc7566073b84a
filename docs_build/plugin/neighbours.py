"""What the site's other plugins need of generated pages.

A plugin that is not named here is given everything, which is slower but always right.
"""

import re
from collections.abc import Mapping

from mkdocs.config.defaults import MkDocsConfig

# These do work for the whole site, but need none of our pages to have been made for it.
_INDEPENDENT = {
    *("blog", "gen-files", "git-revision-date-localized", "glightbox", "macros", "minify"),
    *("mkdocstrings", "offline", "redirects", "refmodels", "search", "section-index", "i18n"),
}
# These too, unless the user gives our pages tags or cross-references.
_INDEPENDENT_BY_DEFAULT = {"autorefs", "tags"}
# These are handed a page's Markdown or its file, but publish no copy of either.
_NO_COPIES = {
    *("autorefs", "awesome-nav", "blog", "git-revision-date-localized", "i18n"),
    *("include-markdown", "macros", "meta", "optimize", "privacy", "projects", "refmodels"),
    *("social", "tags", "typeset"),
}
# These ask Git about a page's file, as any plugin or hook with the word in its name is taken to.
_ASK_GIT = {"document-dates", "rss"}
_OF_A_BUILD = ("on_config", "on_pre_build", "on_files", "on_nav")
_OF_A_PAGE = (
    "on_pre_page",
    "on_page_markdown",
    "on_page_content",
    "on_page_context",
    "on_post_page",
)


def plugin_that_needs_every_page(
    config: MkDocsConfig, has_own_templates: bool, has_languages: bool
) -> str | None:
    """One that may gather from all pages, as mkdocs-llmstxt does, would miss those not yet made.

    And one that prepares for a language's pages would by then have prepared for the last language.
    """
    plugins = {_short(name): plugin for name, plugin in config.plugins.items()}
    is_customised = has_own_templates or "meta" in plugins
    independent = _INDEPENDENT if is_customised else _INDEPENDENT | _INDEPENDENT_BY_DEFAULT
    if has_languages and has_own_templates:
        independent = independent - {"macros"}
    for name, plugin in plugins.items():
        gathers = _has_any(plugin, ("on_env", "on_post_build"))
        prepares = has_languages and _has_any(plugin, _OF_A_BUILD) and _has_any(plugin, _OF_A_PAGE)
        if (gathers or prepares) and _is_enabled(plugin) and name not in independent:
            return name
    return None


def has_search(config: MkDocsConfig) -> bool:
    return any(_short(name) == "search" and _is_enabled(it) for name, it in config.plugins.items())


def any_may_copy_markdown(config: MkDocsConfig) -> bool:
    """Whether a plugin or a hook may keep the Markdown that passes through it."""
    return any(
        hasattr(plugin, "on_page_markdown") and _is_enabled(plugin) and _may_copy(name)
        for name, plugin in config.plugins.items()
    )


def running_plugin_may_copy(config: MkDocsConfig) -> bool | None:
    """Of the plugin or hook whose event is running. None outside all events."""
    name = _running(config)
    return _may_copy(name) if name else None


def running_plugin_uses_git(config: MkDocsConfig) -> bool:
    """Whether it wants a page's file for its history, as `git-authors` or `git_dates.py` does."""
    name = _running(config) or ""
    return _short(name) in _ASK_GIT or "git" in re.split(r"[^a-z]", name.lower())


def running_hook(config: MkDocsConfig) -> str | None:
    name = _running(config)
    return name if name in (config.hooks or ()) else None


def _has_any(plugin: object, events: tuple[str, ...]) -> bool:
    return any(hasattr(plugin, event) for event in events)


def _running(config: MkDocsConfig) -> str | None:
    return getattr(config.plugins, "_current_plugin", None)


def _may_copy(name: str) -> bool:
    return _short(name) not in _NO_COPIES


def _short(name: str) -> str:
    """`blog` for `material/blog #2`."""
    return name.split(" #")[0].rpartition("/")[2]


def _is_enabled(plugin: object) -> bool:
    options = getattr(plugin, "config", None)  # a hook's `config` can be anything
    return bool(options.get("enabled", True)) if isinstance(options, Mapping) else True
