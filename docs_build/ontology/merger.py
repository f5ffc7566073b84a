"""The facts of several ontologies, joined so that every reference finds its term."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from docs_build.ontology.additions import SUCCESSORS
from docs_build.ontology.facts import ANY_CLASS, LITERAL, Fact, code_key
from docs_build.ontology.terms import Kind

_SIBLINGS = {"frbroo": "lrmoo", "lrmoo": "frbroo", "crmgeo": "crmsci"}
"""Where else a code is looked for. CRMgeo puts a CRMsci class in its own namespace."""
_RENAMED_BY_LINKED_ART = ("crmsci:O19_encountered_object", "crmsci:O19i_was_object_encountered_at")


def combined(one: Fact, other: Fact) -> Fact:
    """What one ontology says of a term in two places."""
    if one.kind is not other.kind:
        return one
    return Fact(
        one.key,
        one.kind,
        _union(one.parents, other.parents),
        _union(one.domain, other.domain),
        _union(one.range, other.range),
        one.inverse or other.inverse,
        one.deprecated or other.deprecated,
        one.note or other.note,
        tuple(dict(other.labels + one.labels).items()),
    )


def merge(
    ontologies: Sequence[tuple[str, Sequence[Fact]]], prefixes: Iterable[str]
) -> dict[str, Fact]:
    """Join each prefix's facts. Where two terms have one code, the earlier one comes first."""
    facts: dict[str, Fact] = {}
    foreign = []
    for prefix, stated in ontologies:
        for fact in stated:
            if not fact.key.startswith(f"{prefix}:"):
                foreign.append(fact)
            else:
                facts[fact.key] = combined(facts[fact.key], fact) if fact.key in facts else fact
    references = _References(facts)
    owned = set(facts)
    declared = {"", *prefixes}
    for fact in foreign:
        key = references.resolve(fact.key)
        if fact.key in _RENAMED_BY_LINKED_ART and "crmsci:O19_has_found_object" in owned:
            key = fact.key
        if key in facts:
            facts[key] = (_with_restatement if key in owned else combined)(facts[key], fact)
        elif key.partition(":")[0] in declared:
            facts[key] = fact
    linked = {key: references.linked(fact) for key, fact in facts.items()}
    preferred = {key: linked[key] for key in _RENAMED_BY_LINKED_ART if key in linked}
    return _completed(_with_inverses(preferred | linked))


def _with_restatement(fact: Fact, restated: Fact) -> Fact:
    """Another ontology can add to a term, but cannot forbid what the term's own allows."""
    wider = combined(fact, restated)
    takes_literal = any(key == LITERAL or key.startswith("xsd:") for key in restated.range)
    open_range = (LITERAL, ANY_CLASS) if takes_literal and fact.kind is restated.kind else ()
    return replace(
        wider, domain=fact.domain and wider.domain, range=wider.range if fact.range else open_range
    )


def _union(one: tuple[str, ...], other: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(one + other))


class _References:
    """Finds a term by its code where the name is another version's."""

    def __init__(self, facts: Mapping[str, Fact]) -> None:
        self._facts = facts
        self._codes = {code_key(key): key for key in reversed(list(facts))}
        self._codes.pop("", None)

    def resolve(self, key: str) -> str:
        if key in self._facts or key == ANY_CLASS:
            return key
        prefix, _, code = code_key(key).partition(":")
        sibling = f"{_SIBLINGS.get(prefix)}:{code}"
        return self._codes.get(f"{prefix}:{code}") or self._codes.get(sibling) or key

    def linked(self, fact: Fact) -> Fact:
        find = self._current
        return Fact(
            fact.key,
            fact.kind,
            tuple(dict.fromkeys(map(find, fact.parents))),
            tuple(dict.fromkeys(map(find, fact.domain))),
            tuple(dict.fromkeys(map(find, fact.range))),
            fact.inverse and self.resolve(fact.inverse),
            fact.deprecated,
            fact.note,
            fact.labels,
        )

    def _current(self, key: str) -> str:
        key = self.resolve(key)
        if key in self._facts and self._facts[key].deprecated:
            successor = SUCCESSORS.get(code_key(key).removeprefix("crm:").upper())
            return self.resolve(f"crm:{successor}") if successor else key
        return key


def _with_inverses(facts: dict[str, Fact]) -> dict[str, Fact]:
    """Older files state no inverses, but their codes show them: L11 and L11i."""
    lone = {
        code_key(key): key
        for key, fact in facts.items()
        if fact.kind is Kind.PROPERTY and not fact.inverse
    }
    for code, key in lone.items():
        if other := lone.get(f"{code}i"):
            facts[key] = replace(facts[key], inverse=other)
            facts[other] = replace(facts[other], inverse=key)
    return facts


def _completed(facts: dict[str, Fact]) -> dict[str, Fact]:
    """A property that leaves a domain or range open has its inverse's or its parent's."""
    properties = [key for key, fact in facts.items() if fact.kind is Kind.PROPERTY]
    for _ in range(8):
        changed = False
        for key in properties:
            fact = facts[key]
            if _is_unstated(fact.domain) or _is_unstated(fact.range):
                facts[key] = _inherited(fact, facts)
                changed |= facts[key] != fact
        if not changed:
            break
    return facts


def _is_unstated(keys: tuple[str, ...]) -> bool:
    return not keys or keys == (ANY_CLASS,)


def _inherited(fact: Fact, facts: Mapping[str, Fact]) -> Fact:
    sources = [(facts[key].domain, facts[key].range) for key in fact.parents if key in facts]
    if fact.inverse in facts:
        sources.insert(0, (facts[fact.inverse].range, facts[fact.inverse].domain))
    domains, ranges = zip((fact.domain, fact.range), *sources, strict=True)
    return replace(fact, domain=_first_stated(domains), range=_first_stated(ranges))


def _first_stated(options: Sequence[tuple[str, ...]]) -> tuple[str, ...]:
    stated = [keys for keys in options if keys]
    return next((keys for keys in stated if not _is_unstated(keys)), stated[0] if stated else ())
