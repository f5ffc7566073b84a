"""IRIs that are fit to stand between angle brackets in Turtle and SPARQL."""

import re
from urllib.parse import quote

from docs_build.ontology.terms import UNDECLARED

RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
OWL = "http://www.w3.org/2002/07/owl#"
SKOS = "http://www.w3.org/2004/02/skos/core#"
DC = "http://purl.org/dc/elements/1.1/"
DCTERMS = "http://purl.org/dc/terms/"
GEO = "http://www.opengis.net/ont/geosparql#"
CRM = "http://www.cidoc-crm.org/cidoc-crm/"
AAT = "http://vocab.getty.edu/aat/"

_SCHEME = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*+:")
_UNFIT = re.compile(r"%(?![0-9A-Fa-f]{2})|[^A-Za-z0-9\-._~:/?#@!$&'()*+,;=%]")
_AUTHORITY = re.compile(r"([^:]*+://)([^/?#]*+)")
_FIT_AUTHORITY = re.compile(r"(?:[^@]*+@)?[^@:]*+(?::[0-9]*+)?")
_PREFIX = re.compile(r"[A-Za-z](?:[A-Za-z0-9_.-]*[A-Za-z0-9_-])?")
LETTER = r"[\w\u0370-\u0fff]"
"""Python's word characters lack the vowel signs of many scripts."""
_NAME = re.compile(rf"{LETTER}(?:{LETTER}|(?:\.|-++)(?={LETTER}))*+")
_NOT_IN_TURTLE = re.compile("[ª²³µ¹º¼½¾\\u037e\\u2190-\\u2bff]")


def safe_iri(text: str) -> str:
    """`text` with whatever an IRI may not hold percent-encoded."""
    iri = _UNFIT.sub(_encoded, text if _SCHEME.match(text) else UNDECLARED + text)
    start, mark, fragment = iri.partition("#")
    iri = start + mark + fragment.replace("#", "%23")
    match = _AUTHORITY.match(iri)
    if match and not _FIT_AUTHORITY.fullmatch(match[2]):
        return match[1] + match[2].replace(":", "%3A").replace("@", "%40") + iri[match.end() :]
    return iri


def _encoded(match: re.Match[str]) -> str:
    char = match[0]
    is_fit = not char.isascii() and char.isprintable() and char not in "\ufffc\ufffd"
    return char if is_fit and ord(char) < 0xE0000 else quote(char, safe="", errors="replace")


def is_absolute(text: str) -> bool:
    return bool(_SCHEME.match(text))


def is_prefix(text: str) -> bool:
    return bool(_PREFIX.fullmatch(text))


def is_local_name(text: str) -> bool:
    """Whether it can follow a prefix, with no escapes, in Turtle, SPARQL and a path."""
    return bool(_NAME.fullmatch(text)) and text.isprintable() and not _NOT_IN_TURTLE.search(text)


def split_iri(iri: str) -> tuple[str, str]:
    """The namespace and the local name."""
    cut = max(map(iri.rfind, "/#:")) + 1
    return iri[:cut], iri[cut:]
