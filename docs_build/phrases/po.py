"""Reading one gettext catalog, with an error for whatever would put a wrong text on a page."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from gettext import c2py
from pathlib import Path

from docs_build.findings import RefmodelsError
from docs_build.phrases.phrases import PLACEHOLDER, Translation
from docs_build.text import counted

# Babel takes a line's first and last characters for quotation marks, without looking at them.
_LINE = re.compile(r'(#.*|((msgctxt|msgid|msgid_plural|msgstr(\[\d\])?)\s+)?"([^"\\]|\\.)*")?')
_RULE = re.compile(r"Plural-Forms:\s*nplurals\s*=\s*(\d);\s*plural\s*=\s*([^;]+)")


@dataclass(frozen=True)
class Entry:
    english: tuple[str, ...]
    """The phrase, or its singular and its plural."""
    translation: Translation
    line: int


def read_entries(content: bytes, path: Path, language: str) -> dict[str, Entry]:
    """By the English text. As in gettext, an entry that is empty or marked fuzzy is left out."""
    from babel.messages.pofile import PoFileError, read_po

    lines = _lines(content, path)
    size, rule, form_for = _plural_rule(lines, path, language)
    _check_syntax(lines, path, size)
    try:
        catalog = read_po(_with_header(lines, size), abort_invalid=True)
    except PoFileError as error:
        reason = str(error).rpartition(" on ")[0]
        raise RefmodelsError(f"{path}:{max(error.lineno - 1, 1)}: {reason}") from None
    entries = {}
    for message in catalog:
        english, forms = _as_tuple(message.id), _as_tuple(message.string or "")
        if english[0] and any(forms) and not message.fuzzy:
            line = (message.lineno or 2) - 2
            if problem := _problem(english, forms, size):
                raise RefmodelsError(f"{path}:{line}: {problem}")
            entries[english[0]] = Entry(english, Translation(forms, form_for, rule), line)
    return entries


def default_plural_rule(language: str) -> tuple[int, str]:
    """How many forms the language has, and gettext's expression that chooses one."""
    from babel import UnknownLocaleError
    from babel.messages.plurals import get_plural

    try:
        found = get_plural(language.partition("-")[0])
    except UnknownLocaleError:
        found = get_plural("en")
    if "1000000" in found.plural_expr:
        # Newer Babel gives French and its kin a form for millions, which translators do not expect.
        return 2, "(n > 1)" if c2py(found.plural_expr)(0) == 0 else "(n != 1)"
    return found.num_plurals, found.plural_expr


def _lines(content: bytes, path: Path) -> list[str]:
    try:
        text = content.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        number = content.count(b"\n", 0, error.start) + 1
        raise RefmodelsError(f"{path}:{number}: save the file as UTF-8") from None
    return [line.strip() for line in re.split(r"\r\n?|\n", text)]


def _check_syntax(lines: Sequence[str], path: Path, size: int) -> None:
    before = "msgstr"
    for number, line in enumerate([*lines, 'msgid ""'], start=1):
        found = _LINE.fullmatch(line)
        if not found:
            raise RefmodelsError(
                f'{path}:{number}: write msgid "English text" or msgstr "translation", '
                'in straight quotation marks, with \\" for one inside them'
            )
        keyword = (found[3] or "").partition("[")[0]
        if keyword in ("msgid", "msgctxt") and before.startswith("msgid"):
            raise RefmodelsError(f"{path}:{min(number, len(lines))}: the msgid above has no msgstr")
        if found[4] and int(found[4][1]) >= size:
            raise RefmodelsError(
                f"{path}:{number}: the language has only {counted(size, 'plural form')}"
            )
        if found[3] == "msgstr" and before != "msgid":
            plural = "write msgstr[0], msgstr[1] and so on, one for each plural form"
            problem = plural if before == "msgid_plural" else "this msgstr has no msgid"
            raise RefmodelsError(f"{path}:{number}: {problem}")
        before = keyword or before


def _with_header(lines: Sequence[str], size: int) -> list[str]:
    """Two lines go in front. Babel would drop the forms past two, and trip over a header's date."""
    kept = list(lines)
    start = next((at for at, line in enumerate(kept) if line.startswith("msgid")), 0)
    if kept[start] == 'msgid ""' and "".join(kept[start + 1 : start + 2]).startswith("msgstr"):
        end = start + 2
        while end < len(kept) and kept[end].startswith('"'):
            end += 1
        kept[:end] = [""] * end
    return ['msgid ""', f'msgstr "Plural-Forms: nplurals={size}; plural=0;\\n"', *kept]


def _plural_rule(
    lines: Sequence[str], path: Path, language: str
) -> tuple[int, str, Callable[[int], int]]:
    start = next((at for at, line in enumerate(lines) if line.startswith('"Plural-Forms:')), None)
    stated = None if start is None else _RULE.match("".join(one[1:-1] for one in lines[start:]))
    size, rule = default_plural_rule(language)
    if stated:
        size, rule = int(stated[1]), stated[2].partition("\\n")[0]
    try:
        form_for = c2py(rule)
        if all(0 <= form_for(count) < size for count in range(200)):
            return size, rule, form_for
    except (ValueError, ZeroDivisionError):
        pass
    raise RefmodelsError(
        f"{path}:{(start or 0) + 1}: this rule does not choose one of {counted(size, 'form')}; "
        "remove the line to use the language's usual rule"
    )


def _problem(english: Sequence[str], forms: Sequence[str], size: int) -> str | None:
    if len(english) > 1 and not all(forms):
        return f"give {counted(size, 'plural form')}, from msgstr[0] to msgstr[{size - 1}]"
    if len(english) == 1 and "{count}" in english[0]:
        return "add msgid_plural and a msgstr[0], msgstr[1] and so on, as `refmodels phrases` shows"
    names = set(PLACEHOLDER.findall(english[-1]))
    for form in forms:
        used = set(PLACEHOLDER.findall(form))
        if unknown := sorted(used - names):
            return f"the translation has {{{unknown[0]}}}, which the English text does not"
        # A form may spell its number out, as "one field" does.
        if missing := sorted(names - used - ({"count"} if len(english) > 1 else set())):
            return f"the translation lacks {{{missing[0]}}}"
    return None


def _as_tuple(texts: str | Sequence[str]) -> tuple[str, ...]:
    return (texts,) if isinstance(texts, str) else tuple(texts)
