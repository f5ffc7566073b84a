"""The catalog that is being imported: its text, its home, and which library it is."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from urllib.parse import unquote, urlsplit

from docs_build.catalog.entries import Library
from docs_build.catalog.exported.files import download_catalog, read_catalog_bytes, without_password
from docs_build.catalog.exported.objects import JsonObject, parse_catalog
from docs_build.catalog.libraries.reading import as_home
from docs_build.catalog.slugs import slug
from docs_build.text import is_web_address

_START = re.compile(r'\s*\{\s*"format"\s*:\s*\d')
_GENERIC_NAMES = ("catalog", "site", "public", "downloads", "releases", "latest", "www", "")
_LONGEST_NAME = 40


def is_catalog(path: Path) -> bool:
    """Also true of a damaged one, so that the message is about a catalog."""
    if path.suffix.casefold() != ".json" or not path.is_file():
        return False
    with path.open("rb") as file:
        start = file.read(4096).replace(b"\0", b"").decode("ascii", "ignore")
    # An Arches model or a file of records may have this name too.
    if path.stem.casefold() == "catalog" and not re.match(r'\s*(\[|\{\s*"(?!format"))', start):
        return True
    # A tool that sorts the keys puts others first.
    is_sorted = re.match(r'\s*\{\s*"(borrowed|collections|models)"\s*:', start)
    return bool(_START.match(start) or is_sorted)


@dataclass(frozen=True)
class Incoming:
    shown: str
    """What messages call it."""
    document: JsonObject
    download_home: str | None
    """The site that it was downloaded from, if it is that site's own catalog."""
    names: Sequence[str]
    """The parts of its address, the most telling first."""

    @property
    def site_url(self) -> str | None:
        return as_home(self.document.object("site").line("url"))

    @property
    def name(self) -> str:
        """Without a version, so that `museum-1.1.json` updates `museum-1.0.json`."""
        texts = (self.document.object("site").line("name"), *self.names)
        words = (re.sub(r"(^|[-_ ])(v?\d[\d.]*|\(\d+\))$", "", text).casefold() for text in texts)
        name = next((word for word in words if word not in _GENERIC_NAMES), "library")
        return slug(name[:_LONGEST_NAME])

    def copy(self, home: str | None) -> bytes:
        """One key to a line, so that an update reads well in a pull request."""
        values = {**self.document.values, "home": home}
        return (json.dumps(values, indent=1, ensure_ascii=False) + "\n").encode(errors="replace")


def fetch(source: str | Path) -> Incoming:
    """Raises CatalogError."""
    if isinstance(source, Path):
        shown = source.as_posix()
        document = parse_catalog(read_catalog_bytes(source, shown), shown)
        folders = [folder.name for folder in source.resolve().parents]
        return Incoming(shown, document, None, [source.stem, *folders[:2]])
    parts = urlsplit(source)
    if parts.path.endswith("/") or not parts.path:
        parts = parts._replace(path=f"{parts.path or '/'}catalog.json")
    shown = without_password(parts._replace(query="", fragment="").geturl())
    document = parse_catalog(download_catalog(parts.geturl()), shown)
    has_pages = any(each.line("url") for each in document.objects("fields")[:1])
    path = PurePosixPath(unquote(parts.path))
    home = as_home(shown.rpartition("/")[0]) if has_pages and path.name == "catalog.json" else None
    host = (parts.hostname or "").removeprefix("www.").replace(".", "-")
    names = [path.stem, *(folder.name for folder in path.parents), f"{host}."]
    return Incoming(shown, document, home if is_web_address(home) else None, names)


def earlier_version(new: Library, libraries: Sequence[Library]) -> Library | None:
    """The library that `new` updates. One name can be two projects', and one project can move."""

    def likeness(old: Library) -> int:
        """3 for the same home, 2 for the same name, 1 for mostly the same ids, or else 0."""
        has_same_name = old.name == new.name or old.title == new.title
        has_same_home = bool(old.home) and old.home == new.home
        has_other_home = bool(old.home and new.home) and not has_same_home
        is_named = old.title != old.name and new.title != new.name
        is_other_site = has_other_home or (is_named and not has_same_name)
        fields, owners = (_shared(old, new, of_fields=each) for each in (True, False))
        if has_same_home and (has_same_name or fields):
            return 3
        if has_same_name and (fields > 0.5 if has_other_home else fields or owners):
            return 2
        return int(fields > 0.5 and owners > 0.5 and not is_other_site)

    return max(filter(likeness, libraries), key=likeness, default=None)


def _shared(one: Library, other: Library, *, of_fields: bool) -> float:
    """The share of the smaller one's own fields, or of its other entries, that both have."""
    first, second = (
        {
            key
            for key, origin in library.origins.items()
            if key.startswith("fields/") == of_fields and not origin.through
        }
        for library in (one, other)
    )
    return len(first & second) / (min(len(first), len(second)) or 1)
