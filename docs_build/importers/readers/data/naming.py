"""Names for a drafted model's fields, in the words that cataloguers use."""

import re
from collections import Counter
from collections.abc import Collection, Sequence

from docs_build.importers.drafts import as_title
from docs_build.ontology.terms import Term
from docs_build.paths.steps import Step

# By property. A text under P190 takes the name of its node.
_WORDS = {
    **{"P2": "Type", "P3": "Note", "P4": "Time-Span", "P7": "Place", "P9": "Part"},
    **{"P14": "Actor", "P16": "Object Used", "P32": "Technique", "P43": "Dimension"},
    **{"P45": "Material", "P46": "Part", "P46i": "Part of", "P48": "Preferred Identifier"},
    **{"P49": "Former or Current Keeper", "P50": "Keeper", "P52": "Owner", "P55": "Location"},
    **{"P65": "Visual Item", "P67i": "Statement", "P72": "Language", "P74": "Residence"},
    **{"P82a": "Begin", "P82b": "End", "P81a": "Latest Begin", "P81b": "Earliest End"},
    **{"P89": "Part of", "P90": "Value", "P90a": "Lower Limit", "P90b": "Upper Limit"},
    **{"P91": "Unit", "P102": "Title", "P106": "Part", "P106i": "Part of", "P129": "Subject"},
    **{"P129i": "Subject of", "P138i": "Representation", "P168": "Geometry", "P190": ""},
}
_NAMED_BY_CLASS = ("P1", "P108i", "P94i", "P98i", "P100i", "P95i", "P99i", "P13i", "P24i", "P34i")
_CLASS_WORDS = {"E33_E41": "Name", "E41": "Name"}
_CODE = re.compile(r"^(?:[A-Z]+\d+[a-z]*_)+")
_AUXILIARY = re.compile(r"(?i)^(?:has|had|is|was|have) (?=\w+)")


def class_name(classes: Sequence[Term]) -> str:
    """`Human-Made Object` for E22."""
    return " ".join(_CLASS_WORDS.get(term.short) or _words(term) for term in classes)


def sibling_words(steps: Sequence[Step], inner: Collection[Step]) -> dict[Step, str]:
    """A word for each step from one node, with its class or property where two would be alike.

    The `inner` steps lead on to other fields, whose names read better after a noun.
    """
    words = {step: _word(step, step in inner) for step in steps}
    for detail in (_kind, lambda step: _words(step.property)):
        alike = Counter(words.values())
        for word in (word for word, size in alike.items() if size > 1):
            details = {step: detail(step) for step in steps if words[step] == word}
            if len(set(details.values())) > 1:
                if word in details.values():  # rather than `Material` and `Material (Material)`
                    details = {s: "" if d == word else d or "Text" for s, d in details.items()}
                words |= {step: f"{word} ({d})".strip() for step, d in details.items() if d}
    return words


def joined_words(words: Sequence[str]) -> str:
    """`Production Time-Span Begin`, but `Subject of: Format`."""
    *start, last = [*filter(None, words)] or [""]
    return " ".join([*(word + ":" * word.rpartition(" ")[2].islower() for word in start), last])


def _word(step: Step, is_inner: bool) -> str:
    code, classes = step.property.short, step.node.classes
    if classes and classes[0].short != "E1":
        is_statement = code == "P67i" and classes[0].short == "E33"
        if code in _NAMED_BY_CLASS or (code == "P67i" and not is_statement):
            return class_name(classes)
        if code not in _WORDS and is_inner:
            return class_name(classes)
    return _WORDS[code] if code in _WORDS else _AUXILIARY.sub("", _words(step.property))


def _kind(step: Step) -> str:
    """Nothing for a plain text."""
    datatype = step.node.datatype
    if datatype is None:
        return class_name(step.node.classes)
    return "" if datatype.name == "Literal" else _words(datatype)


def _words(term: Term) -> str:
    name = re.sub(r"(?<=[a-z])(?=[A-Z])", "_", _CODE.sub("", term.name))
    words = as_title(name.replace("_", " ")) if "-" not in name else name.replace("_", " ")
    return words[:1].upper() + words[1:]
