"""The terms of the loaded ontologies, and how they stand to each other."""

from collections.abc import Mapping
from functools import cached_property

from docs_build.ontology.additions import PRIMITIVES
from docs_build.ontology.editions import GENERAL
from docs_build.ontology.facts import LITERAL, Fact, code_key, code_of
from docs_build.ontology.iris import is_local_name, split_iri
from docs_build.ontology.namespaces import Namespaces
from docs_build.ontology.terms import UNDECLARED, Family, Kind, Term

MAX_SEARCHES = 300
"""A search for near names takes milliseconds, and a wrong file can ask for millions."""

# In this order, since a person is also a physical thing and a type also a concept.
_FAMILIES = {
    "crm:pc0": Family.PROPERTY_CLASS,
    "crm:e52": Family.TIME_SPAN,
    "crm:e2": Family.TEMPORAL,
    "crm:e55": Family.TYPE,
    "crm:e41": Family.APPELLATION,
    "crm:e39": Family.ACTOR,
    "crm:e18": Family.PHYSICAL,
    "crm:e53": Family.PLACE,
    "crm:e28": Family.CONCEPTUAL,
}


class Lexicon:
    """Makes each term when it is first asked for: a project uses few of them."""

    def __init__(
        self, facts: Mapping[str, Fact], namespaces: Namespaces, checked: frozenset[str]
    ) -> None:
        self.facts = facts
        self.namespaces = namespaces
        self.checked = checked
        """The prefixes that have an ontology."""
        self.codes: dict[str, str] = {}
        """Keys by code in lower case, with and without a prefix."""
        for key in facts:
            if coded := code_key(key):
                self.codes.setdefault(coded, key)
                self.codes.setdefault(coded.partition(":")[2], key)
        self.top = self.codes.get("crm:e1", "crm:E1_CRM_Entity")
        self.searches_left = MAX_SEARCHES
        self._terms: dict[str, Term] = {}
        self._known: dict[str, Fact | None] = {}
        self._ancestors: dict[str, frozenset[str]] = {}
        self._has_known_ancestry: dict[str, bool] = {}

    def term(self, key: str, kind: Kind = Kind.CLASS) -> Term:
        """`kind` is only for a term that no ontology defines."""
        if key not in self.facts:
            return self._new_term(key, kind)
        if key not in self._terms:
            self._terms[key] = self._new_term(key, self.facts[key].kind)
        return self._terms[key]

    def fact(self, term: Term) -> Fact | None:
        if term.iri not in self._known:
            self._known[term.iri] = self.facts.get(self.namespaces.key(term.iri))
        return self._known[term.iri]

    def ancestors(self, key: str) -> frozenset[str]:
        """The key itself and all above it, those that no ontology defines included."""
        if key not in self._ancestors:
            found, waiting = {key}, [key]
            while waiting:
                fact = self.facts.get(waiting.pop())
                new = [parent for parent in fact.parents if parent not in found] if fact else []
                found.update(new)
                waiting += new
            self._ancestors[key] = frozenset(found)
        return self._ancestors[key]

    def has_known_ancestry(self, key: str) -> bool:
        """Whether all its superclasses are known. Those of a CRM class are taken to be."""
        if key not in self._has_known_ancestry:
            self._has_known_ancestry[key] = key in self.facts and self._are_ancestors_known(key)
        return self._has_known_ancestry[key]

    def _are_ancestors_known(self, key: str) -> bool:
        above = self.ancestors(key)
        settled = [self.ancestors(other) for other in above if other.startswith("crm:")]
        # A subclass of skos:Concept fits anywhere, unless it also has a superclass in the CRM.
        passed_over = GENERAL if settled else ()
        unsettled = above.difference(*settled)
        return not any(self.is_open(k) for k in unsettled if k.partition(":")[0] not in passed_over)

    def is_literal_class(self, key: str) -> bool:
        """Whether an ontology has a class where RDF has a literal, as Arches has E62 String."""
        fact = self.facts.get(key)
        is_class = fact is not None and fact.kind is Kind.CLASS
        return is_class and (code_key(key) in PRIMITIVES or LITERAL in self.ancestors(key))

    def is_open(self, key: str) -> bool:
        """Whether a class has no definition, or is meant for use with any ontology, as SKOS is."""
        prefix, fact = key.partition(":")[0], self.facts.get(key)
        return not fact or prefix in GENERAL or not (fact.parents or prefix in self.checked)

    @cached_property
    def names(self) -> Mapping[str, list[str]]:
        """Keys by local name in lower case."""
        names: dict[str, list[str]] = {}
        for key in self.facts:
            if not key.startswith(":"):
                names.setdefault(key.partition(":")[2].lower(), []).append(key)
        return names

    def _new_term(self, key: str, kind: Kind) -> Term:
        prefix, _, name = key.partition(":")
        known = key in self.facts
        iri = self.namespaces.iri(key)
        if not prefix or not is_local_name(name):
            bare = iri.removeprefix(UNDECLARED)
            short = bare if bare != iri and is_local_name(bare) else self.namespaces.compact(iri)
            return Term(iri, kind, "", split_iri(iri)[1] or iri, short, known, self._family(key))
        return Term(iri, kind, prefix, name, self._short(key), known, self._family(key))

    def _short(self, key: str) -> str:
        prefix, _, name = key.partition(":")
        code = code_of(name)
        if self.codes.get(code.lower()) == key:
            return code
        return f"{prefix}:{code}" if self.codes.get(code_key(key)) == key else key

    def _family(self, key: str) -> Family:
        if key not in self.facts or self.facts[key].kind is not Kind.CLASS:
            return Family.OTHER
        above = self.ancestors(key)
        families = (family for code, family in _FAMILIES.items() if self.codes.get(code) in above)
        return next(families, Family.OTHER)
