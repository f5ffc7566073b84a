"""Builds the bundled index: `python -m docs_build.ontology.indexer FOLDER...`.

The folders hold the publishers' files, under the names that `editions.py` gives.
"""

import argparse
import sys
from dataclasses import replace
from pathlib import Path

from docs_build.findings import SourceError
from docs_build.ontology.additions import ADDITIONS, REMOVED_ELSEWHERE, REPLACEMENTS, WITHOUT_FILE
from docs_build.ontology.axioms import facts_of
from docs_build.ontology.documents import read_document
from docs_build.ontology.editions import EDITIONS, Edition, editions_of
from docs_build.ontology.facts import INDEX, Fact, code_key, code_of, index_text
from docs_build.ontology.iris import is_local_name
from docs_build.ontology.labels import labels_file, labels_text
from docs_build.ontology.merger import combined
from docs_build.ontology.namespaces import published_key


def build_index(*folders: Path) -> dict[str, str]:
    """The content of every index file, by its name."""
    facts = {edition: _read(edition, folders) for edition in EDITIONS}
    crm = editions_of("crm")
    facts[crm["7.1.3"]] += _removed(facts[crm["6.2.1"]], facts[crm["7.1.3"]])
    files = {f"{edition.stem}.json": index_text(edition, facts[edition]) for edition in EDITIONS}
    files |= {labels_file(edition): labels_text(facts[edition]) for edition in EDITIONS}
    return {name: text for name, text in files.items() if text}


def _read(edition: Edition, folders: tuple[Path, ...]) -> list[Fact]:
    prefix = edition.header.prefix
    facts = list(ADDITIONS.get(prefix, ()))
    for name in () if prefix in WITHOUT_FILE else edition.sources:
        folder = next((each for each in folders if (each / name).exists()), folders[0])
        facts += facts_of(read_document(folder / name, name).statements, _key)
    by_key: dict[str, Fact] = {}
    for fact in facts:
        if is_local_name(fact.key.partition(":")[2]):
            by_key[fact.key] = combined(by_key[fact.key], fact) if fact.key in by_key else fact
    return list(by_key.values())


def _key(iri: str) -> str:
    # CRMgeo has a property with a space in its IRI.
    return published_key(iri.replace(" ", "_")) or f":{iri}"


def _removed(old: list[Fact], new: list[Fact]) -> list[Fact]:
    kept = {code_key(fact.key) for fact in new}
    return [
        replace(fact, deprecated=f"was removed in CRM 7; use {_replacement(fact)}")
        for fact in (*old, *REMOVED_ELSEWHERE)
        if code_key(fact.key) not in kept
    ]


def _replacement(fact: Fact) -> str:
    return REPLACEMENTS[code_of(fact.key.removeprefix("crm:"))]


def main() -> None:
    parser = argparse.ArgumentParser(description="Rebuild the bundled ontology index.")
    parser.add_argument("folders", nargs="+", type=Path, help="hold the publishers' RDFS files")
    try:
        files = build_index(*parser.parse_args().folders)
    except SourceError as error:
        sys.exit(str(error))
    for name, text in files.items():
        (INDEX / name).write_bytes(text.encode())


if __name__ == "__main__":
    main()
