"""What the rows and columns of a table of fields show."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from docs_build.catalog.entries import Catalog, Field, Model
from docs_build.catalog.slugs import slug
from docs_build.data.counts.coverage import FieldFaults, ModelReport, SampleTable
from docs_build.findings import Finding, Severity
from docs_build.formats.diagrams.graphs import linked_collections
from docs_build.formats.diagrams.metrics import has_right_to_left
from docs_build.pattern.graph import OpenedField
from docs_build.pattern.nesting import nesting, opens_collections
from docs_build.pattern.readable import readable_ids
from docs_build.site.addresses import row_anchor

_LONG_DESCRIPTION = 600
_LONG_ID = 16
_FEW_FIELDS = 20
_LARGE_MODEL = 100
_MANY_DRAWN = 75


@dataclass(frozen=True)
class Group:
    name: str
    collection: str | None
    fields: Sequence[Field]


def is_large(model: Model) -> bool:
    """Whether its page starts with its sections folded."""
    return len(model.fields) > _LARGE_MODEL


def loads_on_demand(catalog: Catalog, model: Model) -> bool:
    """Whether its page only links to its diagrams and code, for the script to fetch."""

    def has_much_to_draw() -> bool:
        nested = nesting(catalog, model)
        opened = sum(len(readable_ids(catalog, nested, each.fields)) for each in model.sections)
        return opened > _MANY_DRAWN

    return is_large(model) or catalog.worked_out.once(("on demand", model.key), has_much_to_draw)


def has_filter(catalog: Catalog, model: Model) -> bool:
    is_long = len(model.sections) > 1 or len(model.fields) > _FEW_FIELDS
    return is_long or opens_collections(catalog, model)


def bilingual(name: str) -> str:
    """A name such as `Country / الدولة`, with its second half kept together when it wraps."""
    first, slash, second = name.partition(" / ")
    if slash and has_right_to_left(name):
        return Markup("<bdi>{}</bdi> / <bdi>{}</bdi>").format(first, second)
    return name


def start_and_rest(description: Markup) -> tuple[Markup, Markup]:
    """A long description's first paragraph, and the HTML that a row folds away."""
    if len(description) < _LONG_DESCRIPTION or not description.startswith(("<p>", "<p ")):
        return description, Markup()
    end = description.index("</p>") + len("</p>")
    return description[:end], description[end:].strip()


def groups(fields: Iterable[Field]) -> list[Group]:
    """The fields by collection or group, each where its first field stands."""
    members: dict[tuple[str, str | None], list[Field]] = {}
    for field in fields:
        members.setdefault((field.group, field.collection), []).append(field)
    return [Group(*key, some) for key, some in members.items()]


def groups_named(fields: Sequence[Field]) -> list[Group]:
    """The groups that have a name, and then the collections that Collection fields stand for."""
    named = {(group.collection or group.name): group for group in groups(fields) if group.name}
    for field in fields:
        for expected in linked_collections(field):
            named.setdefault(expected.key or "", Group(expected.name, expected.key, [field]))
    return list(named.values())


def field_columns(fields: Sequence[Field]) -> list[str]:
    """Those of the columns after the name that have something to show in some row."""
    filled = {
        "description": any(f.description.strip() or f.deprecated for f in fields),
        "paths": any(f.typed_paths for f in fields),
        "value": any(
            f.type or f.expects or f.vocabulary or (f.min, f.max) != (None, None) for f in fields
        ),
    }
    return [name for name, is_filled in filled.items() if is_filled]


def takes_two_columns(field: Field, columns: Sequence[str]) -> bool:
    """Whether a long id may run on into an empty Description cell."""
    id_ = field.inner.id if isinstance(field, OpenedField) else field.id
    is_empty = not (field.description.strip() or field.deprecated)
    return len(id_) > _LONG_ID and is_empty and "description" in columns


def sampled_fields(table: SampleTable) -> set[str]:
    """The ids of the fields that have a value somewhere in the sample."""
    lines = [line for row in table.rows for line in row.lines]
    return {field.id for at, field in enumerate(table.fields) if any(line[at] for line in lines)}


def warnings(catalog: Catalog, owner: Model | None, field: Field) -> list[Finding]:
    if isinstance(field, OpenedField):
        expected = (one.key for one in field.outer.expects if one.key)
        marks = next(
            filter(None, (catalog.marks.get((key, field.inner.id)) for key in expected)), ()
        )
    else:
        marks = catalog.marks.get((owner.key if owner else None, field.id), ())
    return [finding for finding in marks if finding.severity is not Severity.NOTE]


def faults_anchor(model: Model, field_id: str) -> str:
    """Where the data report lists the faults of one of a model's own fields."""
    return f"{slug(model.stem)}--{slug(field_id)}"


def anchor_in_report(model: Model, report: ModelReport, faults: FieldFaults) -> str:
    """The first faults in or inside one of the model's own fields have that field's anchor."""
    own, *inner = faults.field_ids
    first = next(each for each in report.faults if each.field_ids[0] == own)
    below = f"/{row_anchor(*inner)}" if inner and faults.field_ids != first.field_ids else ""
    return faults_anchor(model, own) + below


def report_anchor(model: Model) -> str:
    """A model's heading in the data report. Markdown would read underscores in it as emphasis."""
    return f"model-{slug(model.stem).replace('_', '--')}"
