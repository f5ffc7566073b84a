"""Under `mkdocs serve`: rebuilding at each save, answering requests, keeping the last good site."""

import gc
import re
import shutil
import tempfile
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any

import click
from jinja2 import Environment
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import Abort
from mkdocs.livereload import LiveReloadServer
from mkdocs.structure.files import File, Files, InclusionLevel

from docs_build.plugin.files import GeneratedFile, log
from docs_build.plugin.languages import Languages
from docs_build.plugin.neighbours import plugin_that_needs_every_page
from docs_build.plugin.on_request import DeferredSite, can_make_pages_singly
from docs_build.plugin.search import SearchIndex
from docs_build.plugin.sources import custom_dir, overrides
from docs_build.site.html.page import PART_START
from docs_build.site.templating import CompiledTemplates
from docs_build.site.watcher import Watcher

_SECONDS_BEFORE_CLEARING = 2


class Preview:
    def __init__(self, command: str = "build", dirty: bool = False) -> None:
        self.watcher = Watcher()
        self.dirty = dirty
        self.next_site = DeferredSite()
        """What the running build leaves to be made on request, if it succeeds."""
        self._site = DeferredSite()
        self._is_serve = command == "serve"
        self._scratch: Path | None = None
        self._compiled = CompiledTemplates()
        self._changes_built = 0
        self._rebuilt = threading.Condition()
        self._lock, self._queue = threading.Lock(), threading.Lock()

    def defers_pages(self, config: MkDocsConfig) -> bool:
        """Whether this build can leave the generated pages to be made on request."""
        if not self._is_serve or not (self._scratch or _will_hand_over_server()):
            return False
        languages = Languages(config)
        familiar = {
            "this builder": _is_server_known() and can_make_pages_singly(),
            "this search plugin": SearchIndex(config, {}).is_familiar,
            "this i18n plugin": languages.is_familiar,
        }
        if other := next((name for name in familiar if not familiar[name]), None):
            log.info(f"refmodels: making every page, as {other} is unfamiliar; this is slower")
            return False
        has_templates = overrides(config) is not None
        if plugin := plugin_that_needs_every_page(config, has_templates, bool(languages.folders)):
            log.info(f"refmodels: making every page, as {plugin} may read them all; this is slower")
        return plugin is None

    @contextmanager
    def compiled_templates(self, env: Environment, config: MkDocsConfig) -> Iterator[None]:
        """Compiling the theme again would take a third of each rebuild."""
        self._compiled.own_folder = custom_dir(config)
        before, env.bytecode_cache = env.bytecode_cache, env.bytecode_cache or self._compiled
        try:
            yield
        finally:
            env.bytecode_cache = before

    def start(self, server: LiveReloadServer, builder: Callable[[], None]) -> None:
        if not _is_server_known():
            for path in filter(Path.exists, self.watcher.paths):
                server.watch(str(path))
            return
        self._scratch = Path(tempfile.mkdtemp(prefix="refmodels_"))
        self._site, self.next_site = self.next_site, DeferredSite()
        # MkDocs waits this long for a save to end. Its own 0.1 is a sixth of a rebuild.
        server.build_delay = 0.05
        server.builder = partial(self._rebuild, builder, Path(server.root))
        answer = partial(self._answer, server.mount_path, server._serve_request)
        server._serve_request = answer  # type: ignore[method-assign]
        self.watcher.start(partial(_ask_for_rebuild, server))

    def stop(self) -> None:
        self.watcher.stop()
        if self._scratch:
            shutil.rmtree(self._scratch, ignore_errors=True)

    def _answer(
        self,
        mount_path: str,
        serve: Callable[..., Iterable[bytes] | None],
        environ: dict[str, Any],
        start_response: object,
    ) -> Iterable[bytes] | None:
        """Make the file that is asked for, from the sources as they now are, and then serve it."""
        path = environ["PATH_INFO"].encode("latin-1").decode("utf-8", "ignore")
        if path.startswith(("/livereload/", f"{mount_path}assets/")):
            return serve(environ, start_response)
        while True:
            self._wait_for_saves()
            with self._turn():
                site = self._site
            for step in site.steps(path[len(mount_path) :]):
                with self._turn():
                    if self._site is not site:
                        break
                    step()
            response = serve(environ, start_response)
            with self._turn():
                # Otherwise a rebuild has cleared the file away.
                if response is not None or self._site is site:
                    return response

    def _wait_for_saves(self) -> None:
        self.watcher.look()
        changes = self.watcher.changes
        with self._rebuilt:
            self._rebuilt.wait_for(lambda: self._changes_built >= changes)

    @contextmanager
    def _turn(self) -> Iterator[None]:
        """One thread at a time may use the plugins. The queue has threads take turns."""
        with self._queue:
            self._lock.acquire()
        try:
            yield
        finally:
            self._lock.release()

    def _rebuild(self, builder: Callable[[], None], folder: Path) -> None:
        changes = self.watcher.changes
        spare = Path(tempfile.mkdtemp(dir=self._scratch))
        try:
            with self._turn():
                self._build_or_keep(builder, folder, spare)
        finally:
            with self._rebuilt:
                self._changes_built = changes
                self._rebuilt.notify_all()
            # The browser need not wait for this.
            clearing = threading.Timer(_SECONDS_BEFORE_CLEARING, _clear_away, [spare])
            clearing.daemon = True
            clearing.start()

    def _build_or_keep(self, builder: Callable[[], None], folder: Path, spare: Path) -> None:
        # MkDocs empties the site before it builds, unless the build is a dirty one.
        if not self.dirty:
            _move_contents(folder, spare)
        try:
            builder()
        except BaseException as error:
            if not self.dirty:
                _move_contents(spare, folder)
            if not isinstance(error, Abort):
                raise
            # Were this to reach MkDocs, it would leave every request waiting for a good build.
            log.error("The preview shows the last good site until this is put right.")
        else:
            if self.dirty:
                for path in self._site.written() - self.next_site.written():
                    path.unlink(missing_ok=True)
            self._site = self.next_site
        finally:
            self.next_site = DeferredSite()


