"""Files as people save them, turned into text with plain line breaks."""

import re
import stat
from pathlib import Path

from docs_build.findings import Location, SourceError
from docs_build.reading.encodings import Encoding, find_encoding

MAX_BYTES = 20 * 1024 * 1024
MAX_DEPTH = 32
"""How deep a file of any syntax may nest."""


def read_bytes(path: Path, name: str, max_bytes: int = MAX_BYTES) -> bytes:
    """The file's content. `name` is what findings call the file."""
    try:
        # Opening a pipe would wait for ever.
        if not stat.S_ISREG(path.stat().st_mode):
            raise _unreadable(name, "this is not a file")
        with path.open("rb") as file:
            data = file.read(max_bytes + 1)
    except FileNotFoundError:
        raise _unreadable(name, "the file does not exist") from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise _unreadable(name, f"the file cannot be read: {reason}") from None
    if len(data) > max_bytes:
        message = f"the file is over {max_bytes >> 20} MB; split it into smaller ones"
        raise SourceError(Location(name).finding("too-large", message))
    return data


def read_text(path: Path, name: str) -> str:
    return decode(read_bytes(path, name), name)


def decode(data: bytes, name: str, encoding: Encoding | None = None) -> str:
    """The text, without a byte order mark and with `\\n` for every kind of line break."""
    codec = (encoding or find_encoding(data, name)).codec
    text = data.decode(codec).lstrip("\ufeff").removesuffix("\x1a")
    return re.sub(r"\r\r\n|\r\n?", "\n", text) if "\r" in text else text


def _unreadable(name: str, message: str) -> SourceError:
    return SourceError(Location(name).finding("bad-file", message))
