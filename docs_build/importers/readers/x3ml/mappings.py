"""X3ML mappings, as the 3M editor and Zellij write them."""

import re
from dataclasses import dataclass, field
from textwrap import dedent

from docs_build.findings import Location
from docs_build.importers.drafts import Draft, Input, Value, as_title, paths_of, with_values
from docs_build.importers.readers.attributes import Attributes
from docs_build.importers.readers.branches import sectioned
from docs_build.importers.readers.x3ml.paths import Nodes, additional_paths, fixed_value, link_paths
from docs_build.importers.readers.xml_tree import Element, parse_xml
from docs_build.tables.fields.rows import FieldRow
from docs_build.tables.fields.values import row_values
from docs_build.tables.grid import refusal
from docs_build.tables.readers.html import is_html
from docs_build.text import one_line

_MAX_ROWS = 20_000
_MAX_CHAIN = 30
_TITLE = re.compile(
    r"(?:\[(?P<id>[^\[\]]+)\] ?|(?P<key>[A-Z][A-Z0-9]*\.\d+)(?: - |_| ))?(?P<name>.*?)"
    r"(?: v\.? ?(?P<version>\d[\w.]*)(?: \((?P<edition>.*)\))?)?"
)
_XPATH_STEP = re.compile(r"([^/\[\]]+)((?:\[[^\]]*\])*)")
_COMMENT_KEYS = ("id", "name", "type", "expects", "group", "category", "section")


def read_x3ml(source: Input) -> list[Draft] | None:
    start = source.start
    is_xml = start.startswith("<?xml") and not is_html(start, "")
    is_named = source.path.suffix.casefold() == ".x3ml"
    if not (is_xml or is_named or re.match(r"(?s)(<!.*>\s*)?<x3ml", start)):
        return None
    root = parse_xml(source.data, source.name)
    if root.tag != "x3ml":
        message = f"this XML is no X3ML mapping: it starts with <{root.tag}>, not <x3ml>"
        source.tell(root.line, "skipped", message)
        return []
    mappings = [each for each in root.find("mappings/mapping") if not _is_off(each, source)]
    chains = {
        link: [other for other in mappings if other is not own and _leads_to(link, other)]
        for own in mappings
        for link in own.find("link")
    }
    chained = {mapping for targets in chains.values() for mapping in targets}
    models: dict[tuple[str, str], _Model] = {}
    seen: set[Element] = set()
    # The first mapping is a model even if another leads back to it.
    for mapping in sorted(mappings, key=lambda m: m in chained and m is not mappings[0]):
        if mapping not in seen:
            key = (_types(_entity(mapping)), mapping.text("domain/source_node"))
            model = models.setdefault(
                key, _Model(source, Nodes(source.ontology), chains, seen, mapping)
            )
            model.add(mapping, "", (mapping,), "")
    for model in (model for model in models.values() if not model.rows):
        source.tell(model.first.line, "skipped", "a mapping that has no links")
    found = [model for model in models.values() if model.rows]
    return [_draft(model, root, source, is_first=model is found[0]) for model in found]


@dataclass
class _Model:
    source: Input
    nodes: Nodes
    chains: dict[Element, list[Element]]
    seen: set[Element]
    first: Element
    rows: list[FieldRow] = field(default_factory=list)
    differentiator: str = ""

    def add(self, mapping: Element, start: str, above: tuple[Element, ...], group: str) -> None:
        """Add a mapping's links, whose paths go on from `start`."""
        source, scope = self.source, (start, mapping if start else None)
        self.seen.add(mapping)
        self._add_domain(mapping, start, scope, group)
        templates: dict[str, tuple[int, Element]] = {}
        for link in mapping.find("link"):
            if _is_off(link, source):
                continue
            if len(self.rows) > _MAX_ROWS or len(above) > _MAX_CHAIN:
                message = "the mappings lead into each other too often to be written as paths"
                raise refusal(Location(source.name, link.line), message, "too-large")
            row = _row(link, group, source)
            name = str(row.values.get("id") or row.values.get("name") or "node")
            following = [each for each in self.chains[link] if each not in above]
            paths = link_paths(link, start, self.nodes, scope, name if following else "")
            for condition in list(link.below("if"))[:1]:
                source.tell(condition.line, "skipped", "a condition on the source's data")
            if (main := _main_link(link, templates)) is not None:
                self.rows[main] = _with_paths(self.rows[main], paths)
                source.tell(link.line, "read", f"a further path of {self.rows[main].values['id']}")
                continue
            templates[link.get("template")] = (len(self.rows), link)
            self.rows.append(_with_paths(row, paths))
            for other in following if paths else ():
                self.add(other, paths[0], (*above, other), str(row.values.get("name", "")))

    def _add_domain(self, mapping: Element, start: str, scope: object, group: str) -> None:
        entity = _entity(mapping)
        for additional in entity.find("additional"):
            target = next(iter(additional.find("entity")), entity)
            fixed = fixed_value(target, self.nodes)
            is_type = re.search(r"\bP2(_|$)", additional.text("relationship"))
            if is_type and fixed and not start and self.differentiator in ("", fixed):
                self.differentiator = fixed
                continue
            only = Element(entity.tag, entity.line, children=[additional])
            name = _name_of(additional.text("relationship"))
            values = {"name": name, "group": group} if group else {"name": name}
            row = FieldRow(Location(self.source.name, additional.line), values)
            self.rows.append(_with_paths(row, additional_paths(only, start, self.nodes, scope)))


