"""The syntax of gettext's .po files.

Babel's reader refuses or misreads some files that msgfmt takes, and a file that it writes back
lacks some of their comments. So this reader says where each message stands, for edits in place.
"""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from docs_build.findings import RefmodelsError

_TOKEN = re.compile(
    r"""(?P<space>\s+|\\\n|domain\s*"[^"\n]*")
    | (?P<obsolete>\#~(?![|,]))
    | (?P<comment>\#.*)
    | (?P<keyword>msgctxt|msgid_plural|msgid|msgstr(\s*\[\s*\d+\s*\])?)
    | (?P<string>"([^"\\\n]|\\.|\\\n)*")
    | (?P<other>.)""",
    re.VERBOSE,
)
_ESCAPES = re.compile(r"(?s)(?P<bytes>(\\[0-7]{1,3}|\\x[0-9A-Fa-f]{1,2})+)|\\(?P<letter>.)")
_LETTERS = dict(zip('abfnrtv"\\', '\a\b\f\n\r\t\v"\\', strict=True))
_CHARSET = re.compile(r"(?i)(Content-Type:[^\\]*charset=)([\w.:-]+)")
_NO_STRING = (
    'write msgid "English text" or msgstr "translation", '
    'in straight quotation marks, with \\" for one inside them'
)


@dataclass
class Message:
    start: int
    """Where its comments begin in the text."""
    end: int = 0
    strings: dict[str, str] = field(default_factory=dict)
    """By keyword, such as `msgid` or `msgstr[1]`."""
    lines: dict[str, int] = field(default_factory=dict)
    is_fuzzy: bool = False
    is_obsolete: bool = False

    @property
    def english(self) -> tuple[str, ...]:
        """The phrase, or its singular and its plural."""
        return tuple(text for key, text in self.strings.items() if key.startswith("msgid"))

    @property
    def forms(self) -> tuple[str, ...]:
        return tuple(text for key, text in self.strings.items() if key.startswith("msgstr"))


class PoFile:
    def __init__(self, content: bytes, path: Path) -> None:
        self.path = path
        # A header's line may be broken anywhere, as in `"charset=" "UTF-8"`.
        stated = _CHARSET.search(re.sub(r'"\s*"', "", content.decode("latin-1")))
        self._charset = stated[2] if stated else "utf-8"
        try:
            self.text = re.sub(r"\r\n?", "\n", self._decoded(content.removeprefix(codecs.BOM_UTF8)))
        except UnicodeDecodeError as error:
            line = error.object.count(b"\n", 0, error.start) + 1
            raise self.error(line, "save the file as UTF-8") from None
        # The pages' phrases have no context, so a message that has one is not theirs.
        self.messages = [each for each in self._messages() if "msgctxt" not in each.strings]

    def error(self, line: int, message: str) -> RefmodelsError:
        return RefmodelsError(f"{self.path}:{line}: {message}")

    def for_utf8(self, text: str) -> str:
        """An edited copy of the file's text, made fit to be saved as UTF-8."""

        def respelt(token: re.Match[str]) -> str:
            has_bytes = token["string"] and any(
                each["bytes"] for each in _ESCAPES.finditer(token[0])
            )
            return quoted(self._unquoted(token[0], 0)) if has_bytes else token[0]

        if self._charset.lower() == "utf-8":
            return text
        return _CHARSET.sub(r"\1UTF-8", _TOKEN.sub(respelt, text), count=1)

    def _messages(self) -> Iterator[Message]:
        message, keyword, line, is_obsolete = Message(0), "", 1, False
        is_fuzzy = lacks_string = False
        # The last message ends where one more begins.
        for token in _TOKEN.finditer(f"{self.text}\nmsgid"):
            if token["other"] or (token["keyword"] and lacks_string):
                raise self.error(message.lines[keyword] if lacks_string else line, _NO_STRING)
            if token["keyword"]:
                before, keyword = keyword, re.sub(r"\s", "", token[0])
                if problem := _out_of_order(before, keyword, len(message.forms)):
                    raise self.error(min(line, self.text.count("\n") + 1), problem)
                if keyword in ("msgctxt", "msgid") and before != "msgctxt":
                    yield from [message] if before else []
                    message = Message(message.end, is_fuzzy=is_fuzzy, is_obsolete=is_obsolete)
                    is_fuzzy = False
                message.strings[keyword], message.lines[keyword], lacks_string = "", line, True
            elif token["string"]:
                if not keyword:
                    raise self.error(line, _NO_STRING)
                message.strings[keyword] += self._unquoted(token[0], line)
                message.end, lacks_string = token.end(), False
            elif token["comment"]:
                is_fuzzy |= bool(re.match(r"#~?[,!].*(?<![\w-])fuzzy(?![\w-])", token[0]))
            is_obsolete = bool(token["obsolete"]) or (is_obsolete and "\n" not in token[0])
            line += token[0].count("\n")

    def _unquoted(self, string: str, line: int) -> str:
        def meant(escape: re.Match[str]) -> str:
            if escape["letter"]:
                return "" if escape["letter"] == "\n" else _LETTERS.get(escape["letter"], escape[0])
            return self._decoded(codecs.decode(escape[0], "unicode_escape").encode("latin-1"))

        try:
            return _ESCAPES.sub(meant, string[1:-1])
        except UnicodeError:
            raise self.error(line, "write the letter itself in place of its number") from None

    def _decoded(self, content: bytes) -> str:
        """An editor may have saved the file as UTF-8, and left its header as it was."""
        with suppress(UnicodeDecodeError):
            return content.decode()
        try:
            return content.decode(self._charset)
        except LookupError:
            return content.decode()


def quoted(text: str) -> str:
    return '"' + text.translate({ord(char): f"\\{name}" for name, char in _LETTERS.items()}) + '"'


def _out_of_order(before: str, keyword: str, forms: int) -> str | None:
    """What is wrong with this keyword after that one, in a message that has so many forms."""
    is_plural = before == "msgid_plural" or before.startswith("msgstr[")
    if keyword in ("msgctxt", "msgid"):
        return "the msgid above has no msgstr" if before.startswith("msgid") else None
    if (is_plural and keyword == f"msgstr[{forms}]") or (before == "msgid" and "[" not in keyword):
        return None
    if before == "msgid_plural" or (is_plural and "[" in keyword):
        return "write msgstr[0], msgstr[1] and so on, one for each plural form"
    return f"this {keyword} has no {'msgid_plural' if '[' in keyword else 'msgid'}"
