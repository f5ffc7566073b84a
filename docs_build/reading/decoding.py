"""Files as people save them, turned into text with plain line breaks."""

import codecs
import re
import stat
from pathlib import Path

from docs_build.findings import Location, SourceError

MAX_BYTES = 20 * 1024 * 1024
MAX_DEPTH = 32
"""How deep a file of any syntax may nest."""

# UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF8, "UTF-8"),
    (codecs.BOM_UTF32_LE, "UTF-32-LE"),
    (codecs.BOM_UTF32_BE, "UTF-32-BE"),
    (codecs.BOM_UTF16_LE, "UTF-16-LE"),
    (codecs.BOM_UTF16_BE, "UTF-16-BE"),
)
# What other code pages look like when read as Windows-1252: words of accented letters alone,
# symbols inside words, capitals that stand for the Mac's small letters, and a guilder sign that
# is not beside an amount.
_NOT_WESTERN = (
    "\ufffd|[À-ÿ]{4}|[¡-ÿ]{6}|[A-Za-z][¹³¿¯£¥±¼¾¶§¤¦¨¬¸†‡ˆ‰‹›˜‚„][a-z]|[a-z][ŠŽŸŒÕ]"
    r"|[^\s\d(]ƒ|ƒ[^\s\d.,)]"
)


def read_bytes(path: Path, name: str) -> bytes:
    """The file's content. `name` is what findings call the file."""
    try:
        # Opening a pipe would wait for ever.
        if not stat.S_ISREG(path.stat().st_mode):
            raise _unreadable(name, "this is not a file")
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise _unreadable(name, "the file does not exist") from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise _unreadable(name, f"the file cannot be read: {reason}") from None
    if len(data) > MAX_BYTES:
        message = "the file is over 20 MB; split it into smaller ones"
        raise SourceError(Location(name).finding("too-large", message))
    return data


def read_text(path: Path, name: str) -> str:
    return decode(read_bytes(path, name), name)


def decode(data: bytes, name: str) -> str:
    """Read UTF-8, UTF-16 or UTF-32, with or without a mark, or else Windows-1252.

    Text that is plainly in some other code page is refused, not misread.
    """
    text = _decoded(data, name).lstrip("\ufeff").removesuffix("\x1a")
    return re.sub(r"\r\r\n|\r\n?", "\n", text) if "\r" in text else text


def _decoded(data: bytes, name: str) -> str:
    encoding = next((marked for mark, marked in _MARKS if data.startswith(mark)), None)
    encoding = encoding or _unmarked_wide_encoding(data)
    try:
        return data.decode(encoding or "UTF-8")
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding or "UTF-8", "replace").count("\n") + 1
    if encoding or _is_partly_utf8(data):
        message = f"a character on this line is not valid {encoding or 'UTF-8'}"
        advice = "save the file as UTF-8, and retype what then looks wrong"
        raise _unreadable(name, f"{message}; {advice}", line)
    text = data.decode("cp1252", "replace")
    odd = re.search(_NOT_WESTERN, text)
    if odd is None:
        return text
    message = "this text is neither UTF-8, UTF-16 nor Windows-1252; save the file as UTF-8"
    raise _unreadable(name, message, text.count("\n", 0, odd.start()) + 1)


def _is_partly_utf8(data: bytes) -> bool:
    text = data.decode("UTF-8", "replace")
    bad = text.count("\ufffd")
    good = len(text) - len(text.encode("ascii", "ignore")) - bad
    # Other encodings make a valid sequence now and then, but hardly ever a Western letter.
    western = re.search("[\xa0-\xff–—‘’“”…→€]", text)
    return good > 2 * bad or bool(western and not re.search("\ufffd{3}", text))


def _unmarked_wide_encoding(data: bytes) -> str | None:
    """Sources are mostly ASCII, whose characters have zeros in their other bytes."""
    start = data[:4096]
    if start.count(0) * 8 <= len(start):
        return None
    if not any(start[2::4] + start[3::4]):
        return "UTF-32-LE"
    if not any(start[0::4] + start[1::4]):
        return "UTF-32-BE"
    return "UTF-16-LE" if start[1::2].count(0) >= start[0::2].count(0) else "UTF-16-BE"


def _unreadable(name: str, message: str, line: int = 1) -> SourceError:
    return SourceError(Location(name, line).finding("bad-file", message))
