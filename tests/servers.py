"""Servers on the loopback address: a real `mkdocs serve`, and a plain one for files."""

import re
import socket
import subprocess
import sys
import threading
import time
from contextlib import contextmanager, suppress
from functools import partial
from http.client import HTTPConnection
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from tests.sites import environment

PATIENCE_SECONDS = 60


class _Files(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@contextmanager
def serving(folder=None, handler=None):
    """Yields the server's address."""
    with ThreadingHTTPServer(("127.0.0.1", 0), handler or partial(_Files, directory=folder)) as web:
        thread = threading.Thread(target=web.serve_forever, args=(0.01,))
        thread.start()
        try:
            yield f"http://127.0.0.1:{web.server_port}/"
        finally:
            web.shutdown()
            thread.join()


class Preview:
    def __init__(self, folder, port, log):
        self.folder, self._port, self._log = folder, port, log
        self.url = f"http://127.0.0.1:{port}/"

    @property
    def log(self):
        """Without the complaints about pages that a test is waiting for."""
        text = self._log.read_text(encoding="utf-8", errors="replace")
        return re.sub(r".* code 404\n", "", text)

    @property
    def builds(self):
        return self.log.count("Building documentation")

    def get(self, path):
        """The text at this path, or None if there is no such page."""
        connection = HTTPConnection("127.0.0.1", self._port, timeout=PATIENCE_SECONDS)
        try:
            connection.request("GET", f"/{path}")
            response = connection.getresponse()
            return response.read().decode(errors="replace") if response.status == 200 else None
        finally:
            connection.close()

    def version(self):
        """The number that an open page sends when it asks whether to reload."""
        return int(re.search(r"livereload\((\d+),", self.get(""))[1])

    def until(self, condition):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not condition():
            assert time.monotonic() < deadline and "Traceback" not in self.log, self.log
            time.sleep(0.05)

    def shows(self, path, text):
        self.until(lambda: text in (self.get(path) or ""))

    def lacks(self, path, text=None):
        """Wait for the page to go, or for this text to go from it."""
        if text is None:
            self.until(lambda: self.get(path) is None)
        else:
            self.until(lambda: text not in (self.get(path) or text))

    def prints(self, text):
        self.until(lambda: text in self.log)


@contextmanager
def previewing(folder, *options, python=sys.executable, host="mkdocs"):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    log = folder.parent / f"serve-{port}.log"
    command = [python, "-m", host, "serve", "-a", f"127.0.0.1:{port}", *options]
    # The server's temporary site goes beside the project, and `--open` opens nothing.
    changes = environment(TMPDIR=str(folder.parent), BROWSER="true", PYTHONUTF8="1")
    with log.open("wb") as output:
        process = subprocess.Popen(command, cwd=folder, env=changes, stdout=output, stderr=output)
    try:
        preview = Preview(folder, port, log)
        preview.until(lambda: "Serving on" in preview.log or process.poll() is not None)
        assert process.poll() is None, preview.log
        yield preview
        assert process.poll() is None and "Traceback" not in preview.log, preview.log
    finally:
        process.terminate()
        with suppress(subprocess.TimeoutExpired):
            process.wait(10)
        process.kill()
