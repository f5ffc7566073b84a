"""A library's paths and texts, rewritten to mean the same in the project that borrows them."""

import re
from dataclasses import replace

from docs_build.catalog.entries import Field, Library, Origin
from docs_build.catalog.exported.reader import web_address
from docs_build.languages import changed
from docs_build.ontology import Ontology
from docs_build.ontology.terms import Term
from docs_build.paths import format_path
from docs_build.paths.steps import Path, Step

_RELATIVE = r"(?![A-Za-z][\w+.-]*+:)([^\s()<>]++)"
_INLINE_LINK = re.compile(rf"\[([^\[\]]*+)\]\(\s*+<?{_RELATIVE}>?[^()]*+\)")
_LINK_DEFINITION = re.compile(rf"(?m)^( {{0,3}}\[[^\[\]]++\]:[ \t]*+)<?{_RELATIVE}>?")
_ID_LINK = re.compile(r"\[([^\[\]]++)\]\[([^\[\]]*+)\]")
_MAY_BE_ID = re.compile(r"[^\W\d]")
_CODE = re.compile(r"(```.*?```|(?<!\[)`[^`]++`(?!\]))", re.DOTALL)


def terms_in(path: Path) -> list[Term]:
    return [*path.root, *path.terms, *filter(None, [path.end.datatype])]


def paths_for(field: Field, ontology: Ontology) -> tuple[str, ...]:
    """Each term is carried over by its IRI, since the same prefix may mean another namespace."""
    if not field.paths:
        return field.typed_paths

    def terms(some: tuple[Term, ...]) -> tuple[Term, ...]:
        return tuple(ontology.term_at(term.iri, term.kind) for term in some)

    def step(old: Step) -> Step:
        datatype = old.node.datatype and terms((old.node.datatype,))[0]
        node = replace(old.node, classes=terms(old.node.classes), datatype=datatype)
        return Step(terms((old.property,))[0], node)

    paths = (Path(tuple(map(step, path.steps)), terms(path.root)) for path in field.paths)
    return tuple(format_path(path, ontology, long=True) for path in paths)


def example_for(field: Field, library: Library, ontology: Ontology) -> str:
    """An example such as `mus:oak "oak"` keeps its IRI."""
    return changed(field.example or "", lambda text: _example(text, field, library, ontology))


def _example(example: str, field: Field, library: Library, ontology: Ontology) -> str:
    term = re.match(r"[A-Za-z][\w.-]*+:(?!//)\S++", example)
    if not (term and field.paths) or field.paths[0].end.datatype:
        return example
    iri, problems = library.catalog.ontology.expand(term[0])
    return example if problems else ontology.compact(iri) + example[term.end() :]


def prose_for(text: str, library: Library) -> str:
    """Markdown whose links lead to the library's site, and whose images are only links to them,
    so that a library cannot make the readers' browsers fetch anything.
    """
    return changed(text, lambda version: _prose(version, library))


def _prose(text: str, library: Library) -> str:
    if "[" not in text:
        return text

    def at_home(target: str) -> str:
        page = _as_published(re.sub(r"^(\.\.?/)+", "", target), library.page_ending)
        return (library.home and web_address(page or ".", library.home)) or ""

    def inline(link: re.Match[str]) -> str:
        return f"[{link[1]}]({url})" if (url := at_home(link[2])) else link[1]

    def by_id(link: re.Match[str]) -> str:
        """One that leads nowhere would get a warning, about a text that nobody here can edit."""
        name = (link[2] or link[1]).strip("`")
        if f"[{name}]:".casefold() in text.casefold():
            return link[0]
        if origin := library.origins.get(f"fields/{name}") or _owner(name, library):
            return link[0] if origin.url else link[1]
        return f"[{link[1]}]\\[{link[2]}]" if _MAY_BE_ID.search(name) else link[0]

    def rewritten(part: str) -> str:
        part = _ID_LINK.sub(by_id, _INLINE_LINK.sub(inline, part))
        return _LINK_DEFINITION.sub(lambda d: d[1] + url if (url := at_home(d[2])) else "", part)

    parts = _CODE.split(text)
    parts[::2] = map(rewritten, parts[::2])
    return re.sub(r"!++\[", "[", "".join(parts))


def _as_published(target: str, ending: str) -> str:
    """`guide/#x` or `guide.html#x` for `guide.md#x`. MkDocs takes a README for an index."""
    found = re.fullmatch(r"([^?#]*/|)([^/?#]+)\.md([?#].*|)", target)
    if found is None or ending == ".md":
        return target
    folder, name, rest = found.groups()
    if name in ("index", "README"):
        return folder + ("" if ending == "/" else f"index{ending}") + rest
    return folder + name + ending + rest


def _owner(name: str, library: Library) -> Origin | None:
    """The model or collection that `name` means, or a row of: `MODEL/FIELD`."""
    for owner in library.catalog.owners:
        rows = owner.fields if name.startswith(f"{owner.id}/") else ()
        if name == owner.id or any(name == f"{owner.id}/{row.id}" for row in rows):
            return library.origins[owner.key]
    return None
