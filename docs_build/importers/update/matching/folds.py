"""Folding an export as it was folded before: a collection stays one, and other fields stay out."""

from collections import Counter
from collections.abc import Hashable, Mapping

from docs_build.importers.drafts import Draft
from docs_build.importers.record.snapshot import Chain, Owner, Values, many, plain_values
from docs_build.importers.update.matching.opened_fields import OpenedField, Opener
from docs_build.importers.update.pairing import by_votes
from docs_build.languages import in_every_language

BY_PLACE = ("system_name", "group")
"""Keys that a collection's field has only while all copies of the branch agree on them."""
BY_PLACE_IF_OPENING = (*BY_PLACE, "name", "description")
OWN_PATH_MARK = "field-redefined"
"""A row ignores this where it has kept its id, and the other rows with that id another path."""


def without_own_path_mark(values: Values) -> Values:
    codes = tuple(code for code in many(values.get("ignore")) if code != OWN_PATH_MARK)
    return plain_values(values | {"ignore": codes})


def earlier_heads(
    draft: Draft, earlier: Mapping[OpenedField, OpenedField], owner: Owner
) -> dict[str, Chain]:
    """By node id, the Collection field that stood for the node; nothing where it was not folded.

    `earlier` has the old field of each of the draft's that has one. New nodes are left out.
    """
    passed: Counter[str] = Counter()
    votes: Counter[tuple[str, Chain]] = Counter()
    for new, old in earlier.items():
        passed.update(filter(None, new.node_ids))
        for length, depth in enumerate(old.depths, 1):
            node_id = _node_at(new, old, depth)
            if node_id and old.chain[length - 1].opens:
                votes[node_id, old.chain[:length]] += 1

    def has_identity(node_id: str, chain: Chain) -> bool:
        source_id = owner.inside.get(chain, "") if chain[1:] else chain[0].source_id
        return bool(source_id) and draft.node_source_ids.get(node_id) == source_id

    likely = {
        pair: count + len(earlier) * has_identity(*pair)
        for pair, count in votes.items()
        if 2 * count >= passed[pair[0]] or has_identity(*pair)
    }
    heads = by_votes(likely)
    # The other half of a card that was split is as free to fold as a new one.
    split = {node_id for node_id, _ in likely}
    return {node_id: () for node_id in passed if node_id not in split} | heads


def _node_at(new: OpenedField, old: OpenedField, depth: int) -> str:
    """The node that stands where the old path had its node, if steps were put in or taken out."""
    if len(new.steps) != len(old.steps) and new.steps[:depth] != old.steps[:depth]:
        depth += len(new.steps) - len(old.steps)
    return new.node_ids[depth - 1] if 0 < depth <= len(new.steps) else ""


class Contents:
    """Numbers that are equal for collections that say the same, whatever their ids and names."""

    def __init__(self, opener: Opener) -> None:
        self._opener = opener
        self._numbers: dict[Hashable, int] = {}
        self._known: dict[Owner, int] = {}

    def of(self, collection: Owner) -> int:
        if collection not in self._known:
            self._known[collection] = -1
            rows: Counter[Hashable] = Counter()
            for row in collection.rows:
                left_out = ("path", *((*BY_PLACE_IF_OPENING, "expects") if row.opens else BY_PLACE))
                own = without_own_path_mark(row.values)
                values = {key: value for key, value in own.items() if key not in left_out}
                steps = self._opener.steps(row.values.get("path"))[0]
                rows[steps, in_every_language(values), row.opens and self.of(row.opens)] += 1
            content = collection.values.get("class"), frozenset(rows.items())
            self._known[collection] = self._numbers.setdefault(content, len(self._numbers))
        return self._known[collection]
