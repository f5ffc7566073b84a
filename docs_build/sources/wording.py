"""The parts that messages about sources share."""

from collections.abc import Iterable
from difflib import get_close_matches
from unicodedata import normalize

from docs_build.text import enumerated


def quoted(text: str) -> str:
    return f'"{text}"' if len(text) <= 80 else f'"{text[:77]}…"'


def nearest(text: str, choices: Iterable[str], cutoff: float = 0.7) -> str | None:
    """The choice that `text` is most likely a slip for."""
    folded = {choice.casefold(): choice for choice in choices}
    typed = normalize("NFKC", text[:200]).casefold()
    if typed in folded:
        return folded[typed]
    close = get_close_matches(typed, folded, n=1, cutoff=cutoff)
    return folded[close[0]] if close else None


def did_you_mean(choice: str | None, otherwise: str) -> str:
    return f"did you mean {quoted(choice)}?" if choice else otherwise


def either(choices: Iterable[str]) -> str:
    return enumerated(choices, "or")
