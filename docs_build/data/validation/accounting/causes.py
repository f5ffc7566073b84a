"""Why no record's check covers a thing."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from enum import Enum, auto
from functools import cache

from docs_build.catalog.entries import Catalog, Model
from docs_build.data.stores.files import BASE
from docs_build.data.stores.graph import Graph, Object, Resource, is_blank
from docs_build.data.stores.results import NoAnswer
from docs_build.data.unchecked import Cause, Unchecked
from docs_build.data.unmatched import respelling
from docs_build.data.validation.records import Records
from docs_build.data.validation.terms import DataTerms
from docs_build.ontology.terms import Kind
from docs_build.paths import format_fixed_value
from docs_build.rules.fields import FieldRule
from docs_build.rules.inference import forms, infers
from docs_build.rules.nodes import OF_A_MENTION, TYPE, is_independent

_RDFS, _OWL = "http://www.w3.org/2000/01/rdf-schema#", "http://www.w3.org/2002/07/owl#"
_SUBCLASS_OF = f"{_RDFS}subClassOf"
_DEFINING = frozenset(
    [
        "http://www.w3.org/1999/02/22-rdf-syntax-ns#Property",
        *(_RDFS + name for name in ("Class", "subClassOf", "subPropertyOf", "domain", "range")),
        *(_OWL + name for name in ("Class", "Ontology", "inverseOf", "equivalentClass")),
        *(f"{_OWL}{kind}Property" for kind in ("Object", "Datatype", "Annotation")),
    ]
)
"""The classes and properties with which data defines its own terms."""


class NoNote(Enum):
    """The reasons that need no entry in the report. Of two reasons, the earlier one holds."""

    BELOW_A_FAULT = auto()
    OTHER_MODEL = auto()
    MENTION = auto()
    ONLY_MENTIONS = auto()
    IGNORED = auto()


Reason = NoNote | tuple[Cause, str]
"""A cause comes with what it is about."""
_Statements = Sequence[tuple[str, Object]]


def no_collection(rules: Sequence[FieldRule]) -> Reason:
    """For a value of the last of these fields, which lies inside the others."""
    if any("unchecked" in rule.field.ignore for rule in rules):
        return NoNote.IGNORED
    return Cause.NO_COLLECTION, rules[-1].field.id


class Causes:
    def __init__(
        self,
        catalog: Catalog,
        graph: Graph,
        terms: DataTerms,
        records: Records,
        checked: Sequence[Model],
    ) -> None:
        self._catalog = catalog
        self._graph = graph
        self._terms = terms
        self._records = records
        self._checked = {model.key for model in checked}
        self.inverse = cache(self._find_inverse)
        owners = (*catalog.models, *catalog.collections)
        paths = [path for owner in owners for field in owner.fields for path in field.paths]
        properties = {step.property for path in paths for step in path.steps}
        self._in_paths = {prop.iri for prop in properties}
        stated = (form for prop in properties for form in forms(catalog.ontology, prop, True))
        self._backwards = {form.iri for form in stated if form.is_inverse and not infers(catalog)}

    def reason(
        self, node: Resource, left: _Statements, is_checked: Callable[[Resource], bool]
    ) -> tuple[Reason, bool]:
        """With whether that holds even where the node hangs on another unchecked thing.

        `left` are those of its statements that no field covers.
        """
        matching = self._records.models_matching(node)
        if any(m.key not in self._checked and node in self._records.of(m) for m in matching):
            return NoNote.OTHER_MODEL, True
        classes = self._terms.classes(node)
        stands_alone = not is_blank(node) and is_independent(classes)
        if any(key in _DEFINING or (key == TYPE and value in _DEFINING) for key, value in left):
            return (Cause.DEFINITION, ""), not is_blank(node)
        if classes and not classes[0].known and not matching:
            return (Cause.UNKNOWN_CLASS, classes[0].iri), stands_alone
        for key, value in sorted(each for each in left if isinstance(each[1], str)):
            if key in self._backwards and is_checked(str(value)):
                return (Cause.BACKWARDS, key), True
        if not classes and self._only_mentions(left):
            return NoNote.ONLY_MENTIONS, False
        if not classes:
            return (Cause.NO_CLASS, ""), False
        if matching:
            return (Cause.STRAY_PART, classes[0].iri), False
        has_model = any(model.differentiator for model in self._records.models_by_class(node))
        cause = Cause.NO_DIFFERENTIATOR if has_model else Cause.NO_MODEL
        return (cause, classes[0].iri), stands_alone

    def described(self, cause: Cause, about: str, example: Resource) -> Unchecked:
        try:
            label, advice = self._terms.label(example), self._advice(cause, about, example)
        except NoAnswer:
            label = advice = ""  # an endpoint's blank node may be forgotten by now
        file = self._graph.file_of(example)
        found = Unchecked(cause, about, example=label, file=file, advice=advice)
        if is_blank(example):
            return replace(found, subject=self._graph.owner_of(example) or "", is_below=True)
        return replace(found, subject=example)

    def _only_mentions(self, left: _Statements) -> bool:
        """An address that points at mentions, in ways that no model has, is how they are made."""
        return bool(left) and all(
            key not in self._in_paths
            and isinstance(value, str)
            and self._records.models_matching(value)
            and all(each in OF_A_MENTION for each in self._graph.describe(value))
            for key, value in left
        )

    def _advice(self, cause: Cause, about: str, example: Resource) -> str:
        ontology = self._catalog.ontology
        if cause is Cause.NO_DIFFERENTIATOR:
            return ", and ".join(
                f"{model.name} needs the type {format_fixed_value(model.differentiator, ontology)}"
                for model in self._records.models_by_class(example)[:3]
                if model.differentiator
            )
        if cause not in (Cause.UNKNOWN_CLASS, Cause.NO_MODEL):
            return ""
        if about.startswith(BASE):
            return "correct the type, or define it in the file's context or prefixes"
        broader = self._graph.describe(about).get(_SUBCLASS_OF, ())
        if cause is Cause.UNKNOWN_CLASS and broader and isinstance(broader[0], str):
            return (
                f"only the data says that it is a kind of {ontology.compact(broader[0])}; list "
                "a file that defines it under ontologies in project.yml"
            )
        return respelling(self._catalog, [about]) or ""

    def _find_inverse(self, iri: str) -> str | None:
        inverse = self._catalog.ontology.inverse(self._terms.term(iri, Kind.PROPERTY))
        return inverse.iri if inverse else None
