"""Where another site's inventory comes from: an item of the `inventories` option."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import urljoin, urlsplit

from docs_build.findings import RefmodelsError
from docs_build.text import is_web_address

MAX_BYTES = 20 * 1024 * 1024
TIMEOUT_SECONDS = 10.0


@dataclass(frozen=True)
class Source:
    name: str
    """The address without any password, or the file's name as it was typed."""
    base_url: str
    """What the inventory's links start from. It ends with a slash."""
    location: str | Path = field(repr=False)

    def fetch(self) -> bytes:
        place = self.location
        content = _read_file(place) if isinstance(place, Path) else _download(place)
        if len(content) > MAX_BYTES:
            raise RefmodelsError(f"it is over {MAX_BYTES >> 20} MB")
        return content


def source_of(item: object, folder: Path) -> Source:
    """`item` is an address, or has `url` and `base_url`. A file is looked for in `folder`."""
    keys = {"url": item} if isinstance(item, str) else item
    if (
        not isinstance(keys, Mapping)
        or set(keys) not in ({"url"}, {"url", "base_url"})
        or not all(isinstance(value, str) for value in keys.values())
    ):
        raise RefmodelsError("each item must be a web address, or have the keys url and base_url.")
    url, base_url = keys["url"].strip(), _without_password(keys.get("base_url", "").strip())
    if base_url and not is_web_address(base_url):
        raise RefmodelsError(f"base_url {base_url} must start with https:// or http://.")
    base_url = base_url and base_url.removesuffix("/") + "/"
    if is_web_address(url):
        url = _with_file_name(url)
        name = _without_password(url)
        return Source(name, base_url or urljoin(name, "."), url)
    if "://" in url or not base_url:
        raise RefmodelsError(
            f"{_without_password(url)} must start with https:// or http://. If it is a file, "
            "give it as url, with the address of its site as base_url."
        )
    return Source(url, base_url, folder / url)


def _with_file_name(url: str) -> str:
    """A site's own address stands for its inventory."""
    parts = urlsplit(url)
    if parts.path.endswith(".inv") or parts.query:
        return url
    return parts._replace(path=parts.path.removesuffix("/") + "/objects.inv", fragment="").geturl()


def _without_password(url: str) -> str:
    return re.sub(r"(?<=://)[^/]*@", "", url, count=1)


def _read_file(path: Path) -> bytes:
    try:
        if not path.is_file():
            raise RefmodelsError("there is no such file")
        with path.open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        raise RefmodelsError(error.strerror or str(error)) from None


def _download(url: str) -> bytes:
    # Imported here, since most sites have no inventories and `requests` is slow to import.
    from docs_build import web

    try:
        return web.download(url, timeout=TIMEOUT_SECONDS, max_bytes=MAX_BYTES)
    except web.TimedOut:
        raise RefmodelsError(f"it did not arrive within {TIMEOUT_SECONDS:g} seconds") from None
    except web.TooLarge:
        raise RefmodelsError(f"it is over {MAX_BYTES >> 20} MB") from None
    except web.WebError as error:
        raise RefmodelsError(f"the server {error}") from None
