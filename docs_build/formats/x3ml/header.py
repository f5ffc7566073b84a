"""What a mapping says of itself: its title, its target ontologies and their prefixes."""

from collections.abc import Mapping

from docs_build.formats.x3ml.markup import Lines, element, text
from docs_build.pattern.selection import Selection


def info(selection: Selection, prefixes: Mapping[str, str]) -> Lines:
    model = selection.model
    title = f"[{model.id}] {model.name}" if model else selection.name
    terms = [term for node in selection.pattern.nodes.values() for term in node.classes]
    terms += [edge.property for edge in selection.pattern.edges]
    schemas = [
        [
            f'<target_schema type="rdfs" version="{text(v.version)}">{text(v.title)}'
            "</target_schema>",
            *namespaces({v.prefix: v.namespace}),
        ]
        for v in selection.catalog.ontology.headers(terms)
        if v.prefix in prefixes
    ] or [['<target_schema type="" version=""/>']]
    makers = [
        "<mapping_created_by_org/>",
        "<mapping_created_by_person/>",
        "<in_collaboration_with/>",
    ]
    samples = [
        "<example_data_from/>",
        "<example_data_contact_person/>",
        "<example_data_source_record/>",
        "<generator_policy_info/>",
        "<example_data_target_record/>",
        "<thesaurus_info/>",
    ]
    parts = [
        f"<title>{text(title)}</title>",
        f"<general_description>{text(model.description if model else '')}</general_description>",
        *element("source", element("source_info", ['<source_schema type="" version=""/>'])),
        *element("target", (line for each in schemas for line in element("target_info", each))),
        *element("mapping_info", makers),
        *element("example_data_info", samples),
    ]
    return element("info", parts)


def namespaces(prefixes: Mapping[str, str]) -> Lines:
    return element(
        "namespaces",
        (f'<namespace prefix="{p}" uri="{text(iri)}"/>' for p, iri in sorted(prefixes.items())),
    )
