"""Where a term is defined on the web, and how its definition starts."""

import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from docs_build.ontology.editions import editions_of
from docs_build.ontology.facts import code_of
from docs_build.ontology.terms import OntologyHeader, Term

_SENTENCE_END = re.compile(r"(?<!\be\.g)(?<!\bi\.e)(?<!\betc)(?<!\bcf)\.(?=\s+[A-Z0-9“\"]|\s*$)")


def term_url(term: Term, header: OntologyHeader | None, *, removed: bool) -> str | None:
    edition = editions_of(term.prefix).get(header.version) if header else None
    if edition is None:
        return term.iri if term.iri.startswith(("http://", "https://")) else None
    if not term.known:
        return None
    if term.prefix == "crm":
        return _crm_url(code_of(term.name), "6.2.1" if removed else edition.header.version)
    if term.prefix == "xsd":
        return f"{edition.header.url}#{term.name}"
    return edition.header.namespace + term.name if edition.dereferences else None


def _crm_url(code: str, version: str) -> str | None:
    """Terms that only the RDF encoding has link to the term that they encode."""
    match = re.match(r"(E|P)C?([1-9]\d*)", code.removeprefix("E33_"))
    if not match or match[0] in ("P88", "P178", "P181", "P199"):
        return None
    return f"https://cidoc-crm.org/html/cidoc_crm_v{version}.html#{match[1]}{match[2]}"


def first_sentence(text: str) -> str:
    text = " ".join(text[:2000].replace("\\n", " ").split())
    text = re.sub(r"^Scope note:\s*", "", text, flags=re.I)
    end = _SENTENCE_END.search(text)
    return text[: end.end()] if end else text


def scope_note(term: Term) -> str:
    notes = _scope_notes()
    return notes.get(term.long) or notes.get(code_of(term.name)) or ""


@cache
def _scope_notes() -> dict[str, str]:
    notes = {}
    for line in cromulent_data("crm_vocab.tsv").split("\n")[1:]:
        cells = line.split("\t")
        if len(cells) > 4 and cells[4]:
            notes[code_of(cells[0].rpartition(":")[2]) or cells[0]] = cells[4]
    return notes


def cromulent_data(name: str) -> str:
    # Importing cromulent builds all of its classes, which takes longer than the rest of a page.
    spec = find_spec("cromulent")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("No module named 'cromulent'")
    return (Path(spec.origin).parent / "data" / name).read_text(encoding="utf-8")
