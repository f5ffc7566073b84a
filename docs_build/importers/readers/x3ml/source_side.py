"""The source side of a mapping: the elements that its XPaths and conditions select."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product
from typing import TypeAlias

from docs_build.importers.readers.xml_tree import Element
from docs_build.text import one_line

ElementNames: TypeAlias = tuple[str, ...]

_PREDICATE = r"\[(?:[^\[\]]|\[[^\[\]]*\])*+\]"
_STEP = re.compile(rf"([^/\[\]]+)((?:{_PREDICATE})*)")
_PATH = rf"(?:text\(\)|[\w@.:*/-]|{_PREDICATE})++"
_TEXT_OR_PATH = re.compile(rf"""'[^']*'|"[^"]*"|[\w:-]++\((?<!text\()|(?P<path>{_PATH})""")
_EQUALITY = re.compile(r"""\s*([^=!<>()]+?)\s*=\s*(["'])([^"']*)\2\s*""")
_UNION = rf"\(? ?{_PATH}(?: ?\| ?{_PATH})+ ?\)?"
_MAX_XPATH = 2000
_MAX_ALTERNATIVES = 32


@dataclass(frozen=True, order=True)
class Test:
    """The elements at `element` count only where `xpath`, from there, has one of `values`."""

    element: ElementNames
    xpath: str
    values: tuple[str, ...] = ()


@dataclass(frozen=True)
class Selection:
    """Some elements of the source, such as each `/coin/field` whose `@name` is Weight."""

    steps: ElementNames = ()
    tests: frozenset[Test] = frozenset()
    alternatives: tuple["Selection", ...] = ()
    """For a union such as `book | leaf`, which `steps` has as one name: each of its sides."""

    @property
    def all(self) -> tuple["Selection", ...]:
        return (self, *self.alternatives)

    def follow(self, xpath: str) -> "Selection":
        xpath = one_line(xpath)[:_MAX_XPATH]
        sides = re.findall(_PATH, xpath) if re.fullmatch(_UNION, xpath) else [xpath]
        found = [each._follow(side) for each in self.alternatives or [self] for side in sides]
        alternatives = tuple(found[:_MAX_ALTERNATIVES]) if found[1:] else ()
        return replace(self._follow(xpath), alternatives=alternatives)

    def _follow(self, xpath: str) -> "Selection":
        if xpath and not re.fullmatch(_PATH, xpath):
            return Selection((*self.steps, xpath), self.tests)
        steps, tests = ((), set[Test]()) if xpath[:1] == "/" else (self.steps, set(self.tests))
        for name, predicates in _STEP.findall(xpath):
            if name == "..":
                steps = steps[:-1]
                tests = {test for test in tests if len(test.element) <= len(steps)}
            elif name not in (".", "text()"):
                steps = (*steps, name)
            for predicate in re.findall(_PREDICATE, predicates):
                equal = _EQUALITY.fullmatch(predicate[1:-1])
                tests.add(Test(steps, equal[1], (equal[3],)) if equal else Test(steps, predicate))
        return Selection(steps, frozenset(tests))

    def where(self, conditions: list[Element]) -> "Selection":
        """Narrowed by what `<if>` elements require to be equal."""
        tests = set(self.tests)
        for xpath, values in (each for part in conditions for each in _equalities(part)):
            rest = re.sub(r"^(\.\./)*", "", xpath)
            element = self.follow(xpath.removesuffix(rest)).steps
            tests.add(Test(element, rest.replace('"', "'").removesuffix("/text()"), values))
        alternatives = tuple(each.where(conditions) for each in self.alternatives)
        return Selection(self.steps, frozenset(tests), alternatives)

    def resolve(self, expression: str) -> tuple[str, frozenset[Test]]:
        """An XPath expression with its paths made absolute, and the tests on their elements."""
        tests: set[Test] = set()

        def absolute(match: re.Match[str]) -> str:
            if not match["path"]:
                return match[0]
            found = self.follow(match["path"])
            tests.update(found.tests)
            return "/".join(found.steps)

        return _TEXT_OR_PATH.sub(absolute, expression[:_MAX_XPATH]), frozenset(tests)

    def is_within(self, other: "Selection") -> bool:
        pairs = ((one.steps, outer.steps) for one, outer in product(self.all, other.all))
        return any(outer and steps[: len(outer)] == outer for steps, outer in pairs)

    def may_be(self, other: "Selection") -> bool:
        return any(one._may_be(each) for one, each in product(self.all, other.all))

    def _may_be(self, other: "Selection") -> bool:
        """Whether both end in the same steps, and one only narrows the other."""
        length = min(len(self.steps), len(other.steps))
        if not length or self.steps[-length:] != other.steps[-length:]:
            return False
        mine, theirs = (
            {(len(each.steps) - len(t.element), t.xpath, t.values) for t in each.tests}
            for each in (self, other)
        )
        return mine <= theirs or theirs <= mine


def domain_selection(mapping: Element) -> Selection:
    xpath = mapping.text("domain/source_node")
    return Selection().follow(xpath).where(mapping.find("domain/target_node/if"))


def link_selection(link: Element, domain: Selection) -> Selection:
    return domain.follow(link_xpath(link)).where(link_conditions(link))


def link_xpath(link: Element) -> str:
    return one_line(link.text("range/source_node") or link.text("path/source_relation/relation"))


def link_conditions(link: Element) -> list[Element]:
    return link.find("path/target_relation/if") + link.find("range/target_node/if")


def in_words(condition: Element, *, is_nested: bool = False) -> str:
    """A condition as Markdown: "`@name` is `Weight` and `value` exists"."""
    if condition.tag == "exists":
        return f"{code(condition.text())} exists"
    if not condition.children:
        verb = "is" if condition.tag == "equals" else f"is {condition.tag.replace('_', ' ')} of"
        return f"{code(condition.text())} {verb} {code(condition.get('value')) or 'empty'}"
    if condition.tag == "or" and (found := next(_equalities(condition), None)):
        return f"{code(found[0])} is one of {', '.join(map(code, found[1]))}"
    if condition.tag == "if":
        return " and ".join(in_words(child, is_nested=is_nested) for child in condition.children)
    if condition.tag == "not":
        return f"not ({in_words(condition.children[0])})"
    parts = (in_words(child, is_nested=True) for child in condition.children)
    text = f" {condition.tag} ".join(parts)
    return f"({text})" if is_nested else text


def code(text: str) -> str:
    words = one_line(text).replace("`", "'")
    return f"`{words}`" if words else ""


def _equalities(condition: Element) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Each XPath that the condition requires to have one of some values."""
    if condition.tag == "equals":
        yield one_line(condition.text()), (condition.get("value"),)
    elif condition.tag in ("if", "and"):
        for child in condition.children:
            yield from _equalities(child)
    elif condition.tag == "or":
        options = [list(_equalities(child)) for child in condition.children]
        if all(len(each) == 1 for each in options) and len({o[0][0] for o in options}) == 1:
            yield options[0][0][0], tuple(value for each in options for value in each[0][1])
