"""How keys, terms and steps become the words of made-up names and ids."""

import os
import re
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import groupby

from docs_build.ontology.facts import bare_name, code_of
from docs_build.ontology.iris import split_iri
from docs_build.ontology.terms import Term
from docs_build.paths.steps import Step
from docs_build.tables.fields.naming import Numbering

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
# Properties whose own words say little in a name. Node ids still follow those words.
_PLAINER = {
    **{"Assigned": "Value", "Assigned Attribute to": "Subject", "Symbolic Content": "Text"},
    **{"Exemplified by": "Item", "Embodied in": "Manifestation", "Realised in": "Expression"},
    **{"Features Are Also Found on": "Related Thing", "Shows Features of": "Related Thing"},
    **{"Influenced by": "Influence", "Motivated by": "Motivation"},
    **{"Occurred in the Presence of": "Thing Present", "At Some Time Within": "Date"},
    **{"Referred to by": "Reference", "Documented in": "Source"},
}
_NAMED_BY_CLASS = ("P1", "P108i", "P94i", "P98i", "P100i", "P95i", "P99i", "P13i", "P24i", "P34i")
_CLASS_WORDS = {"E33_E41": "Name", "E41": "Name"}
_WORD_START = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])")
_INITIALS = ("aat", "gnd", "id", "iiif", "isbn", "issn", "ulan", "uri", "url", "viaf")
_AUXILIARY = re.compile(r"(?i)^(?:has|had|is|was|have) (?=\w+)")
# MuseumPlus ends each name with the kind of field, and starts it with the module: ObjTitleTxt.
_KIND_OF_FIELD = re.compile(r"(?<=[A-Za-z])(Boo|Clb|Cre|Dat|Grp|Lnu|Num|Ref|Txt|Vgr|Voc|Vrt)$")
_MODULE = re.compile(r"\b(?:Adr|Exh|Lit|Mul|Obj|Ogr)\b |^Per (?=\w+ \w)")
_SPELLINGS = {"Geo Json": "GeoJSON", "Wkt": "WKT", "Sur Name": "Surname", "Fore Name": "Forename"}


def as_title(key: str) -> str:
    """`names_and_types` becomes `Names and Types`."""
    words = key.replace("_", " ").split()
    if len(words) == 1 and key.islower():
        words = key.strip("_ ").split("-")
    small = {"a", "and", "as", "at", "by", "for", "from", "in", "of", "on", "or", "the", "to"}
    return " ".join(
        word.capitalize() if word.islower() and (n == 0 or word not in small) else word
        for n, word in enumerate(words)
    )


def at_humps(name: str) -> str:
    """`exactMatch` becomes `exact Match`."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name)


def words_of(name: str) -> str:
    """`homepageUrl` or `HOMEPAGE_URL` becomes `Homepage URL`."""
    name = name.lower() if name.isupper() and len(name) > 4 else name
    words = (name if " " in name else _WORD_START.sub(" ", name)).replace("_", " ").split()
    return as_title(" ".join(w.upper() if w.casefold() in _INITIALS else w for w in words))


def commonest_module(keys: Iterable[str]) -> str:
    """`Obj`, where most of those keys that are MuseumPlus' start with it."""
    starts = (re.match(r"[A-Z][a-z]{2}(?=[A-Z])", k) for k in keys if _KIND_OF_FIELD.search(k))
    counts = Counter(start[0] for start in starts if start)
    return max(sorted(counts), key=counts.__getitem__, default="")


def key_words(key: str, module: str) -> str:
    """As `words_of`, but `Title` for MuseumPlus' `ObjTitleTxt` in the module `Obj`."""
    bare = _KIND_OF_FIELD.sub("", key)
    if bare == key:
        return words_of(key)
    first, _, rest = words_of(bare).partition(" ")
    words = rest if rest and first in ("Gen", module) else words_of(bare)
    # MuseumPlus calls the two ends of a link within one module A and B: PerPersonARef.
    other = re.fullmatch(r"(.+) [AB]", words)
    return words if not other else f"Related {other[1]}" if key.endswith("Ref") else other[1]


