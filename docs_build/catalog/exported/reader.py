"""From the JSON that `formats/json.py` writes to the catalog that it was written from."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal
from urllib.parse import quote, urljoin

from docs_build.catalog.entries import Catalog, Model, Section
from docs_build.catalog.exported.editions import ontology_for
from docs_build.catalog.exported.fields import FieldReader, optional_iri, read_vocabulary
from docs_build.catalog.exported.files import without_password
from docs_build.catalog.exported.objects import JsonObject, parse_catalog
from docs_build.catalog.exported.plain_keys import read_attributes
from docs_build.catalog.exported.translations import read_line, read_pairs, read_text
from docs_build.catalog.slugs import slug
from docs_build.findings import Location
from docs_build.keys.table import MODEL
from docs_build.languages import language_code
from docs_build.ontology import Ontology
from docs_build.paths import read_classes
from docs_build.paths.steps import FixedValue
from docs_build.settings import Settings
from docs_build.text import is_web_address

MAX_FIELDS = 250_000
"""Definitions and rows together."""

_Kind = Literal["model", "collection"]
_KINDS: tuple[_Kind, ...] = ("model", "collection")
_URL_PUNCTUATION = "%/:?#@!$&*+,;="


@dataclass(frozen=True)
class ExportedCatalog:
    catalog: Catalog
    """It has no findings, and every location in it is the first line of the file."""
    editions: Mapping[str, str | None]
    """By prefix, the bundled version it was written with, or None for an ontology file.
    Empty for a catalog that does not say."""
    prefixes: Mapping[str, str]
    """Empty for a catalog that does not say."""
    urls: Mapping[str, str]
    """The web address of a page, by `Model.key` or by `fields/` and a field's id."""


def read_exported(
    data: bytes,
    name: str,
    ontology: Ontology | None = None,
    stems: Iterable[tuple[str, str, str]] = (),
    base_url: str = "",
) -> ExportedCatalog:
    """Raises CatalogError, whose message calls the catalog `name`.

    `ontology` and `stems` (see `stems_of`) are those of the project at hand, and make up for what
    an older catalog does not say. `base_url` is the address of the file, which its links start at.
    """
    document = parse_catalog(data, name)
    return _Reader(document, name, ontology, {(k, id_): s for k, id_, s in stems}, base_url).read()


def stems_of(catalog: Catalog) -> tuple[tuple[str, str, str], ...]:
    """The kind, id and stem of each model and collection whose file is not named after its id."""
    return tuple((o.kind, o.id, o.stem) for o in catalog.owners if o.stem != slug(o.id))


