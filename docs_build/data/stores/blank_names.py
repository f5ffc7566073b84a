"""Names for an endpoint's blank nodes that are the same in every answer.

A server's own label means nothing outside its answer, so a blank record of two models would be two
records. A blank node is named after what it holds and what it hangs on instead.
"""

from collections import Counter, deque
from collections.abc import Container, Iterable, Mapping, Sequence
from hashlib import blake2b

from docs_build.data.stores.graph import BLANK, INVERSE, Object, Resource, is_blank

_STEPS = 5
"""How far a digest looks. Blank nodes that differ only further down are told apart by number."""

_Found = Mapping[Resource, Mapping[str, Iterable[Object]]]


def with_lasting_names(
    subjects: Sequence[Resource], found: _Found, records: Container[Resource]
) -> tuple[list[Resource], dict[Resource, dict[str, list[Object]]]]:
    """The subjects of one answer, and the descriptions of them and of their blank nodes.

    `records` are the names given to earlier subjects, which may now come hanging on something.
    """
    contents = _contents(found)
    names: dict[Object, Resource] = {}
    twins = Counter[str]()

    def name(nodes: Iterable[Object], place: str) -> list[Resource]:
        new = [str(node) for node in nodes if is_blank(node) and node not in names]
        for node in sorted(new, key=lambda node: contents.get(node, "")):
            start = _digest("", contents.get(node, ""))
            # One that is described with what points at it can be reached from either side.
            has_sources = any(key.startswith(INVERSE) for key in found.get(node, ()))
            if not has_sources and f"{BLANK}{start}-{twins[start] + 1}" not in records:
                start = _digest(place, contents.get(node, ""))
            twins[start] += 1
            names[node] = f"{BLANK}{start}-{twins[start]}"
        return new

    name(subjects, "")
    waiting = deque(sorted(subjects, key=lambda node: names.get(node, node)))
    while waiting:
        node = waiting.popleft()
        for key, objects in sorted(found.get(node, {}).items()):
            # One that points at this node says so itself, and may also come as a subject.
            place = "" if key.startswith(INVERSE) else f"{names.get(node, node)} {key}"
            waiting += name(objects, place)
    renamed = {
        names.get(node, node): {
            key: [names.get(each, each) for each in objects] for key, objects in keys.items()
        }
        for node, keys in found.items()
    }
    return [names.get(node, node) for node in subjects], renamed


def _contents(found: _Found) -> dict[Object, str]:
    """A digest of each blank node's statements, with those of the blank nodes near it."""
    blanks = {node: keys for node, keys in found.items() if is_blank(node)}
    contents: dict[Object, str] = {}
    for _ in range(_STEPS):
        contents = {
            node: _digest(
                *sorted(
                    f"{key} {contents.get(each, '') if is_blank(each) else each}"
                    for key, objects in keys.items()
                    for each in objects
                )
            )
            for node, keys in blanks.items()
        }
    return contents


def _digest(*texts: str) -> str:
    return blake2b("\n".join(texts).encode(), digest_size=10).hexdigest()
