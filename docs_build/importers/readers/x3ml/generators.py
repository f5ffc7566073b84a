"""What an entity's generators say: its fixed value, or how its IRI is made from the source."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from docs_build.findings import SourceError
from docs_build.importers.drafts import Input
from docs_build.importers.readers.x3ml.source_side import ElementNames, Selection, Test
from docs_build.importers.readers.xml_tree import Element, parse_xml, root_tag
from docs_build.reading.decoding import read_bytes

IRI = r"[A-Za-z][\w+.-]*://\S+|(urn|mailto|tag|info|doi|ark):\S+"
BUILT_IN = ("UUID", "Literal", "Constant", "prefLabel")
"""The engine has these without a policy."""

_PLACEHOLDER = re.compile(r"\{([+#]?)([^{}]+)\}")


@dataclass(frozen=True)
class Identity:
    """A generator with its arguments. Entities that have the same one get the same IRI."""

    call: tuple[str, ...]
    tests: frozenset[Test]
    constants: tuple[str, ...]
    """The generator's name and its constant arguments, which IRIs of one kind share."""

    def matches(self, other: "Identity | None") -> bool:
        if other is None or self.call != other.call:
            return False
        return self.tests <= other.tests or other.tests <= self.tests


def identity(entity: Element, selection: Selection, record: ElementNames) -> Identity | None:
    """None unless the IRI depends on the source. `record` is the element that a record is."""
    for generator in entity.find("instance_generator")[:1]:
        if generator.get("name") in BUILT_IN or not selection.steps:
            return None
        call, tests = [generator.get("name")], set[Test]()
        constants = list(call)
        for argument in sorted(_arguments(generator), key=lambda each: each.get("name")):
            if (text := _constant(argument, generator)) is None:
                text, found = selection.resolve(argument.text())
                tests |= {test for test in found if test.element != record}
            else:
                constants.append(text)
            call.append(text)
        if call != constants:
            return Identity(tuple(call), frozenset(tests), tuple(constants))
    return None


@dataclass(frozen=True)
class Policy:
    """The generators that a team has defined, by name."""

    generators: Mapping[str, Element]
    namespaces: Mapping[str, str]

    def fixed_value(self, entity: Element) -> tuple[str, str]:
        """The IRI and the label that the entity has in every record. Either may be empty."""
        generators = entity.find("instance_generator")
        made = [text for each in generators for text in self._constants(each)]
        if not made and any(map(_arguments, generators)):
            return "", ""
        labellers = entity.find("label_generator")
        labels = [text for each in labellers for text in self._constants(each)]
        words = [entity.text("instance_info/constant"), *reversed(made)]
        is_literal = any(each.get("name") == "Literal" for each in generators)
        iris = [text for text in words if re.fullmatch(rf"{IRI}|aat:\d+", text) and not is_literal]
        # Where the label comes from the source, a constant argument is only part of an IRI.
        words = words[:1] if labellers else words
        label = next((text for text in [*labels, *words] if text and text not in iris), "")
        return "".join(iris[:1]), label

    def is_plain(self, entity: Element) -> bool:
        """Whether its generator writes text with no datatype. Only a custom one heeds the type."""
        name = "".join(each.get("name") for each in entity.find("instance_generator")[:1])
        if definition := self.generators.get(name):
            return not (definition.get("prefix") or definition.find("custom"))
        return name in BUILT_IN and name != "UUID"

    def lacks(self, root: Element) -> Iterator[Element]:
        """The generators with only constant arguments, whose IRIs a policy would have given."""
        for generator in root.below("instance_generator"):
            texts = self._constants(generator)
            is_known = generator.get("name") in (*BUILT_IN, *self.generators)
            is_iri = any(re.match(IRI, text) for text in texts)
            if texts and not (is_known or is_iri or "literal" in generator.get("name").casefold()):
                yield generator

    def _constants(self, generator: Element) -> list[str]:
        """What the generator makes, or else its arguments. Nothing if it reads the source."""
        given = {each.get("name"): _constant(each, generator) for each in _arguments(generator)}
        values = {name: text for name, text in given.items() if text is not None}
        if len(values) < len(given):
            return []
        made = self._made(generator.get("name"), values)
        return [made] if made else list(filter(None, values.values()))

    def _made(self, name: str, values: Mapping[str, str]) -> str:
        definition = self.generators.get(name)
        if definition is None or {"yes", "true"} & {definition.get(k) for k in ("uuid", "shorten")}:
            return ""
        pattern, prefix = definition.text("pattern"), definition.get("prefix")
        needed = {found[2] for found in _PLACEHOLDER.finditer(pattern)}
        if not pattern or needed - values.keys() or (prefix and prefix not in self.namespaces):
            return ""

        def filled(found: re.Match[str]) -> str:
            # With a prefix the pattern is a URI template (RFC 6570), which escapes its values.
            value = values[found[2]]
            escaped = quote(value, safe=":/?#@!$&'()*+,;=%" if found[1] else "")
            return found[1].strip("+") + (escaped if prefix else value)

        return self.namespaces.get(prefix, "") + _PLACEHOLDER.sub(filled, pattern)


def find_policy(source: Input, namespaces: Mapping[str, str]) -> Policy:
    """The policies near a mapping. Of two generators with one name, the nearer counts."""
    generators: dict[str, Element] = {}
    for path in _candidates(source.path.absolute()):
        try:
            data = read_bytes(path, path.name)
            if root_tag(data) == "generator_policy":
                for generator in parse_xml(data, path.name).find("generator"):
                    generators.setdefault(generator.get("name"), generator)
        except SourceError as error:
            if _is_named_as_policy(path):
                source.remark(1, "skipped", f"the generator policy, which cannot be read: {error}")
    return Policy(generators, namespaces)


def _candidates(mapping: Path) -> list[Path]:
    """XML files beside the mapping; then those named as policies, in the folders around it."""
    folder = mapping.parent
    beside = sorted(folder.glob("*.[xX][mM][lL]"))
    beside.sort(key=lambda path: not path.name.startswith(mapping.stem))
    around = [*folder.glob("*/*.xml"), *folder.parent.glob("*.xml")]
    around += folder.parent.glob("*[pP]olic*/*.xml")
    return list(dict.fromkeys([*beside, *sorted(filter(_is_named_as_policy, around))]))


def _is_named_as_policy(path: Path) -> bool:
    return bool(re.search("(?i)polic|generator", f"{path.parent.name}/{path.name}"))


def _arguments(generator: Element) -> list[Element]:
    return [each for each in generator.find("arg") if each.get("name") != "language"]


def _constant(argument: Element, generator: Element) -> str | None:
    """An XPath that is only a number or a quoted text is a constant too."""
    kind = argument.get("type") or ("constant" if generator.get("name") == "Constant" else "xpath")
    if kind == "constant" or argument.text().isdigit():
        return argument.text()
    quoted = re.fullmatch(r"""(["'])([^"']*)\1""", argument.text())
    return quoted[2] if quoted else None
