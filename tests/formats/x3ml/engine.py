"""The X3ML engine's rules on when a value is made anew, for mappings with a blank source side.

They were read in `GeneratorContext`, `EntityResolver`, `Root` and `X3MLGeneratorPolicy` of
isl/x3ml.
"""

from itertools import count

from lxml import etree
from rdflib import RDF, RDFS, BNode, Graph, Literal, URIRef


def transform(mapping, policy, record, sources):
    """A link reads the elements that `sources` names for its template, or the template does."""
    return _Run(mapping, policy).graph_of(etree.fromstring(record), sources)


class _Run:
    def __init__(self, mapping, policy):
        self.tree = etree.fromstring(mapping.encode())
        self.policy = {each.get("name"): each for each in etree.fromstring(policy.encode())}
        self.prefixes = {n.get("prefix"): n.get("uri") for n in self.tree.iter("namespace")}
        self.graph, self.made, self.numbers = Graph(), {}, count()

    def graph_of(self, record, sources):
        for mapping in self.tree.iter("mapping"):
            template = mapping.find("domain").get("template")
            for domain in record.iter(sources.get(template, template)) if template else [record]:
                # The engine resolves a domain twice, and links only what the second time made.
                for is_linked in (False, True):
                    entity = mapping.find("domain//entity")
                    start = self.entity(entity, domain, domain, "", is_linked)
                for link in mapping.iter("link"):
                    template = link.get("template")
                    for source in domain.findall(sources.get(template, template)):
                        self.link(link, start, domain, source)
        return self.graph

    def link(self, link, subject, domain, source):
        entities = link.xpath("path/target_relation/entity | range/target_node/entity")
        for prop, entity in zip(link.findall("path/*/relationship"), entities, strict=True):
            place = "" if entity is entities[-1] else self.tree.getroottree().getpath(entity)
            value = self.entity(entity, domain, source, place)
            self.graph.add((subject, self.iri(prop.text), value))
            subject = value

    def entity(self, entity, domain, source, place, is_linked=True):
        variable = entity.get("variable")
        key = (domain, "variable", variable) if variable else (source, place)
        value = self.generate(key, entity.find("instance_generator"), entity, source)
        if not isinstance(value, Literal):
            for kind in entity.findall("type"):
                self.graph.add((value, RDF.type, self.iri(kind.text)))
            for generator in entity.findall("label_generator"):
                label = self.generate((source, generator.get("name")), generator, entity, source)
                self.graph.add((value, RDFS.label, label))
            for prop, below in entity.findall("additional"):
                other = self.entity(below, domain, source, next(self.numbers), is_linked)
                if is_linked:
                    self.graph.add((value, self.iri(prop.text), other))
        return value

    def generate(self, key, generator, entity, source):
        name, argument = generator.get("name"), generator.find("arg")
        if name == "UUID":
            return self.made.setdefault(key, BNode())
        text = argument.text if argument.get("type") == "constant" else source.text
        java = "" if name == "Literal" else self.policy[name].xpath("string(*/@generatorClass)")
        if java == "gr.forth.URIorUUID":
            value = URIRef(text) if ":" in text else BNode()
        elif java == "gr.forth.TypedLiteralGenerator":
            value = Literal(text, datatype=self.iri(entity.findtext("type")))
        else:
            value = Literal(text)
        # Only IRIs are kept for the next entity that stands for the same XML node.
        return (self.made.get if isinstance(value, Literal) else self.made.setdefault)(key, value)

    def iri(self, name):
        prefix, _, local = name.partition(":")
        return URIRef(self.prefixes[prefix] + local if prefix != "http" else name)
