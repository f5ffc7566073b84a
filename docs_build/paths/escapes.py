"""How any character can stand in a node id or a label."""

import re

_INVISIBLE = "\u00ad\u200b\u200e\u200f\u2060\ufeff"
_PASTED = str.maketrans("\u00a0\u2007\u2009\u202f", "    ", _INVISIBLE)
_ESCAPE = re.compile(
    r"""\\(?:([\\"'\[\]])|u([0-9a-fA-F]{4})|U(00(?:0[0-9a-fA-F]|10)[0-9a-fA-F]{4}))"""
)
_SURROGATE = re.compile("[\ud800-\udfff]")
_PLAIN_ID = re.compile(r"(?a)[\w./:-]+")
"""Needs no escapes. Testing each character took a third of the time of a page of opened fields."""


def cleaned(text: str) -> str:
    """Without the invisible characters that come along when text is pasted."""
    return text if text.isascii() else _SURROGATE.sub("\ufffd", text.translate(_PASTED))


def unescaped(text: str) -> str:
    if "\\" not in text:
        return text
    plain = _ESCAPE.sub(lambda match: match[1] or chr(int(match[2] or match[3], 16)), text)
    return _SURROGATE.sub("\ufffd", plain)


def escaped_label(label: str) -> str:
    return "".join(_escaped(char, '\\"') for char in label)


def escaped_id(id_: str) -> str:
    if _PLAIN_ID.fullmatch(id_):
        return id_
    text = "".join(_escaped(char, "\\[]") for char in id_)
    return re.sub(r'^ | $|"|<(?=/?[bB][rR])', lambda match: _numbered(match[0]), text)


def _escaped(char: str, special: str) -> str:
    if char in special:
        return f"\\{char}"
    return char if char.isprintable() else _numbered(char)


def _numbered(char: str) -> str:
    return f"\\u{ord(char):04x}" if ord(char) < 0x10000 else f"\\U{ord(char):08x}"
