"""The functions and values that every template can use."""

import html
from base64 import b64encode
from collections.abc import Callable
from functools import cache, partial

from markupsafe import Markup, escape

from docs_build.catalog.entries import Catalog
from docs_build.catalog.slugs import slug
from docs_build.data.counts.samples import NO_LABEL
from docs_build.formats.diagrams.graphs import datatype_name, mark_of, short_iri
from docs_build.formats.diagrams.shapes import PALETTE
from docs_build.formats.registry import FORMATS
from docs_build.paths import format_path
from docs_build.pattern.nesting import has_opened_fields, nesting, way_to
from docs_build.site.addresses import anchor_of, page_of, row_anchor, with_page
from docs_build.site.downloads.renderer import DIAGRAMS, label_of
from docs_build.site.html import field_tables, overviews, path_text
from docs_build.site.html.opened_collections import opened_rows, ways_for_search
from docs_build.site.html.ranking import search_boosts
from docs_build.site.html.relations import find_relations, references
from docs_build.site.html.vocabularies import in_hierarchy
from docs_build.site.usage import in_id_order, models_reaching, models_reaching_term
from docs_build.site.wording import in_english, section_name
from docs_build.text import counted, is_web_address


def template_globals(catalog: Catalog) -> dict[str, object]:
    functions: list[Callable[..., object]] = [
        slug,
        counted,
        in_english,
        is_web_address,
        attachment,
        as_code,
        mark_of,
        label_of,
        in_hierarchy,
        anchor_of,
        has_opened_fields,
        row_anchor,
        way_to,
        field_tables.is_large,
        field_tables.bilingual,
        field_tables.start_and_rest,
        field_tables.groups,
        field_tables.groups_named,
        field_tables.field_columns,
        field_tables.takes_two_columns,
        field_tables.sampled_fields,
        field_tables.faults_anchor,
        field_tables.anchor_in_report,
        field_tables.report_anchor,
        overviews.first_paragraph,
        overviews.other_names,
        overviews.without_full_stop,
        overviews.terms_of,
        path_text.filter_words,
    ]
    about_catalog: list[Callable[..., object]] = [
        references,
        nesting,
        opened_rows,
        with_page,
        ways_for_search,
        models_reaching,
        models_reaching_term,
        field_tables.loads_on_demand,
        field_tables.has_filter,
        field_tables.warnings,
        overviews.attributes_of,
        overviews.with_attribute_labels,
        overviews.ontologies_used,
        path_text.path_in_codes,
        path_text.term_in_words,
        path_text.term_name,
    ]
    owners = {owner.key: owner for owner in catalog.owners}
    boosts = cache(partial(search_boosts, catalog))
    return {
        **{function.__name__: function for function in functions},
        **{function.__name__: partial(function, catalog) for function in about_catalog},
        "catalog": catalog,
        "ontology": catalog.ontology,
        "owners": owners,
        "has_report": bool(catalog.settings.data and catalog.settings.data.report),
        "all_fields": partial(in_id_order, catalog),
        "find_relations": cache(partial(find_relations, catalog)),
        "short_iri": partial(short_iri, ontology=catalog.ontology),
        "search_boost": lambda entry: boosts()[page_of(entry)],
        "format_path": partial(format_path, ontology=catalog.ontology),
        "datatype_name": partial(datatype_name, ontology=catalog.ontology),
        "section_name": partial(section_name, catalog.settings.phrases),
        "NO_LABEL": NO_LABEL,
        "DIAGRAMS": DIAGRAMS,
        "FORMATS": FORMATS,
        "PALETTE": PALETTE,
    }


def attachment(path: str, text: str) -> Markup:
    """The attributes of a link that holds its file, for a file that is not published."""
    address = f"data:application/octet-stream;base64,{b64encode(text.encode()).decode()}"
    name = escape(path.rpartition("/")[2])
    return Markup(f'href="{address}" download="{name}"')


def as_code(text: str) -> Markup:
    """For between tags, where the many quotation marks of JSON need no escaping."""
    return text if isinstance(text, Markup) else Markup(html.escape(text, quote=False))