def _main_link(link: Element, earlier: dict[str, tuple[int, Element]]) -> int | None:
    """The row that this link only adds a path to.

    Zellij gives such a link the template with `_p1`; our export repeats it without the name.
    """
    template = link.get("template")
    if template and template in earlier and earlier[template][1].comment and not link.comment:
        return earlier[template][0]
    further = re.fullmatch(r"(.+)_p\d+", template)
    return (
        earlier[further[1]][0] if further and further[1] in earlier and not link.comment else None
    )


def _with_paths(row: FieldRow, paths: list[str]) -> FieldRow:
    return with_values(row, path=tuple(dict.fromkeys([*paths_of(row), *paths])))


def _is_off(element: Element, source: Input) -> bool:
    if element.get("skip").casefold() != "true":
        return False
    source.tell(element.line, "skipped", f'a {element.tag} that is marked skip="true"')
    return True


def _entity(mapping: Element) -> Element:
    return next(iter(mapping.find("domain/target_node/entity")), Element("entity", mapping.line))


def _types(entity: Element) -> str:
    return " ".join(sorted(each.text() for each in entity.find("type")))


def _leads_to(link: Element, mapping: Element) -> bool:
    """Whether the mapping describes what the link ends at."""
    ends, start = link.find("range/target_node/entity"), _entity(mapping)
    if not ends or not mapping.find("domain"):
        return False
    if link.get("template") and link.get("template") == mapping.find("domain")[0].get("template"):
        return True
    if not set(_types(ends[0]).split()) & set(_types(start).split()):
        return False
    end, domain = link.text("range/source_node"), mapping.text("domain/source_node")
    if _end_alike(end, domain):
        return True
    names = ("global_variable",) if end and domain else ("global_variable", "variable")
    return any(start.get(name) and start.get(name) == ends[0].get(name) for name in names)


def _end_alike(one: str, other: str) -> bool:
    """Whether two XPaths end in the same steps. A condition on one of them only narrows it."""
    steps = [_XPATH_STEP.findall(text.lstrip("./")) for text in (one, other)]
    return all(steps) and all(
        name == other_name and (test == other_test or not (test and other_test))
        for (name, test), (other_name, other_test) in zip(*map(reversed, steps), strict=False)
    )


def _row(link: Element, group: str, source: Input) -> FieldRow:
    template = link.get("template")
    keyed = re.fullmatch(r"([A-Z][A-Z0-9]*\.\d+)_(.+)", template)
    last = [each.text() for each in link.find("path/target_relation/relationship")][-1:]
    origin = link.text("range/source_node") or link.text("path/source_relation/relation")
    steps = re.findall(r"[^\W\d][\w-]*(?![\w:(-])", re.sub(r"\[[^\]]*\]", "", origin))
    words = keyed[2] if keyed else steps[-1] if steps else template
    cells = {
        "id": keyed[1] if keyed else template,
        "name": as_title(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", words)) or _name_of("".join(last)),
        "system_name": keyed[2] if keyed else "",
        "group": group,
    }
    # Our own export has a blank source side, and each field's name in a comment.
    if (
        template
        and not origin
        and re.fullmatch(r"[^\n]{1,200}", link.comment)
        and "</" not in link.comment
    ):
        cells |= {"id": template, "name": link.comment, "system_name": ""}
    notes = []
    for comment in link.below("comment"):
        text = comment.text("rationale")
        if text and comment.get("type") in _COMMENT_KEYS:
            cells[comment.get("type")] = text
        elif text:
            notes.append(text)
    cells["description"] = "\n\n".join(notes)
    values = row_values(
        {key: [text] for key, text in cells.items() if text},
        lambda verb, message, _: source.tell(link.line, verb, message),
    )
    place = (one_line(cells.get(key, ""))[:200] for key in ("category", "section"))
    return FieldRow(Location(source.name, link.line), values, *place)


def _name_of(term: str) -> str:
    return as_title(re.sub(r"^[A-Z]+[\d.]+[a-z]?_", "", re.split(r"[:/#]", term)[-1])) or "Link"


def _draft(model: _Model, root: Element, source: Input, *, is_first: bool) -> Draft:
    classes = model.nodes.classes(_entity(model.first))
    about = Attributes()
    people = [
        root.text(f"info/mapping_info/{tag}")
        for tag in ("mapping_created_by_person", "in_collaboration_with")
    ]
    about.add("authors", ", ".join(filter(None, people)))
    about.add("Organisation", root.text("info/mapping_info/mapping_created_by_org"))
    attributes: dict[str, Value] = {"class": classes, "differentiator": model.differentiator}
    title = _TITLE.fullmatch(one_line(root.text("info/title"))[:500])
    name = _name_of(classes.split("/")[0])
    if is_first and title:
        name = title["name"] or as_title(source.path.stem)
        about.add("Edition", title["edition"] or "")
        first, _, rest = root.text("info/general_description").partition("\n")
        attributes |= {
            "id": title["id"] or title["key"] or "",
            "version": title["version"] or "",
            "description": f"{first}\n{dedent(rest)}".strip(),
        }
    location = Location(source.name, model.first.line)
    return Draft(
        location,
        name,
        sectioned(model.rows, location, source.remarks),
        attributes=attributes | about.values,
        metadata=about.metadata,
        prefixes={
            each.get("prefix"): each.get("uri")
            for each in root.below("namespace")
            if each.get("prefix") and each.get("uri")
        },
    )
