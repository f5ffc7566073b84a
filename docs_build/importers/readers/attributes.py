"""What a page or a sheet says about its model, under labels such as "Author" and "Version"."""

import re
from dataclasses import dataclass, field

from docs_build.importers.drafts import Value
from docs_build.paths.escapes import escaped_label
from docs_build.tables.fields.cells import is_blank, plain
from docs_build.tables.fields.links import short_address
from docs_build.text import one_line

_LABELS = {
    "id": "id, identifier, model id, model identifier",
    "name": "name, title, model, model name, ui name",
    "system_name": "system name",
    "class": "class, root, root class, root node, root ontology node, ontology scope, "
    "ontological scope, base class, crm class, crm base entity, base entity",
    "differentiator": "differentiator, type differentiator",
    "description": "description, definition, scope note",
    "version": "version",
    "version_date": "version date",
    "last_modified": "last modified, last updated, modified",
    "authors": "author, authors, author(s), creator, creators",
    "funders": "funder, funders",
    "project": "project",
    "funding_project": "funding project",
    "uri": "uri, url",
    "source": "source",
}
_IRI = r"https?://[^\s<>|]+|\baat:\d+"


def key_of(label: str) -> str | None:
    words = one_line(plain(label).replace("_", " ")).casefold().rstrip(": ")
    return next((key for key, labels in _LABELS.items() if words in labels.split(", ")), None)


@dataclass
class Attributes:
    values: dict[str, Value] = field(default_factory=dict)
    metadata: dict[str, str] = field(default_factory=dict)

    def add(self, label: str, *cells: str) -> None:
        """A class or a type may have its URI beside it. A rival value goes under metadata."""
        key, given = key_of(label), [cell.strip() for cell in cells if not is_blank(plain(cell))]
        if not given:
            return
        text = one_line(plain(given[0]))
        if key == "description":
            texts = dict.fromkeys(filter(None, [str(self.values.get(key, "")), given[0]]))
            self.values[key] = "\n\n".join(texts)
        elif key in ("authors", "funders"):
            parts = re.split(r"[;\n]" if ";" in text else r"[,\n]", plain(given[0]))
            names = [*self.values.get(key, ()), *filter(None, map(one_line, parts))]
            self.values[key] = tuple(dict.fromkeys(names))
        else:
            value = _differentiator(" ".join(given)) if key == "differentiator" else text
            if key is None or self.values.setdefault(key, value) != value:
                self._add_metadata(one_line(plain(label)).rstrip(": "), " ".join(given))

    def _add_metadata(self, label: str, text: str) -> None:
        texts = dict.fromkeys(filter(None, [self.metadata.get(label), one_line(plain(text))]))
        self.metadata[label] = "; ".join(texts)

    def add_lines(self, text: str) -> str:
        """Take the lines such as `**Version:** 1.0` out of a paragraph."""
        rest = []
        # A line that starts with a small letter, and has no label, goes on with the one above.
        for line in re.split(r"\n(?! *[a-z](?![^:\n]{0,40}:))", text):
            bold = re.fullmatch(
                r"(?:[-*] +)?(?:\*\*|__)([^*:]{1,40})(?::(?:\*\*|__)|(?:\*\*|__) ?:)(.+)",
                one_line(line),
            )
            bare = re.fullmatch(r"(?:[-*] +)?([^:]{1,40}): +(.+)", one_line(line))
            found = bold or bare or re.fullmatch(r"(?i)(version) (v?\d[\w.-]*)", plain(line))
            if found and (key_of(found[1]) or (bold and len(found[2]) < 80)):
                self.add(found[1], found[2])
            else:
                rest.append(line)
        return "\n".join(rest).strip()


def _differentiator(text: str) -> str:
    found = re.search(_IRI, re.sub(r"\]\((\S+)\)", r"] \1", text))
    iri = found[0] if found else ""
    label = one_line(plain(text).replace(f"<{iri}>", "").replace(iri, "")).strip('"“” ')
    parts = [short_address(iri) if "://" in iri else iri, quoted_label(label) if label else ""]
    return " ".join(filter(None, parts))


def quoted_label(label: str) -> str:
    return f'"{escaped_label(one_line(label))}"'