def respelled(name: str) -> str:
    """`Surname` for `Sur Name`, and without any of MuseumPlus' modules. Ids do not follow it."""
    for written, plain in _SPELLINGS.items():
        name = re.sub(rf"\b{written}\b", plain, name)
    return _MODULE.sub("", name)


def term_words(term: str) -> str:
    """`Has Time-span` for `crm:P4_has_time-span`, as a file spells a term."""
    return as_title(_WORD_START.sub(" ", bare_name(split_iri(term)[1])))


def term_name(term: Term) -> str:
    """`Is Identified by` for P1."""
    name = at_humps(bare_name(term.name)).replace("_", " ")
    words = name if "-" in name else as_title(name)
    return words[:1].upper() + words[1:]


def shared_words(names: Sequence[str], *, from_end: bool = False) -> str:
    """The words that all start with, or end with."""
    order = -1 if from_end else 1
    shared = os.path.commonprefix([name.split()[::order] for name in names])  # noqa: RUF071
    return " ".join(shared[::order]).strip(" -–:/(),")


def joined(names: Sequence[str], space: str = "-") -> str:
    """Without saying twice the words that one name ends and the next starts with."""
    words: list[str] = []
    for new in (name.split(space) for name in names):
        shared = next((n for n in range(len(new), 0, -1) if words[-n:] == new[:n]), 0)
        words += new[shared:]
    return space.join(words)


def class_name(classes: Sequence[Term]) -> str:
    """`Human-Made Object` for E22."""
    return " ".join(_CLASS_WORDS.get(term.short) or term_name(term) for term in classes)


def sibling_words(steps: Sequence[Step], inner: Collection[Step]) -> dict[Step, str]:
    """A word for each step from one node, with its class or property where two would be alike.

    The `inner` steps lead on to other fields, whose names read better after a noun.
    """
    words = {step: _word(step, step in inner) for step in steps}
    for detail in (_kind, lambda step: term_name(step.property)):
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


def short_names(chains: Mapping[str, Sequence[str]]) -> dict[str, str]:
    """For each name, with the words of its steps: as few of those as tell it from the others.

    The last two are the least, so `Creation`, `Work`, `Creation`, `Actor` may be Creation Actor.
    The fields nearest to the record choose first.
    """
    names, found = Numbering(()), dict[str, str]()
    for name, chain in sorted(chains.items(), key=lambda item: (len(item[1]), item[0])):
        *above, last = [_plainer(word) for word in chain if word] or [name]
        # A begin is a time-span's in any case.
        above = [word for word in above if word != "Time-Span"] or above
        ends = (above[n:] for n in reversed(range(len(above))))
        options = [_once(joined_words([*end, last])) for end in ends] or [last]
        found[name] = names.unused(
            next((o for o in options if o not in found.values()), options[-1])
        )
    return found


def property_noun(term: str) -> str:
    """`Note` for `crm:P3_has_note`, as a file spells it. Nothing where the class says it all."""
    code = code_of(split_iri(term)[1])
    phrase = "" if code in _NAMED_BY_CLASS else _AUXILIARY.sub("", term_words(term))
    return _PLAINER.get(phrase) or _WORDS.get(code) or phrase


def _plainer(word: str) -> str:
    phrase, bracket, detail = word.partition(" (")
    return _PLAINER.get(phrase, phrase) + bracket + detail


def _once(name: str) -> str:
    """`Manifestation Creation` for `Manifestation Manifestation Creation`."""
    return " ".join(word for word, _ in groupby(name.split()))


def _word(step: Step, is_inner: bool) -> str:
    code, classes = step.property.short, step.node.classes
    if classes and classes[0].short != "E1":
        is_statement = code == "P67i" and classes[0].short == "E33"
        if code in _NAMED_BY_CLASS or (code == "P67i" and not is_statement):
            return class_name(classes)
        if code not in _WORDS and is_inner:
            return class_name(classes)
    return _WORDS[code] if code in _WORDS else _AUXILIARY.sub("", term_name(step.property))


def _kind(step: Step) -> str:
    """Nothing for a plain text."""
    datatype = step.node.datatype
    if datatype is None:
        return class_name(step.node.classes)
    return "" if datatype.name == "Literal" else term_name(datatype)
