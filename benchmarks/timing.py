"""Timing a command, and a save under `mkdocs serve`."""

import os
import re
import socket
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

from workload import Edit

MKDOCS = [sys.executable, "-m", "mkdocs"]
PATIENCE = 300
_SECONDS_BETWEEN_SAMPLES = 0.5
_SECONDS_BETWEEN_SAVES = 3


@dataclass(frozen=True)
class Run:
    seconds: float
    cpu_seconds: float = 0
    megabytes: float = 0
    """The most that all its processes held at one time."""
    pages: int = 0


def run(folder: Path, *commands: list[str]) -> Run:
    start, cpu, samples = time.perf_counter(), 0.0, [0.0]
    for command in commands:
        with tempfile.TemporaryFile() as log:
            process = subprocess.Popen(command, cwd=folder, stdout=log, stderr=log, process_group=0)
            ended = threading.Event()
            threading.Thread(target=_sample_memory, args=(process.pid, samples, ended)).start()
            try:
                _, process.returncode, usage = os.wait4(process.pid, 0)
            finally:
                ended.set()
                process.kill()
            if process.returncode:
                log.seek(0)
                sys.exit(log.read().decode())
        cpu += usage.ru_utime + usage.ru_stime
        samples.append(usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))
    seconds = time.perf_counter() - start
    return Run(seconds, cpu, max(samples), sum(1 for _ in (folder / "site").rglob("*.html")))


def _sample_memory(group: int, samples: list[float], ended: threading.Event) -> None:
    while not ended.wait(_SECONDS_BETWEEN_SAMPLES):
        listing = subprocess.check_output(["ps", "-A", "-o", "pgid=,rss="], text=True)
        rows = (map(int, line.split()) for line in listing.splitlines())
        samples.append(sum(kilobytes for pgid, kilobytes in rows if pgid == group) / 2**10)


def saves(folder: Path, edit: Edit, number: int) -> list[Run]:
    """Each from saving a field until a browser that has its model's page open has the new one."""
    file = folder / edit.file
    original = file.read_text(encoding="utf-8")
    runs: list[Run] = []
    with _serving(folder) as url:
        page = _first_answer(url + edit.page)
        for _ in range(number):
            # Material asks for this as each page opens, and the next save may interrupt it.
            search = url + "search/search_index.json"
            threading.Thread(target=_try_get, args=(search,), daemon=True).start()
            time.sleep(_SECONDS_BETWEEN_SAVES)
            name = f"{edit.name} {time.time_ns() % 10 ** (len(runs) % 6 + 4)}"
            [version] = re.findall(r"livereload\((\d+),", page)
            start = time.perf_counter()
            file.write_text(original.replace(f"name: {edit.name}\n", f"name: {name}\n"), "utf-8")
            while _get(f"{url}livereload/{version}/0") == version:
                pass
            page = _get(url + edit.page)
            runs.append(Run(time.perf_counter() - start))
            if name not in page:
                sys.exit(f"{url}{edit.page} does not show {name}")
    file.write_text(original, encoding="utf-8")
    return runs


@contextmanager
def _serving(folder: Path) -> Iterator[str]:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        address = f"127.0.0.1:{probe.getsockname()[1]}"
    command = [*MKDOCS, "serve", "--quiet", "--livereload", "--dev-addr", address]
    # Its temporary site goes beside the project, and is removed with it.
    env = {**os.environ, "TMPDIR": str(folder.parent)}
    with subprocess.Popen(command, cwd=folder, env=env, stderr=subprocess.DEVNULL) as server:
        try:
            yield f"http://{address}/"
        finally:
            server.terminate()


def _first_answer(url: str) -> str:
    deadline = time.monotonic() + PATIENCE
    while not (page := _try_get(url)):
        if time.monotonic() > deadline:
            sys.exit(f"{url} never answered")
        time.sleep(0.1)
    return page


def _try_get(url: str) -> str:
    with suppress(OSError):
        return _get(url)
    return ""


def _get(url: str) -> str:
    with build_opener(ProxyHandler({})).open(url, timeout=PATIENCE) as response:
        return str(response.read().decode())
