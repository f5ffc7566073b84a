"""The bytes of a `catalog.json`, from a file or from the web."""

from pathlib import Path
from urllib.parse import urlsplit

from docs_build.findings import RefmodelsError, SourceError
from docs_build.reading.decoding import read_bytes

MAX_BYTES = 64 * 1024 * 1024

_TIMEOUT = 60
_TOO_LARGE = f"it is over {MAX_BYTES >> 20} MB, which is more than a catalog may be"


class CatalogError(RefmodelsError):
    """A catalog that cannot be read."""

    def __init__(self, name: str, reason: str) -> None:
        super().__init__(f"{name} cannot be read: {reason}")


def read_catalog_bytes(path: Path, name: str) -> bytes:
    """`name` is what messages call the file."""
    try:
        return read_bytes(path, name, MAX_BYTES)
    except SourceError as error:
        [found] = error.findings
        reason = _TOO_LARGE if found.code == "too-large" else found.message
        raise CatalogError(name, reason.removeprefix("the file cannot be read: ")) from None


def download_catalog(url: str) -> bytes:
    # Importing requests is slow, and a build never needs it for this.
    from docs_build import web

    try:
        return web.download(url, timeout=_TIMEOUT, max_bytes=MAX_BYTES)
    except web.TooLarge:
        raise CatalogError(without_password(url), _TOO_LARGE) from None
    except web.WebError as error:
        raise CatalogError(without_password(url), f"the server {error}") from None


def without_password(url: str) -> str:
    parts = urlsplit(url)
    return parts._replace(netloc=parts.netloc.rpartition("@")[2]).geturl()
