"""Looking a phrase up, and filling its placeholders.

A phrase is known by its English text, which must stand in the call as a literal for
`refmodels phrases` to find it. Babel is imported late, as an English site never needs it.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from typing import TYPE_CHECKING

from docs_build.cache import digest
from docs_build.languages import Text, closest, fallbacks, script_of

if TYPE_CHECKING:
    from babel import Locale

PLACEHOLDER = re.compile(r"\{(\w+)\}")

_RIGHT_TO_LEFT_SCRIPTS = ("Adlm", "Arab", "Aran", "Hebr", "Nkoo", "Rohg", "Syrc", "Thaa")


@dataclass(frozen=True)
class Translation:
    forms: tuple[str, ...]
    """One, or each of the language's plural forms."""
    form_for: Callable[[int], int] = field(repr=False)
    rule: str
    """The text of the rule that `form_for` follows."""


@dataclass(frozen=True, eq=False, repr=False)
class Phrases:
    language: str = "en"
    translations: Mapping[str, Translation] = field(default_factory=dict)
    """By the English text, or its singular. A phrase that is absent stays English."""
    warnings: Sequence[str] = ()
    """About the user's own catalogs."""

    def __repr__(self) -> str:
        """It follows the content, so that it is a sound cache key."""
        return f"Phrases({self._digest})"

    @cached_property
    def is_right_to_left(self) -> bool:
        return is_right_to_left(self.language)

    @cached_property
    def comma(self) -> str:
        """What stands between the items of a list."""
        return "، " if self._is_in_arabic_script else ", "

    @cached_property
    def semicolon(self) -> str:
        """What stands between items that may have commas in them."""
        if self._base == "fr":
            return "\u00a0; "
        return "؛ " if self._is_in_arabic_script else "; "

    def gettext(self, english: str, /, **values: object) -> str:
        """With no values, any placeholders are left in."""
        found = self.translations.get(english)
        text = found.forms[0] if found else english
        return fill(text, self.worded(values)) if values else text

    def ngettext(self, singular: str, plural: str, count: int, /, **values: object) -> str:
        """`{count}` stands for the number."""
        text = self.plural_form(singular, plural, count)
        return fill(text, self.worded({"count": count, **values}))

    def plural_form(self, singular: str, plural: str, count: int) -> str:
        if found := self.translations.get(singular):
            return found.forms[min(found.form_for(count), len(found.forms) - 1)]
        return singular if count == 1 else plural

    def worded(self, values: Mapping[str, object]) -> dict[str, str]:
        """Each value as it stands in a sentence."""
        return {name: self._worded(value) for name, value in values.items()}

    def other_language(self, text: object) -> str:
        """The language of a source's text, if that is not the page's. Otherwise nothing."""
        language = text.language if isinstance(text, Text) else ""
        return language if language and not closest(self.language, [language]) else ""

    def number(self, value: int) -> str:
        if value < 1000 or self._locale is None:
            return f"{value:,}"
        from babel.numbers import format_decimal

        return format_decimal(value, locale=self._locale)

    def percent(self, value: int) -> str:
        if self._locale is None:
            return f"{value}%"
        from babel.numbers import format_percent

        return format_percent(value / 100, locale=self._locale)

    def date(self, text: str) -> str:
        """`31 janvier 2026` for `2026-01-31`. In English, and if it is no such date, as it is."""
        if self._locale and re.fullmatch(r"\d{4}-\d\d-\d\d", text):
            from babel.dates import format_date

            with suppress(ValueError):
                return format_date(date.fromisoformat(text), "long", self._locale)
        return text

    def _worded(self, value: object) -> str:
        if isinstance(value, int):
            return self.number(value)
        # Between Unicode's isolates, an id keeps its own direction in an Arabic sentence.
        return f"\u2068{value}\u2069" if self.is_right_to_left else str(value)

    @property
    def _base(self) -> str:
        return self.language.partition("-")[0]

    @property
    def _is_in_arabic_script(self) -> bool:
        return self.is_right_to_left and script_of(self.language) in ("Arab", "Aran")

    @cached_property
    def _digest(self) -> str:
        return digest(self.language, repr(self.translations))

    @cached_property
    def _locale(self) -> "Locale | None":
        """None for English, and for a language that Unicode has no data of."""
        if self._base == "en":
            return None
        from babel import Locale, UnknownLocaleError

        for code in fallbacks(self.language):
            with suppress(UnknownLocaleError, ValueError):
                return Locale.parse(code, sep="-")
        return None


ENGLISH = Phrases()


def translatable(english: str) -> str:
    """Marks a phrase in a table of constants, which is looked up where it is shown."""
    return english


def is_right_to_left(language: str) -> bool:
    return language != "en" and script_of(language) in _RIGHT_TO_LEFT_SCRIPTS


def fill(text: str, values: Mapping[str, str]) -> str:
    return PLACEHOLDER.sub(lambda found: values.get(found[1], found[0]), text)
