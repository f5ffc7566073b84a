"""X3ML mappings, as teams, the 3M editor and Zellij write them."""

import re
from collections.abc import Iterator
from itertools import product
from textwrap import dedent

from docs_build.findings import Location
from docs_build.importers.drafts import Draft, Input, Value, with_values
from docs_build.importers.naming import as_title, term_words, words_of
from docs_build.importers.readers.attributes import Attributes
from docs_build.importers.readers.branches import sectioned
from docs_build.importers.readers.x3ml.distinct_names import distinct_names
from docs_build.importers.readers.x3ml.generators import find_policy
from docs_build.importers.readers.x3ml.joins import find_joins, has_same_iri
from docs_build.importers.readers.x3ml.model import File, Model
from docs_build.importers.readers.x3ml.names import Namer
from docs_build.importers.readers.x3ml.paths import Printer
from docs_build.importers.readers.x3ml.plain_names import plain_names
from docs_build.importers.readers.x3ml.target_side import Mapping, read_mappings
from docs_build.importers.readers.xml_tree import Element, parse_xml, root_tag
from docs_build.tables.fields.rows import FieldRow
from docs_build.text import one_line

_TITLE = re.compile(
    r"(?:\[(?P<id>[^\[\]]+)\] ?|(?P<key>[A-Z][A-Z0-9]*\.\d+)(?: - |_| ))?(?P<name>.*?)"
    r"(?: v\.? ?(?P<version>\d[\w.]*)(?: \((?P<edition>.*)\))?)?"
)


def read_x3ml(source: Input) -> list[Draft] | None:
    if root_tag(source.data) == "generator_policy":
        source.remark(1, "read", "a generator policy, for the X3ML mappings near it")
        return []
    if root_tag(source.data) != "x3ml" and source.path.suffix.casefold() != ".x3ml":
        return None
    root = parse_xml(source.data, source.name)
    if root.tag != "x3ml":
        return None
    namespaces = {
        each.get("prefix"): each.get("uri")
        for each in root.below("namespace")
        if each.get("prefix") and each.get("uri")
    }
    policy, mappings = find_policy(source, namespaces), read_mappings(root, source)
    for generator in list(policy.lacks(root))[:1]:
        message = (
            f"the IRIs of fixed values, as no generator policy defines {generator.get('name')}; "
            "put the policy's file beside the mapping"
        )
        source.remark(generator.line, "skipped", message)
    file = File(source, Namer(mappings, policy), find_joins(mappings, source.ontology))
    models = []
    for first in _likeliest_roots(mappings, file):
        if first not in file.read:
            model = Model(first, file, Printer(source.ontology, policy))
            _gather(model, mappings, file)
            if model.entries:
                models.append(model)
            else:
                source.remark(first.element.line, "skipped", "a mapping that has no links")
    return [_draft(model, root, source, is_first=model is models[0]) for model in models]


def _likeliest_roots(mappings: list[Mapping], file: File) -> list[Mapping]:
    """Mappings that no link leads to come first.

    The file's first one does even so, unless the link is from an element that holds its own.
    """
    led_to: set[Mapping] = set()
    for mapping in mappings:
        outer = mapping.domain.selection
        for entity in (entity for link in mapping.links for _, entity in link.hops):
            for other in file.joins.get(entity, ()):
                inner = other.domain.selection
                if other is not mappings[0] or (
                    inner.is_within(outer) and inner.steps != outer.steps
                ):
                    led_to.add(other)
    return sorted(mappings, key=lambda mapping: mapping in led_to)


def _gather(model: Model, mappings: list[Mapping], file: File) -> None:
    root = model.first.domain
    templates = {link.template for mapping in mappings for link in mapping.links} - {""}

    def is_root(mapping: Mapping) -> bool:
        domain = mapping.domain
        if mapping in file.read or mapping.template in templates:
            return False
        is_alike = set(domain.types) == set(root.types) and any(
            one.steps == other.steps
            for one, other in product(domain.selection.all, root.selection.all)
        )
        has_two_iris = (
            domain.identity and root.identity and domain.identity.call != root.identity.call
        )
        if domain.selection.alternatives or root.selection.alternatives:
            has_two_iris = has_two_iris and domain.generator != root.generator
        return (is_alike and not has_two_iris) or (
            domain.shares_a_class(root) and has_same_iri(domain, root)
        )

    own = [mapping for mapping in mappings if mapping is model.first or is_root(mapping)]
    file.roots.update(own)
    for mapping in own:
        model.add_root(mapping)
    inside = [each for each in mappings if each.domain.selection.is_within(root.selection)]
    while any(each not in file.read and model.add_inverted(each) for each in inside):
        pass


def _rows(model: Model, names: list[str]) -> Iterator[FieldRow]:
    for entry, name in zip(model.entries, names, strict=True):
        id_ = str(entry.row.values.get("id", ""))
        marked = model.further_paths.get(id_, {})
        paths = [*entry.paths, *(marked[number] for number in sorted(marked))]
        texts = (model.printer.path(path, id_, number) for number, path in enumerate(paths, 1))
        yield with_values(entry.row, name=name, path=tuple(dict.fromkeys(texts)))


def _draft(model: Model, root: Element, source: Input, *, is_first: bool) -> Draft:
    types = model.first.domain.types
    about = Attributes()
    people = [
        root.text(f"info/mapping_info/{tag}")
        for tag in ("mapping_created_by_person", "in_collaboration_with")
    ]
    about.add("authors", ", ".join(filter(None, people)))
    about.add("Organisation", root.text("info/mapping_info/mapping_created_by_org"))
    attributes: dict[str, Value] = {
        "class": model.printer.classes(types),
        "differentiator": model.differentiator,
    }
    title = _TITLE.fullmatch(one_line(root.text("info/title"))[:500])
    name = term_words("".join(types[:1])) or "Model"
    mapping_title = ""
    if is_first and title:
        mapping_title = title["name"] or as_title(source.path.stem)
        stem = re.sub(r"(?i)(?<![a-z])(mappings?|x3ml)(?![a-z])", "", source.path.stem)
        name = title["name"] or words_of(as_title(stem.strip("-_. "))) or name
        about.add("Edition", title["edition"] or "")
        first, _, rest = root.text("info/general_description").partition("\n")
        attributes |= {
            "id": title["id"] or title["key"] or "",
            "version": title["version"] or "",
            "description": f"{first}\n{dedent(rest)}".strip(),
        }
    location, names = Location(source.name, model.first.element.line), distinct_names(model.entries)
    return Draft(
        location,
        name,
        sectioned(list(_rows(model, names)), location, source.remarks),
        attributes=attributes | about.values,
        metadata=about.metadata,
        prefixes=model.printer.policy.namespaces,
        is_exact=True,
        plain_names=plain_names(model.entries, names),
        mapping_title=mapping_title,
    )
