"""Checks that each property fits the classes before and after it."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace

from docs_build.catalog.entries import Field
from docs_build.checks.scope import Fault, Scope, classes_in_words, either, node_in_words
from docs_build.ontology import Ontology
from docs_build.ontology.facts import LITERAL
from docs_build.ontology.terms import Family, Kind, Term
from docs_build.paths.steps import Node
from docs_build.pattern.heads import may_be_one


@dataclass(frozen=True)
class _Link:
    """One step. A node has the classes that all paths through it give it."""

    field: Field
    path: int
    source: tuple[Term, ...]
    property: Term
    target: Node
    written_source: tuple[Term, ...]
    written_target: Node
    from_model: bool


def domains_and_ranges(scope: Scope) -> Iterator[Fault]:
    ontology = scope.ontology
    for link in _links(scope):
        if not fits_domain(link.property, link.source, ontology):
            needed, found = (
                either(ontology.domain(link.property)),
                classes_in_words(link.written_source),
            )
            message = f"{link.property.short} starts from {needed}, not {found}"
            fault = Fault(link.field, "domain", message, of_model=link.from_model, path=link.path)
            yield _advised(fault, _DOMAIN_ADVISERS, link, ontology)
        if not fits_range(link.property, link.target, ontology):
            needed, found = (
                either(ontology.range(link.property)),
                node_in_words(link.written_target),
            )
            message = f"{link.property.short} leads to {needed}, not {found}"
            fault = Fault(link.field, "range", message, path=link.path)
            yield _advised(fault, _RANGE_ADVISERS, link, ontology)


def written_roots(scope: Scope) -> Iterator[Fault]:
    for field in scope.fields if scope.classes else ():
        for number, path in enumerate(field.paths):
            if path.root and not may_be_one(path.root, scope.classes, scope.ontology):
                written, needed = classes_in_words(path.root), classes_in_words(scope.classes)
                message = f"the path starts from {written}, not {needed}"
                advice = (
                    "correct the class before the first arrow, or move the field to another model"
                )
                yield Fault(field, "domain", message, advice, of_model=True, path=number)


def _links(scope: Scope) -> Iterator[_Link]:
    nodes = scope.pattern.nodes
    for route in scope.pattern.routes.values():
        for number, (path, edges) in enumerate(zip(route.field.paths, route.paths, strict=True)):
            # A root class in the path narrows the model's; `written_roots` compares the two.
            source, written = (*path.root, *scope.classes), path.root or scope.classes
            from_model = not path.root
            for step, edge in zip(path.steps, edges, strict=True):
                target = nodes[edge.target]
                yield _Link(
                    route.field,
                    number,
                    source,
                    step.property,
                    target,
                    written,
                    step.node,
                    from_model,
                )
                source, written, from_model = target.classes, step.node.classes, False


def fits_domain(property_: Term, classes: tuple[Term, ...], ontology: Ontology) -> bool:
    domain = ontology.domain(property_)
    return not (domain and classes) or any(ontology.may_be(a, b) for a in classes for b in domain)


def fits_range(property_: Term, node: Node, ontology: Ontology) -> bool:
    range_ = ontology.range(property_)
    if not range_:
        return True
    if node.datatype:
        datatypes = (term for term in range_ if term.kind is Kind.DATATYPE)
        return any(_holds(needed, node.datatype, ontology) for needed in datatypes)
    classes = [term for term in range_ if term.kind is Kind.CLASS]
    return any(ontology.may_be(a, b) for a in node.classes for b in classes)


def _holds(needed: Term, given: Term, ontology: Ontology) -> bool:
    if LITERAL in (needed.long, given.long) or not given.known:
        return True
    return ontology.is_a(given, needed) or (given.long, needed.long) == (
        "rdf:langString",
        "xsd:string",
    )


def _advised(
    fault: Fault,
    advisers: Iterable[Callable[[_Link, Ontology], str]],
    link: _Link,
    ontology: Ontology,
) -> Fault:
    for adviser in advisers:
        if advice := adviser(link, ontology):
            return replace(fault, advice=advice, is_reversed=adviser is _inverse)
    return fault


def _would_fit(other: Term, link: _Link, ontology: Ontology) -> bool:
    domain = ontology.domain(other)
    # A property of RDF's own classes, such as P04, passes every check and is never meant.
    stated = bool(domain and ontology.range(other)) and domain[0].prefix != "rdfs"
    return (
        stated
        and fits_domain(other, link.source, ontology)
        and fits_range(other, link.target, ontology)
    )


def _inverse(link: _Link, ontology: Ontology) -> str:
    inverse = ontology.inverse(link.property)
    if inverse and _would_fit(inverse, link, ontology):
        return f"the inverse fits: did you mean {inverse.short}?"
    return ""


def _leading_zero(link: _Link, ontology: Ontology) -> str:
    """P1 and P2 typed for P01 and P02, which lead to and from a property class."""
    ends = (*link.source, *link.target.classes)
    number = re.fullmatch("P([123])i?", link.property.short)
    if not (number and any(term.family is Family.PROPERTY_CLASS for term in ends)):
        return ""
    like = (ontology.term(f"P0{number[1]}{suffix}", Kind.PROPERTY) for suffix in ("", "i"))
    return next((f"did you mean {p.short}?" for p in like if _would_fit(p, link, ontology)), "")


def _other_property(link: _Link, ontology: Ontology) -> str:
    like = (*ontology.namesakes(link.property), *ontology.broader(link.property))
    return next((f"`{p.label}` would fit" for p in like if _would_fit(p, link, ontology)), "")


def _narrower_start(link: _Link, ontology: Ontology) -> str:
    needed = () if link.from_model else ontology.domain(link.property)
    return _narrower(needed, link.source, ontology)


def _narrower_end(link: _Link, ontology: Ontology) -> str:
    return _narrower(ontology.range(link.property), link.target.classes, ontology)


def _narrower(needed: tuple[Term, ...], given: tuple[Term, ...], ontology: Ontology) -> str:
    below = (a for a in needed if any(ontology.is_a(a, b) for b in given))
    return next((f"write the narrower class, {term.short}" for term in below), "")


def _property_class(link: _Link, ontology: Ontology) -> str:
    """A property of a property, such as P14.1, starts from a property class, such as PC14."""
    needed = ontology.domain(link.property)[0]
    if needed.family is not Family.PROPERTY_CLASS or "." not in link.property.short:
        return ""
    return f"reach it with P01i->{needed.short}"


def _literal_end(link: _Link, ontology: Ontology) -> str:
    needed = ontology.range(link.property)[0]
    if needed.kind is Kind.DATATYPE:
        written = "rdf:literal" if needed.long == LITERAL else needed.short
        return f"end the path with {link.property.short}->{written}"
    if link.target.datatype and link.target.datatype.long == "xsd:anyURI":
        return f"write {link.property.short}->{needed.short}, whose IRI is the value"
    if link.target.datatype:
        return f"write {link.property.short}->{needed.short}, then a property that takes the text"
    return ""


_DOMAIN_ADVISERS = (_leading_zero, _inverse, _narrower_start, _other_property, _property_class)
_RANGE_ADVISERS = (_leading_zero, _inverse, _narrower_end, _other_property, _literal_end)
