"""Names that hold English and Arabic in one text, as EAMENA's do: `Address / العنوان`."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from docs_build.importers.drafts import Draft
from docs_build.languages import Text, closest, versions_of
from docs_build.tables.grid import Remark, excerpt

_Value = TypeVar("_Value")

_ARABIC = "\u0600-\u06ff"
_PACKED = re.compile(rf"([^{_ARABIC}]*[A-Za-z][^{_ARABIC}]*?)\s*/\s*(\(?[{_ARABIC}].*)")


def with_names_unpacked(
    drafts: Sequence[Draft], languages: Sequence[str], remarks: list[Remark]
) -> list[Draft]:
    """Only where the project has Arabic as a further language. Otherwise, the report says how."""
    if arabic := closest("ar", languages[1:]):
        return [_unpacked_draft(draft, arabic) for draft in drafts]
    names = ((row, str(row.values.get("name", ""))) for draft in drafts for row in draft.rows)
    if found := next((each for each in names if _PACKED.fullmatch(each[1])), None):
        message = (
            f"names such as {excerpt(found[1])} in one piece; to split them by language, import "
            'into a folder whose project.yml has "languages: [en, ar]"'
        )
        remarks.append(Remark(found[0].location, "kept", message))
    return list(drafts)


def _unpacked_draft(draft: Draft, arabic: str) -> Draft:
    """A model's own name stays whole, since other models' fields refer to it."""

    def unpacked(name: str) -> str:
        versions = dict(versions_of(name))
        given = closest(arabic, versions)
        for code, version in versions_of(name).items():
            if found := _PACKED.fullmatch(version):
                versions[code] = found[2] if code == given else found[1].strip()
                versions.setdefault(given or arabic, found[2])
        return name if versions == versions_of(name) else Text(versions)

    def named(values: Mapping[str, _Value]) -> dict[str, _Value | str]:
        return {
            key: unpacked(value) if key in ("name", "group") and isinstance(value, str) else value
            for key, value in values.items()
        }

    return replace(
        draft,
        rows=tuple(
            replace(row, values=named(row.values), section=unpacked(row.section))
            for row in draft.rows
        ),
        prose={(category, unpacked(name)): text for (category, name), text in draft.prose.items()},
        section_source_ids={
            (category, unpacked(name)): id_
            for (category, name), id_ in draft.section_source_ids.items()
        },
        nodes={
            id_: replace(node, name=unpacked(node.name), values=named(node.values))
            for id_, node in draft.nodes.items()
        },
    )
