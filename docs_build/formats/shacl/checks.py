"""A field's rules as checks: each is a shape, with the words that report a breach of it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from docs_build.formats.shacl import constraints
from docs_build.formats.shacl.hops import Paths, counting, for_each, none, one_at_most
from docs_build.formats.shacl.shapes import Shapes, any_of
from docs_build.pattern.heads import Head
from docs_build.rules.fields import FieldRule, Opening, RuleStep, collection_rules
from docs_build.rules.literals import ANY_LITERAL
from docs_build.rules.matches import Match
from docs_build.rules.occurrences import can_repeat
from docs_build.text import counted

LEVELS = 8
"""pySHACL stops at 15 nested shapes. A path may take this many, and a node's tests the rest."""

_CODES = {
    "min": "too-few",
    "max": "too-many",
    "vocabulary": "not-in-vocabulary",
    "recommended": "recommended-missing",
}
CODES = frozenset([*_CODES.values(), "wrong-value"])
"""Those of `validate` that shapes check. Its other warnings are not rules that a field states."""


@dataclass(frozen=True)
class Check:
    name: str
    rule: str
    alternatives: Sequence[str]
    """The shapes, of which a node must have one."""
    subject: str = ""
    """The number, classes or name that `rule` speaks of, for its translations."""

    @property
    def code(self) -> str:
        """What `validate` calls a breach of it."""
        return _CODES.get(self.name, "wrong-value")

    @property
    def shape(self) -> str:
        return f"[ {any_of(self.alternatives)} ]" if self.alternatives[1:] else self.alternatives[0]


