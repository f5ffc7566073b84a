"""The regular expressions that the key `pattern` takes."""

from functools import lru_cache

from docs_build.keys.regex.cost import is_slow
from docs_build.keys.regex.syntax import RegexError, parse

__all__ = ["fault_in"]


@lru_cache(maxsize=1024)
def fault_in(pattern: str) -> str | None:
    """Why Python and SHACL cannot both match with it, and soon. The words follow "the pattern"."""
    try:
        tree = parse(pattern)
        if is_slow(tree):
            return (
                "can match one text in so many ways that checking a value might never end; "
                'avoid a repeat inside a repeat, as in "(a+)+", and choices or repeats that overlap'
            )
    except RegexError as error:
        return str(error)
    return None
