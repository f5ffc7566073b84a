"""Random projects that cross tables, nested collections, vocabularies, languages and libraries."""

import csv
import io

from tests.changes.random_projects import AAT, PATHS, SPAN_PATHS, random_field

LANGUAGES = ["en", "fr", "de", "pt", "pt-BR"]


def mixed_project(random, prefix, library=None):
    """Its ids start with `prefix`. `library` is the `catalog.json` of one with the prefix L."""
    languages = random.sample(LANGUAGES, random.choice([0, 0, 1, 2, 2, 3]))

    def text(words):
        """Plain, or in some of the languages, which need not include the first."""
        if not languages or random.random() < 0.3:
            return words
        some = random.sample(languages, random.randint(1, len(languages)))
        return {code: random.choice([f"{words} {code}"] * 4 + [words]) for code in some}

    def terms():
        return [{f"aat:{n}": text(f"term {n}")} for n in random.sample(range(1, 5), 2)]

    def texts(**choices):
        return {key: text(words) for key, words in choices.items() if random.random() < 0.5}

    def field(id_, paths):
        made = random_field(random, f"{prefix}.{id_}", paths) | {"name": text(f"Field {id_}")}
        if made["path"][0].endswith(("E55", "E57")) or made.get("vocabulary"):
            made["vocabulary"] = random.choice([f"{prefix}-kinds", f"{prefix}-skos", terms()])
        elif made["path"][0].endswith(("E39", "E21")):
            made["expects"] = random.choice(["Actor", "L-object" if library else "Actor"])
        elif made.get("expects"):
            made["expects"] = random.choice([f"{prefix}-span", "L-span" if library else None])
        return made | texts(
            description="Of the {entity}.", example="1901", group="Group", deprecated="Use another"
        )

    def attributes():
        more = texts(description="About the {entity}.", entity="thing", version="One", source="Us")
        return more | {"authors": ["Ann", text("Team")], "metadata": {"Licence": text("Open")}}

    own = [field(f"F{n}", PATHS) for n in range(4)]
    override = {"id": own[0]["id"]} | texts(name="Own name", description="Own {entity}")
    nested = {"id": f"{prefix}.N", "name": text("Made"), "path": "->P108i->E12->P4->E52"}
    entries = [override, own[1]["id"], nested | {"expects": f"{prefix}-span"}]
    if library:
        entries += [{"collection": "L-parts"}, {"id": "L.F1"} | texts(name="Ours"), "L.N"]
    settings = {"languages": languages, "categories": {"C": text("Kind")}, "external": ["Actor"]}
    sections = [
        {"name": text("Main"), "fields": entries} | texts(description="The {entity}'s own"),
        {"category": "C", "table": "rows.csv"},
    ]
    files = {
        "project.yml": settings | ({"libraries": {"base": "base.json"}} if library else {}),
        "fields/all.yml": own,
        "rows.csv": table(random, prefix, languages),
        f"models/{prefix}-object.yml": attributes()
        | {"name": text(f"{prefix} Object"), "class": "E22", "sections": sections},
        f"collections/{prefix}-span.yml": attributes()
        | {"name": text(f"{prefix} Span"), "fields": [field(f"S{n}", SPAN_PATHS) for n in (1, 2)]},
        f"collections/{prefix}-parts.yml": {
            "name": text(f"{prefix} Parts"),
            "fields": [own[2]["id"], {"id": own[3]["id"]} | texts(name="Part", example="2")],
        },
        f"vocabularies/{prefix}-kinds.yml": {"name": text(f"{prefix} Kinds"), "terms": terms()},
        f"vocabularies/{prefix}-skos.yml": {"file": "thesaurus.ttl"},
        "vocabularies/thesaurus.ttl": thesaurus(random),
    }
    return files | ({"base.json": library} if library else {})


def table(random, prefix, languages):
    """A row that defines a field, and one that only overrides."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["ID", "Path", "Max", "Name", *(f"Name ({code})" for code in languages[1:])])
    names = [random.choice(["", f"Row {code}"]) for code in languages[1:]]
    writer.writerow([f"{prefix}.T", "->P3->rdf:literal", "", "Row", *names])
    writer.writerow([f"{prefix}.F2", "", "5", "", *names])
    return text.getvalue()


def thesaurus(random):
    """Its languages have nothing to do with the project's."""
    lines = ["@prefix skos: <http://www.w3.org/2004/02/skos/core#> ."]
    for number in (1, 2):
        lines.append(f"<{AAT}{number}> a skos:Concept .")
        for key in ("prefLabel", "definition"):
            for code in random.sample([*LANGUAGES, "", "fr-FR"], random.randint(0, 3)):
                tag = f"@{code}" if code else ""
                lines.append(f'<{AAT}{number}> skos:{key} "{key} {number} {code}"{tag} .')
    return "\n".join(lines)
