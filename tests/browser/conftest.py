"""Chromium, and the sites that it reads from a server on this machine."""

import os
import re
import shutil
from functools import cache, partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser import awkward, large
from tests.hosts.builders import follow_manual
from tests.projects import REPOSITORY, run_mkdocs, write_files
from tests.site import nested
from tests.sites import block

PATIENCE = 60_000  # milliseconds; only a failing test waits that long


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def chromium():
    chosen = os.environ.get("REFMODELS_CHROMIUM")
    names = [chosen] if chosen else ["chromium", "chromium-browser", "google-chrome"]
    found = next(filter(None, map(shutil.which, names)), None)
    if not found:
        stop = pytest.fail if os.environ.get("CI") or chosen else pytest.skip
        stop("the page tests need Chromium: put it on PATH, or name it in REFMODELS_CHROMIUM")
    return found


@pytest.fixture(scope="session")
def served(chromium, tmp_path_factory):
    """The address of a server, and the folder that it serves."""
    root = tmp_path_factory.mktemp("sites")
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=root))
    Thread(target=server.serve_forever, daemon=True).start()
    yield f"http://127.0.0.1:{server.server_port}/", root
    server.shutdown()
    server.server_close()


@pytest.fixture(scope="session")
def sites(served, tmp_path_factory):
    """The address and folder of a site, built when it is first asked for.

    `example` is this repository's, `large` is the large project, and the name of a theme gives the
    awkward project under that theme. `on-disk` is that project for file://. `nested` and
    `nested-zensical` have collections inside collections.
    """
    address, root = served

    @cache
    def site(name):
        folder, url = root / name, f"{address}{name}/"
        project = REPOSITORY
        if name == "nested-zensical":
            config = f"site_name: People\ntheme: {{font: false}}\n{block('hosts.md', 'mkdocs.yml')}"
            project = write_files(
                tmp_path_factory.mktemp(name), nested.FILES | {"mkdocs.yml": config}
            )
            return url, shutil.copytree(follow_manual(project, "Build with Zensical"), folder)
        if name == "nested":
            files = nested.FILES | {"mkdocs.yml": nested.MATERIAL}
            project = write_files(tmp_path_factory.mktemp(name), files)
        elif name != "example":
            files = large.project() if name == "large" else awkward.project(name)
            project = write_files(tmp_path_factory.mktemp(name), files)
        env = {**os.environ, "SITE_URL": url, "REPO_URL": "https://github.com/example/models"}
        options = ["--no-directory-urls"] if name == "on-disk" else []
        result = run_mkdocs(project, "build", "-d", str(folder), *options, env=env)
        assert result.returncode == 0, result.stderr
        return url, folder

    return site


# Not for the session: Playwright holds the thread's event loop, which other tests may want.
@pytest.fixture(scope="module")
def browser(chromium):
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def visit(browser, sites):
    """Open a page. Every test fails on a console error, or a request to another host."""
    contexts, faults = [], []

    def refuse(route):
        faults.append(f"asked for {route.request.url}")
        route.abort()

    def note(message):
        # From a disk, Material looks for a search index that only its offline plugin writes.
        source = message.location["url"]
        if message.type == "error" and not re.fullmatch(r"file:.*/search_index\.js", source):
            faults.append(f"{message.text} {source}")

    def open_page(path, site="example", width=1440, from_disk=False, **options):
        url, folder = sites(site)
        if from_disk:
            url = f"{folder.as_uri()}/"
        context = browser.new_context(
            viewport={"width": width, "height": 800},
            permissions=["clipboard-read", "clipboard-write"],
            **options,
        )
        contexts.append(context)
        context.set_default_timeout(PATIENCE)
        context.route(re.compile(f"^(?!{re.escape(url.removesuffix(site + '/'))})"), refuse)
        page = context.new_page()
        page.on("console", note)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.goto(url + path)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
