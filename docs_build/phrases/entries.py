"""The translations in a .po file, with an error for whatever would put a wrong text on a page."""

import re
from collections.abc import Sequence
from contextlib import suppress
from gettext import c2py

from docs_build.phrases.phrases import PLACEHOLDER, Translation
from docs_build.phrases.po import Message, PoFile
from docs_build.text import counted

_RULE = re.compile(r"(?m)^Plural-Forms:\s*nplurals\s*=\s*(\d+)\s*;\s*plural\s*=\s*([^;\n]+)")


def translated(message: Message) -> bool:
    """As in gettext, a message that is unfinished, fuzzy or obsolete changes nothing."""
    is_whole = bool(message.english[0]) and all(message.forms)
    return is_whole and not message.is_fuzzy and not message.is_obsolete


def translations_in(file: PoFile, language: str) -> dict[str, Translation]:
    """By the English text, or its singular."""
    size, rule = plural_rule(file, language)
    form_for = c2py(rule)
    found: dict[str, Translation] = {}
    for message in filter(translated, file.messages):
        if line := message.lines.get(f"msgstr[{size}]"):
            raise file.error(line, f"the language has only {counted(size, 'plural form')}")
        if problem := _problem(message.english, message.forms, size):
            raise file.error(message.lines["msgid"], problem)
        found.setdefault(message.english[0], Translation(message.forms, form_for, rule))
    return found


def plural_rule(file: PoFile, language: str) -> tuple[int, str]:
    """How many forms the file's plurals have, and gettext's expression that chooses one."""
    header = next((each for each in file.messages if each.english == ("",)), None)
    if header is None or not (stated := _RULE.search(header.forms[0])):
        return usual_plural_rule(language)
    size, rule = int(stated[1]), stated[2].strip()
    with suppress(ValueError, ZeroDivisionError):
        if set(map(c2py(rule), range(200))) <= set(range(size)):
            return size, rule
    raise file.error(
        file.text.count("\n", 0, max(file.text.find("Plural-Forms:"), 0)) + 1,
        f"this rule does not choose one of {counted(size, 'form')}; "
        "remove the line to use the language's usual rule",
    )


def usual_plural_rule(language: str) -> tuple[int, str]:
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


def _problem(english: Sequence[str], forms: Sequence[str], size: int) -> str | None:
    if len(english) > 1 and len(forms) < size:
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
