"""The shapes that test one node. They list subclasses, and so need no inference."""

import re
from collections.abc import Iterable, Iterator, Sequence

from docs_build.cache import digest
from docs_build.catalog.entries import Catalog
from docs_build.formats.examples.dates import DATE_FORMS
from docs_build.formats.notation import Names, quoted
from docs_build.ontology.terms import Family, Term
from docs_build.paths.steps import FixedValue
from docs_build.rules.inference import Form, forms, infers
from docs_build.rules.literals import ANY_LITERAL, LANG_STRING, NOT_BLANK, STRING
from docs_build.rules.matches import Match
from docs_build.rules.nodes import LABELS, SAYING_NOTHING, TYPE, kinds
from docs_build.rules.values import Allowed

SUBCLASS_OF = "http://www.w3.org/2000/01/rdf-schema#subClassOf"
_PROPERTY = "sh:property "
_GROUP = re.compile(r"(\\.|\[(?:\\.|[^]])*\])|\(\?:")


class Shapes:
    """Makes shapes on demand, and defines each of them once."""

    def __init__(self, catalog: Catalog, names: Names, document: str) -> None:
        """`document` tells this file's shapes from those of other files."""
        self._document = document
        self.definitions: list[str] = []
        self.catalog = catalog
        self.names = names
        self._defined: dict[tuple[str, ...], str] = {}
        self._made: dict[object, str] = {}

    def named(self, noun: str, statements: Iterable[str]) -> str:
        """No other file has this name: a shape that is defined twice cannot be loaded."""
        key = tuple(statements) or ("a sh:NodeShape",)
        if len(key) == 1 and key[0].startswith(f"{_PROPERTY}shape:"):
            return key[0].removeprefix(_PROPERTY)
        if key not in self._defined:
            name = self._defined[key] = f"shape:{noun}-{digest(self._document, *key)[:8]}"
            self.definitions.append(f"{name} " + " ;\n    ".join(key) + " .\n")
        return self._defined[key]

    def matching(self, match: Match) -> str:
        if match not in self._made:
            self._made[match] = self.named(_noun(match), self.statements(match))
        return self._made[match]

    def other_than(self, match: Match) -> str:
        return self.named(f"not-{_noun(match)}", [f"sh:not {self.matching(match)}"])

    def one_of(self, iris: frozenset[str]) -> str:
        if iris not in self._made:
            self._made[iris] = self.named("term", [self._in(sorted(iris))])
        return self._made[iris]

    def of_form(self, patterns: Sequence[str]) -> str:
        """The whole text or IRI matches one of them."""
        # SHACL's regular expressions have only plain groups.
        either = _GROUP.sub(lambda found: found[1] or "(", "|".join(patterns))
        statements = [f"sh:pattern {quoted(f'^({either})$')}"]
        # In Python and Java, `$` also matches before a last line break.
        if not re.search(r"\\[nsDW]|\[\^|\n", either):
            statements.append('sh:not [ sh:pattern "\\n" ]')
        return self.named("form", statements)

    def allowing(self, allowed: Allowed) -> str:
        if allowed not in self._made:
            either = [*self._literals(allowed), *self._resources(allowed)]
            self._made[allowed] = self.named("value", [any_of(either)]) if either[1:] else either[0]
        return self._made[allowed]

    def path(self, steps: Sequence[Sequence[Form]]) -> str:
        """A sequence of steps, each of which data can state in several forms."""
        parts = []
        for step in steps:
            each = [
                f"[ sh:inversePath {self.names(iri)} ]" if is_inverse else self.names(iri)
                for iri, is_inverse in step
            ]
            parts.append(f"[ sh:alternativePath ( {' '.join(each)} ) ]" if each[1:] else each[0])
        return f"( {' '.join(parts)} )" if parts[1:] else parts[0]

    def forms(self, prop: Term) -> tuple[Form, ...]:
        return forms(self.catalog.ontology, prop, infers(self.catalog))

    def statements(self, match: Match) -> Iterator[str]:
        if match.datatypes:
            yield any_of(map(self._datatype, match.datatypes))
        elif match.is_literal:
            yield "sh:nodeKind sh:Literal"
        elif not match.classes and not match.fixed:
            yield "sh:nodeKind sh:BlankNodeOrIRI"
        for term in match.classes:
            if match.may_be_untyped:
                yield any_of([self._class((term,), term.family is Family.TYPE), self._untyped(())])
            else:
                yield _PROPERTY + self._class((term,), False)
        if match.fixed:
            yield self._fixed(match.fixed, match.is_literal)
        elif match.is_literal:
            yield f"sh:pattern {quoted(NOT_BLANK)}"
        for prop, below in match.having:
            yield _PROPERTY + _some(self.path([self.forms(prop)]), self.matching(below))
        for other in match.unless:
            yield f"sh:not {self.matching(other)}"

    def _literals(self, allowed: Allowed) -> list[str]:
        if not allowed.literal:
            return []
        # pySHACL would take `sh:datatype rdfs:Literal` to allow every literal.
        datatypes = (iri for iri in allowed.datatypes if iri != ANY_LITERAL)
        return [*map(self._datatype, datatypes)] or ["[ sh:nodeKind sh:Literal ]"]

    def _resources(self, allowed: Allowed) -> Iterator[str]:
        if not allowed.resource:
            return
        if not allowed.needs_class:
            yield "[ sh:nodeKind sh:BlankNodeOrIRI ]"
            return
        if allowed.classes:
            yield self._class(allowed.classes, allowed.concept)
        else:
            yield f"[ sh:path {self.names(TYPE)} ; sh:minCount 1 ]"
        if allowed.untyped:
            yield self._untyped(allowed.continues)
        if allowed.iris:
            yield self.one_of(frozenset(allowed.iris))

    def _datatype(self, iri: str) -> str:
        typed = f"[ sh:datatype {self.names(iri)} ]"
        if iri not in DATE_FORMS:
            return typed
        # pySHACL does not check the form of a year, and rejects every date before year 1.
        text = ", ".join(f"[ sh:datatype {self.names(each)} ]" for each in (STRING, LANG_STRING))
        early = f'[ sh:nodeKind sh:Literal ; sh:pattern "^(-|0000|[0-9]{{5}})" ; sh:not {text} ]'
        form = f"sh:pattern {quoted(f'^{DATE_FORMS[iri]}$')}"
        return self.named(iri.rpartition("#")[2], [form, any_of([typed, early])])

    def _untyped(self, without: Iterable[Term]) -> str:
        """An IRI with no class, and with none of these properties."""
        tests = [f"sh:path {self.names(TYPE)} ; {self._in(SAYING_NOTHING)}"]
        if absent := [form for prop in without for form in self.forms(prop)]:
            tests.append(f"sh:path {self.path([absent])} ; sh:maxCount 0")
        return self.named(
            "untyped", ["sh:nodeKind sh:IRI", *(f"{_PROPERTY}[ {t} ]" for t in tests)]
        )

    def _fixed(self, fixed: FixedValue, is_literal: bool) -> str:
        if fixed.iri and not is_literal:
            return f"sh:hasValue {self.names(fixed.iri)}"
        # A pattern, unlike a value, takes the text in any language.
        text = fixed.label or fixed.iri or ""
        exact = "".join(f"\\{char}" if char in r"\|.?*+(){}[]^$" else char for char in text)
        pattern = f"sh:pattern {quoted(f'^{exact}$')}"
        if is_literal:
            return pattern
        return _PROPERTY + _some(self.path([[*map(Form, LABELS)]]), f"[ {pattern} ]")

    def _class(self, terms: tuple[Term, ...], or_concept: bool) -> str:
        if (terms, or_concept) not in self._made:
            listed = self._in(kinds(self.catalog.ontology, terms, or_concept=or_concept))
            statements = [
                f"sh:path ( {self.names(TYPE)} [ sh:zeroOrMorePath {self.names(SUBCLASS_OF)} ] )",
                f"sh:qualifiedValueShape [ {listed} ]",
                "sh:qualifiedMinCount 1",
            ]
            self._made[terms, or_concept] = self.named(f"is-{_word(terms[0])}", statements)
        return self._made[terms, or_concept]

    def _in(self, iris: Iterable[str]) -> str:
        return f"sh:in ( {' '.join(map(self.names, iris))} )"


def any_of(shapes: Iterable[str]) -> str:
    return f"sh:or ( {' '.join(shapes)} )"


def _some(path: str, shape: str) -> str:
    return f"[ sh:path {path} ; sh:qualifiedValueShape {shape} ; sh:qualifiedMinCount 1 ]"


def _noun(match: Match) -> str:
    if match.classes:
        return _word(match.classes[0])
    return "literal" if match.is_literal else "node"


def _word(term: Term) -> str:
    return "".join(c for c in term.name if c.isascii() and (c.isalnum() or c == "_")) or "class"