class Checks:
    def __init__(self, shapes: Shapes) -> None:
        self.left_out: dict[str, None] = {}
        """What the checks made since this was last emptied do not cover."""
        self.paths = Paths()
        self._shapes = shapes
        self._added: set[Head] = set()
        self._collections: dict[object, tuple[str, dict[str, None]]] = {}

    def of_field(self, rule: FieldRule, levels: int, done: set[object]) -> Iterator[Check]:
        """`done` has the steps that are checked already: fields share those on the way."""
        hops = self.paths.hops(rule.steps, levels)
        self.note_long_path(len(hops), len(rule.steps), levels)
        for limit, _ in rule.dropped:
            alike = "nodes" if limit in ("min", "recommended") else "values"
            self.left_out[f"{limit}, since other {alike} of the model look the same"] = None
        if rule.min:
            words = f"needs at least {counted(rule.min, 'value')}"
            yield Check("min", words, [self._at_least(rule, levels)], str(rule.min))
        elif rule.is_recommended:
            one = self._at_least(replace(rule, min=1), levels)
            yield Check("recommended", "should have a value", [one])
        if rule.max is not None:
            words = f"takes at most {counted(rule.max, 'value')}"
            words += ", counting those of the fields that look the same" * rule.is_shared
            few_enough = self._at_most(rule, rule.max, levels)
            yield Check("max", words, [*self.exempt(rule), *few_enough], str(rule.max))
        yield from self._of_steps(rule, levels, done)
        if rule.terms is not None:
            shape = for_each(self._shapes, hops, self._shapes.one_of(rule.terms))
            named = rule.field.vocabulary.name if rule.field.vocabulary else ""
            words = f"takes a term of {named or 'its list'}"
            yield Check("vocabulary", words, [*self.exempt(rule), shape], named)
        if rule.patterns:
            shape = for_each(self._shapes, hops, self._shapes.of_form(rule.patterns))
            form = " | ".join(rule.patterns)
            yield Check("pattern", f"takes the form {form}", [*self.exempt(rule), shape], form)

    def exempt(self, rule: FieldRule) -> list[str]:
        """The shape of a record that lacks what the field's context paths ask, if they ask any."""
        return [self._shapes.other_than(rule.start)] if rule.start.having else []

    def _of_steps(self, rule: FieldRule, levels: int, done: set[object]) -> Iterator[Check]:
        """That each property of the path leads to no wrong value."""
        shapes = self._shapes
        for number, step in enumerate(rule.steps, 1):
            before, is_last = rule.steps[: number - 1], number == len(rule.steps)
            place = (rule.start, *((each.forms, each.match) for each in before), step.forms)
            if place in done and not is_last:
                continue
            done.add(place)
            test = f"sh:path {shapes.path([step.forms])}"
            shape = f"[ {test} ; sh:and ( {shapes.allowing(step.allowed)} ) ]"
            shape = for_each(shapes, self.paths.hops(before, levels - 1), shape)
            start = "takes" if is_last else f"{step.property.label} must lead to"
            name = "value" if is_last else f"step-{number}"
            end = (step.node.datatype,) if step.node.datatype else step.node.classes
            subject = f"{step.property.written} → {', '.join(t.written for t in end)}"
            yield Check(name, f"{start} {self._kind(step)}", [*self.exempt(rule), shape], subject)

    def of_collections(
        self, rule: FieldRule, levels: int, codes: frozenset[str]
    ) -> Iterator[Check]:
        """That each value follows a collection that the field expects, as to these codes."""
        shapes, below = self._shapes, levels - len(rule.steps) - 1
        if not rule.opens:
            return
        if below < 1:
            self.left_out[TOO_DEEP] = None
            return
        if len(rule.opens) == 1 and rule.opens[0].match == Match():
            shape = self._collection(rule.opens[0], below, codes)
        else:
            others = " ".join(shapes.other_than(each.match) for each in rule.opens)
            following = (
                f"[ sh:and ( {shapes.matching(o.match)} {self._collection(o, below - 2, codes)} ) ]"
                for o in rule.opens
            )
            shape = shapes.named("either", [any_of([f"[ sh:and ( {others} ) ]", *following])])
        names = [each.head.collection.name for each in rule.opens]
        shape = for_each(shapes, self.paths.hops(rule.steps, levels), shape)
        yield Check(
            "collection",
            f"each value must follow {' or '.join(names)}",
            [*self.exempt(rule), shape],
            " / ".join(names) if names[1:] else names[0],
        )

    def rules_inside(self, opening: Opening) -> dict[str, FieldRule]:
        rules = collection_rules(self._shapes.catalog, opening.head)
        if opening.head not in self._added:
            self._added.add(opening.head)
            self.paths.add(rules.values())
        return rules

    def note_long_path(self, hops: int, steps: int, levels: int) -> None:
        if hops < steps:
            self.left_out["whether every node of this long path has the field's own class"] = None
        if hops > levels:
            self.left_out["this field in pySHACL, which stops unless it has --max-depth 60"] = None

    def _collection(self, opening: Opening, levels: int, codes: frozenset[str]) -> str:
        """One shape for all that the collection asks, as far as `levels` reach."""
        key = opening.head, levels, codes
        if key not in self._collections:
            outer, self.left_out = self.left_out, {}
            checks, done = list[Check](), set[object]()
            for rule in self.rules_inside(opening).values():
                if len(rule.steps) > levels:
                    self.left_out[TOO_DEEP] = None
                else:
                    heeded = codes - {*rule.field.ignore}
                    checks += [c for c in self.of_field(rule, levels, done) if c.code in heeded]
                    checks += [*self.of_collections(rule, levels, heeded)]
            # Named, the same check is written once for all the depths at which it is needed.
            parts = (
                self._shapes.named(c.name, [c.shape[2:-2]]) if c.shape[0] == "[" else c.shape
                for c in checks
            )
            statements = [f"sh:and ( {' '.join(dict.fromkeys(parts))} )"] if checks else []
            shape = self._shapes.named("collection", statements)
            self._collections[key] = shape, self.left_out
            self.left_out = outer
        shape, left_out = self._collections[key]
        self.left_out |= left_out
        return shape

    def _at_least(self, rule: FieldRule, levels: int) -> str:
        hops = self.paths.hops(rule.steps, levels)
        if len(rule.steps) == 1:
            enough = counting(self._shapes, hops[0], "Min", rule.min)
        else:
            enough = f"[ sh:not {self._at_most(rule, rule.min - 1, levels, is_exact=True)[0]} ]"
        if rule.start.having:
            return f"[ sh:and ( {self._shapes.matching(rule.start)} {enough} ) ]"
        return enough

    def _at_most(
        self, rule: FieldRule, most: int, levels: int, *, is_exact: bool = False
    ) -> list[str]:
        hops = self.paths.hops(rule.steps, levels)
        if most == 0:
            return [none(self._shapes, hops)]
        if len(rule.steps) == 1:
            return [counting(self._shapes, hops[0], "Max", most)]
        # SHACL Core counts a value once for each node that has it, unless no node is passed over.
        repeats = can_repeat(step.property for step in rule.steps[:-1])
        is_exact = is_exact or (repeats and any(map(self.paths.is_selective, rule.steps)))
        if most == 1 and not is_exact:
            return one_at_most(self._shapes, hops)
        return [constraints.at_most(self._shapes, rule.steps, most)]

    def _kind(self, step: RuleStep) -> str:
        if not step.node.datatype:
            return f"an instance of {' and '.join(term.label for term in step.node.classes)}"
        stated = step.node.datatype.iri
        listed = [iri for iri in step.allowed.datatypes if iri != ANY_LITERAL]
        # A number or a date has equivalents, which would only lengthen the message.
        shown = [stated] if stated in listed and not stated.endswith("#string") else listed
        names = " or ".join(map(self._shapes.catalog.ontology.compact, shown[:4]))
        return f"a literal of type {names}" if names else "a literal"


TOO_DEEP = "the deepest collections inside it, which `export --expand` or `validate` reach"
