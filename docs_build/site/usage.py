"""What uses what: the catalog, read backwards."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.ontology.terms import Term
from docs_build.pattern.nesting import Way, nesting
from docs_build.site.wording import by_name

Reach = list[tuple[Model, list[Way]]]
"""Models by name, each with its ways through collections, nearest first."""


@dataclass(frozen=True)
class Use:
    """Some of the fields of a model or collection, as it has them."""

    owner: Model
    fields: Sequence[Field]


@dataclass(frozen=True)
class Usage:
    of_field: Mapping[str, Sequence[Use]]
    """By field id: who lists it."""
    expecting: Mapping[str, Sequence[Use]]
    """By `Model.key`: the fields whose value follows that model or collection."""
    including: Mapping[str, Sequence[Use]]
    """By `Model.key`: the fields that others take from that collection."""
    of_term: Mapping[Term, Sequence[Field]]
    """The definitions of the fields that have the term in a path, in any model."""
    of_vocabulary: Mapping[str, Mapping[str, Sequence[Model]]]
    """By `Vocabulary.key` and then by field id: the models and collections where it has it."""


def field_uses(catalog: Catalog) -> dict[str, list[Use]]:
    uses: dict[str, list[Use]] = {id_: [] for id_ in catalog.fields}
    for owner in catalog.owners:
        for field in owner.fields:
            uses[field.id].append(Use(owner, [field]))
    return uses


def find_usage(catalog: Catalog) -> Usage:
    of_field = field_uses(catalog)
    expecting: defaultdict[str, list[Use]] = defaultdict(list)
    including: defaultdict[str, list[Use]] = defaultdict(list)
    for owner in catalog.owners:
        expected: defaultdict[str, list[Field]] = defaultdict(list)
        included: defaultdict[str, list[Field]] = defaultdict(list)
        for field in owner.fields:
            for key in {expectation.key: None for expectation in field.expects}:
                if key:
                    expected[key].append(field)
            if field.collection and field.collection != owner.key:
                included[field.collection].append(field)
        for found, uses in ((expected, expecting), (included, including)):
            for key, fields in found.items():
                uses[key].append(Use(owner, fields))

    of_term: defaultdict[Term, list[Field]] = defaultdict(list)
    of_vocabulary: dict[str, dict[str, list[Model]]] = {}
    for field in in_id_order(catalog):
        for user, used in [(None, field), *((u.owner, u.fields[0]) for u in of_field[field.id])]:
            if used.vocabulary and used.vocabulary.key:
                users = of_vocabulary.setdefault(used.vocabulary.key, {}).setdefault(field.id, [])
                users += [user] if user else []
        variants = [field, *(use.fields[0] for use in of_field[field.id])]
        paths = {variant.typed_paths: variant.paths for variant in variants}.values()
        for term in {term: None for some in paths for path in some for term in path.terms}:
            of_term[term].append(field)
    ordered = sorted(of_term, key=lambda term: (term.prefix != "crm", _natural(term.long)))
    by_term = {term: of_term[term] for term in ordered}
    return Usage(of_field, expecting, including, by_term, of_vocabulary)


def models_reaching(catalog: Catalog, field: Field) -> Reach:
    """The models that have the field inside a collection."""
    return catalog.worked_out.once("reach", lambda: _reach(catalog)).get(field.id, [])


def models_reaching_term(catalog: Catalog, fields: Sequence[Field], term: Term) -> Reach:
    """The models that have the term inside a collection. `fields` are all that may use it."""
    found: dict[str, tuple[Model, list[Way]]] = {}
    for field in fields:
        for model, ways in models_reaching(catalog, field):
            # A collection may give the field another path than its definition has.
            forms = {id(way.fields[-1]): way.fields[-1] for way in ways}
            using = {key for key, form in forms.items() if any(term in p.terms for p in form.paths)}
            if some := [way for way in ways if id(way.fields[-1]) in using]:
                found.setdefault(model.key, (model, []))[1].extend(some)
    return [
        (model, sorted(found[model.key][1], key=lambda way: len(way.fields)))
        for model in by_name(model for model, _ in found.values())
    ]


def _reach(catalog: Catalog) -> dict[str, Reach]:
    reach: dict[str, Reach] = {}
    for model in by_name(catalog.models):
        by_field: dict[str, list[Way]] = {}
        for way in nesting(catalog, model).ways:
            by_field.setdefault(way.fields[-1].id, []).append(way)
        for id_, ways in by_field.items():
            reach.setdefault(id_, []).append((model, ways))
    return reach


def in_id_order(catalog: Catalog) -> list[Field]:
    return sorted(catalog.fields.values(), key=lambda field: _natural(field.id))


def _natural(text: str) -> list[str]:
    """A sort key that puts LAF.9 before LAF.10."""
    parts = re.split("([0-9]+)", text.casefold())
    return [part.zfill(20) if part.isdigit() else part for part in parts]
