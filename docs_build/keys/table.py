"""Every key of the source format.

Reading, translating, `catalog.json`, tables, libraries, `diff`, the editor's schemas and the manual
take their keys from here. A new plain key needs a row, and an attribute of the same name on its
entry in `catalog/entries.py`. `tests/keys/test_table.py` sends every row through all of them.
"""

from docs_build.keys.key import Diff, Form, Key, Takes


def _kept(
    name: str, takes: Takes, diff: Diff, help: str, column: str = "", *, translated: bool = False
) -> Key:
    """A key that `catalog.json` has under the same name."""
    return Key(name, takes, help, translated, json=name, column=column, diff=diff)


def _text(name: str, takes: Takes, help: str, column: str = "") -> Key:
    """Words for readers, which may be translated."""
    return _kept(name, takes, Diff.WORDING, help, column, translated=True)


def _attribute(name: str, help: str, takes: Takes = Takes.LINE, *, translated: bool = False) -> Key:
    """A row of the attribute table on a model's page."""
    return _kept(name, takes, Diff.ATTRIBUTE, help, translated=translated)


FIELD = Form(
    "a field",
    (
        _kept("id", Takes.ID, Diff.BY_MEANING, "One line of up to 200 characters", "ID"),
        _text("name", Takes.NAME, "What readers call the field. A new id needs one", "Name"),
        _kept(
            "system_name",
            Takes.LINE,
            Diff.WORDING,
            "Its name in a database or other system",
            "System name",
        ),
        _text(
            "description",
            Takes.TEXT,
            "Markdown. `{entity}` becomes the model's word for what it documents. HTML and "
            "template syntax stay visible text",
            "Description",
        ),
        Key(
            "path",
            Takes.PATHS,
            "A [path](paths.md) such as `->P1->E42->P190->rdf:literal`, or a list. The first ends "
            "at the value; the others are [context paths](paths.md#several-paths-and-fixed-values)",
            json="paths",
            column="Path",
            diff=Diff.BY_MEANING,
        ),
        _kept("type", Takes.TYPE, Diff.BY_MEANING, "The kind of value, in any letter case", "Type"),
        _kept(
            "expects",
            Takes.REFERENCES,
            Diff.BY_MEANING,
            "The models or [collections](nested-collections.md) that describe the value",
            "Expects",
        ),
        _kept(
            "vocabulary",
            Takes.TERMS,
            Diff.BY_MEANING,
            "The terms that it takes: a [vocabulary](controlled-terms.md), or a list",
            "Vocabulary",
            translated=True,
        ),
        _text(
            "example",
            Takes.TEXT,
            "A value to show in the examples. For a class: a label, an IRI, or both, as in "
            '`aat:300388277 "English"`',
            "Example",
        ),
        _kept("min", Takes.COUNT, Diff.BREAKS_IF_HIGHER, "The fewest values", "Min"),
        _kept(
            "max",
            Takes.LIMIT,
            Diff.BREAKS_IF_LOWER,
            'The most values. For no limit, leave it out or write `n`, `unbounded` or `"*"`',
            "Max",
        ),
        _kept(
            "recommended",
            Takes.YES_OR_NO,
            Diff.COMPATIBLE,
            "With `true`, a record without a value gets a warning, where `min: 1` gives an error",
            "Recommended",
        ),
        _kept(
            "pattern",
            Takes.REGEX,
            Diff.BREAKS_UNLESS_REMOVED,
            "A [regular expression](keys.md#patterns) that the whole text must match, or for a "
            "concept or a reference the whole IRI",
            "Pattern",
        ),
        _text(
            "group",
            Takes.LINE,
            "A heading to show the field under. A collection's name links to that collection",
            "Collection",
        ),
        _kept(
            "deprecated",
            Takes.DEPRECATION,
            Diff.BY_MEANING,
            "`true`, `false`, or the reason",
            "Deprecated",
            translated=True,
        ),
        Key(
            "ignore",
            Takes.FINDING_CODES,
            "The codes of [findings](findings.md) that are accepted for this field",
            column="Ignore",
        ),
    ),
    required=("id",),
)

INCLUSION = Form(
    "a collection entry",
    (
        Key("collection", Takes.NAME, "The id or name of a collection whose fields to list here"),
        Key("only", Takes.NESTED, "The fields to take from it, each an id or an override"),
    ),
    required=("collection",),
)

_ID = _kept("id", Takes.ID, Diff.BY_MEANING, "The default is the file's name without `.yml`")
_DESCRIPTION = _text("description", Takes.TEXT, "Markdown")
_SHEET = Key("sheet", Takes.NAME, "The one sheet to read from a workbook")
_LISTING = (
    Key("fields", Takes.NESTED, "A list of [entries](sources.md#sections): ids and fields"),
    Key("table", Takes.FILE, "A [spreadsheet of fields](sources.md#spreadsheets-as-sources)"),
    _SHEET,
)

SECTION = Form(
    "a section",
    (
        _kept("category", Takes.ID, Diff.WORDING, "The id or name of a category in `project.yml`"),
        _text("name", Takes.NAME, "The title. A section needs `name`, `category` or both"),
        _DESCRIPTION,
        *_LISTING,
    ),
)

