"""The plugin leaves a site's own pages, settings and process as they are."""

import gc
import logging

import pytest
from mkdocs.commands.build import build as mkdocs_build
from mkdocs.config import load_config
from mkdocs.exceptions import Abort

from tests.crawl import crawl
from tests.site.conftest import CONFIG
from tests.sites import PROJECT, write_project

URL = "https://museum.example/"
MOVED = CONFIG.replace("refmodels", "{refmodels: {pages_dir: reference/}}")
PROSE = """\
# Notes

## Route {id}

As shown before [1][2], `a[i][j]` is matrix[row][column], data[name][type] and [Fig.1][Fig.2].
A [link](index.md){ .button } and [a gap][].
"""


def test_a_hand_written_page_renders_as_it_does_without_the_plugin(build):
    files = {**PROJECT, "docs/notes.md": PROSE}
    site = build(files)
    with_us = site.page("notes").article
    without = (
        build({**files, "mkdocs.yml": CONFIG.replace(", refmodels", "")}).page("notes").article
    )
    assert (with_us, site.warnings) == (without, [])
    assert "Route {id}" in with_us.get_text()


def test_only_what_looks_like_an_id_is_warned_of(build):
    typed = ["LAF.99", "laf.10", "OGEEM.3/nothing", "Shelf mark 3"]
    site = build({**PROJECT, "docs/index.md": " ".join(f"[{name}][]" for name in [*typed, "sic"])})
    assert [w.partition("the id ")[2].partition(";")[0] for w in site.warnings] == typed


def test_a_page_at_the_address_of_ours_is_kept_and_warned_of(build):
    site = build({**PROJECT, "docs/fields.md": "# Our fields"})
    assert site.texts("fields", "h1") == ["Our fields"]
    [warning] = site.warnings
    assert warning.startswith("fields.md takes the place of the generated fields/index.md")
    assert "pages_dir" in warning


def test_excluding_our_pages_is_warned_of(build):
    site = build(PROJECT, "exclude_docs: /models/\n")
    [warning] = site.warnings
    assert "2 generated pages, such as models/index.md" in warning and "pages_dir" in warning
    assert not (site.folder / "models").exists()


def test_a_pattern_for_the_users_own_files_spares_our_downloads(build):
    site = build(PROJECT, "exclude_docs: |\n  *.ttl\n  *.json\n  *.css\n  !assets/stylesheets/*\n")
    assert (site.warnings, crawl(site.folder, URL).broken) == ([], [])


def test_pages_dir_moves_every_page_and_download_out_of_the_way(build):
    guide = "[LAF.10][]\n\n@refmodels tabs OGEEM.3\n\n[CSV](reference/{0}/{1}/{1}.csv)"
    own = {
        "docs/fields.md": "# Our fields",
        "docs/index.md": guide.format("downloads/models", "digital-object"),
        "docs/models/secret.md": "# Secret",
    }
    settings = "exclude_docs: /models/\nnav: [index.md, {Ours: reference/models/}, fields.md]\n"
    site = build({**PROJECT, **own, "mkdocs.yml": MOVED + settings})
    assert (site.warnings, crawl(site.folder, URL).broken) == ([], [])
    top = {path.name for path in site.folder.iterdir()}
    assert {"catalog.json", "objects.inv", "reference"} <= top
    assert top.isdisjoint({"models", "collections", "downloads", "term-index"})
    assert '"reference/fields/LAF.10/"' in (site.folder / "catalog.json").read_text("utf-8")
    menus = site.texts("", ".md-nav--primary > ul > li > label:has(+ nav:not(.md-nav--secondary))")
    assert menus == ["Ours", "Collections", "Fields"]


def test_pages_dir_cannot_lead_out_of_the_site(build, caplog):
    with pytest.raises(Abort):
        build({**PROJECT, "mkdocs.yml": MOVED.replace("reference/", "../up")})
    assert "pages_dir must be a folder in the site" in caplog.text


def test_not_in_nav_hides_a_menu(build):
    site = build(PROJECT, "not_in_nav: /collections/\n")
    assert "Identifiers" not in site.texts("", ".md-nav--primary a")
    assert site.texts("collections/identifier", "h1") == ["Identifiers"]


@pytest.mark.parametrize("fault", ["", "- {id: 1, nmae: x}"])
def test_a_build_leaves_the_process_and_the_settings_as_it_found_them(tmp_path, fault):
    hook = "def on_env(env, config, **_):\n    config.extra['env'] = env\n"
    files = {**PROJECT, "hook.py": hook, **({"model_src/fields/bad.yml": fault} if fault else {})}
    write_project(tmp_path, files, hooks=["hook.py"], nav=["index.md", "models/"])
    config = load_config(str(tmp_path / "mkdocs.yml"))

    def state():
        names = ("mkdocs.structure.nav", "rdflib.term", "mkdocs.plugins.refmodels", None)
        loggers = [
            (one.disabled, one.level, [*one.filters]) for one in map(logging.getLogger, names)
        ]
        return gc.get_threshold(), gc.isenabled(), gc.get_freeze_count(), loggers, repr(config.nav)

    before = state()
    config.plugins.on_startup(command="build", dirty=False)
    if fault:
        with pytest.raises(Abort):
            mkdocs_build(config)
    else:
        mkdocs_build(config)
        assert config.extra["env"].bytecode_cache is None
    config.plugins.on_shutdown()
    assert state() == before
    assert "attr_list" not in config.markdown_extensions


RELIED_ON_ATTRIBUTES = [
    "## Scope { #scope }",
    "[Start](index.md){ .md-button .md-button--primary }",
    '![Jug](https://museum.example/jug.png){ width="300" loading=lazy }',
    "[Table](index.md){ download }",
    "A paragraph.\n{: .lead }",
    "| A |\n|---|\n| `x`{.big} |",
]
ONLY_BRACES = [
    "`[a](b){ .md-button }`\n\n```\n## Scope { #scope }\n```\n\n    text\n    { .lead }",
    '## About {{ page.title }}\n\n**a**{{ button(label="x") }}\n\ntext\n{% set width=1 %}',
    "text\n{# a comment #}\n\ntext\n{#comment#}\n\n*x*{n=1}",
    '## The {entity}\n\n| A |\n|---|\n| E55 {aat:300 "oil"} |\n\nSay { .lead } or *a*\\{ .b }',
]


@pytest.mark.parametrize("extensions", [[], ["attr_list"], ["extra"]])
def test_a_page_that_relied_on_attr_list_is_named_without_a_warning(tmp_path, caplog, extensions):
    pages = {f"relied{n}.md": text for n, text in enumerate(RELIED_ON_ATTRIBUTES)}
    pages |= {f"other{n}.md": text for n, text in enumerate(ONLY_BRACES)}
    files = {**PROJECT, **{f"docs/{name}": text for name, text in pages.items()}}
    write_project(tmp_path, files, markdown_extensions=extensions)
    with caplog.at_level(logging.INFO, "mkdocs"):
        mkdocs_build(load_config(str(tmp_path / "mkdocs.yml"), strict=True))
    named = [line.split()[1] for line in caplog.messages if "add attr_list" in line]
    assert named == ([] if extensions else [name for name in pages if "relied" in name])
