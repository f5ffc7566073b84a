"""`project.yml`."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from docs_build.findings import Location, Severity, SourceError
from docs_build.keys.table import DATA, PROJECT
from docs_build.ontology.iris import is_prefix
from docs_build.settings import WITHOUT_A_SOURCE, DataSettings, Settings
from docs_build.sources.contexts import read_context
from docs_build.sources.files import Reading
from docs_build.sources.keys import read_record
from docs_build.sources.nodes import Pairs, Parsed, Scalar, is_empty
from docs_build.sources.texts import language_codes
from docs_build.sources.values import Faults, is_adjustable
from docs_build.sources.wording import quoted

FORMAT = 1


@dataclass(frozen=True)
class Project:
    settings: Settings = field(default_factory=Settings)
    prefixes: Mapping[str, str] = field(default_factory=dict)
    ontologies: Mapping[str, tuple[str, Location]] = field(default_factory=dict)
    has_all_terms: bool = True
    """False when a fault may have cost a prefix or an ontology."""
    spellings: tuple[tuple[str, Location], ...] = ()
    releases: tuple[tuple[str, str, Location], ...] = ()
    """Each name with its file, oldest first."""
    libraries: tuple[tuple[str, str, Location], ...] = ()
    """Each name with its file."""


def read_project(names: list[str], reading: Reading) -> Project:
    """Raises SourceError for a newer format, in which nothing else can be judged."""
    faults = Faults(reading.findings)
    for name in names[1:]:
        faults.add(Location(name), f"{names[0]} is here too; keep one of them", "bad-file")
        reading.has_unread_file = True
    if not names:
        return Project()
    node = reading.yaml(names[0])
    if node is not None and is_empty(node):
        return Project()
    _refuse_newer(node)
    listed_languages = node.get("languages") if isinstance(node, Pairs) else None
    # Read first, since texts in this very file may be in them.
    languages = language_codes(listed_languages, "", Faults([])) if listed_languages else ()
    reading.languages, faults = languages, replace(faults, languages=languages)
    record = read_record(node, PROJECT, faults) if node else None
    if record is None:
        return Project(has_all_terms=False)
    values = record.values
    given = {key: values.get(key, {}) for key in ("prefixes", "ontologies")}
    prefixes = {
        k.text: iri for k, iri in given["prefixes"].items() if _is_prefix(k, faults) and iri
    }
    ontologies = {
        key.text: (choice, key.location)
        for key, choice in given["ontologies"].items()
        if _is_prefix(key, faults) and choice
    }
    base_uri = values.get("base_uri", Settings.base_uri)
    settings = Settings(
        languages=languages,
        base_uri=base_uri if base_uri.endswith(("/", "#", ":")) else f"{base_uri}/",
        categories={k.text: name or k.text for k, name in values.get("categories", {}).items()},
        jsonld_context=read_context(record, reading),
        external={name.text: url for name, url in values.get("external", {}).items()},
        checks={
            code.text: None if level == "off" else Severity(level)
            for code, level in values.get("checks", {}).items()
            if is_adjustable(code, faults) and level
        },
        data=_data(values["data"], record.places["data"], faults) if "data" in values else None,
    )
    has_all_terms = len(prefixes) + len(ontologies) == sum(map(len, given.values()))
    spellings = tuple((each.text, each.location) for each in values.get("spellings", ()))
    releases, libraries = (
        tuple(
            (name.text, file, name.location) for name, file in values.get(key, {}).items() if file
        )
        for key in ("releases", "libraries")
    )
    return Project(settings, prefixes, ontologies, has_all_terms, spellings, releases, libraries)


def _refuse_newer(node: Parsed | None) -> None:
    number = node.get("format") if isinstance(node, Pairs) else None
    is_number = isinstance(number, Scalar) and re.fullmatch(r"[0-9]{1,9}(\.[0-9]+)?", number.text)
    if isinstance(number, Scalar) and is_number and float(number.text) > FORMAT:
        message = (
            f"these sources are in format {number.text}, and this release reads format {FORMAT}; "
            'upgrade with "pip install --upgrade mkdocs-refmodels"'
        )
        raise SourceError(number.location.finding("bad-value", message))


def _is_prefix(key: Scalar, faults: Faults) -> bool:
    if is_prefix(key.text):
        return True
    advice = 'start with a letter from a to z, and go on with such letters, digits, "_" or "-"'
    faults.add(key.location, f"{quoted(key.text)} cannot be a prefix; {advice}")
    return False


def _data(node: Parsed, location: Location, faults: Faults) -> DataSettings | None:
    before = len(faults.found)
    record = read_record(node, DATA, faults)
    if record is None or len(faults.found) > before:
        return None
    values = dict(record.values)
    files = tuple(pattern.text for pattern in values.pop("files", ()))
    needs_source = (
        not values or not values.keys() <= {*WITHOUT_A_SOURCE} or "files" in record.values
    )
    if bool(files) == ("endpoint" in values) and needs_source:
        both = ", not both" if files else ""
        faults.add(location, f'"data" takes either "files" or "endpoint"{both}')
    elif not re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]*", values.get("credentials_env", "A")):
        message = '"credentials_env" takes the name of an environment variable, never its value'
        faults.add(record.places["credentials_env"], message)
    else:
        return DataSettings(location, files, **values)
    return None
