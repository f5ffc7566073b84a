"""The loaded ontologies as one, answering what paths and formats ask of them."""

import copy
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path

from docs_build.languages import Text, closest
from docs_build.ontology.definitions import first_sentence, scope_note, term_url
from docs_build.ontology.editions import editions_of
from docs_build.ontology.facts import ANY_CLASS, LITERAL, code_of
from docs_build.ontology.iris import safe_iri
from docs_build.ontology.labels import labels_of, without_code
from docs_build.ontology.lexicon import MAX_SEARCHES, Lexicon
from docs_build.ontology.spelling import Reading, read_term
from docs_build.ontology.suggestions import same_words, undeclared_prefix
from docs_build.ontology.terms import UNDECLARED, Kind, OntologyHeader, Problem, Term
from docs_build.worked_out import WorkedOut


class Ontology:
    def __init__(
        self,
        lexicon: Lexicon,
        headers: Iterable[OntologyHeader],
        files: tuple[Path, ...],
        fingerprint: str,
    ) -> None:
        self.prefixes: Mapping[str, str] = lexicon.namespaces.prefixes
        """One prefix for each namespace. Aliases such as `dig` are read but never written."""
        self.files = files
        self.fingerprint = fingerprint
        self.language = ""
        """The language of `label`, if one was chosen."""
        self.worked_out = WorkedOut()
        self._in_languages: dict[str, Ontology] = {}
        self._lexicon = lexicon
        self._headers = {header.prefix: header for header in headers}
        self._readings: dict[tuple[str, Kind], Reading] = {}
        self._key_of = cache(lexicon.namespaces.key)
        self._unions: dict[tuple[str, ...], tuple[Term, ...]] = {}
        self._ranges: dict[Term, tuple[Term, ...]] = {}
        self._subclasses: dict[Term, tuple[Term, ...]] = {}

    def in_language(self, language: str) -> "Ontology":
        """The same terms and answers, with `label` in this language."""
        if language not in self._in_languages:
            twin = self._in_languages[language] = copy.copy(self)
            twin.language = language
            twin.fingerprint = f"{self.fingerprint.partition('@')[0]}@{language}"
        return self._in_languages[language]

    def label(self, t: Term) -> str:
        """`P1 est identifié par`, for readers. `Term.label` is the English, for messages.

        Once a language is chosen this is a `Text`, which tells where it fell back on English.
        """
        if not self.language:
            return t.label
        fact, header = self._lexicon.fact(t), self._headers.get(t.prefix)
        labels = labels_of(fact, header.version if header else "") if fact else {}
        language = closest(self.language, labels)
        if language is None:
            return Text({"en": t.label})
        code = t.short if code_of(t.name) and t.short.endswith(code_of(t.name)) else ""
        words = without_code(labels[language], t.name)
        return Text({language: f"{code} {words}".strip()})

    def renew_searches(self) -> None:
        """Each load of a project may search for as many near names as the first."""
        self._lexicon.searches_left = MAX_SEARCHES

    def read(self, text: str, kind: Kind) -> Reading:
        """The term that any spelling means, and what is wrong with that spelling."""
        if (text, kind) not in self._readings:
            self._readings[text, kind] = read_term(text, kind, self._lexicon)
        return self._readings[text, kind]

    def term(self, text: str, kind: Kind) -> Term:
        return self.read(text, kind)[0]

    def term_at(self, iri: str, kind: Kind) -> Term:
        return self.term(f"<{iri}>", kind)

    def has_code(self, code: str) -> bool:
        return code.lower() in self._lexicon.codes

    def expand(self, text: str) -> tuple[str, tuple[Problem, ...]]:
        """The IRI of a value such as `aat:300404670`, `<iri>` or a bare URL."""
        if text.startswith("<") and text.endswith(">"):
            text = text[1:-1].strip()
            return safe_iri(text), ()
        written, _, name = text.partition(":")
        namespaces = self._lexicon.namespaces
        prefix = namespaces.prefix(written) or namespaces.prefix(written.lower())
        if name.startswith("//") or (written == "urn" and not prefix):
            return safe_iri(text), ()
        if prefix:
            return namespaces.iri(f"{prefix}:{name}"), ()
        return safe_iri(UNDECLARED + text), (undeclared_prefix(written, text, namespaces),)

    def compact(self, iri: str) -> str:
        """As a path spells it: `aat:300404670`, or `<iri>`."""
        return self._lexicon.namespaces.compact(iri)

    def is_a(self, a: Term, b: Term) -> bool:
        """Reflexive and transitive. Every class is an E1."""
        above = self._key_of(b.iri)
        return above in self._lexicon.ancestors(self._key_of(a.iri)) or (
            above == self._lexicon.top and a.kind is Kind.CLASS
        )

    def may_be(self, a: Term, b: Term) -> bool:
        """Whether class `a` is a `b`, or the loaded ontologies know too little to rule it out."""
        if self.is_a(a, b):
            return True
        lexicon = self._lexicon
        below, above = lexicon.fact(a), lexicon.fact(b)
        return not (below and above and lexicon.has_known_ancestry(below.key)) or lexicon.is_open(
            above.key
        )

    def terms(self) -> list[Term]:
        """Every class, property and datatype that a loaded ontology defines."""
        return [self._lexicon.term(key) for key in self._lexicon.facts]

    def subclasses(self, a: Term) -> tuple[Term, ...]:
        """`a` and all below it, sorted."""
        return self._all_below(a, Kind.CLASS)

    def subproperties(self, p: Term) -> tuple[Term, ...]:
        """`p` and all the properties that are special cases of it, sorted."""
        return self._all_below(p, Kind.PROPERTY)

    def _all_below(self, a: Term, kind: Kind) -> tuple[Term, ...]:
        if a not in self._subclasses:
            lexicon, above = self._lexicon, self._lexicon.namespaces.key(a.iri)
            below = {
                lexicon.term(key)
                for key, fact in lexicon.facts.items()
                if fact.kind is kind and (above == lexicon.top or above in lexicon.ancestors(key))
            }
            self._subclasses[a] = tuple(sorted(below | {a}))
        return self._subclasses[a]

    def domain(self, p: Term) -> tuple[Term, ...]:
        """The alternatives. There are none when it is unstated, or is no loaded class."""
        fact = self._lexicon.fact(p)
        return self._alternatives(fact.domain) if fact else ()

    def range(self, p: Term) -> tuple[Term, ...]:
        fact = self._lexicon.fact(p)
        if fact and p not in self._ranges:
            terms = self._alternatives(fact.range)
            self._ranges[p] = tuple(dict.fromkeys(t for term in terms for t in self._in_rdf(term)))
        return self._ranges.get(p, ())

    def _in_rdf(self, term: Term) -> tuple[Term, ...]:
        """A class that stands for a literal is one, unless it has subclasses that are not."""
        lexicon = self._lexicon
        if not lexicon.is_literal_class(term.long):
            return (term,)
        has_resources = not all(lexicon.is_literal_class(t.long) for t in self.subclasses(term))
        return (lexicon.term(LITERAL), term) if has_resources else (lexicon.term(LITERAL),)

    def inverse(self, p: Term) -> Term | None:
        fact = self._lexicon.fact(p)
        known = fact and fact.inverse in self._lexicon.facts
        return self._lexicon.term(fact.inverse) if fact and known else None

    def takes_literal(self, p: Term) -> bool:
        return any(term.kind is Kind.DATATYPE for term in self.range(p))

    def broader(self, p: Term) -> tuple[Term, ...]:
        """The properties that `p` is a special case of, the nearest first."""
        lexicon, key = self._lexicon, self._lexicon.namespaces.key(p.iri)
        above = [other for other in lexicon.ancestors(key) - {key} if other in lexicon.facts]
        above.sort(key=lambda other: (-len(lexicon.ancestors(other)), other))
        return tuple(lexicon.term(k) for k in above if not lexicon.facts[k].deprecated)

    def namesakes(self, p: Term) -> tuple[Term, ...]:
        """Other properties with the same words after their code: P46i and P106i."""
        return tuple(other for other in same_words(p, self._lexicon) if other != p)

    def headers(self, terms: Iterable[Term]) -> tuple[OntologyHeader, ...]:
        used = {term.prefix for term in terms}
        return tuple(each for prefix, each in self._headers.items() if prefix in used)

    def header(self, prefix: str) -> OntologyHeader | None:
        return self._headers.get(prefix)

    def url(self, t: Term) -> str | None:
        """Its definition on the web."""
        fact = self._lexicon.fact(t)
        return term_url(t, self._headers.get(t.prefix), removed=bool(fact and fact.deprecated))

    def note(self, t: Term) -> str:
        """The first sentence of its scope note, or nothing."""
        fact = self._lexicon.fact(t)
        if fact is None:
            return ""
        if fact.note or not editions_of(t.prefix):
            return first_sentence(fact.note)
        inverse = self.inverse(t)
        return first_sentence(scope_note(t) or (scope_note(inverse) if inverse else ""))

    def _alternatives(self, keys: tuple[str, ...]) -> tuple[Term, ...]:
        if keys not in self._unions:
            lexicon = self._lexicon
            named = dict.fromkeys(lexicon.top if key == ANY_CLASS else key for key in keys)
            is_known = all(key in lexicon.facts for key in named)
            self._unions[keys] = tuple(map(lexicon.term, named)) if is_known else ()
        return self._unions[keys]
