"""The part of a query that finds a model's records, and their values for one field."""

from collections.abc import Iterable
from typing import NamedTuple

from docs_build.formats.notation import Names
from docs_build.formats.sparql.matches import Group, Reading
from docs_build.formats.sparql.syntax import indented, listed
from docs_build.ontology.terms import Term
from docs_build.pattern.selection import Selection
from docs_build.rules.fields import RuleStep
from docs_build.rules.inference import Form
from docs_build.rules.nodes import OF_A_MENTION
from docs_build.rules.parts import Part
from docs_build.rules.records import record_rule
from docs_build.rules.unopened import unopened_pattern
from docs_build.rules.value_paths import value_path

SUBJECT = "?subject"


class Values(NamedTuple):
    lines: list[str]
    terms: list[str]
    """The variable or IRI of each node on the way to the value, and `?value`."""


class GraphPatterns:
    """Writes the lines of one query. `names` gathers the prefixes that they use."""

    def __init__(self, selection: Selection, reading: Reading, names: Names | None = None) -> None:
        self.names = names or Names(selection.catalog.ontology)
        self._selection = selection
        self._reading = reading
        self._rule = record_rule(selection.catalog, unopened_pattern(selection))

    def values(self, field_id: str, subject: str = SUBJECT) -> Values:
        """Bind `?value` to the field's values in `subject`, which need not be a record."""
        group = self._group()
        terms = self._follow(group, field_id, subject)
        return Values(group.lines, terms)

    def record_values(self, field_id: str) -> Values:
        """Bind `?subject` to the records, and `?value` to their values."""
        group = self._instances()
        terms = self._follow(group, field_id, SUBJECT)
        return Values([*group.lines, *self._only_records(field_id)], terms)

    def records(self, with_field: str | None = None) -> list[str]:
        """Bind `?subject` to the records. With a field, to at least those that fill it."""
        return [*self._instances().lines, *self._only_records(with_field)]

    def stating(self, before: RuleStep | None, form: Form, step: RuleStep) -> list[str]:
        """Bind `?subject` to the things that state the step in this form.

        They look like what the step `before` leads to, or else like the model's records.
        """
        group = self._group()
        group.link_by(SUBJECT, [form], "?value")
        group.require(SUBJECT, before.match if before else self._rule.match)
        group.require("?value", step.match)
        return group.lines

    def mentions(self) -> list[str]:
        return [*self._instances().lines, *_any(self._no_mention(), negated=True)]

    def _group(self) -> Group:
        return Group(self._selection.catalog.ontology, self.names, self._reading)

    def _follow(self, group: Group, field_id: str, subject: str) -> list[str]:
        path = value_path(self._selection, field_id)
        group.require(subject, path.start, is_resource=True)
        return group.follow(subject, path.steps)

    def _instances(self) -> Group:
        """The things with the model's class and differentiator."""
        group, match, model = self._group(), self._rule.match, self._selection.model
        # A root class that only follows from the first property would rule nothing out.
        paths = (path for field in self._selection.fields for path in field.paths)
        is_stated = (model and model.classes) or any(path.root for path in paths)
        for class_ in match.classes if is_stated else ():
            kinds = group.kinds(class_)
            if len(kinds) == 1 or match.having:
                group.require_class(SUBJECT, [class_])
            else:
                # VALUES tells an engine where to start, if there is no differentiator to start at.
                # Further along a path it would tempt the engine to start there instead.
                kind = group.variable("subject_class")
                group.triples.append(f"{SUBJECT} a {kind} .")
                group.blocks.append(listed(f"VALUES {kind} {{ ", kinds, " ", " }"))
        if self._has_records and not match.classes:  # everything that has a class is an E1
            group.triples.append(f"{SUBJECT} a {group.variable('subject_class')} .")
        for prop, differentiator in match.having:
            term = group.term(differentiator, "differentiator")
            group.link(SUBJECT, prop, term)
            group.require(term, differentiator)
        return group

    @property
    def _has_records(self) -> bool:
        model = self._selection.model
        return bool(model and model.kind == "model" and model.classes)

    def _only_records(self, field_id: str | None) -> list[str]:
        """Leave out the mentions, and the things that are only a part of another record."""
        if not self._has_records:
            return []
        lines = []
        if self._may_be_mention(field_id):
            lines += ["# Not a mere mention", *_any(self._no_mention())]
        if parts := self._rule.parts:
            lines += ["# Not a mere part of another record", *self._no_blank_part(parts)]
        for part in (part for part in parts if self._may_have_iri(part, field_id)):
            has_more = [self._beyond(part.outgoing)] if part.outgoing else []
            lines += _any([*has_more, f"NOT EXISTS {{ {self._after(part.incoming)} }}"])
        return lines

    def _no_blank_part(self, parts: Iterable[Part]) -> list[str]:
        after = self._after(prop for part in parts for prop in part.incoming)
        if self._reading.infer:
            # Virtuoso cannot compile the quicker form beside a path with alternatives, and
            # takes `isBlank` here to be true of IRIs too.
            return [f"FILTER NOT EXISTS {{ {after} . FILTER (!isIRI({SUBJECT})) }}"]
        return _any([f"isIRI({SUBJECT})", f"NOT EXISTS {{ {after} }}"])

    def _no_mention(self) -> list[str]:
        tests = [self._beyond(OF_A_MENTION), f"NOT EXISTS {{ ?_source ?_link {SUBJECT} }}"]
        stated = (form for prop in self._rule.properties for form in self._forms(prop))
        if backwards := sorted({self.names(form.iri) for form in stated if form.is_inverse}):
            tests.append(f"EXISTS {{ ?_other {'|'.join(backwards)} {SUBJECT} }}")
        return tests

    def _after(self, properties: Iterable[Term]) -> str:
        stated = (form for prop in properties for form in self._forms(prop))
        path = "|".join(dict.fromkeys("^" * f.is_inverse + self.names(f.iri) for f in stated))
        return f"?_source {path} {SUBJECT}"

    def _beyond(self, properties: Iterable[str]) -> str:
        """The subject has some other property."""
        others = ", ".join(map(self.names, sorted(properties)))
        return f"EXISTS {{ {SUBJECT} ?_property ?_object . FILTER (?_property NOT IN ({others})) }}"

    def _may_be_mention(self, field_id: str | None) -> bool:
        return all(any(f.iri in OF_A_MENTION for f in each) for each in self._known(field_id))

    def _may_have_iri(self, part: Part, field_id: str | None) -> bool:
        """Whether a subject that the query has found can be this part, and yet not be blank."""
        allowed, known = part.outgoing, self._known(field_id)
        return not allowed or all(any(f.is_inverse or f.iri in allowed for f in k) for k in known)

    def _known(self, field_id: str | None) -> list[list[Form]]:
        """What the query has found on a subject: its differentiator, and the field's first step."""
        properties = [prop for prop, _ in self._rule.match.having]
        if field_id:
            properties.append(self._selection.pattern.routes[field_id].paths[0][0].property)
        return [*map(self._forms, properties)]

    def _forms(self, prop: Term) -> list[Form]:
        return self._reading.forms(self._selection.catalog.ontology, prop)


def _any(tests: list[str], *, negated: bool = False) -> list[str]:
    first, *others = tests
    lines = [first, *(f"|| {test}" for test in others)]
    return ["FILTER (!(" if negated else "FILTER (", *indented(lines), "))" if negated else ")"]
