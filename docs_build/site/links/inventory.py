"""`objects.inv`, Sphinx's list of what a site has to link to: ours, and those of other sites."""

import re
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote, urljoin

from docs_build.cache import Cache, digest
from docs_build.findings import RefmodelsError
from docs_build.site.links.inventory_sources import Source, source_of
from docs_build.text import is_web_address, one_line

MAX_UNPACKED_BYTES = 64 * 1024 * 1024

_DOMAIN = "refmodels"
_FIRST_LINE = "# Sphinx inventory version 2"
_AFTER_OUR_NAME = re.compile(rf" ({_DOMAIN}):(\w+) 1 (\S*) ")
_AFTER_NAME = re.compile(r" ([^\s:]+):(\S+) -?\d+ (\S*) ")
# Sphinx ends a name at the first word that a number follows, as in `Shelf mark 2`.
_CUT_SHORT_BY_SPHINX = re.compile(r" \S+ -?\d+( |$)")
_URL_PUNCTUATION = "%/:?#[]@!&'()*+,;="


@dataclass(frozen=True)
class Entry:
    name: str
    role: str
    """`field`, `model`, `collection` or `row`. Another kind of site has roles of its own."""
    url: str
    """Relative to the top of the site when it is written, absolute when it is read."""
    title: str


def write_inventory(entries: Iterable[Entry], project: str, existing: bytes | None = None) -> bytes:
    """The file's content, with whatever other tools put in `existing`.

    Each entry is listed twice: under our own domain, which tells its role, and as a label, since
    Sphinx links only into domains that it knows. Of two entries with one name, the first counts.
    """
    listed: dict[str, str] = {}
    labels: dict[str, str] = {}
    for entry in entries:
        name = one_line(entry.name)
        place = f"1 {quote(entry.url, _URL_PUNCTUATION)} {one_line(entry.title) or '-'}"
        listed.setdefault(name, f"{name} {_DOMAIN}:{entry.role} {place}")
        label = name.replace(" ", "-") if _CUT_SHORT_BY_SPHINX.search(name) else name
        labels.setdefault(label, f"{label} std:label {place}")
    lines = [*_foreign_lines(existing), *sorted(listed.values()), *sorted(labels.values())]
    header = (
        f"{_FIRST_LINE}\n# Project: {one_line(project)}\n# Version: \n"
        "# The remainder of this file is compressed using zlib.\n"
    )
    body = "".join(f"{line}\n" for line in lines)
    return header.encode(errors="replace") + zlib.compress(body.encode(errors="replace"))


def read_inventories(
    configured: Sequence[str | Mapping[str, str]], folder: Path, cache: Cache
) -> tuple[dict[str, Entry], list[str]]:
    """The entries by name, the first inventory to have a name winning; and warnings."""
    if not configured:
        return {}, []
    from concurrent.futures import ThreadPoolExecutor

    entries: dict[str, Entry] = {}
    warnings = []
    with ThreadPoolExecutor(8) as pool:
        for found, warning in pool.map(lambda item: _read(item, folder, cache), configured):
            entries = found | entries
            if warning:
                warnings.append(warning)
    return entries, warnings


def _read(
    item: str | Mapping[str, str], folder: Path, cache: Cache
) -> tuple[dict[str, Entry], str]:
    try:
        source = source_of(item, folder)
    except RefmodelsError as error:
        return {}, f"inventories: {error}"
    key = digest("inventory", source.name)
    try:
        content = source.fetch()
        entries = _entries(content, source)
    except RefmodelsError as error:
        problem = f"The inventory {source.name} cannot be read: {error}."
        with suppress(RefmodelsError):
            return _entries(cache.get(key) or b"", source), f"{problem} Using the last copy."
        return {}, f"{problem} There is no earlier copy, so its ids will not link."
    cache.put(key, content)
    return entries, ""


def _entries(content: bytes, source: Source) -> dict[str, Entry]:
    ours: dict[str, Entry] = {}
    others: dict[str, Entry] = {}
    for _, domain, entry in _parsed(content):
        with suppress(ValueError):
            url = urljoin(source.base_url, quote(entry.url, _URL_PUNCTUATION))
            if is_web_address(url):
                entries = ours if domain == _DOMAIN else others
                entries.setdefault(entry.name, Entry(entry.name, entry.role, url, entry.title))
    return others | ours


def _foreign_lines(existing: bytes | None) -> list[str]:
    """A build with `--dirty` finds our own last file, whose entries must not linger."""
    try:
        parsed = list(_parsed(existing or b""))
    except RefmodelsError:
        return []
    our_urls = {entry.url for _, domain, entry in parsed if domain == _DOMAIN}
    return [
        line
        for line, domain, entry in parsed
        if domain != _DOMAIN and not (domain == "std" and entry.url in our_urls)
    ]


def _parsed(content: bytes) -> Iterator[tuple[str, str, Entry]]:
    """Each line, with its domain and its entry."""
    for line in _unpacked(content).splitlines():
        if match := _AFTER_OUR_NAME.search(line) or _AFTER_NAME.search(line):
            name, (domain, role, url) = line[: match.start()], match.groups()
            title = line[match.end() :].strip()
            url = url[:-1] + name if url.endswith("$") else url
            yield line, domain, Entry(name, role, url, name if title == "-" else title)


def _unpacked(content: bytes) -> str:
    parts = content.split(b"\n", 4)
    if len(parts) < 5 or parts[0].strip() != _FIRST_LINE.encode():
        raise RefmodelsError("it is not an objects.inv file")
    stream = zlib.decompressobj()
    with suppress(zlib.error):
        body = stream.decompress(parts[4], MAX_UNPACKED_BYTES)
        if stream.eof:
            return body.decode(errors="replace")
        if len(body) == MAX_UNPACKED_BYTES:
            raise RefmodelsError(f"it unpacks to over {MAX_UNPACKED_BYTES >> 20} MB")
    raise RefmodelsError("it is damaged or incomplete")
