"""An X3ML mapping for the 3M editor, with the target side filled in and the source side blank."""

import re
from collections.abc import Iterable, Iterator, Mapping
from html import escape
from itertools import takewhile

from docs_build.catalog.entries import Field
from docs_build.formats.notation import Names, left_out
from docs_build.ontology.terms import Term
from docs_build.paths.steps import FixedValue, Node, Step
from docs_build.pattern.graph import ROOT
from docs_build.pattern.selection import Selection
from docs_build.text import one_line

Lines = list[str]
Steps = tuple[Step, ...]
Branches = dict[Step, "Branches"]

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_BLANK_SOURCE = "<source_node/>"
# The X3ML engine knows these datatypes by their IRIs, and not by a prefix.
_WRITTEN_IN_FULL = "http://www.w3.org/"


def x3ml(selection: Selection) -> str:
    names = Names(selection.catalog.ontology.prefixes)
    pattern = selection.pattern
    typed: Branches = {}
    if edge := pattern.differentiator:
        typed = {Step(edge.property, pattern.nodes[edge.target]): {}}
    root = _element("target_node", _entity(pattern.nodes[ROOT], typed, names))
    mapping = _element("domain", [_BLANK_SOURCE, *root])
    for field in selection.fields:
        mapping += _links(field, names) if field.paths else [_comment(left_out(field))]
    document = [
        *_info(selection, names.used),
        *_namespaces(names.used),
        *_element("mappings", _element("mapping", mapping)),
    ]
    lines = _element("x3ml", document, ' version="1.0" source_type="xpath"')
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + "\n".join(lines) + "\n"


def _links(field: Field, names: Names) -> Iterator[str]:
    """One link, with the other paths as additional nodes. A path that cannot be one, or would
    lose its place among them, is a further link under the same template.
    """
    groups: list[list[Steps]] = []
    for steps in (path.steps for path in field.paths):
        # Links meet only at variables, so paths that share a node without an id stay together.
        tied = (g for g in groups if any(not s.node.id for p in g for s in _shared(p, steps)))
        group = groups[-1] if groups and _comes_last(steps, groups[-1]) else next(tied, None)
        if group is None:
            groups.append([steps])
        else:
            group.append(steps)
    yield _comment(field.name)
    for group in groups:
        yield from _link(field, group, names)


def _comes_last(steps: Steps, group: list[Steps]) -> bool:
    """Whether, as additional nodes, these steps would be written after those of the group."""
    first, *others = group
    depth = len(_shared(first, steps))
    if not 0 < depth < len(steps) or any(len(_shared(first, other)) > depth for other in others):
        return False
    common = [len(_shared(other, steps)) for other in others]
    is_nested = any(n == min(len(o), len(steps)) for n, o in zip(common, others, strict=True))
    return not is_nested and common[-1:] == sorted(common)[-1:]


def _shared(one: Steps, other: Steps) -> Steps:
    pairs = zip(one, other, strict=False)
    return tuple(step for step, _ in takewhile(lambda pair: pair[0] == pair[1], pairs))


def _link(field: Field, group: list[Steps], names: Names) -> Lines:
    steps = group[0]
    branches: Branches = {}
    for member in group:
        below = branches
        for step in member:
            below = below.setdefault(step, {})
    parts = []
    for step, following in zip(steps, (*steps[1:], None), strict=True):
        branches = branches[step]
        others = {other: more for other, more in branches.items() if other != following}
        parts += [[_relationship(step.property, names)], _entity(step.node, others, names)]
    path = [
        *_element("source_relation", ["<relation/>"]),
        *_element("target_relation", (line for part in parts[:-1] for line in part)),
    ]
    range_ = [_BLANK_SOURCE, *_element("target_node", parts[-1])]
    template = f' template="{_text(field.id)}"'
    return _element("link", [*_element("path", path), *_element("range", range_)], template)


def _entity(node: Node, branches: Branches, names: Names) -> Lines:
    if node.datatype:
        iri = node.datatype.iri
        types = [iri if iri.startswith(_WRITTEN_IN_FULL) else _name(node.datatype, names)]
    else:
        types = [_name(term, names) for term in node.classes]
    lines = [f"<type>{_text(name)}</type>" for name in types]
    lines += _generators(node.fixed or FixedValue(), is_literal=bool(node.datatype))
    for step, below in branches.items():
        more = [_relationship(step.property, names), *_entity(step.node, below, names)]
        lines += _element("additional", more)
    return _element("entity", lines, f' variable="{_text(node.id)}"' if node.id else "")


def _generators(fixed: FixedValue, *, is_literal: bool) -> Lines:
    if is_literal:
        return _generator("instance_generator", "Literal", fixed.label or fixed.iri)
    lines = ['<instance_generator name="UUID"/>']
    if fixed.iri:
        lines = _generator("instance_generator", "URIorUUID", fixed.iri)
    if fixed.label:
        lines += _generator("label_generator", "Literal", fixed.label)
    return lines


def _generator(tag: str, name: str, constant: str | None) -> Lines:
    kind, text = ("constant", _text(constant)) if constant else ("xpath", "text()")
    return _element(tag, [f'<arg name="text" type="{kind}">{text}</arg>'], f' name="{name}"')


def _info(selection: Selection, prefixes: Mapping[str, str]) -> Lines:
    model = selection.model
    title = f"[{model.id}] {model.name}" if model else selection.name
    terms = [term for node in selection.pattern.nodes.values() for term in node.classes]
    terms += [edge.property for edge in selection.pattern.edges]
    schemas = [
        [
            f'<target_schema type="rdfs" version="{_text(v.version)}">{_text(v.title)}'
            "</target_schema>",
            *_namespaces({v.prefix: v.namespace}),
        ]
        for v in selection.catalog.ontology.vocabularies(terms)
        if v.prefix in prefixes
    ] or [['<target_schema type="" version=""/>']]
    makers = [
        "<mapping_created_by_org/>",
        "<mapping_created_by_person/>",
        "<in_collaboration_with/>",
    ]
    samples = [
        "<example_data_from/>",
        "<example_data_contact_person/>",
        "<example_data_source_record/>",
        "<generator_policy_info/>",
        "<example_data_target_record/>",
        "<thesaurus_info/>",
    ]
    info = [
        f"<title>{_text(title)}</title>",
        f"<general_description>{_text(model.description if model else '')}</general_description>",
        *_element("source", _element("source_info", ['<source_schema type="" version=""/>'])),
        *_element("target", (line for each in schemas for line in _element("target_info", each))),
        *_element("mapping_info", makers),
        *_element("example_data_info", samples),
    ]
    return _element("info", info)


def _namespaces(prefixes: Mapping[str, str]) -> Lines:
    return _element(
        "namespaces",
        (f'<namespace prefix="{p}" uri="{_text(iri)}"/>' for p, iri in sorted(prefixes.items())),
    )


def _relationship(prop: Term, names: Names) -> str:
    return f"<relationship>{_text(_name(prop, names))}</relationship>"


def _name(term: Term, names: Names) -> str:
    return names(term.iri).strip("<>")


def _element(tag: str, content: Iterable[str], attributes: str = "") -> Lines:
    return [f"<{tag}{attributes}>", *[f"  {line}" for line in content], f"</{tag}>"]


def _text(text: str) -> str:
    return escape(_NOT_XML.sub("\ufffd", text)).replace("&#x27;", "'")


def _comment(text: str) -> str:
    return f"<!-- {re.sub('-(?=-)', '- ', one_line(text))} -->"
