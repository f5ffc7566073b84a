"""The bytes of a `catalog.json`, from a file or from the web."""

import stat
from pathlib import Path
from urllib.parse import urlsplit

from docs_build.findings import RefmodelsError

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
        # Opening a pipe would wait for ever.
        if not stat.S_ISREG(path.stat().st_mode):
            raise CatalogError(name, "it is not a file")
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise CatalogError(name, "there is no such file") from None
    except (OSError, ValueError) as error:
        raise CatalogError(name, str(getattr(error, "strerror", None) or error)) from None
    if len(data) > MAX_BYTES:
        raise CatalogError(name, _TOO_LARGE)
    return data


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
