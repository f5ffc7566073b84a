"""Checks of what a field says about its value against where its path ends."""

from collections.abc import Iterator

from docs_build.catalog.entries import Field, Model
from docs_build.catalog.implied_types import implied_type
from docs_build.checks.scope import Fault, Scope, classes_in_words, node_in_words
from docs_build.findings import Location
from docs_build.ontology import Ontology
from docs_build.ontology.facts import LITERAL
from docs_build.ontology.terms import Kind, Term
from docs_build.paths.steps import Path
from docs_build.pattern.heads import may_be_one
from docs_build.value_types import ValueType

_RESOURCES = (ValueType.CONCEPT, ValueType.MODEL, ValueType.COLLECTION)
_ALSO_FITS = {
    (ValueType.INTEGER, ValueType.DECIMAL),
    (ValueType.URI, ValueType.STRING),
    (ValueType.GEOJSON, ValueType.STRING),
}
"""A type, and the type of a datatype that can hold its values too."""


def value_types(scope: Scope) -> Iterator[Fault]:
    for field in scope.fields:
        if not (field.paths and field.type):
            continue
        path = field.paths[0]
        implied = implied_type(path, scope.ontology, expects_collection=False)
        if implied is not field.type and not _can_hold(path, field.type, implied, scope.ontology):
            message = f"the type is {field.type}, but the path ends on {node_in_words(path.end)}"
            advice = f"write `type: {implied}`, or change the path's end"
            is_own = scope.catalog.fields.get(field.id, field).type is not field.type
            yield Fault(field, "value-type", message, advice, _where(field, is_own))


def expected_classes(scope: Scope) -> Iterator[Fault]:
    for field in scope.fields:
        if not (field.expects and field.paths):
            continue
        end = field.paths[0].end
        unfit = {
            expected: target
            for expected in field.expects
            if (target := scope.targets.get(expected.key or "", expected.borrowed))
            and target.classes
            if not may_be_one(end.classes, target.classes, scope.ontology)
            if not may_be_one(end.classes, _subject(target), scope.ontology)
        }
        if not unfit:
            continue
        first, *others = unfit.values()
        problem = f"the {first.kind} {first.name} describes {classes_in_words(_subject(first))}"
        if others:
            each = (f"{t.name} ({classes_in_words(_subject(t))})" for t in (first, *others))
            problem = f"it expects {', '.join(each)}"
        message = f"{problem}, but the path ends on {node_in_words(end)}"
        subjects = {_subject(target)[0].short for target in unfit.values()}
        new_end = subjects.pop() if len(subjects) == 1 else "a class above them all"
        advice = f"end the path on {new_end}, or change `expects`"
        is_own = not set(unfit) <= set(scope.catalog.fields.get(field.id, field).expects)
        yield Fault(field, "expects-class", message, advice, _where(field, is_own))


def _can_hold(path: Path, given: ValueType, implied: ValueType, ontology: Ontology) -> bool:
    datatype = path.end.datatype
    if datatype is None:
        if given is ValueType.CONCEPT:
            return may_be_one(path.end.classes, (ontology.term("E55", Kind.CLASS),), ontology)
        return given in _RESOURCES or given is ValueType.URI
    if given in _RESOURCES:
        return False
    says_nothing = datatype.long == LITERAL or (
        implied is ValueType.STRING and datatype.long != "xsd:string"
    )
    return says_nothing or (given, implied) in _ALSO_FITS


def _subject(target: Model) -> tuple[Term, ...]:
    """The classes that it describes. For a collection whose paths all start `->P4->E52`, E52."""
    if target.kind == "model":
        return target.classes
    firsts = {field.paths[0].steps[0].node.classes for field in target.fields if field.paths}
    return (firsts.pop() if len(firsts) == 1 else ()) or target.classes


def _where(field: Field, is_overridden: bool) -> Location:
    return field.location if is_overridden else field.path_location
