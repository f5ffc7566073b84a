"""The three-way merge of values and of orders."""

from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeVar

from docs_build.importers.drafts import Value
from docs_build.importers.record.snapshot import Values, many, one_or_many
from docs_build.keys.key import Form, Takes
from docs_build.keys.table import names_of_keys
from docs_build.languages import Text, text_of, versions_of
from docs_build.ontology import Ontology
from docs_build.paths import read_classes, read_fixed_value, split_paths
from docs_build.paths.parser import steps_of
from docs_build.text import one_line
from docs_build.value_types import value_type

_Item = TypeVar("_Item", bound=Hashable)
_SETS = ("ignore", "terms")
"""Lists that both sides may add to without a conflict."""
_UNSET = {Takes.COUNT: "0", Takes.LIMIT: "n", Takes.YES_OR_NO: "false", Takes.DEPRECATION: "false"}
DEFAULTS = {(name, value) for kind, value in _UNSET.items() for name in names_of_keys(kind)}


class Clash(NamedTuple):
    key: str
    language: str
    """Empty for the first."""
    ours: Value | None
    theirs: Value | None


@dataclass(frozen=True)
class Merger:
    """`base` is the export's last version, `ours` the project and `theirs` the export now."""

    ontology: Ontology
    first_language: str
    entity: str = ""
    """What `{entity}` stands for in the project's texts."""

    def for_entity(self, word: str) -> "Merger":
        return replace(self, entity=word)

    def merged(self, base: Values, ours: Values, theirs: Values) -> tuple[Values, list[Clash]]:
        """Where both sides have changed a value, the project's is kept."""
        result, clashes = dict(ours), list[Clash]()
        for key in dict.fromkeys([*theirs, *base]):
            sides = base.get(key), ours.get(key), theirs.get(key)
            if self.versions(sides[0]) == self.versions(sides[2]):
                continue
            if key in _SETS:
                result[key] = self._merged_set(key, *sides)
            else:
                result[key] = self._merged(key, *sides, clashes)
        if not _has_room(result):
            changed = [key for key in ("min", "max") if result.get(key) != ours.get(key)]
            clashes += (Clash(key, "", ours.get(key), theirs.get(key)) for key in changed)
            result |= {key: ours.get(key, "") for key in changed}
        return {key: value for key, value in result.items() if value}, clashes

    def is_edited(self, base: Values, ours: Values) -> bool:
        return not all(self.is_same(key, base.get(key), ours.get(key)) for key in {*base, *ours})

    def is_same(self, key: str, one: Value | None, other: Value | None) -> bool:
        """Whatever the spelling of a path, the wrapping of a text or the style of YAML."""
        ones, others = self.versions(one), self.versions(other)
        return all(
            ones.get(code) == others.get(code)
            or self._meaning(key, ones.get(code)) == self._meaning(key, others.get(code))
            for code in {*ones, *others}
        )

    def versions(self, value: Value | None) -> dict[str, Value]:
        """By language."""
        if isinstance(value, tuple):
            return {self.first_language: value}
        return dict(versions_of(value or "", self.first_language))

    def _merged(
        self,
        key: str,
        base: Value | None,
        ours: Value | None,
        theirs: Value | None,
        clashes: list[Clash],
    ) -> Value:
        """Each language by itself."""
        olds, kept, news = map(self.versions, (base, ours, theirs))
        if isinstance(ours, Text) and not isinstance(base, Text) and not isinstance(theirs, Text):
            # The team may have put another language before the export's.
            home = next((c for c in kept if self.is_same(key, base, kept[c])), self.first_language)
            olds, news = (
                {home: side[self.first_language]} if side else {} for side in (olds, news)
            )
        for code in dict.fromkeys([*news, *olds]):
            old, own, new = olds.get(code), kept.get(code), news.get(code)
            if old == new or (self.is_same(key, own, new) and own != old):
                continue
            if self.is_same(key, own, old):
                kept[code] = new or ""
            else:
                clashes.append(Clash(key, "" if code == self.first_language else code, own, new))
        texts = {code: text for code, text in kept.items() if text and isinstance(text, str)}
        if texts.keys() <= {self.first_language}:
            return kept.get(self.first_language, "")
        return text_of(texts, self.first_language)

    def _merged_set(self, key: str, *sides: Value | None) -> Value:
        """A term that both sides have reworded stays as the project has it."""
        base, ours, theirs = ({self._identity(key, x): x for x in many(side)} for side in sides)
        kept = {
            id_: theirs.get(id_, "") if self.is_same(key, text, base.get(id_)) else text
            for id_, text in ours.items()
        }
        kept |= {id_: text for id_, text in theirs.items() if id_ not in base and id_ not in ours}
        order = merged_order(list(base), [id_ for id_ in kept if kept[id_]], list(theirs))
        return one_or_many(kept[id_] for id_ in order)

    def _identity(self, key: str, text: str) -> str:
        term = read_fixed_value(text, self.ontology)[0] if key == "terms" else None
        return (term and term.iri) or text

    def _meaning(self, key: str, value: Value | None) -> Hashable:
        items = many(value)
        if key == "path":
            return steps_of(tuple(p for each in items for p in split_paths(each)), self.ontology)
        if key == "class":
            return tuple(
                t for each in items for t in read_classes(each, self.ontology)[0] or [each]
            )
        if key in ("terms", "differentiator"):
            return tuple(read_fixed_value(each, self.ontology)[0] or each for each in items)
        if key == "type":
            return tuple(value_type(each) or each for each in items)
        lines = (one_line(each.replace("{entity}", self.entity)) for each in items)
        return tuple(line for line in lines if (key, line) not in DEFAULTS)


def assumed_base(ours: Values, form: Form, exported_keys: Collection[str]) -> Values:
    """Without a record, the export's rules count as changes, and the project's texts as edits.

    A rule of a kind that the export never gives, as in a table without a Min column, is the team's.
    """
    rules = (set(exported_keys) & set(form.keys)) - {*form.translated, *_SETS}
    return {key: value for key, value in ours.items() if key in rules}


def with_keys_of(others: Values, keys: Collection[str], values: Values) -> Values:
    """`values`, with what `others` has or lacks under these keys."""
    kept = {key: value for key, value in values.items() if key not in keys}
    return kept | {key: others[key] for key in keys if key in others}


def _has_room(values: Mapping[str, Value]) -> bool:
    """The team's `min` may be above the export's new `max`, or the reverse."""
    least, most = str(values.get("min", "")), str(values.get("max", ""))
    return not (least.isdigit() and most.isdigit() and int(least) > int(most))


def merged_order(
    base: Sequence[_Item], ours: Sequence[_Item], theirs: Sequence[_Item]
) -> list[_Item]:
    """The items of `ours`, among which are the export's new ones, in the export's order.

    If the team has changed the order, that stays, and only the new items find their place.
    """
    common, present = set(base) & set(ours) & set(theirs), set(ours)
    exported = [item for item in theirs if item in present]
    if [x for x in ours if x in common] == [x for x in base if x in common]:
        return _woven(exported, ours)
    arrived = set(theirs) - set(base)
    return _woven([item for item in ours if item not in arrived], exported)


def _woven(fixed: list[_Item], others: Sequence[_Item]) -> list[_Item]:
    """`fixed`, and each further one of `others` after the item that it follows there."""
    followers: dict[_Item | None, list[_Item]] = {item: [] for item in [None, *fixed]}
    last = None
    for item in others:
        if item in followers:
            last = item
        else:
            followers[last].append(item)
    return [*followers[None], *(each for item in fixed for each in [item, *followers[item]])]
