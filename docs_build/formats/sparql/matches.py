"""The rules' steps and matches as SPARQL. The store needs no reasoner."""

from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass, replace

from docs_build.formats.notation import Names
from docs_build.formats.sparql.syntax import indented, listed, noun, string
from docs_build.ontology import Ontology
from docs_build.ontology.terms import Family, Term
from docs_build.paths.steps import FixedValue
from docs_build.rules import nodes
from docs_build.rules.fields import RuleStep
from docs_build.rules.inference import Form, forms
from docs_build.rules.literals import LANG_STRING, NOT_BLANK
from docs_build.rules.matches import Match
from docs_build.rules.nodes import CONCEPT, LABELS, SAYING_NOTHING

_NOT_BLANK = string(NOT_BLANK).replace("\xa0", "\\u00A0")


@dataclass(frozen=True)
class Reading:
    """Which statements a query takes for a step."""

    infer: bool = False
    unused: frozenset[str] = frozenset()
    """Properties that the data is known not to have, so that the query need not name them."""
    has_class: str = "a"
    """The path from a thing to its classes."""
    scans: bool = False
    """Whether to read all the statements of a field's first property at once. In Oxigraph's
    store on disk, that is quicker than to look them up for one record after another."""

    def forms(
        self, ontology: Ontology, prop: Term, siblings: frozenset[Term] = frozenset()
    ) -> list[Form]:
        every = forms(ontology, prop, self.infer, siblings)
        return [form for form in every if form.iri not in self.unused] or [every[0]]

    def other_forms(
        self, ontology: Ontology, prop: Term, siblings: frozenset[Term] = frozenset()
    ) -> list[Form]:
        """The subproperties and inverses that it takes for the property, and that may occur."""
        return [form for form in self.forms(ontology, prop, siblings) if form != Form(prop.iri)]


@dataclass(frozen=True)
class _AnyOf(FixedValue):
    """Stands for the fixed values of marks that differ in nothing else."""

    values: tuple[FixedValue, ...] = ()


