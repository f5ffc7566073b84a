"""Endpoints on loopback, each started by the test that uses it."""

import shutil
import socket
import subprocess
import sys
import threading
import time
from contextlib import contextmanager, suppress
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import count
from pathlib import Path
from urllib.parse import parse_qs

import pytest
from pyoxigraph import QueryResultsFormat, RdfFormat, Store


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        self.form = parse_qs(self.rfile.read(int(self.headers["Content-Length"] or 0)).decode())
        self.time = time.monotonic()
        self.server.requests.append(self)
        with suppress(OSError):
            self.server.respond(self)

    do_GET = do_POST

    def reply(self, status, body=b"", headers=None):
        self.send_response(status)
        for name, value in ({"Content-Length": len(body)} | (headers or {})).items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(body)

    def results(self, format=QueryResultsFormat.JSON):
        return self.server.store.query(self.form["query"][0]).serialize(format=format)

    def answer(self):
        self.reply(200, self.results())

    def log_message(self, *args):
        pass


@contextmanager
def scripted_server(turtle):
    """Answers truly until a test sets its `respond`."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.store = Store()
        server.store.load(turtle, RdfFormat.TURTLE)
        server.url = f"http://127.0.0.1:{server.server_port}/sparql"
        server.requests = []
        server.respond = Handler.answer
        server.closing = threading.Event()
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.closing.set()
            server.shutdown()


def free_port():
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        return free.getsockname()[1]


VIRTUOSO_INI = """
[Database]
DatabaseFile = virtuoso.db
ErrorLogFile = virtuoso.log
LockFile = virtuoso.lck
TransactionFile = virtuoso.trx
xa_persistent_file = virtuoso.pxa
[Parameters]
ServerPort = 127.0.0.1:{sql}
DisableUnixSocket = 1
DirsAllowed = .
NumberOfBuffers = 10000
[HTTPServer]
ServerPort = 127.0.0.1:{http}
ServerThreads = 5
[SPARQL]
ResultSetMaxRows = {max_rows}
"""


@contextmanager
def virtuoso_server(folder, max_rows):
    """A real Virtuoso. Yields a function that loads Turtle, and gives that graph's address."""
    if not (shutil.which("virtuoso-t") and shutil.which("isql-vt")):
        pytest.skip("Virtuoso is not installed")
    sql, http = free_port(), free_port()
    (folder / "virtuoso.ini").write_text(VIRTUOSO_INI.format(sql=sql, http=http, max_rows=max_rows))
    graphs = count()

    def load(turtle):
        name = f"graph{next(graphs)}"
        (folder / f"{name}.ttl").write_text(turtle, encoding="utf-8")
        statement = f"DB.DBA.TTLP_MT(file_to_string_output('{name}.ttl'), '', 'urn:{name}');"
        # A new database has this one account.
        command = ["isql-vt", f"127.0.0.1:{sql}", "dba", "dba", f"exec={statement}"]
        done = subprocess.run(command, capture_output=True, text=True, check=True)
        assert "Error" not in done.stdout + done.stderr, done.stderr
        return f"http://127.0.0.1:{http}/sparql?default-graph-uri=urn:{name}"

    command = ["virtuoso-t", "+foreground", "+configfile", "virtuoso.ini"]
    with subprocess.Popen(command, cwd=folder, stderr=subprocess.PIPE) as process:
        try:
            assert any(b"Server online" in line and b"HTTP" not in line for line in process.stderr)
            yield load
        finally:
            process.kill()


@contextmanager
def oxigraph_server(turtle):
    """The address of a real `oxigraph serve` that holds this data."""
    program = shutil.which("oxigraph", path=Path(sys.executable).parent) or shutil.which("oxigraph")
    if not program:
        pytest.skip("the oxigraph server is not installed")
    port = free_port()
    command = [program, "serve", "--bind", f"127.0.0.1:{port}"]
    with subprocess.Popen(command, stderr=subprocess.PIPE) as process:
        try:
            assert b"Listening" in process.stderr.readline()
            connection = HTTPConnection("127.0.0.1", port, timeout=60)
            headers = {"Content-Type": "text/turtle"}
            connection.request("POST", "/store?default", turtle.encode(), headers)
            assert connection.getresponse().status < 300
            connection.close()
            yield f"http://127.0.0.1:{port}/query"
        finally:
            process.kill()
