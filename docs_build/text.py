"""The small text functions that messages, pages and exports share."""

import re
from urllib.parse import urlsplit

# Control characters, and the others that XML does not allow.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def one_line(text: str) -> str:
    """The text with a single space for each run of spaces, line breaks and control characters."""
    return " ".join(_UNPRINTABLE.sub(" ", text).split())


def counted(number: int, noun: str) -> str:
    """`1 field`, `4,355 fields`."""
    return f"{number:,} {noun}{'s' * (number != 1)}"


def is_web_address(text: str | None) -> bool:
    """Whether the text is an http or https address, and so safe to link to or fetch."""
    if not text or not re.fullmatch(r"(?i)https?://\S+", text):
        return False
    try:
        return bool(urlsplit(text).hostname)
    except ValueError:
        return False