class Group:
    """A graph pattern in the making. It can find a match twice, so select DISTINCT over it."""

    def __init__(self, ontology: Ontology, names: Names, reading: Reading) -> None:
        self.ontology = ontology
        self.names = names
        self.reading = reading
        self.triples: list[str] = []
        self.blocks: list[str] = []
        """OPTIONAL and VALUES."""
        self.tests: list[str] = []
        """The expressions to filter by."""
        self.context: dict[tuple[str, Term, FixedValue | None], str] = {}
        """What stands for each node of a context path, by the step that leads to it."""
        self._taken = {"?subject", "?value", "?field", "?label"}

    @property
    def lines(self) -> list[str]:
        """The path reads from the top, and the long lists of classes come last."""
        filters = (f"FILTER {test if _is_call(test) else f'({test})'}" for test in self.tests)
        return [
            line for text in (*self.triples, *self.blocks, *filters) for line in text.split("\n")
        ]

    def follow(self, start: str, steps: Sequence[RuleStep]) -> list[str]:
        """Bind `?value` to where the steps lead. Gives the variable or IRI of each step's node."""
        terms = [start]
        for step, following in zip(steps, [*steps[1:], None], strict=True):
            term = self.term(step.match, noun(step.node.classes)) if following else "?value"
            self.link(terms[-1], step.property, term, step.siblings)
            if self.reading.scans and terms == ["?subject"]:
                self.triples[-1] = f"{{ SELECT * WHERE {{ {self.triples[-1]} }} }}"
            # Only a resource can be the subject of the next triple.
            self.require(term, step.match, is_resource=bool(following) and not self.reading.infer)
            terms.append(term)
        return terms[1:]

    def link(
        self, source: str, prop: Term, target: str, siblings: frozenset[Term] = frozenset()
    ) -> None:
        self.link_by(source, self.reading.forms(self.ontology, prop, siblings), target)

    def link_by(self, source: str, stated: Iterable[Form], target: str) -> None:
        path = "|".join("^" * form.is_inverse + self.names(form.iri) for form in stated)
        self.triples.append(f"{source} {path} {target} .")

    def require(self, term: str, match: Match, *, is_resource: bool = False) -> None:
        """Keep only the solutions in which `term` meets the match."""
        if match.is_literal:
            self._literal(term, match)
        elif match.fixed:
            self._fixed(term, match.fixed)
        elif not (match.classes or match.having or is_resource):
            self.tests.append(f"!isLiteral({term})")
        for class_ in match.classes:
            self.require_class(term, [class_], or_none=match.may_be_untyped)
        for prop, below in match.having:
            other = self.term(below, "term" if below.fixed else noun(below.classes))
            self.context.setdefault((term, prop, below.fixed), other)
            self.link(term, prop, other)
            self.require(other, below)
        if match.unless:
            self._leave_out(term, match)

    def require_class(self, term: str, classes: Sequence[Term], *, or_none: bool = False) -> None:
        """One of the classes. With `or_none`, an IRI with no class passes, as a concept does."""
        kinds = tuple(dict.fromkeys(kind for each in classes for kind in self.kinds(each)))
        start = f"{term} {self.reading.has_class}"
        if len(kinds) == 1 and not or_none:
            self.triples.append(f"{start} {kinds[0]} .")
            return
        kind = self.variable(f"{term[1:]}_class" if term[0] in "?$" else "class")
        if or_none:
            kinds += tuple(self.names(CONCEPT) for each in classes if each.family is Family.TYPE)
            telling = f"FILTER ({kind} NOT IN ({', '.join(map(self.names, SAYING_NOTHING))}))"
            self.blocks.append(f"OPTIONAL {{ {start} {kind} {telling} }}")
        else:
            self.triples.append(f"{start} {kind} .")
        untyped = f"isIRI({term}) && !BOUND({kind}) || " * or_none
        self.tests.append(listed(f"{untyped}{kind} IN (", kinds, ", ", ")"))

    def nested(self) -> "Group":
        """An empty group for `test`, whose variables differ from this one's."""
        inner = copy(self)
        inner.triples, inner.blocks, inner.tests, inner.context = [], [], [], {}
        return inner

    def test(self, inner: "Group", *, passes: bool) -> None:
        """Filter by a nested group, and bind none of its variables."""
        if inner.triples:
            lines, keyword = inner.lines, "EXISTS" if passes else "NOT EXISTS"
            short = f"{keyword} {{ {lines[0].removesuffix(' .')} }}"
            long = "\n".join([f"{keyword} {{", *indented(lines), "}"])
            self.tests.append(long if lines[1:] else short)
        elif passes:
            self.blocks += inner.blocks
            self.tests += inner.tests
        else:
            self.tests.append(f"!({' && '.join(inner.tests)})")

    def kinds(self, class_: Term) -> tuple[str, ...]:
        """The names of the class and then of all below it."""

        def named() -> tuple[tuple[str, ...], dict[str, str]]:
            names = Names(self.ontology)
            return tuple(map(names, nodes.kinds(self.ontology, [class_]))), names.used

        kinds, prefixes = self.ontology.worked_out.once(("names below", class_), named)
        self.names.used.update(prefixes)
        return kinds

    def variable(self, stem: str) -> str:
        variable, number = f"?{stem}", 1
        while variable in self._taken:
            number += 1
            variable = f"?{stem}_{number}"
        self._taken.add(variable)
        return variable

    def term(self, match: Match, name: str) -> str:
        """A fixed IRI stands for itself. Any other node gets a variable."""
        if match.is_literal:
            return self.variable("literal")
        if match.fixed and match.fixed.iri and not isinstance(match.fixed, _AnyOf):
            return self.names(match.fixed.iri)
        return self.variable(name)

    def _literal(self, term: str, match: Match) -> None:
        self.tests.append(f"isLiteral({term})")
        if match.fixed:
            self._text(term, match.fixed)
        else:
            self.tests.append(f"REGEX(STR({term}), {_NOT_BLANK})")
        if match.datatypes:
            # Virtuoso gives no DATATYPE for a text with a language.
            datatype = f'IF(LANG({term}) = "", DATATYPE({term}), {self.names(LANG_STRING)})'
            self.tests.append(_among(datatype, map(self.names, match.datatypes)))

    def _fixed(self, term: str, fixed: FixedValue) -> None:
        if not fixed.iri:
            label = self.variable(f"{term[1:]}_label" if term[0] in "?$" else "label")
            self.triples.append(f"{term} {'|'.join(map(self.names, LABELS))} {label} .")
            self._text(label, fixed)
        elif (iris := [self.names(each.iri or "") for each in _values(fixed)]) != [term]:
            self.tests.append(_among(term, iris))

    def _text(self, term: str, fixed: FixedValue) -> None:
        texts = (string(each.label or each.iri or "") for each in _values(fixed))
        self.tests.append(_among(f"STR({term})", texts))

    def _leave_out(self, term: str, match: Match) -> None:
        classes, marks = self.ontology.worked_out.once(("marks", match), lambda: _shortest(match))
        if classes:
            inner = self.nested()
            inner.require_class(term, classes)
            self.test(inner, passes=False)
        for mark in marks:
            inner = self.nested()
            inner.require(term, mark)
            self.test(inner, passes=False)


