"""The small text functions that messages, pages and exports share."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from urllib.parse import urlsplit

# Control characters, and the others that XML does not allow.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def one_line(text: str) -> str:
    """The text with a single space for each run of spaces, line breaks and control characters."""
    return " ".join(_UNPRINTABLE.sub(" ", text).split())


def counted(number: int, noun: str) -> str:
    """`1 field`, `4,355 fields`, `2 vocabularies`."""
    plural = re.sub("(?<=[^aeiou])y$", "ie", noun) + "s"
    return f"{number:,} {noun if number == 1 else plural}"


def enumerated(items: Iterable[str], conjunction: str = "and") -> str:
    """`A, B and C`."""
    *others, last = [*items] or [""]
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def first_few(items: Sequence[str], most: int) -> str:
    """`A, B, C, …`."""
    return ", ".join(items[:most]) + ", …" * (len(items) > most)


def clipped(text: str, length: int = 100) -> str:
    return text if len(text) <= length else f"{text[:length]}…"


def printable(text: str) -> str:
    """Messages quote the user's text, which must not start a new line or steer a terminal."""
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def without_accents(text: str) -> str:
    """And without capitals, for comparing words."""
    decomposed = unicodedata.normalize("NFKD", text).casefold()
    return "".join(char for char in decomposed if not unicodedata.combining(char))


def is_web_address(text: str | None) -> bool:
    """Whether the text is an http or https address, and so safe to link to or fetch."""
    if not text or not re.fullmatch(r"(?i)https?://\S+", text):
        return False
    try:
        return bool(urlsplit(text).hostname)
    except ValueError:
        return False
