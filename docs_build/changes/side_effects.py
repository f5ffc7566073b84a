"""Rules that have become stricter, although the field that they belong to was not made so.

Fields bear on one another. A new field for preferred names takes those away from a required
field for names, and a new `max: 1` on a node that other paths pass through limits them all.
The rules compared here are the ones that validation applies.
"""

from collections.abc import Iterator

from docs_build.catalog.entries import Catalog, Field
from docs_build.changes.change import Aspect, Difference, Impact
from docs_build.changes.pairs import Pairing, Pairs
from docs_build.ontology import Ontology
from docs_build.paths.steps import Node
from docs_build.pattern.graph import ROOT, Edge, Pattern
from docs_build.pattern.heads import heads, may_be_one
from docs_build.pattern.meaning import fixed_meaning, is_broader
from docs_build.rules.fields import FieldRule, RuleStep, field_rules
from docs_build.rules.matches import Match
from docs_build.rules.values import Allowed, AllowedValues


def side_effects(
    rows: Pairing[Field], old: Pattern, new: Pattern, pairs: Pairs
) -> Iterator[tuple[str, Difference]]:
    """The fields, by new id, under which a record that was valid may now fail."""
    before = field_rules(pairs.old, old)
    old_rows = {after.id: row for row, after in rows.kept}
    old_data = _OldData(pairs.old, old)
    for rule in field_rules(pairs.new, new).values():
        row = old_rows.get(rule.field.id)
        earlier = before.get(row.id) if row else None
        if earlier and _is_stricter(earlier, rule, pairs.new.ontology):
            yield rule.field.id, Difference(Aspect.NARROWED, Impact.BREAKING)
        elif not earlier or _matches(earlier) != _matches(rule):
            own = old.routes[earlier.field.id].value if earlier else None
            if old_data.is_limited_by(rule, own):
                yield rule.field.id, Difference(Aspect.OVERLAP, Impact.BREAKING)


def _matches(rule: FieldRule) -> list[Match]:
    return [rule.start, *(step.match for step in rule.steps)]


def _has_limits(rule: FieldRule) -> bool:
    # A value of fields that look the same may match the pattern of any of them.
    has_pattern = rule.field.pattern is not None and not rule.is_shared
    return rule.max is not None or rule.terms is not None or bool(rule.opens) or has_pattern


def _is_stricter(old: FieldRule, new: FieldRule, ontology: Ontology) -> bool:
    """Whether the field takes fewer values, or refuses some that it took."""
    if len(old.steps) != len(new.steps):
        return True
    if new.max is not None and (old.max is None or new.max < old.max) and old.is_shared:
        return True
    for before, after in zip(_matches(old), _matches(new), strict=True):
        if not _takes(after, before, ontology):
            return True
        if new.min and not all(
            any(_takes(a, b, ontology) for a in before.unless) for b in after.unless
        ):
            return True
    steps = zip(old.steps, new.steps, strict=True)
    return not all(_allows(after.allowed, before.allowed, ontology) for before, after in steps)


def _takes(broad: Match, narrow: Match, ontology: Ontology) -> bool:
    """Whether all that meets `narrow` meets `broad`, leaving aside what other fields take."""
    return (
        broad.is_literal == narrow.is_literal
        and fixed_meaning(broad.fixed) in ("", fixed_meaning(narrow.fixed))
        and (
            not broad.datatypes
            or (bool(narrow.datatypes) and {*narrow.datatypes} <= {*broad.datatypes})
        )
        and is_broader(broad.classes, narrow.classes, ontology)
        and (broad.may_be_untyped or not narrow.may_be_untyped or not broad.classes)
        and all(
            any(prop == own and _takes(below, mine, ontology) for own, mine in narrow.having)
            for prop, below in broad.having
        )
    )


def _allows(new: Allowed, old: Allowed, ontology: Ontology) -> bool:
    takes_literals = new.literal and (
        not new.datatypes or (bool(old.datatypes) and {*old.datatypes} <= {*new.datatypes})
    )
    takes_classes = not (new.needs_class and new.classes) or all(
        any(ontology.is_a(term, broader) for broader in new.classes) for term in old.classes
    )
    takes_resources = new.resource and (old.needs_class or not new.needs_class) and takes_classes
    return (takes_literals or not old.literal) and (takes_resources or not old.resource)


