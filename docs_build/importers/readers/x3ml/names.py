"""Which of its conditions, elements and terms a link is named after. X3ML gives it no name."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial

from docs_build.importers.naming import commonest_module, key_words, term_words, words_of
from docs_build.importers.readers.x3ml.generators import Policy
from docs_build.importers.readers.x3ml.source_side import Selection, Test, link_xpath
from docs_build.importers.readers.x3ml.target_side import Entity, Link, Mapping

_NOT_A_NAME = re.compile(r"(?i)true|false|yes|no|.?|.*\d{3}.*|[\W\d_]*|.*://.*|.{61,}")
_ANY_ELEMENT = re.compile(
    r"(?i).|(control|data|sub|virtual|system)?field|value|item|text|entry|element|node|row|column|content"
    r"|(repeatableGroup|vocabularyReference|moduleReference|composite)(Item)?|formattedValue|uuid|seqNo"
)
_ANY_CONTENT = re.compile(r"(?i)term|(appellation|descriptiveNote)Value|conceptID")
"""In LIDO and its like, these hold the text of the element around them, which has the name."""
_CONTENT_PROPERTY = re.compile(r"(?i)\bP1?90(_|$)|[:#]value$")


@dataclass(frozen=True)
class Name:
    words: str
    qualifier: str = ""
    """What tells it from the others of its mapping that have the same words."""

    def __str__(self) -> str:
        adds_nothing = self.qualifier.casefold() in self.words.casefold()
        return self.words if adds_nothing else f"{self.words} ({self.qualifier})"


class Namer:
    def __init__(self, mappings: list[Mapping], policy: Policy) -> None:
        self._policy = policy
        self._root_variable = "".join(f"{each.domain.variable}_" for each in mappings[:1])
        links = (link for mapping in mappings for link in mapping.links)
        values = {value for link in links for test in link.selection.tests for value in test.values}
        self._words = partial(key_words, module=commonest_module(values))

    def links(self, mapping: Mapping) -> dict[Link, Name]:
        names = {link: self._link(link, mapping.domain.selection) for link in mapping.links}
        alike: dict[str, list[Link]] = {}
        for link, name in names.items():
            alike.setdefault(name.words, []).append(link)
        for words, links in alike.items():
            options = [[way(link) for link in links] for way in self._qualifiers(words)]
            best = max(options, key=lambda each: len(set(each)))
            for link, qualifier in zip(links, best, strict=True):
                if len(set(best)) > 1:
                    names[link] = Name(words, qualifier)
        return names

    def mapping(self, mapping: Mapping) -> Name:
        """For one that no link leads to: what its conditions select, and its class."""
        domain = mapping.domain
        steps = [step for step in domain.selection.steps[-1:] if not _ANY_ELEMENT.fullmatch(step)]
        keys = self._keys(domain.selection, Selection()) or steps
        kind = self.entity(domain) or "Link"
        return Name(self._words(keys[0]), kind) if keys and not domain.variable else Name(kind)

    def entity(self, entity: Entity) -> str:
        """By its fixed type, the last constant in its IRI, or else its class."""
        arguments = entity.element.find("instance_generator/arg")
        last = [each.text() for each in arguments[1:][-1:] if each.get("type") == "constant"]
        own = entity.variable.removeprefix(self._root_variable) or "".join(last)
        words = self._words(own) if own and not _NOT_A_NAME.fullmatch(own) else ""
        return self._fixed_type([entity]) or words or term_words("".join(entity.types[:1]))

    def _link(self, link: Link, domain: Selection) -> Name:
        for key in self._keys(link.selection, domain):
            return Name(self._words(key))
        xpath = re.sub(r"\[[^\]]*\]", "", link_xpath(link.element))
        steps = re.findall(r"[^\W\d][\w-]*(?![\w:(-])", xpath)
        steps = [step for step in steps if not _ANY_ELEMENT.fullmatch(step)]
        if steps:
            # Not for `terms/term`, where the outer element is only the list.
            is_content = _ANY_CONTENT.fullmatch(steps[-1]) and steps[-2:-1] != [f"{steps[-1]}s"]
            step = steps[-2:][0] if is_content else steps[-1]
            return Name(
                self._words(re.sub(r"(?<=[a-z])(Set|Wrap)$", "", step) if is_content else step)
            )
        if link.template or not link.hops:
            return Name(self._words(link.template) or "Link")
        name, end = link.hops[-1]
        if xpath == "." and end.is_literal and (keys := self._keys(domain, Selection())):
            return Name(self._words(keys[0]))
        if not xpath or end.is_literal:
            own = self._fixed_type(entity for _, entity in link.hops)
            if not own and link.hops[1:] and _CONTENT_PROPERTY.search(name):
                own = self.entity(link.hops[-2][1])
            return Name((own if xpath else "") or term_words(name) or "Link")
        return Name(self.entity(end) or "Link")

    def _keys(self, selection: Selection, domain: Selection) -> list[str]:
        """The words in conditions that `domain` lacks. Those on the element itself come first."""
        tests = sorted(
            selection.tests - domain.tests,
            key=lambda test: (
                "/" in test.xpath,
                -len(test.element),
                "name" not in test.xpath,
                test,
            ),
        )
        values = (t.values[0] for t in tests if t.values and not _is_language(t))
        return [value for value in values if not _NOT_A_NAME.fullmatch(value)]

    def _qualifiers(self, words: str) -> list[Callable[[Link], str]]:
        def condition(link: Link) -> str:
            others = (self._words(key) for key in self._keys(link.selection, Selection()))
            return next((other for other in others if other != words), "")

        def code(link: Link) -> str:
            tests = sorted(link.selection.tests, key=lambda test: len(test.element))
            values = [value for t in tests if t.xpath[:1] == "@" for value in t.values[:1]]
            return " ".join(value for value in values if re.fullmatch(r"\w{1,3}", value))

        def last_class(link: Link) -> str:
            ends = [entity for _, entity in link.hops if not entity.is_literal]
            return term_words("".join(ends[-1].types[:1])) if ends else ""

        def parent_element(link: Link) -> str:
            step = "".join(link.selection.steps[-2:-1]).rpartition(":")[2]
            return (
                words_of(step) if step.isidentifier() and not _ANY_ELEMENT.fullmatch(step) else ""
            )

        return [
            lambda link: self._label(entity for _, entity in link.hops[-1:]),
            lambda link: self._fixed_type(entity for _, entity in link.hops),
            last_class,
            lambda link: term_words(link.hops[-1][0]) if link.hops else "",
            condition,
            parent_element,
            code,
            lambda link: term_words(link.hops[0][0]) if link.hops else "",
        ]

    def _fixed_type(self, entities: Iterable[Entity]) -> str:
        targets = [target for entity in entities for _, target in entity.additionals[:1]]
        return self._label(reversed(targets))

    def _label(self, entities: Iterable[Entity]) -> str:
        labels = (self._policy.fixed_value(entity.element)[1] for entity in entities)
        return self._words(next(filter(None, labels), ""))


def _is_language(test: Test) -> bool:
    return "lang" in test.xpath.casefold() and len(test.values[0]) <= 3