def outdate_pages_with_ids(files: Files) -> None:
    """`--dirty` skips a page whose own file is unchanged, though what it links or embeds is not."""
    # Material's blog keeps its posts excluded until the navigation has been made.
    pages = files.documentation_pages(inclusion=InclusionLevel.all)
    own = [file for file in pages if not isinstance(file, GeneratedFile)]
    with_ids = {file for file in own if re.search(rb"@refmodels|]\[", file.content_bytes)}
    # A blog's index shows what its posts embed, and lists only the posts that are made with it.
    is_repeated = any(_shows_a_part(file) for file in own if file not in with_ids)
    for file in own if is_repeated else with_ids:
        Path(file.abs_dest_path).unlink(missing_ok=True)


def _shows_a_part(file: File) -> bool:
    built = Path(file.abs_dest_path)
    return built.is_file() and PART_START.encode() in built.read_bytes()


def _will_hand_over_server() -> bool:
    """With `--no-livereload`, plugins never get it. ProperDocs has its own name for that option."""
    command_line = click.get_current_context(silent=True)
    options = command_line.params if command_line else {}
    return bool(options.get("livereload")) or options.get("no_livereload") is False


def _is_server_known() -> bool:
    """Whether the server has the private members that MkDocs 1.6 gives it."""
    members = {*dir(LiveReloadServer), *LiveReloadServer.__init__.__code__.co_names}
    return {"_serve_request", "_rebuild_cond", "_want_rebuild", "builder", "mount_path"} <= members


def _ask_for_rebuild(server: LiveReloadServer) -> None:
    """What MkDocs' own watcher does when it sees a change."""
    with server._rebuild_cond:
        server._want_rebuild = True
        server._rebuild_cond.notify_all()


def _clear_away(old_site: Path) -> None:
    shutil.rmtree(old_site, ignore_errors=True)
    gc.collect()


def _move_contents(source: Path, target: Path) -> None:
    # Windows cannot move a file that is being sent; the next good build puts that right.
    for path in list(target.iterdir()):
        with suppress(OSError):
            shutil.rmtree(path) if path.is_dir() else path.unlink()
    for path in list(source.iterdir()):
        with suppress(OSError):
            path.rename(target / path.name)
