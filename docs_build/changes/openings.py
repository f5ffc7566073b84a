"""Changes to the collections whose fields apply inside a field of type Collection."""

from collections.abc import Iterator

from docs_build.catalog.entries import Field
from docs_build.changes.change import Aspect, Difference, Impact
from docs_build.changes.pairs import Pairs
from docs_build.ontology import Ontology
from docs_build.ontology.terms import Term
from docs_build.pattern.graph import ROOT
from docs_build.pattern.heads import Head, heads
from docs_build.pattern.meaning import fixed_meaning, is_broader


def opening_differences(old: Field, new: Field, pairs: Pairs) -> Iterator[Difference]:
    """Whether other collections apply inside a field, or the same ones apply in another way."""
    before, after = heads(pairs.old, old), heads(pairs.new, new)
    if not (before or after):
        return
    ontology = pairs.new.ontology
    earlier = {pairs.new_keys.get(head.collection.key): head for head in before}
    kept = [(earlier[key], head) for head in after if (key := head.collection.key) in earlier]
    # A value need only follow one collection, so adding one beside a catch-all asks no more.
    had_catch_all = any(_condition(head, old, ontology) == ((), "") for head in before)
    if (
        len(kept) < len(before)
        or (len(kept) < len(after) and not had_catch_all)
        or any(_has_moved(a, b, pairs) for a, b in kept)
        or any(
            _condition(a, old, pairs.old.ontology) != _condition(b, new, ontology) for a, b in kept
        )
    ):
        names = (tuple(head.collection.name for head in each) for each in (before, after))
        yield Difference(Aspect.OPENS, Impact.BREAKING, *names)


def _condition(head: Head, field: Field, ontology: Ontology) -> tuple[tuple[Term, ...], str]:
    """The classes and the differentiator that a value needs for the collection to apply."""
    end = field.paths[0].end.classes
    narrower = (a for a in head.node.classes if a not in end and is_broader(end, (a,), ontology))
    fixed = head.collection.differentiator if head.key == ROOT else None
    return tuple(sorted(narrower)), fixed_meaning(fixed)


def _has_moved(old: Head, new: Head, pairs: Pairs) -> bool:
    """Whether the head lies at another step of a path that has the same properties as before."""
    for id_, route in old.pattern.routes.items():
        if now := new.pattern.routes.get(pairs.new_ids.get(id_, "")):
            before, after = route.paths[0], now.paths[0]
            if [edge.property for edge in before] == [edge.property for edge in after]:
                return [e.target == old.key for e in before] != [e.target == new.key for e in after]
    return False
