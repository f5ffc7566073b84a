"""What the regular expressions of Python and of SHACL, which are XPath's, have in common."""

import re
from dataclasses import dataclass
from typing import TypeAlias

_LONGEST = 2000
_DEEPEST = 20
_MOST_REPEATS = 1000

_CHARACTER = r"\\[nrt\\|.?*+(){}\[\]^$-]"
_CLASS_ESCAPE = r"\\[dDsSwW]"
_TOKEN = re.compile(
    r"(?P<repeat>(?:[?*+]|\{[0-9]+(?:,[0-9]*)?\})\??)|\(\?:|\(\?.?|\[\^?(?:\\.|[^\]\\])*\]|\\.?|."
)
_IN_BRACKETS = re.compile(rf"(?:{_CHARACTER}|[^\\\[-])(?:-(?:{_CHARACTER}|[^\\\[-]))?|\\.|.")
_SHORT_REPEATS = {"?": (0, 1), "*": (0, None), "+": (1, None)}


class RegexError(ValueError):
    """Its message follows the words "the pattern"."""


@dataclass(frozen=True)
class Repeat:
    part: "Part"
    least: int
    most: int | None


@dataclass(frozen=True)
class Choice:
    branches: list[list["Part"]]


Part: TypeAlias = str | Repeat | Choice
"""A `str` matches one character, as `a`, `\\d` and `[a-z]` do."""


def parse(pattern: str) -> Choice:
    """Raises RegexError. `^` and `$` are left out, as they match no character."""
    if len(pattern) > _LONGEST or "\n" in pattern:
        raise RegexError(f"must be one line of up to {_LONGEST:,} characters")
    groups, can_repeat = [Choice([[]])], False
    for token in _TOKEN.finditer(pattern):
        text, parts = token[0], groups[-1].branches[-1]
        if token["repeat"]:
            if not can_repeat:
                raise RegexError(f'has nothing that "{text}" can repeat; {_as_itself(text[0])}')
            parts[-1] = Repeat(parts[-1], *_bounds(text))
        elif text in ("(", "(?:"):
            parts.append(group := Choice([[]]))
            groups.append(group)
        elif text == ")" and groups[1:]:
            groups.pop()
        elif text == "|":
            groups[-1].branches.append([])
        elif text not in ("^", "$"):
            parts.append(_one_character(text))
        can_repeat = not token["repeat"] and text not in ("(", "(?:", "|", "^", "$")
        if len(groups) > _DEEPEST:
            raise RegexError(f"has groups nested over {_DEEPEST} deep")
    if groups[1:]:
        raise RegexError(f'has a "(" that is not closed; {_as_itself("(")}')
    return groups[0]


def _bounds(repeat: str) -> tuple[int, int | None]:
    if repeat[0] in _SHORT_REPEATS:
        return _SHORT_REPEATS[repeat[0]]
    numbers = repeat.strip("{}?").split(",")
    least, most = int(numbers[0]), int(numbers[-1]) if numbers[-1] else None
    if max(least, most or 0) > _MOST_REPEATS:
        raise RegexError(f'has "{repeat}", and can count only to {_MOST_REPEATS:,}')
    if most is not None and most < least:
        raise RegexError(f'has "{repeat}"; put the lower number first')
    return least, most


def _one_character(text: str) -> str:
    if text.startswith("(?"):
        advice = "; for either letter case, write [Aa]" if text == "(?i" else ""
        raise RegexError(f'has "{text}", but SHACL has no flags, names or looking around{advice}')
    if text in ("[", "]", "{", "}", ")"):
        advice = 'a repeat is written "{2}", "{2,}" or "{0,2}", and ' if text == "{" else ""
        raise RegexError(f'has a "{text}" by itself; {advice}{_as_itself(text)}')
    if text.startswith("\\"):
        _check_escape(text)
    elif text.startswith("["):
        _check_brackets(text)
    return text


def _check_escape(text: str) -> None:
    if re.fullmatch(f"{_CHARACTER}|{_CLASS_ESCAPE}", text):
        return
    if text == "\\":
        advice = _as_itself(text)
    elif text[1].isalnum():
        advice = r"use \d, \s, \w, or the characters themselves, as in [A-Zé]"
    else:
        advice = f'write "{text[1]}" without the backslash'
    raise RegexError(f'has "{text}", which Python and SHACL do not both understand; {advice}')


def _check_brackets(text: str) -> None:
    inside = text[1:-1].removeprefix("^")
    if not inside:
        raise RegexError(f'has "{text}" with nothing in it; {_as_itself("]")}')
    if doubled := re.search(r"&&|\|\||~~|--", re.sub(r"\\.", "_", inside)):
        raise RegexError(f'has "{doubled[0]}" in brackets, which engines read in different ways')
    for item in _IN_BRACKETS.finditer(inside):
        is_at_an_end = item.start() == 0 or item.end() == len(inside)
        if item[0] == "[" or (item[0] == "-" and not is_at_an_end):
            raise RegexError(f'has a "{item[0]}" inside "{text}"; {_as_itself(item[0])}')
        if re.fullmatch(r"\\.", item[0]):
            _check_escape(item[0])
    try:
        re.compile(text)
    except re.error:
        raise RegexError(f'has a range that runs backwards in "{text}"') from None


def _as_itself(character: str) -> str:
    return f'for the character itself, write "\\{character}"'
