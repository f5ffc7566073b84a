"""The libraries that `project.yml` lists, each with the address of its pages."""

import re
from collections.abc import Iterable, Iterator
from functools import partial
from urllib.parse import quote

from docs_build.catalog.entries import Catalog, Library, Model, Origin, Vocabulary
from docs_build.catalog.exported.files import CatalogError, read_catalog_bytes
from docs_build.catalog.exported.objects import JsonObject, parse_catalog
from docs_build.catalog.exported.reader import read_exported, web_address
from docs_build.catalog.slugs import slug
from docs_build.catalog.translation import with_texts
from docs_build.languages import PLAIN, with_first
from docs_build.ontology import Ontology
from docs_build.sources.files import Reading, shown
from docs_build.sources.project import Project
from docs_build.sources.wording import quoted

_LONGEST_TITLE = 120


def read_libraries(project: Project, ontology: Ontology, reading: Reading) -> Iterator[Library]:
    """A library whose file is unchanged is the same object as in the last load."""
    first = next(iter(project.settings.languages), PLAIN)
    for name, file, location in project.libraries:
        reading.inputs.append(reading.folder / file)
        try:
            if "://" in file:
                advice = 'a build downloads nothing, so bring it in with "refmodels import"'
                raise CatalogError(file, advice)
            data = read_catalog_bytes(reading.folder / file, shown(file))
            read = partial(read_library, name, shown(file), data, ontology, first)
            yield reading.memory.get(("library", name, file, data, ontology, first), read)
        except CatalogError as error:
            message = f"the library {quoted(name)}: {error}"
            reading.findings.append(location.finding("bad-file", message))
            reading.has_unread_file = True


def read_library(
    name: str, file: str, data: bytes, ontology: Ontology, language: str = PLAIN
) -> Library:
    """Raises CatalogError. `ontology` stands in for what an older catalog does not say.

    `language` is the project's first, which need not be the library's.
    """
    document = parse_catalog(data, file)
    site = document.object("site")
    home = as_home(document.line("home")) or as_home(site.line("url"))
    exported = read_exported(data, file, ontology, base_url=home or "")
    catalog = exported.catalog
    for theirs in catalog.settings.languages[:1] if language else ():
        catalog = with_texts(catalog, partial(with_first, language=language, first=theirs))
    projects = (each.project for each in catalog.owners)
    title = (site.line("name") or next(filter(None, projects), name))[:_LONGEST_TITLE]
    given = {key: url for key, url in exported.urls.items() if home and url.startswith(home)}
    start, ending = _address_form(given.values(), home or "")
    borrowed = document.object("borrowed")
    origins = {}
    for key in entries_of(catalog):
        folder, _, id_ = key.partition("/")
        url = home and (given.get(key) or f"{start}{folder}/{quote(slug(id_))}{ending}")
        own = Origin(name, key, title, home, url)
        origins[key] = _passed_on(own, borrowed.object(key)) if key in borrowed.values else own
    return Library(name, file, title, home, catalog, exported.editions, origins, ending)


def entries_of(catalog: Catalog) -> list[str]:
    """The key of everything in it, as `Catalog.origins` has them."""
    others: list[Model | Vocabulary] = [*catalog.owners, *catalog.vocabularies]
    return [*(f"fields/{id_}" for id_ in catalog.fields), *(each.key or "" for each in others)]


def as_home(url: str) -> str | None:
    """The folder that a site's address stands for, or None if it is not safe to link to."""
    address = web_address(re.split("[?#]", url)[0])
    folder = address and re.sub(r"(?<=[^/]/)(index\.html|catalog\.json)$", "", address)
    return folder and folder.rstrip("/") + "/"


def _address_form(urls: Iterable[str], home: str) -> tuple[str, str]:
    """What stands before `fields/` in the address of a page, and what after the page's name."""
    for url in urls:
        if parts := re.fullmatch(r"(.*/)(?:fields|models|collections)/[^/]+?(/|\.html|\.md)", url):
            return parts[1], parts[2]
    return home, "/"


def _passed_on(own: Origin, first: JsonObject) -> Origin:
    """For what the library has itself borrowed, the credit goes to the project that made it."""
    title = first.line("title")[:_LONGEST_TITLE] or own.title
    home, url = as_home(first.line("home")), web_address(first.line("url"))
    return Origin(own.library, own.key, title, home, url or own.url, through=own.title)


def adopted_prefixes(libraries: Iterable[Library], ontology: Ontology) -> dict[str, str]:
    """The libraries' prefixes whose name and namespace both mean nothing in this project."""
    adopted: dict[str, str] = {}
    taken = set(ontology.prefixes.values())
    for library in libraries:
        for prefix, namespace in library.catalog.ontology.prefixes.items():
            is_undeclared = bool(ontology.expand(f"{prefix}:a")[1])
            if is_undeclared and prefix not in adopted and namespace not in taken:
                adopted[prefix] = namespace
                taken.add(namespace)
    return adopted