COLLECTION = Form(
    "a collection",
    (
        _ID,
        _text("name", Takes.NAME, "What readers call it"),
        _kept(
            "class",
            Takes.REFERENCES,
            Diff.BY_MEANING,
            "The root class, where every path starts. Several are written `E36/D9`",
        ),
        _DESCRIPTION,
        _kept(
            "differentiator",
            Takes.FIXED_VALUE,
            Diff.BY_MEANING,
            "The P2 type that tells it from others of its class: an IRI, a label in quotes, or "
            'both, as in `aat:300215302 "digital images"`',
        ),
        _attribute(
            "entity",
            "The word that replaces `{entity}` in descriptions. A model's default is its name in "
            "lower case",
            Takes.NAME,
            translated=True,
        ),
        _attribute("system_name", "Its name in a database or other system"),
        _attribute("uri", "Its own URI"),
        _attribute("version", "Shown as typed: 1.10 stays 1.10", translated=True),
        _attribute("version_date", "The date of this version"),
        _attribute("last_modified", "The date of the last change"),
        _attribute("authors", "Who made it: one name, or a list", Takes.LINES, translated=True),
        _attribute("funders", "Who paid for it: one name, or a list", Takes.LINES, translated=True),
        _attribute("project", "The project that it belongs to", translated=True),
        _attribute("funding_project", "The project that it was funded under", translated=True),
        _attribute("source", "Where it was first published", translated=True),
        _attribute(
            "metadata",
            "Further attributes, each a label with its value, such as `Licence: CC0`",
            Takes.METADATA,
            translated=True,
        ),
        *_LISTING,
    ),
    required=("name",),
)

MODEL = Form(
    "a model",
    (
        *COLLECTION.rows,
        Key("sections", Takes.NESTED, "A list of sections, instead of `fields`"),
    ),
    required=("name", "class"),
)

VOCABULARY = Form(
    "a vocabulary",
    (
        _ID,
        _text("name", Takes.NAME, "What readers call it. The default is the file's name"),
        _DESCRIPTION,
        _kept(
            "terms",
            Takes.TERMS,
            Diff.BY_MEANING,
            'Each term as an IRI and a label: `aat:300404670 "preferred terms"`',
            translated=True,
        ),
        Key("file", Takes.FILES, "One or more SKOS files, or tables of IRIs and labels"),
        Key("scheme", Takes.NAME, "The IRI or label of the one SKOS concept scheme to take"),
        Key("collection", Takes.NAME, "The IRI or label of the one SKOS collection to take"),
        _SHEET,
        _kept(
            "open",
            Takes.YES_OR_NO,
            Diff.BREAKS_IF_LOWER,
            "With `true`, the terms are suggestions, and other values pass",
        ),
    ),
)

DATA = Form(
    '"data"',
    (
        Key("files", Takes.FILES, "Files or folders, from the source folder. `data/*.ttl` works"),
        Key("endpoint", Takes.WEB_ADDRESS, "The address of a SPARQL endpoint, instead of files"),
        Key("label", Takes.LINE, "What the pages call this data", translated=True),
        Key("samples", Takes.COUNT, "How many records a sample shows, or 0 for none", default=3),
        Key("timeout", Takes.POSITIVE, "Seconds to wait for the endpoint's answer", default=30),
        Key(
            "credentials_env",
            Takes.NAME,
            "The name of the environment variable that holds the endpoint's credentials",
            default="REFMODELS_ENDPOINT_AUTH",
        ),
        Key("infer", Takes.YES_OR_NO, "Whether a step also matches its inverse and subproperties"),
        Key("report", Takes.YES_OR_NO, "Whether the site has a page of the faults in the data"),
    ),
)

PROJECT = Form(
    "project.yml",
    (
        Key(
            "format",
            Takes.POSITIVE,
            "The version of this format: 1. A plugin that is too old for the number says so",
        ),
        Key(
            "languages",
            Takes.LANGUAGES,
            "The [languages](languages.md) that texts are given in, such as `[en, fr]`. Plain text "
            "is in the first",
        ),
        Key(
            "base_uri",
            Takes.IRI,
            "Where the IRIs in examples start",
            default="https://example.org/",
        ),
        Key("categories", Takes.CATEGORIES, "Each category's id, with its name", translated=True),
        Key("prefixes", Takes.PREFIXES, "Prefixes for paths, each with its namespace"),
        Key(
            "ontologies",
            Takes.ONTOLOGIES,
            "By prefix, other editions of the bundled [ontologies](ontologies.md), and your own",
        ),
        Key(
            "spellings",
            Takes.REFERENCES,
            "Terms that your data [spells differently](ontologies.md#other-spellings) from the "
            "chosen edition",
        ),
        Key(
            "jsonld_context",
            Takes.FILE,
            "For the [examples](exports.md#examples): `linked-art`, `prefixes`, or a file with a "
            "JSON-LD context that refers to no other",
            default="linked-art",
        ),
        Key(
            "external",
            Takes.EXTERNAL,
            "Models and collections documented elsewhere: a list of names, or each name with its "
            "web address",
        ),
        Key(
            "checks",
            Takes.CHECKS,
            "`off`, `note`, `warning` or `error`, for any [finding](findings.md) that is not an "
            "error already",
        ),
        Key("data", Takes.NESTED, "Where [counts and samples](data.md#settings) come from"),
        Key(
            "releases",
            Takes.RELEASES,
            "Earlier [releases](comparing.md#releases-on-the-site), oldest first: each name with "
            "its file",
        ),
        Key(
            "libraries",
            Takes.LIBRARIES,
            "Other projects to [build on](libraries.md): each name with the copy of its catalog",
        ),
    ),
)

FORMS = {
    "field": FIELD,
    "inclusion": INCLUSION,
    "section": SECTION,
    "collection": COLLECTION,
    "model": MODEL,
    "vocabulary": VOCABULARY,
    "data": DATA,
    "project": PROJECT,
}


def names_of_keys(*kinds: Takes) -> tuple[str, ...]:
    """The keys of fields, models and vocabularies that take one of these kinds of value."""
    rows = (*FIELD.rows, *MODEL.rows, *VOCABULARY.rows)
    return tuple(dict.fromkeys(key.name for key in rows if key.takes in kinds))
