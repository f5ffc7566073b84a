"""Ids as they appear in URLs, file names and anchors."""

import hashlib
import re
import unicodedata

_MAX_BYTES = 100
_NO_LETTER = re.compile(r"[^\w.-]")
_DOTS = re.compile(r"\.{2,}")
# MkDocs takes these for a folder's own page.
_INDEX = re.compile(r"(?i)(index|readme)(\.md|\.html?)?")
# Windows takes these for devices, whatever follows the dot.
_DEVICE = re.compile(r"(?i)(con|prn|aux|nul|(com|lpt)[0-9¹²³])(?=\.|$)")


def slug(id_: str) -> str:
    """`LAF.10` stays as it is; `Shelf mark/2` becomes `Shelf-mark-2`.

    Two ids can have one slug, letter case aside; the loader reports those as `duplicate-id`.
    """
    spaced = _NO_LETTER.sub(_mark_or_space, unicodedata.normalize("NFC", id_))
    text = _DOTS.sub(".", "-".join(spaced.split())).lstrip("._-").rstrip(".")
    if not text or len(text.encode()) > _MAX_BYTES:
        start = text.encode()[: _MAX_BYTES - 9].decode(errors="ignore") or "id"
        text = f"{start}-{hashlib.sha256(ascii(id_).encode()).hexdigest()[:8]}"
    reserved = _INDEX.fullmatch(text) or _DEVICE.match(text)
    return f"{reserved[0]}_{text[reserved.end() :]}" if reserved else text


def _mark_or_space(found: re.Match[str]) -> str:
    """Accents and vowel signs belong to their letters."""
    return found[0] if unicodedata.category(found[0]).startswith("M") else " "
