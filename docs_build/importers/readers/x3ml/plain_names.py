"""A link's name as a cataloguer would put it, where the made-up one shows the machinery."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from docs_build.importers.naming import property_noun, respelled, term_words
from docs_build.importers.readers.x3ml.rows import Entry

_QUALIFIED = re.compile(r"(.+?)(?: \((.+)\))?")


def plain_names(entries: Sequence[Entry], names: Sequence[str]) -> dict[str, str]:
    """By each of the `names` that has a plainer form which no other field has."""
    passed = {node for entry in entries for path in entry.paths[:1] for *_, node in path[:-1]}
    leads_on = [bool(entry.paths) and entry.paths[0][-1][2] in passed for entry in entries]
    heads = Counter(
        _parts(name)[0] for name, is_head in zip(names, leads_on, strict=True) if is_head
    )
    # A section may be named after this class.
    found, taken = {"Linguistic Appellation": "Name"}, set(names)
    for entry, name, is_head in zip(entries, names, leads_on, strict=True):
        is_typed = "id" in entry.row.values or not entry.paths
        rivals = heads[_parts(name)[0]] - 1 if is_head else None
        options = [name] if is_typed else _options(entry, name, rivals)
        for plain in map(respelled, options):
            if plain == name or plain not in taken:
                found[name] = plain
                taken.add(plain)
                break
    return found


def _options(entry: Entry, name: str, rivals: int | None) -> Iterator[str]:
    """The plainest first. A field that others go on from has `rivals` that do and are so named."""
    words, qualifiers = _parts(name)
    path, end = entry.paths[0], "".join(entry.paths[0][-1][1].types[:1])
    nouns = {term_words(property_): property_noun(property_) for property_, _, _ in path}
    words = nouns.get(words) or words
    if rivals == 0:
        yield words  # Condition, for Condition (Was Assessed by)
    if rivals and qualifiers == [term_words(end)]:
        yield qualifiers[0]  # Birth, for Date (Birth) beside Date (Death)
    # Condition Note, for Condition (Has Note)
    words = " ".join([words, *(nouns[q] for q in qualifiers if nouns.get(q, words) not in words)])
    others = [each for each in qualifiers if each not in nouns]
    yield f"{words} ({', '.join(others)})" if others else words


def _parts(name: str) -> tuple[str, list[str]]:
    found = _QUALIFIED.fullmatch(name)
    return (found[1], found[2].split(", ") if found[2] else []) if found else (name, [])