class _OldData:
    """The data that the old model describes, with all that opens inside its fields."""

    def __init__(self, catalog: Catalog, pattern: Pattern) -> None:
        self._catalog = catalog
        self._pattern = pattern
        self._indexes: dict[int, tuple[dict[tuple[str, str], list[Edge]], AllowedValues]] = {}

    def is_limited_by(self, rule: FieldRule, own: str | None) -> bool:
        """Whether such data can fail the rule. `own` is the node of the field's old value."""
        ontology = self._catalog.ontology
        places = [(self._pattern, ROOT)]
        for step in rule.steps:
            reached = {}
            for pattern, key in places:
                edges, allowed = self._index(pattern)
                for edge in edges.get((key, step.property.iri), ()):
                    if not _allows(step.allowed, allowed([edge]), ontology):
                        return True
                    node = pattern.nodes[edge.target]
                    if _may_match(node, step, ontology) and self._may_have(
                        pattern, edge.target, step.match
                    ):
                        reached[id(pattern), edge.target] = pattern, edge.target
            ends = list(reached.values())
            places = [place for end in ends for place in self._with_heads(*end)]
        return _has_limits(rule) and any(p is not self._pattern or k != own for p, k in ends)

    def _with_heads(self, pattern: Pattern, key: str) -> list[tuple[Pattern, str]]:
        """A node, and the heads of the collections that open at it."""
        fields = pattern.values.get(key, ())
        inside = (head for field in fields for head in heads(self._catalog, field))
        return [(pattern, key), *((head.pattern, head.key) for head in inside)]

    def _may_have(self, pattern: Pattern, key: str, match: Match) -> bool:
        """Whether a thing at this node can have the fixed values that set a field apart.

        An accession number cannot be typed as a former number, but a name of any type can be.
        """
        return all(
            any(
                _may_be(inner, edge.target, wanted.fixed.iri)
                for inner, start in self._with_heads(pattern, key)
                for edge in self._index(inner)[0].get((start, prop.iri), ())
            )
            for prop, wanted in match.having
            if wanted.fixed and wanted.fixed.iri
        )

    def _index(self, pattern: Pattern) -> tuple[dict[tuple[str, str], list[Edge]], AllowedValues]:
        if id(pattern) not in self._indexes:
            edges: dict[tuple[str, str], list[Edge]] = {}
            for edge in pattern.edges:
                edges.setdefault((edge.source, edge.property.iri), []).append(edge)
            allowed = AllowedValues(pattern, self._catalog.ontology)
            self._indexes[id(pattern)] = edges, allowed
        return self._indexes[id(pattern)]


def _may_be(pattern: Pattern, key: str, iri: str) -> bool:
    """Whether the node's fixed value or closed vocabulary leaves room for this term."""
    if (fixed := pattern.nodes[key].fixed) and fixed.iri:
        return fixed.iri == iri
    vocabularies = [field.vocabulary for field in pattern.values.get(key, ())]
    return not vocabularies or any(not v or v.open or iri in v.iris for v in vocabularies)


def _may_match(node: Node, step: RuleStep, ontology: Ontology) -> bool:
    """Whether a thing that stood at a node of the old model can be on this step's path."""

    def meets(match: Match) -> bool:
        """Whether every thing at the node meets `match`, and so belongs to a narrower field."""
        is_value = fixed_meaning(match.fixed) in ("", fixed_meaning(node.fixed))
        has_classes = is_broader(match.classes, node.classes, ontology)
        # A reference may come without its class, and then meets no match that asks for one.
        may_lack_class = step.match.may_be_untyped and match.classes
        return is_value and has_classes and not (match.having or match.datatypes or may_lack_class)

    new = step.node
    if bool(node.datatype) != bool(new.datatype) or any(map(meets, step.match.unless)):
        return False
    if node.fixed and new.fixed and node.fixed.iri and new.fixed.iri:
        return node.fixed.iri == new.fixed.iri
    return bool(node.datatype) or may_be_one(node.classes, new.classes, ontology)
