"""How wide a line of Arial is, and which way it runs.

Graphviz's own estimate depends on the fonts that it finds, and is too small for Chinese.
"""

import unicodedata
from functools import lru_cache

# In hundredths of the font's size. Anything else in ASCII, a digit or an `e` say, is 56.
_WIDTHS = {
    22: "'ijl",
    28: " !,./:;I[\\]ft|",
    35: '()-`r{}“”"*',
    50: "Jcksvxyz^",
    61: "FTZ+<=>~",
    67: "&ABEKPSVXY",
    72: "CDHNRUw",
    83: "GOQMmΜΨωМфшщю¼½¾",
    94: "æœЋЂШЩЫљњฌญฒณ",
    102: "%W@…—ÆŒЖЮЉЊआऑओऔ",
    # Arabic letters have several shapes, and these are wide in all of them.
    110: "سشصض",
}
# The first and last characters of the Tamil to Sinhala, Myanmar and Canadian syllabic scripts.
_WIDE_SCRIPTS = (("\u0b80", "\u0dff"), ("\u1000", "\u109f"), ("\u1400", "\u167f"))


def has_right_to_left(text: str) -> bool:
    return not text.isascii() and any(unicodedata.bidirectional(c) in ("R", "AL") for c in text)


def text_width(text: str, size: int) -> int:
    return round(sum(map(_width, text)) * size / 100)


@lru_cache(maxsize=4096)  # saves a sixth of the time that diagrams and downloads take
def _width(char: str) -> int:
    if unicodedata.category(char) in ("Mn", "Me", "Cf"):
        return 0
    if any(first <= char <= last for first, last in _WIDE_SCRIPTS):
        return 95
    if unicodedata.east_asian_width(char) in "WF":
        return 105
    letter = unicodedata.normalize("NFD", char)[0]
    usual = 56 if letter.isascii() else 78 if letter.isupper() else 68
    return next((width for width, chars in _WIDTHS.items() if letter in chars), usual)
