"""SHACL shapes for a model: one check for each rule of each field, so that a report names it."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from docs_build.catalog.entries import Field
from docs_build.findings import Severity
from docs_build.formats.examples.record import base_uri
from docs_build.formats.notation import Names, iri_segment, left_out
from docs_build.formats.shacl import constraints
from docs_build.formats.shacl.checks import CODES, LEVELS, TOO_DEEP, Check, Checks
from docs_build.formats.shacl.hops import for_each
from docs_build.formats.shacl.messages import wording
from docs_build.formats.shacl.shapes import Shapes, any_of
from docs_build.pattern.graph import ROOT, OpenedField
from docs_build.pattern.heads import with_collections
from docs_build.pattern.selection import Selection
from docs_build.rules.fields import FieldRule, field_rules
from docs_build.rules.inference import Form, infers
from docs_build.rules.matches import Match
from docs_build.rules.nodes import OF_A_MENTION, kinds
from docs_build.rules.parts import Part
from docs_build.rules.records import record_rule
from docs_build.rules.severities import severity_of
from docs_build.rules.unopened import unopened_pattern
from docs_build.rules.value_paths import narrowed
from docs_build.text import counted, one_line

_SHACL = "http://www.w3.org/ns/shacl#"
_LONG_TARGETS = 300
_MOST_NAMED = 5
_SEVERITIES = {
    Severity.ERROR: [],
    Severity.WARNING: ["sh:severity sh:Warning"],
    Severity.NOTE: ["sh:severity sh:Info"],
}
_PREFACE = """\
# They follow the rules of `refmodels validate`. A comment under a field says what is not checked.
# Whether a number or a geometry is well-formed is left to your validator. Some counts and the
# test for a mere mention need one that runs SPARQL constraints, as pySHACL does.
# They are stricter in two ways. A text may not have the datatype rdfs:Literal. And under a max of
# 1, one value on two nodes counts twice if the same properties also lead to undocumented data.
# RDF4J and GraphDB skip, without a word, the shapes that use sh:zeroOrOnePath or other paths that
# they lack, and then report that the data conforms. Use pySHACL, Jena or `refmodels validate`.
"""


def shacl(selection: Selection) -> str:
    return _Writer(selection).document()


def _depth_notice(ids: list[str]) -> str:
    if not ids:
        return ""
    more = f" and {counted(len(ids) - _MOST_NAMED, 'other')}" if ids[_MOST_NAMED:] else ""
    return (
        "# INCOMPLETE: some collections are too deep for these shapes to check in full.\n"
        f"# They are inside {one_line(', '.join(ids[:_MOST_NAMED]))}{more}.\n"
        "# `refmodels validate` checks them at any depth.\n"
    )


class _Writer:
    def __init__(self, selection: Selection) -> None:
        catalog = selection.catalog
        self._selection = selection
        self._pattern = unopened_pattern(selection)
        self._rules = field_rules(catalog, self._pattern)
        self._record = record_rule(catalog, self._pattern)
        namespace = f"{base_uri(catalog)}shapes/"
        own = {"sh": _SHACL, "shape": namespace}
        self._names = Names(
            selection.catalog.ontology,
            {p: iri for p, iri in catalog.ontology.prefixes.items() if p not in own},
        )
        self._names.used.update(own)
        self._start = namespace + (selection.model.key if selection.model else "fields")
        ids = " ".join(field.id for field in selection.fields)
        self._shapes = Shapes(catalog, self._names, f"{self._start} {ids}")
        self._checks = Checks(self._shapes)
        self._checks.paths.add(self._rules.values())
        self._targets = self._target_statement()
        # Where the class has many subclasses, one shape lists them and holds all the checks.
        self._held: list[str] | None = [] if len(self._targets) > _LONG_TARGETS else None
        self._levels = LEVELS if self._held is None else LEVELS - 1
        self._exempt: dict[str | None, list[str]] = {}
        self._opened = {f.outer.id for f in selection.fields if isinstance(f, OpenedField)}
        self._done: dict[str, set[object]] = {}

    def document(self) -> str:
        blocks, too_deep = [], []
        for field in self._selection.fields:
            if not field.paths:
                blocks.append(f"# {left_out(field)}\n")
                continue
            checks = "\n".join(self._field(field))
            notes = [one_line(f"{field.id} {field.name}")]
            notes += [f"Not checked: {each}." for each in self._checks.left_out]
            too_deep += [field.id] * (TOO_DEEP in self._checks.left_out)
            self._checks.left_out = {}
            blocks.append("".join(f"# {note}\n" for note in notes) + checks)
        if self._held:
            held = f"{self._targets} ;\n    sh:property " + ",\n        ".join(self._held)
            blocks.append(
                "# No data has the property shape:itself, so a check's path ends at the record.\n"
                f"<{self._start}> a sh:NodeShape ;\n    {held} .\n"
            )
        head = f"# Shapes for {one_line(self._selection.name)}\n{_depth_notice(too_deep)}{_PREFACE}"
        shared = ["# What the checks above refer to\n", *self._shapes.definitions]
        return "\n".join([head, self._names.declarations(), *blocks, *shared])

    def _field(self, field: Field) -> Iterator[str]:
        rules = self._rules_around(field)
        if rules is None:
            yield "# It is checked with the field that it is inside.\n"
            return
        *around, rule = rules
        before = [step for outer in around for step in narrowed(outer.steps, outer.opens[0].match)]
        hops = self._checks.paths.hops(before, self._levels - min(len(rule.steps), 3))
        levels = max(self._levels - len(hops), 3)
        self._checks.note_long_path(len(hops), len(before), self._levels - 1)
        done = self._done.setdefault(
            field.outer.id if isinstance(field, OpenedField) else "", set()
        )
        catalog, fields = self._selection.catalog, [each.field for each in rules]
        severities = {code: severity_of(catalog, code, fields) for code in CODES}
        checks = [(severities[c.code], c) for c in self._checks.of_field(rule, levels, done)]
        if field.id not in self._opened or len(rule.opens) > 1:
            checks += self._of_collections(rule, levels, severities)
        for severity, check in checks:
            if around:
                inside = for_each(self._shapes, hops, check.shape)
                check = replace(check, alternatives=[*self._checks.exempt(around[0]), inside])
            is_absence = check.name in ("min", "recommended") and not around
            first = None if is_absence else rules[0].steps[0].property.iri
            if severity:
                yield self._shape(field, check, first, severity)

    def _of_collections(
        self, rule: FieldRule, levels: int, severities: Mapping[str, Severity | None]
    ) -> Iterator[tuple[Severity, Check]]:
        """A shape has one severity, so the warnings inside a collection need their own."""
        collections = (each.head.collection for each in rule.opens)
        owners = (o for each in collections for o in with_collections(self._shapes.catalog, each))
        has_recommended = any(field.recommended for owner in owners for field in owner.fields)
        stated = CODES if has_recommended else CODES - {"recommended-missing"}
        for severity in reversed(Severity):
            if codes := frozenset(code for code in stated if severities[code] is severity):
                for check in self._checks.of_collections(rule, levels, codes):
                    if severity is not Severity.ERROR:
                        words = check.rule.replace("must", "should", 1)
                        check = replace(check, name=f"{check.name}-{severity}", rule=words)
                    yield severity, check

    def _rules_around(self, field: Field) -> list[FieldRule] | None:
        """The rules of the fields that it is inside, then its own; None if it has none."""
        if not isinstance(field, OpenedField):
            return [self._rules[field.id]]
        around = self._rules_around(field.outer)
        if not around or len(around[-1].opens) != 1:
            return None
        own = self._checks.rules_inside(around[-1].opens[0]).get(field.inner.id)
        return [*around, own] if own else None

    def _shape(self, field: Field, check: Check, first: str | None, severity: Severity) -> str:
        name = f"<{self._start}/{iri_segment(field.id)}/{check.name}>"
        start = f"{name} a sh:NodeShape ;\n    {self._targets}"
        if self._held is not None:
            self._held.append(name)
            start = f"{name} sh:path [ sh:zeroOrOnePath shape:itself ]"
        statements = [
            start,
            *wording(field, check, self._selection.catalog.settings),
            *_SEVERITIES[severity],
            any_of([*self._no_record(first), *check.alternatives]),
        ]
        return " ;\n    ".join(statements) + " .\n"

    def _target_statement(self) -> str:
        if classes := self._record.match.classes:
            iris = kinds(self._selection.catalog.ontology, classes[:1])
            return f"sh:targetClass {', '.join(map(self._names, iris))}"
        first = dict.fromkeys(edge.property for edge in self._pattern.edges if edge.source == ROOT)
        return f"sh:targetSubjectsOf {', '.join(self._names(term.iri) for term in first)}"

    def _no_record(self, first: str | None) -> list[str]:
        """The shape of the targets that are no records, for a check on the property `first`.

        A mention that cannot have that property passes the check anyway, so it needs no test.
        For None, the check is one that a node fails by lacking something.
        """
        if first not in self._exempt:
            record = replace(self._record.match, classes=self._record.match.classes[1:])
            shapes = [self._shapes.other_than(record)] if record != Match() else []
            if first is None or first in OF_A_MENTION:
                shapes.append(self._mention())
            shapes += [self._part(part, first) for part in self._record.parts]
            if shapes[1:]:
                shapes = [self._shapes.named("no-record", [any_of(shapes)])]
            self._exempt[first] = shapes
        return self._exempt[first]

    def _part(self, part: Part, first: str | None) -> str:
        stated = (form for prop in part.incoming for form in self._shapes.forms(prop))
        path = self._shapes.path([[Form(iri, not is_inverse) for iri, is_inverse in stated]])
        statements = [f"sh:property [ sh:path {path} ; sh:minCount 1 ]"]
        if part.outgoing and (
            first is None or first in part.outgoing or infers(self._shapes.catalog)
        ):
            kinds = ["[ sh:nodeKind sh:BlankNode ]", self._having_only(sorted(part.outgoing))]
            statements.append(any_of(kinds))
        elif part.outgoing:
            statements.append("sh:nodeKind sh:BlankNode")
        return self._shapes.named("part", statements)

    def _mention(self) -> str:
        tests = [constraints.pointed_at()]
        stated = (form for prop in self._record.properties for form in self._shapes.forms(prop))
        if backwards := sorted({form for form in stated if form.is_inverse}):
            tests.append(
                f"sh:property [ sh:path {self._shapes.path([backwards])} ; sh:maxCount 0 ]"
            )
        return self._having_only(OF_A_MENTION, *tests)

    def _having_only(self, properties: Iterable[str], *pointed_at: str) -> str:
        listed = f"sh:ignoredProperties ( {' '.join(map(self._names, properties))} )"
        return self._shapes.named("mention", ["sh:closed true", listed, *pointed_at])
