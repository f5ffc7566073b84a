"""What to write instead of a term or a prefix that is not known."""

import re
from difflib import get_close_matches
from functools import lru_cache

from docs_build.ontology.editions import editions_of
from docs_build.ontology.facts import LITERAL, after_code, code_of
from docs_build.ontology.lexicon import Lexicon
from docs_build.ontology.namespaces import Namespaces
from docs_build.ontology.terms import Kind, Problem, Term
from docs_build.text import clipped

_WELL_KNOWN = {
    "foaf": "http://xmlns.com/foaf/0.1/",
    "owl": "http://www.w3.org/2002/07/owl#",
    "prov": "http://www.w3.org/ns/prov#",
    "schema": "http://schema.org/",
    "tgn": "http://vocab.getty.edu/tgn/",
    "ulan": "http://vocab.getty.edu/ulan/",
    "wd": "http://www.wikidata.org/entity/",
}


def nearest(name: str, prefix: str | None, kind: Kind, lexicon: Lexicon) -> list[Term]:
    """Up to three terms: those with the same words, or else with a like code or name."""
    name = name[:100].lower()
    code = code_of(name).lower()
    by_words = _by_words(kind, lexicon)
    words = _words(name)
    close = [words] if words in by_words else []
    if words and not close and lexicon.searches_left:
        lexicon.searches_left -= 1
        close = get_close_matches(words, by_words, 3, 0.75)
    keys = [key for match in close if words for key in by_words[match]]
    if not keys and code:
        keys = _like_codes(code, kind, lexicon)
    # `has type` is P2 far more often than P102.1.
    keys.sort(key=lambda key: "." in key)
    own = [key for key in keys if key.startswith(f"{prefix}:") or key == LITERAL]
    return [lexicon.term(key) for key in (own or keys)[:3]]


def same_words(term: Term, lexicon: Lexicon) -> list[Term]:
    return [lexicon.term(key) for key in _by_words(term.kind, lexicon).get(_words(term.name), ())]


def named_alike(name: str, term: Term, lexicon: Lexicon) -> Term | None:
    """For `name` with the code of `term`, the term of the same ontology whose words it has."""
    words = _words(name)
    if not words or words == _words(term.name):
        return None
    keys = _by_words(term.kind, lexicon).get(words, ())
    keys = [key for key in keys if key.startswith(f"{term.prefix}:")]
    inverse = (fact := lexicon.fact(term)) and fact.inverse
    best = min(keys, key=lambda key: (key != inverse, "." in key), default=None)
    return lexicon.term(best) if best else None


@lru_cache(maxsize=8)
def _by_words(kind: Kind, lexicon: Lexicon) -> dict[str, list[str]]:
    by_words: dict[str, list[str]] = {}
    for key, fact in lexicon.facts.items():
        same_place = (fact.kind is Kind.PROPERTY) == (kind is Kind.PROPERTY)
        # Whoever writes `Name` or `Language` for a class does not mean XML Schema's.
        is_remote = kind is Kind.CLASS and key.startswith("xsd:")
        if same_place and not (is_remote or fact.deprecated or key.startswith(":")):
            by_words.setdefault(_words(key.partition(":")[2]), []).append(key)
    return by_words


def _words(name: str) -> str:
    """The name without its code, which may have lost its letter."""
    start = re.match(r"\d+i?_", name)
    return re.sub(r"[ _-]", "", (name[start.end() :] if start else after_code(name)).lower())


def _like_codes(code: str, kind: Kind, lexicon: Lexicon) -> list[str]:
    """The code without a leading zero or a suffix, or else with a character too many."""
    plain = re.sub(r"(?<=[a-z])0+(?=\d)", "", code)
    shorter = (code[:at] + code[at + 1 :] for at in reversed(range(len(code))))
    for codes in ([plain], [re.sub(r"(\.\d+)?[a-z]*$", "", plain)], shorter):
        keys = dict.fromkeys(lexicon.codes[other] for other in codes if other in lexicon.codes)
        if found := [key for key in keys if lexicon.facts[key].kind is kind]:
            return found
    return []


def undeclared_prefix(prefix: str, text: str, namespaces: Namespaces) -> Problem:
    close = get_close_matches(prefix[:100].lower(), namespaces.prefixes, 1, 0.74)
    if versions := editions_of(prefix):
        advice = f'add `{prefix}: "{max(versions)}"` under `ontologies` in project.yml'
    elif prefix in _WELL_KNOWN:
        advice = f"add `{prefix}: {_WELL_KNOWN[prefix]}` under `prefixes` in project.yml"
    else:
        advice = "add it under `prefixes` in project.yml"
        advice += f", or did you mean {close[0]}:?" if close else ""
    message = f"the prefix of {clipped(text)} is not declared; {advice}"
    return Problem("unknown-term", message, cause=f"prefix {prefix}")