def _shortest(match: Match) -> tuple[list[Term], list[Match]]:
    """The classes and the other marks to leave out, in as few tests as will do."""
    classes, others = list[Term](), list[Match]()
    for mark in (_beyond(each, match) for each in match.unless):
        if mark.classes and mark == Match(classes=mark.classes[:1]):
            classes += mark.classes
        else:
            others.append(mark)
    return classes, [*_merged(others)]


def _beyond(mark: Match, match: Match) -> Match:
    """The mark, without what a node that meets `match` is known to have."""
    known = () if match.may_be_untyped else match.classes
    return replace(
        mark,
        classes=tuple(term for term in mark.classes if term not in known),
        having=tuple(each for each in mark.having if each not in match.having),
    )


def _merged(marks: Iterable[Match]) -> Iterator[Match]:
    """Marks that differ only in their last fixed value, as one."""
    alike: dict[Match, list[FixedValue]] = {}
    for mark in marks:
        fixed = _last_fixed(mark)
        kind = FixedValue(iri=fixed.iri and "any IRI") if fixed else None
        alike.setdefault(_with_last_fixed(mark, kind), []).extend(filter(None, [fixed]))
    for shape, values in alike.items():
        if values[1:]:
            yield _with_last_fixed(shape, _AnyOf(iri=values[0].iri, values=tuple(values)))
        else:
            yield _with_last_fixed(shape, values[0]) if values else shape


def _last_fixed(mark: Match) -> FixedValue | None:
    return _last_fixed(mark.having[-1][1]) if mark.having else mark.fixed


def _with_last_fixed(mark: Match, fixed: FixedValue | None) -> Match:
    if not mark.having:
        return replace(mark, fixed=fixed)
    *others, (prop, below) = mark.having
    return replace(mark, having=(*others, (prop, _with_last_fixed(below, fixed))))


def _values(fixed: FixedValue) -> tuple[FixedValue, ...]:
    return fixed.values if isinstance(fixed, _AnyOf) else (fixed,)


def _among(expression: str, terms: Iterable[str]) -> str:
    first, *others = every = tuple(dict.fromkeys(terms))
    return listed(f"{expression} IN (", every, ", ", ")") if others else f"{expression} = {first}"


def _is_call(test: str) -> bool:
    return test.startswith(("isLiteral(", "REGEX(", "EXISTS", "NOT EXISTS"))
