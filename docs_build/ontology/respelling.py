"""`spellings`: terms that a team's data names otherwise than the chosen edition does."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from docs_build.findings import Finding, Location
from docs_build.ontology.facts import Fact, code_of
from docs_build.ontology.iris import is_local_name
from docs_build.ontology.reasoner import Ontology
from docs_build.ontology.terms import Kind
from docs_build.text import clipped


def respellings(
    spellings: Iterable[tuple[str, Location]], ontology: Ontology, findings: list[Finding]
) -> tuple[tuple[str, str], ...]:
    """Each term's key in the edition, with the key that takes its place."""
    renamed: dict[str, str] = {}
    for text, where in spellings:
        prefix, _, name = text.rpartition(":")
        code = code_of(name)
        term = ontology.term(f"{prefix}:{code}" if prefix else code, Kind.CLASS)
        if not (term.known and code == code_of(term.name) != name and is_local_name(name)):
            message = (
                f'"{clipped(text)}" is not the code of a known term with a name after it, '
                "such as crm:E78_Curated_Holding"
            )
        elif renamed.setdefault(term.long, key := f"{term.prefix}:{name}") != key:
            message = f"{code} is already spelled {renamed[term.long]}; keep one"
        else:
            continue
        findings.append(where.finding("bad-value", message))
    return tuple(renamed.items())


def respelled(facts: Mapping[str, Fact], renamed: Mapping[str, str]) -> dict[str, Fact]:
    def key(old: str) -> str:
        return renamed.get(old, old)

    return {
        key(fact.key): replace(
            fact,
            key=key(fact.key),
            parents=tuple(map(key, fact.parents)),
            domain=tuple(map(key, fact.domain)),
            range=tuple(map(key, fact.range)),
            inverse=key(fact.inverse),
        )
        for fact in facts.values()
    }
