"""An X3ML mapping with the target side filled in and the source side blank.

What X3ML cannot say stands in each entity's description, where `refmodels import` reads it: the
node's id, the context paths that end there, a path's own wording of a node that it shares, and that
a literal may have any datatype.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count

from docs_build.catalog.entries import Field
from docs_build.formats.notation import Names, left_out
from docs_build.formats.x3ml.header import info, namespaces
from docs_build.formats.x3ml.markup import Lines, comment, document, element, text
from docs_build.formats.x3ml.policy import IRI_GENERATOR, TYPED_GENERATOR
from docs_build.formats.x3ml.tree import Branch, unfold
from docs_build.ontology.iris import split_iri
from docs_build.ontology.terms import Term
from docs_build.paths import format_node
from docs_build.paths.steps import FixedValue
from docs_build.pattern.graph import Edge
from docs_build.pattern.selection import Selection
from docs_build.rules.literals import ANY_LITERAL, LANG_STRING, STRING, datatypes
from docs_build.value_types import ValueType

_BLANK_SOURCE = "<source_node/>"
_NEAREST_LANGUAGE = "(ancestor-or-self::*/@xml:lang)[last()]"
# The engine knows these datatypes by their IRIs, and not by a prefix.
_WRITTEN_IN_FULL = "http://www.w3.org/"


def x3ml(selection: Selection) -> str:
    writer = _Writer(selection)
    mappings = writer.mappings()
    parts = [
        *info(selection, writer.names.used),
        *namespaces(writer.names.used | {p: iri for iri, p in writer.own_prefixes.items()}),
        *element("mappings", mappings),
    ]
    return document(element("x3ml", parts, version="1.0", source_type="xpath"))


class _Writer:
    def __init__(self, selection: Selection) -> None:
        self.names = Names(selection.catalog.ontology)
        self._ontology = selection.catalog.ontology
        self._fields = selection.fields
        self._pattern = selection.pattern
        self.own_prefixes: dict[str, str] = {}
        """A prefix for each namespace that the engine needs one for, and the project has none."""
        self._numbers = count(1)
        self._domains: list[tuple[Branch, str]] = []
        """Each node that has a mapping, with the template of the link that leads to it."""

    def mappings(self) -> Lines:
        root = unfold(self._pattern)
        if edge := self._pattern.differentiator:
            root.constants[edge] = Branch(edge)
        lines = [comment(left_out(field)) for field in self._fields if not field.paths]
        self._domains.append((root, ""))
        for branch, template in self._domains:
            # The engine makes a domain's additional nodes twice, and links only the second. So
            # the link that leads to a node has them, and only the root's domain has its own.
            constants = root.constants if branch is root else {}
            target = element("target_node", self._entity(branch, constants))
            domain = element("domain", [_BLANK_SOURCE, *target], template=template)
            lines += element("mapping", [*domain, *self._links(branch, ())])
        return lines

    def _links(self, start: Branch, before: tuple[tuple[Edge, Branch], ...]) -> Iterator[str]:
        """The links through `start`. `before` runs from their mapping's domain to it."""
        for edge, branch in start.children.items():
            chain = (*before, (edge, branch))
            templates = [field.id for field in branch.fields]
            for field in branch.fields:
                yield comment(field.name)
                yield from self._link(chain, field.id)
            if not templates and (branch.has_mapping or not branch.children):
                templates.append(f"_:{next(self._numbers)}")
                yield from self._link(chain, templates[0])
            if branch.has_mapping:
                self._domains.append((branch, templates[0]))
            else:
                yield from self._links(branch, chain)

    def _link(self, chain: Sequence[tuple[Edge, Branch]], template: str) -> Lines:
        parts = []
        for edge, branch in chain:
            # A node that many links pass has each fixed value in the links of the fields that ask
            # for it. A node with a mapping has them all in the first link that leads to it.
            constants = {
                step: constant
                for step, constant in branch.constants.items()
                if constant.users & chain[-1][1].users or constant.users.isdisjoint(branch.users)
            }
            if branch.has_mapping:
                is_first = not branch.fields or template == branch.fields[0].id
                constants = branch.constants if is_first else {}
            entity = self._entity(branch, constants, is_range=branch is chain[-1][1])
            parts += [[self._relationship(edge)], entity]
        path = [
            "<source_relation><relation/></source_relation>",
            *element("target_relation", (line for part in parts[:-1] for line in part)),
        ]
        range_ = [_BLANK_SOURCE, *element("target_node", parts[-1])]
        return element(
            "link", [*element("path", path), *element("range", range_)], template=template
        )

    def _entity(
        self, branch: Branch, constants: Mapping[Edge, Branch], is_range: bool = False
    ) -> Lines:
        """A range stands for the XML node that its link selects, whose text may be its IRI."""
        node = self._pattern.nodes[branch.key]
        field = next(iter(self._pattern.values.get(branch.key, ())), None)
        needs_none = node.datatype or (node.fixed and node.fixed.iri and not is_range)
        variable = branch.key if branch.has_variable and not needs_none else ""
        marks = [f"Path {number} of {id_}" for id_, number in branch.further_paths]
        marks += [
            f"In path {number} of {id_}: {format_node(typed, self._ontology, long=True)}"
            for (id_, number), typed in branch.as_typed.items()
        ]
        if branch.edge and node.id != variable and (node.id or not node.datatype):
            marks.insert(0, f"Node [{node.id or ''}]")
        if node.datatype and branch.edge:
            datatype = _datatype(node.datatype, branch.edge, field)
            is_in_full = datatype.startswith(_WRITTEN_IN_FULL)
            types = [datatype if is_in_full else self._name(datatype)]
            generators = _literal_generator(datatype, node.fixed or FixedValue())
            if datatype != node.datatype.iri:
                marks.append("Any literal")
        else:
            types = [self._name(term.iri) for term in node.classes]
            is_reference = is_range and field is not None and field.type is not ValueType.COLLECTION
            generators = self._resource_generators(node.fixed or FixedValue(), is_reference)
        lines = [f"<type>{text(name)}</type>" for name in types]
        if marks:
            described = text("\n".join(marks))
            lines.append(f"<instance_info><description>{described}</description></instance_info>")
        lines += generators
        for edge, constant in constants.items():
            entity = self._entity(constant, constant.constants)
            lines += element("additional", [self._relationship(edge), *entity])
        return element("entity", lines, variable=variable)

    def _resource_generators(self, fixed: FixedValue, is_reference: bool) -> Lines:
        lines = ['<instance_generator name="UUID"/>']
        if fixed.iri or (is_reference and not fixed.label):
            lines = element("instance_generator", [_argument(fixed.iri)], name=IRI_GENERATOR)
        if fixed.label:
            lines += element("label_generator", [_argument(fixed.label)], name="Literal")
        return lines

    def _relationship(self, edge: Edge) -> str:
        return f"<relationship>{text(self._name(edge.property.iri))}</relationship>"

    def _name(self, iri: str) -> str:
        """The engine takes only an `http:` IRI in full, and reads `https:` as a prefix."""
        name = self.names(iri)
        if not name.startswith("<") or iri.startswith("http:"):
            return name.strip("<>")
        namespace, local = split_iri(iri)
        taken = {*self._ontology.prefixes, *self.own_prefixes.values()}
        unused = next(prefix for n in count(1) if (prefix := f"ns{n}") not in taken)
        return f"{self.own_prefixes.setdefault(namespace, unused)}:{local}"


def _datatype(stated: Term, edge: Edge, field: Field | None) -> str:
    """The path's datatype; for `rdf:literal`, the usual one of a date, a number and the like."""
    if stated.iri != ANY_LITERAL:
        return stated.iri
    usual = next(iter(datatypes(stated, edge.property, field.type if field else None)), STRING)
    return ANY_LITERAL if usual == STRING else usual


def _literal_generator(datatype: str, fixed: FixedValue) -> Lines:
    """The engine's `Literal` ignores the entity's type, so it serves only for text."""
    arguments = [_argument(fixed.label or fixed.iri)]
    if datatype == LANG_STRING:
        # Where the source has no `xml:lang`, the engine takes an empty result here for English.
        arguments.append(f'<arg name="language" type="xpath">{_NEAREST_LANGUAGE}</arg>')
    name = "Literal" if datatype in (ANY_LITERAL, STRING, LANG_STRING) else TYPED_GENERATOR
    return element("instance_generator", arguments, name=name)


def _argument(constant: str | None) -> str:
    kind, content = ("constant", text(constant)) if constant else ("xpath", "text()")
    return f'<arg name="text" type="{kind}">{content}</arg>'