class _Reader:
    def __init__(
        self,
        document: JsonObject,
        name: str,
        project: Ontology | None,
        stems: Mapping[tuple[str, str], str],
        base_url: str,
    ) -> None:
        self._document = document
        self._location = Location(name)
        self._stems = stems
        self._base_url = base_url
        self._urls: dict[str, str] = {}
        versions = document.lines_by_key("ontologies")
        self._editions = {prefix: version or None for prefix, version in versions.items()}
        self._prefixes = document.lines_by_key("prefixes")
        self._ontology = ontology_for(self._paths(), self._editions, self._prefixes, project)
        external = read_pairs(document, "external")
        self._external = {name: web_address(url) for name, url in external.items()}
        entries = document.objects("vocabularies")
        self._vocabularies = tuple(read_vocabulary(each, self._location) for each in entries)
        self._check_distinct("vocabularies", [(v.id, v.stem) for v in self._vocabularies])
        self._headings = [
            (entry, self._heading(kind, entry))
            for kind in _KINDS
            for entry in document.objects(f"{kind}s")
        ]
        owners = [model for _, model in self._headings]
        self._field = FieldReader(
            owners, self._vocabularies, self._external, self._ontology, self._location
        ).field

    def read(self) -> ExportedCatalog:
        entries = _listed(self._document)
        fields = list(map(self._field, entries))
        self._check_distinct("fields", [(each.id, slug(each.id)) for each in fields])
        for entry, field in zip(entries, fields, strict=True):
            self._note_url(f"fields/{field.id}", entry)
        owners = [replace(model, sections=self._sections(each)) for each, model in self._headings]
        by_kind = [tuple(each for each in owners if each.kind == kind) for kind in _KINDS]
        for kind, models in zip(_KINDS, by_kind, strict=True):
            self._check_distinct(f"{kind}s", [(each.id, each.stem) for each in models])
        by_id = {field.id: field for field in fields}
        sections = [section for owner in owners for section in owner.sections]
        for row in (row for section in sections for row in section.fields if row.id not in by_id):
            self._document.refuse("fields", f'lacks "{row.id}", which a model or collection lists')
        categories = {each.category: each.name for each in reversed(sections) if each.category}
        if "categories" in self._document.values:
            categories = read_pairs(self._document, "categories")
        languages = tuple(filter(None, map(language_code, self._document.texts("languages"))))
        catalog = Catalog(
            Path(),
            Settings(categories=categories, external=self._external, languages=languages),
            self._ontology,
            by_id,
            by_kind[0],
            by_kind[1],
            vocabularies=self._vocabularies,
        )
        return ExportedCatalog(catalog, self._editions, self._prefixes, self._urls)

    def _paths(self) -> Iterator[str]:
        """The text of every path and class."""
        owners = [entry for kind in _KINDS for entry in self._document.objects(f"{kind}s")]
        lists = [self._document, *(part for each in owners for part in each.objects("sections"))]
        if sum(len(each.get("fields", list) or ()) for each in lists) > MAX_FIELDS:
            self._document.refuse("fields", f"and rows are over {MAX_FIELDS:,}")
        yield from (each.text("class") for each in owners)
        yield from {p for each in lists for field in _listed(each) for p in field.texts("paths")}

    def _check_distinct(self, key: str, entries: Iterable[tuple[str, str]]) -> None:
        ids: set[str] = set()
        pages: set[str] = set()
        for id_, stem in entries:
            if id_ in ids or stem.casefold() in pages:
                self._document.refuse(key, f'has "{id_}" twice, or another id with the same page')
            ids.add(id_)
            pages.add(stem.casefold())

    def _heading(self, kind: _Kind, entry: JsonObject) -> Model:
        """The model without its sections."""
        id_, fixed = entry.id(), entry.object("differentiator")
        page = entry.line("url").removesuffix(".html").removesuffix(".md").rstrip("/")
        stem = entry.line("stem") or page.rpartition("/")[2] or self._stems.get((kind, id_)) or id_
        iri, label = fixed.line("iri"), fixed.text("label")
        classes = read_classes(entry.line("class"), self._ontology)[0]
        if entry.line("class") and not classes:
            entry.refuse("class", "is not a class")
        model = Model(
            kind=kind,
            stem=slug(stem),
            location=self._location,
            sections=(),
            classes=classes,
            differentiator=FixedValue(optional_iri(iri), label or None) if iri or label else None,
            metadata=tuple(read_pairs(entry, "metadata").items()),
            **read_attributes(entry, MODEL),
        )
        self._note_url(model.key, entry)
        return model

    def _sections(self, entry: JsonObject) -> tuple[Section, ...]:
        return tuple(
            Section(
                read_line(part, "name"),
                tuple(map(self._field, _listed(part))),
                part.line("category") or None,
                read_text(part, "description"),
            )
            for part in entry.objects("sections")
        ) or (Section("Fields", ()),)

    def _note_url(self, key: str, entry: JsonObject) -> None:
        if entry.line("url") and (url := web_address(entry.line("url"), self._base_url)):
            self._urls[key] = url


def _listed(entry: JsonObject) -> list[JsonObject]:
    """Its fields, without those that `--expand` opened, which their collections define."""
    return [field for field in entry.objects("fields") if not field.values.get("within")]


def web_address(url: str, base_url: str = "") -> str | None:
    """None unless it is safe to link to, in HTML and in Markdown alike."""
    with suppress(ValueError):
        whole = quote(without_password(urljoin(base_url, url)), _URL_PUNCTUATION)
        return whole if is_web_address(whole) else None
    return None
