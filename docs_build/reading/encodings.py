"""Which encoding a file was saved in. Few files say so, so their bytes have to tell."""

import codecs
import re
from dataclasses import dataclass

from docs_build.findings import Location, SourceError

# UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF8, "UTF-8"),
    (codecs.BOM_UTF32_LE, "UTF-32-LE"),
    (codecs.BOM_UTF32_BE, "UTF-32-BE"),
    (codecs.BOM_UTF16_LE, "UTF-16-LE"),
    (codecs.BOM_UTF16_BE, "UTF-16-BE"),
)
_LATIN = {
    "cp1252": "Windows-1252",
    "mac_roman": "Mac Roman",
    "cp850": "DOS code page 850",
    "cp1250": "Windows-1250",
}
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "big5", "cp949"]
# What other code pages look like when read as Windows-1252: words of accented letters alone,
# symbols inside words, capitals that stand for the Mac's small letters, and a guilder sign that
# is not beside an amount.
_NOT_WINDOWS_1252 = (
    "\ufffd|[À-ÿ]{4}|[¡-ÿ]{6}|[A-Za-z][¹³¿¯£¥±¼¾¶§¤¦¨¬¸†‡ˆ‰‹›˜‚„][a-z]|[a-z][ŠŽŸŒÕ]"
    r"|[^\s\d(]ƒ|ƒ[^\s\d.,)]"
)
# What is rare in any language. The Latin code page that gives the least of it is the likeliest.
_UNLIKELY = r"""(?x)[\ufffd\x80-\x9f\u2500-\u25ffƒˆ˜¤¦¨¬¯¸ˇ˘˙˚˝˛ıﬁﬂ∂∑∏∫◊⁄]
      | (?<=[a-z])[À-ÖØ-ÞŒŠŽŸ]
      | (?<!\w)[ÐÑÒÓÔÕ](?![a-z]{2})
      | (?<=[A-Za-z])[‚„†‡‰‹›“¡-¬®-³µ¶¹-¿×÷](?=[a-z])
      | (?<=[a-z])[‚„…](?=[ ,;]\w)
      | (?<!\w)[£¥³¹¼¾](?=[A-Za-z])"""


@dataclass(frozen=True)
class Encoding:
    codec: str
    """Python's name for it. It names the byte order, so a byte order mark is decoded as U+FEFF and
    encoded as it was: `data.decode(codec).encode(codec)` keeps the mark and the line endings."""
    is_guess: bool = False
    """Whether another code page would fit the bytes too, so that the user should be told."""

    @property
    def name(self) -> str:
        return _LATIN.get(self.codec, self.codec)


def find_encoding(data: bytes, name: str, *, any_code_page: bool = False) -> Encoding:
    """UTF-8, UTF-16 or UTF-32, with or without a mark, or else Windows-1252. Raises SourceError.

    Text that is plainly in another code page is refused, not misread. Spreadsheets save in their
    system's code page without asking, so tables and pages are read with `any_code_page`.
    """
    marked = next((codec for mark, codec in _MARKS if data.startswith(mark)), None)
    unicode = marked or _unmarked_wide_codec(data)
    try:
        data.decode(unicode or "UTF-8")
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(unicode or "UTF-8", "replace").count("\n") + 1
    else:
        return Encoding(unicode or "UTF-8")
    if any_code_page and not marked and (code_page := _code_page(data)):
        return code_page
    if unicode or _is_partly_utf8(data):
        message = f"a character on this line is not valid {unicode or 'UTF-8'}"
        advice = "save the file as UTF-8, and retype what then looks wrong"
        raise SourceError(Location(name, line).finding("bad-file", f"{message}; {advice}"))
    text = data.decode("cp1252", "replace")
    if odd := re.search(_NOT_WINDOWS_1252, text):
        message = "this text is neither UTF-8, UTF-16 nor Windows-1252; save the file as UTF-8"
        line = text.count("\n", 0, odd.start()) + 1
        raise SourceError(Location(name, line).finding("bad-file", message))
    return Encoding("cp1252")


def _unmarked_wide_codec(data: bytes) -> str | None:
    """Sources are mostly ASCII, whose characters have zeros in their other bytes."""
    start = data[:4096]
    if start.count(0) * 8 <= len(start):
        return None
    if not any(start[2::4] + start[3::4]):
        return "UTF-32-LE"
    if not any(start[0::4] + start[1::4]):
        return "UTF-32-BE"
    return "UTF-16-LE" if start[1::2].count(0) >= start[0::2].count(0) else "UTF-16-BE"


def _is_partly_utf8(data: bytes) -> bool:
    text = data.decode("UTF-8", "replace")
    bad = text.count("\ufffd")
    good = len(text) - len(text.encode("ascii", "ignore")) - bad
    # Other encodings make a valid sequence now and then, but hardly ever a Western letter.
    western = re.search("[\xa0-\xff–—‘’“”…→€]", text)
    return good > 2 * bad or bool(western and not re.search("\ufffd{3}", text))


def _code_page(data: bytes) -> Encoding | None:
    """The code page that a web page declares, or else the likeliest one.

    None for UTF-8 with a few damaged characters: a code page would garble all the others.
    """
    text = data.decode("UTF-8", "replace")
    damaged = text.count("\ufffd") - data.count("\ufffd".encode())
    if b"\0" in data[:4096] or len(re.findall("[\xa0-\xff–—‘’“”…→]", text)) >= damaged:
        return None
    declared = re.search(rb"""(?i)<meta[^<>]+charset=["']?([\w-]+)""", data[:4096])
    codec = declared[1].decode("ascii").lower() if declared else ""
    # Browsers read this label as Windows-1252, and pages count on it.
    codec = "cp1252" if codec == "iso-8859-1" else codec
    if _decodes(data, codec):
        return Encoding(codec)
    codec = _likeliest_codec(data)
    return Encoding(codec, is_guess=True) if _decodes(data, codec) else None


def _decodes(data: bytes, codec: str) -> bool:
    try:
        data.decode(codec)
    except (UnicodeError, LookupError):
        return False
    return True


def _likeliest_codec(data: bytes) -> str:
    runs = re.findall(rb"[\x80-\xff]+", data)
    # Accents stand alone among ASCII letters; other scripts fill whole words.
    if sum(len(run) for run in runs if len(run) > 2) * 2 > sum(map(len, runs)):
        from charset_normalizer import from_bytes

        words = b" ".join(re.findall(rb"[\x80-\xff][\x40-\x7e\x80-\xff]*", data[:200_000]))
        if best := from_bytes(words, cp_isolation=_OTHER_SCRIPTS).best():
            return best.encoding
    return min(_LATIN, key=lambda codec: len(re.findall(_UNLIKELY, data.decode(codec, "replace"))))
