"""What the publishers of an ontology call its terms in other languages."""

import json
import unicodedata
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache

from docs_build.ontology.editions import Edition, editions_of
from docs_build.ontology.facts import INDEX, Fact, after_code, code_key, code_of

Labels = Mapping[str, str]
"""By language."""


def labels_file(edition: Edition) -> str:
    """Apart from the index, which every command reads."""
    return f"{edition.stem}.labels.json"


def labels_text(facts: Iterable[Fact]) -> str:
    """Nothing for an ontology that is only in English, as its terms' names say the same."""
    lines = [
        f"{json.dumps(code_key(fact.key) or fact.key)}:{json.dumps(labels, ensure_ascii=False)}"
        for fact in sorted(facts, key=lambda fact: fact.key)
        if (labels := {code: text for code, text in fact.labels if code.split("-")[0] != "en"})
    ]
    return "{\n" + ",\n".join(lines) + "\n}\n" if lines else ""


def labels_of(fact: Fact, version: str) -> Labels:
    """Those of the user's own file, and those of the bundled version, or else of the default."""
    editions = editions_of(fact.key.partition(":")[0])
    edition = editions.get(version) or next(iter(editions.values()), None)
    return {**(_bundled(edition, fact) if edition else {}), **dict(fact.labels)}


def is_translated_name(name: str, fact: Fact) -> bool:
    """Whether `name` is the term's code and its label in any language and edition, however the
    accents, capitals, apostrophes and spaces were typed.
    """
    editions = editions_of(fact.key.partition(":")[0]).values()
    labels = [text for edition in editions for text in _bundled(edition, fact).values()]
    labels += [text for code, text in fact.labels if code.split("-")[0] != "en"]
    return _letters(after_code(name)) in {_letters(without_code(text, name)) for text in labels}


def without_code(label: str, name: str) -> str:
    """Some ontologies start each label with the code of the term's name."""
    has_code = code_of(label) and code_of(label).lower() == code_of(name).lower()
    return after_code(label).lstrip("_ -") if has_code else label


@lru_cache(maxsize=8192)
def _letters(text: str) -> str:
    # The CRM's Russian labels have the Latin letter e in place of the Cyrillic one.
    plain = unicodedata.normalize("NFKD", text).casefold().replace("\u0435", "e")
    return "".join(filter(str.isalnum, plain.replace("\u02bc", "")))


def _bundled(edition: Edition, fact: Fact) -> Labels:
    return _read(edition).get(code_key(fact.key) or fact.key, {})


@cache
def _read(edition: Edition) -> Mapping[str, Labels]:
    path = INDEX / labels_file(edition)
    return dict(json.loads(path.read_bytes())) if path.exists() else {}
