"""The bundled ontologies: who publishes each version, and where its facts come from."""

from dataclasses import dataclass

from docs_build.ontology.datatypes import XSD
from docs_build.ontology.iris import CRM, DC, DCTERMS, GEO, RDF, RDFS, SKOS
from docs_build.ontology.terms import OntologyHeader


@dataclass(frozen=True)
class Edition:
    """One version of one ontology."""

    header: OntologyHeader
    sources: tuple[str, ...]
    """The publisher's files, by the names that the indexer looks for."""
    licence: str = ""
    default: bool = False
    dereferences: bool = False
    """Whether a term's IRI leads to its definition."""

    @property
    def stem(self) -> str:
        return f"{self.header.prefix}-{self.header.version}"


_SIG = "CIDOC CRM Special Interest Group and FORTH-ICS"
_IFLA = "IFLA, CIDOC CRM Special Interest Group and FORTH-ICS"
_SARI = "Swiss Art Research Infrastructure and Takin.solutions"
_ONTOLOGIES = {
    "crm": ("CIDOC CRM", _SIG, "https://cidoc-crm.org/"),
    "la": ("Linked Art", "Linked Art", "https://linked.art/"),
    "crmdig": ("CRMdig", _SIG, "https://cidoc-crm.org/crmdig"),
    "crmsci": ("CRMsci", _SIG, "https://cidoc-crm.org/crmsci"),
    "frbroo": ("FRBRoo", _IFLA, "https://cidoc-crm.org/frbroo"),
    "lrmoo": ("LRMoo", _IFLA, "https://cidoc-crm.org/lrmoo"),
    "crminf": ("CRMinf", _SIG, "https://cidoc-crm.org/crminf"),
    "crmarchaeo": ("CRMarchaeo", _SIG, "https://cidoc-crm.org/crmarchaeo"),
    "crmgeo": ("CRMgeo", _SIG, "https://cidoc-crm.org/crmgeo"),
    "crmtex": ("CRMtex", _SIG, "https://cidoc-crm.org/crmtex"),
    "crmpe": ("CRMpe", "PARTHENOS and FORTH", ""),
    "aaao": ("AAAo", _SARI, "https://github.com/swiss-art-research-net/aaao"),
    "crmaaa": ("CRMaaa", _SARI, "https://github.com/swiss-art-research-net/crmaaa"),
    "skos": ("SKOS", "W3C", "https://www.w3.org/TR/skos-reference/"),
    "dc": ("Dublin Core elements", "DCMI", "http://purl.org/dc/elements/1.1/"),
    "dcterms": ("Dublin Core terms", "DCMI", "http://purl.org/dc/terms/"),
    "rdf": ("RDF", "W3C", "https://www.w3.org/TR/rdf11-concepts/"),
    "rdfs": ("RDF Schema", "W3C", "https://www.w3.org/TR/rdf-schema/"),
    "geo": ("GeoSPARQL", "Open Geospatial Consortium", "http://www.opengis.net/ont/geosparql"),
    "xsd": ("XML Schema datatypes", "W3C", "https://www.w3.org/TR/xmlschema11-2/"),
}

_FORTH = "http://www.ics.forth.gr/isl/"
_CC_BY = "CC BY 4.0"
_PC = "cidoc-crm-pc-7.1.3.rdf"


def _edition(
    prefix: str,
    version: str,
    namespace: str,
    *sources: str,
    licence: str = "",
    optional: bool = False,
) -> Edition:
    title, publisher, url = _ONTOLOGIES[prefix]
    header = OntologyHeader(prefix, title, version, namespace, publisher, url)
    dereferences = prefix in (*GENERAL, "la", "aaao", "lrmoo") or "/extensions/" in namespace
    return Edition(
        header, sources or (f"{prefix}-{version}.rdf",), licence, not optional, dereferences
    )


def _extension(prefix: str, version: str, *, optional: bool = True) -> Edition:
    namespace = f"http://www.cidoc-crm.org/extensions/{prefix}/"
    return _edition(prefix, version, namespace, licence=_CC_BY, optional=optional)


GENERAL = frozenset({"skos", "dc", "dcterms", "rdf", "rdfs", "geo", "xsd"})
"""Ontologies made for use with any other, whose classes therefore fit any domain or range."""

EDITIONS = (
    _edition("crm", "7.1.3", CRM, "cidoc-crm-7.1.3.rdf", _PC, licence=_CC_BY),
    _edition("crm", "6.2.1", CRM, "cidoc-crm-6.2.1.rdf", _PC, optional=True),
    _edition(
        "la",
        "1.0",
        "https://linked.art/ns/terms/",
        "linked-art-terms-1.0.rdf",
        "linked-art-crm-enhancements-1.0.rdf",
        licence=_CC_BY,
    ),
    _edition("crmdig", "3.2.1", f"{_FORTH}CRMdig/"),
    _extension("crmdig", "4.0"),
    _extension("crmdig", "5.0"),
    # Its own file says otherwise, but this is the namespace that Linked Art data uses.
    _edition("crmsci", "1.2.6", f"{_FORTH}CRMsci/"),
    _edition("crmsci", "1.2.3", f"{_FORTH}CRMsci/", "CRMsci_v1.2.3.rdfs.xml", optional=True),
    _extension("crmsci", "2.0"),
    _extension("crmsci", "3.2"),
    _edition("frbroo", "2.4", "http://iflastandards.info/ns/fr/frbr/frbroo/"),
    _edition(
        "lrmoo", "1.1.1", "http://iflastandards.info/ns/lrm/lrmoo/", licence=_CC_BY, optional=True
    ),
    _edition("crminf", "0.7", f"{_FORTH}CRMinf/"),
    _extension("crminf", "1.2.1"),
    _edition("crmarchaeo", "1.4.1", f"{CRM}CRMarchaeo/"),
    _extension("crmarchaeo", "2.1.1"),
    _edition("crmgeo", "1.2", f"{_FORTH}CRMgeo/"),
    _extension("crmtex", "2.0", optional=False),
    _edition("crmpe", "3.1.1", "http://parthenos.d4science.org/CRMext/CRMpe.rdfs/"),
    _edition("aaao", "2.2", "https://ontology.swissartresearch.net/aaao/"),
    _edition("crmaaa", "1.5.4.1", "https://takin.solutions/ontologies/crmaaa/", optional=True),
    _edition("skos", "2009", SKOS),
    _edition("dc", "1.1", DC, "dc-elements-1.1-2008.rdf"),
    _edition("dcterms", "2012", DCTERMS),
    _edition("rdfs", "1.1", RDFS, "rdfs-1.1.ttl"),
    _edition("geo", "1.1.1", GEO, "geosparql-1.1.1.ttl", licence="Apache-2.0"),
    _edition("rdf", "1.1", RDF),
    _edition("xsd", "1.1", XSD),
)

ALIASES = {
    "dig": "crmdig",
    "sci": "crmsci",
    "frbr": "frbroo",
    "archaeo": "crmarchaeo",
    "dct": "dcterms",
}

PUBLISHED_NAMESPACES = {
    **{edition.header.namespace: edition.header.prefix for edition in EDITIONS},
    f"{CRM}CRMsci/": "crmsci",
    f"{_FORTH}CRMext/CRMdig.rdfs/": "crmdig",
}
"""Every namespace under which a bundled ontology has appeared, with its prefix."""


def editions_of(prefix: str) -> dict[str, Edition]:
    """By version."""
    return {e.header.version: e for e in EDITIONS if e.header.prefix == prefix}
