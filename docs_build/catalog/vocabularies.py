"""The project's vocabularies, and the one that a field's `vocabulary` means."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import PurePosixPath

from docs_build.catalog.entries import Vocabulary
from docs_build.catalog.names import Names
from docs_build.catalog.plain_keys import as_attributes
from docs_build.catalog.slugs import slug
from docs_build.catalog.translation import with_texts
from docs_build.findings import Finding, Location, Severity
from docs_build.keys.table import VOCABULARY
from docs_build.languages import with_first
from docs_build.ontology import Ontology
from docs_build.sources.files import YAML_SUFFIXES, Reading, has_error, shown
from docs_build.sources.keys import Record
from docs_build.sources.nodes import Scalar
from docs_build.sources.values import Faults, normal_id
from docs_build.sources.vocabularies.concepts import (
    distinct,
    listed_terms,
    looks_like_iri,
    starts_with_iri,
)
from docs_build.sources.vocabularies.outlines import read_vocabulary
from docs_build.sources.wording import did_you_mean, nearest, quoted

Choice = tuple[Scalar, ...]
"""What a field says: a vocabulary's id or name, or its own terms."""


class Vocabularies:
    def __init__(
        self, names: Sequence[str], records: Iterable[Record], reading: Reading, ontology: Ontology
    ) -> None:
        """`records` are the project's fields, which decide whose faults must stop a build."""
        self.named: list[Vocabulary] = []
        self._ontology = ontology
        self._reading = reading
        self._chosen: dict[Choice, tuple[Vocabulary | None, list[Finding]]] = {}
        self._is_faulty = False
        choices = (record.values.get("vocabulary", ()) for record in records)
        wanted = {each.text for choice in choices for each in choice if _is_in_yaml(each)}
        for name in names:
            self._add(name, wanted)
        self._own = {each.id for each in self.named}
        self.include(())

    def include(self, borrowed: Iterable[Vocabulary], offered: Sequence[str] = ()) -> None:
        """Add those of libraries, before any lookup. `offered` names all that they have."""
        self._offered = offered
        self.named += borrowed
        self._names = Names((each.id, each.name, each) for each in self.named)
        self._stems = Names((each.stem, each.stem, each) for each in self.named)

    def chosen(self, choice: Choice) -> Vocabulary | None:
        return self._resolved(choice)[0]

    def check(self, choice: Choice, faults: Faults) -> None:
        for finding in self._resolved(choice)[1]:
            faults.found.append(replace(finding, field=faults.field, model=faults.model))

    def unread_code(self, choice: Choice) -> str:
        """A table's column of this name may be a remark for readers, such as "AAT"."""
        return "unread-vocabulary" if self.named or _is_in_yaml(choice[0]) else "unread-column"

    def _add(self, name: str, wanted: set[str]) -> None:
        """The folder may hold YAML that serves something else, which is no fault of the model."""
        read = partial(_read, name, self._ontology)
        vocabulary, part = self._reading.read_apart(("vocabulary", name, self._ontology), read)
        text = Reading(part.folder).text(name) or ""
        stem = PurePosixPath(name).stem
        typed = re.findall(r"""(?m)^(?:id|name): *["']?(.*?)["']? *$""", text)
        own = Names((each, each, each) for each in (stem, vocabulary.id, vocabulary.name, *typed))
        is_used = any(map(own.find, wanted))
        if not (is_used or re.search(r"""(?m)(^|[{,]\s*)["']?(terms|file)["']? *:""", text)):
            return
        findings = [*part.findings, *self._clashes(vocabulary, name)]
        if not has_error(findings):
            self.named.append(vocabulary)
        elif is_used:
            self._is_faulty = True
        else:
            first = next(found for found in findings if found.severity == Severity.ERROR)
            subject = "this file" if first.file == name else name
            message = f"{subject} is not read as a vocabulary: {first.message}"
            findings = [
                replace(first, code="unread-vocabulary", severity=Severity.WARNING, message=message)
            ]
        if not wanted:
            findings = [
                replace(f, severity=Severity.NOTE) if _is_warning(f) else f for f in findings
            ]
        self._reading.inputs += part.inputs
        self._reading.findings += findings

    def _clashes(self, new: Vocabulary, name: str) -> list[Finding]:
        for old in self.named:
            other = old.location.file if old.location else ""
            if old.stem.casefold() == new.stem.casefold():
                message = f"this file and {other} would share the page {old.key}/; rename one"
            elif old.id == new.id:
                message = f"{other} already has the id {quoted(new.id)}"
            else:
                continue
            return [Location(name).finding("duplicate-id", message)]
        return []

    def _resolved(self, choice: Choice) -> tuple[Vocabulary | None, list[Finding]]:
        if choice not in self._chosen:
            faults = Faults([])
            found = (
                self._by_name(choice[0], faults)
                if len(choice) == 1
                else self._listed(choice, faults)
            )
            findings = faults.found
            is_unfit = has_error(findings) or (findings and not self.named)
            if is_unfit and not _is_in_yaml(choice[0]):
                code = self.unread_code(choice)
                found, findings = None, [choice[0].location.finding(code, findings[0].message)]
            self._chosen[choice] = found, findings
        return self._chosen[choice]

    def _listed(self, items: tuple[Scalar, ...], faults: Faults) -> Vocabulary | None:
        terms = distinct(listed_terms(items, self._ontology, faults))
        return Vocabulary("", "", "", terms, location=items[0].location) if terms else None

    def _by_name(self, typed: Scalar, faults: Faults) -> Vocabulary | None:
        text = typed.text
        found = self._names.find(text, loosely=False) or self._stems.find(text, loosely=False)
        found = found or self._names.find(text) or self._stems.find(text)
        own = [each for each in found if each.id in self._own]
        found = own or [each for each in found if each.location == found[0].location]
        if len(found) > 1:
            ids = " or ".join(quoted(each.id) for each in found[:2])
            faults.add(typed.location, f"{quoted(text)} names several vocabularies; write {ids}")
        elif found:
            return found[0]
        elif looks_like_iri(text) and not _is_in_yaml(typed):
            # In a table, this is more often a thesaurus, or a branch of one, than the only term.
            advice = f'if it is the only term, add its label, as in {text} "label"'
            faults.add(typed.location, f"{quoted(text)} is not read as a vocabulary; {advice}")
        elif starts_with_iri(text):
            return self._listed((typed,), faults)
        elif not self._is_faulty:
            advice = f'add vocabularies/{slug(text).lower()}.yml, with its "terms" or their "file"'
            if not _is_in_yaml(typed) and not self.named:
                advice = "the cell is not read, as the project has no folder vocabularies/"
            advice = did_you_mean(nearest(text, [*self._names.spellings, *self._offered]), advice)
            message = f"there is no vocabulary {quoted(text)}; {advice}"
            faults.add(typed.location, message, "unknown-reference")
        return None


def _read(name: str, ontology: Ontology, reading: Reading) -> Vocabulary:
    record, terms = read_vocabulary(name, reading, ontology)
    for first in reading.languages[:1]:
        terms = with_texts(terms, partial(with_first, language=first, first=first))
    stem = normal_id(shown(PurePosixPath(name).stem))
    attributes = as_attributes({"id": stem, "name": stem, **record.values}, VOCABULARY)
    return Vocabulary(**attributes, stem=slug(stem), terms=terms, location=record.location)


def _is_in_yaml(typed: Scalar) -> bool:
    return typed.location.file.casefold().endswith(YAML_SUFFIXES)


def _is_warning(finding: Finding) -> bool:
    return finding.severity == Severity.WARNING
