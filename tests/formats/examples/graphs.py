"""An example as an rdflib graph, to compare and to query."""

from rdflib import RDF, Graph, URIRef

from docs_build.formats.examples.record import example_resources


def example_graph(selection):
    graph = Graph(bind_namespaces="none")
    for subject, resource in example_resources(selection).items():
        for class_ in resource.classes:
            graph.add((subject, RDF.type, URIRef(class_)))
        for prop, values in resource.properties.items():
            for value in values:
                graph.add((subject, URIRef(prop), value))
    return graph
