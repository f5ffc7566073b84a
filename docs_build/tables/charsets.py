"""The text of a table, which spreadsheets save in their system's code page without saying so."""

import codecs
import re

from docs_build.findings import Location
from docs_build.reading.decoding import decode
from docs_build.tables.grid import Remark

_LATIN = {
    "cp1252": "Windows-1252",
    "mac_roman": "Mac Roman",
    "cp850": "DOS code page 850",
    "cp1250": "Windows-1250",
}
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "big5", "cp949"]
_MARKS = (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
_ODDITY = re.compile(
    r"""[\ufffd\x80-\x9f\u2500-\u25ffƒˆ˜¤¦¨¬¯¸ˇ˘˙˚˝˛ıﬁﬂ∂∑∏∫◊⁄]
      | (?<=[a-z])[À-ÖØ-ÞŒŠŽŸ]
      | (?<!\w)[ÐÑÒÓÔÕ](?![a-z]{2})
      | (?<=[A-Za-z])[‚„†‡‰‹›“¡-¬®-³µ¶¹-¿×÷](?=[a-z])
      | (?<=[a-z])[‚„…](?=[ ,;]\w)
      | (?<!\w)[£¥³¹¼¾](?=[A-Za-z])""",
    re.VERBOSE,
)


def table_text(data: bytes, name: str, remarks: list[Remark]) -> str:
    if data.startswith(_MARKS) or b"\0" in data[:4096] or _is_utf8(data):
        return decode(data, name)
    declared = re.search(rb"""(?i)<meta[^<>]+charset=["']?([\w-]+)""", data[:4096])
    encoding = declared[1].decode("ascii").lower() if declared else ""
    # Browsers read this label as Windows-1252, and pages count on it.
    encoding = "cp1252" if encoding == "iso-8859-1" else encoding
    if not _fits(data, encoding):
        encoding = _likeliest(data)
        if not _fits(data, encoding):
            return decode(data, name)
        remarks.append(_guess(data.decode(encoding), _LATIN.get(encoding, encoding), name))
    return decode(data.decode(encoding).encode(errors="replace"), name)


def _is_utf8(data: bytes) -> bool:
    """Damaged UTF-8 counts too: `decode` names the line, where a code page would garble it all."""
    text = data.decode("utf-8", "replace")
    damaged = text.count("\ufffd") - data.count("\ufffd".encode())
    return len(re.findall("[\xa0-\xff–—‘’“”…→]", text)) >= damaged


def _fits(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except (UnicodeError, LookupError):
        return False
    return True


def _likeliest(data: bytes) -> str:
    runs = re.findall(rb"[\x80-\xff]+", data)
    # Accents stand alone among ASCII letters; other scripts fill whole words.
    if sum(len(run) for run in runs if len(run) > 2) * 2 > sum(map(len, runs)):
        from charset_normalizer import from_bytes

        words = b" ".join(re.findall(rb"[\x80-\xff][\x40-\x7e\x80-\xff]*", data[:200_000]))
        if best := from_bytes(words, cp_isolation=_OTHER_SCRIPTS).best():
            return best.encoding
    return min(_LATIN, key=lambda page: len(_ODDITY.findall(data.decode(page, "replace"))))


def _guess(text: str, encoding: str, name: str) -> Remark:
    start = next((index for index, char in enumerate(text) if not char.isascii()), 0)
    before, after = re.split(r"[\s,;]", text[:start][-20:]), re.split(r"[\s,;]", text[start:][:20])
    message = (
        f"the file is not UTF-8, so it was read as {encoding}; "
        f'if "{before[-1]}{after[0]}" is wrong, save it as UTF-8'
    )
    line = len(re.findall(r"\r\n?|\n", text[:start])) + 1
    return Remark(Location(name, line), "assumed", message, "table-repaired")
