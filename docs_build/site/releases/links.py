"""Links by id, and inventory entries, for ids that only earlier releases had."""

import html
from collections.abc import Iterator

from docs_build.catalog.slugs import slug
from docs_build.site.links.ids import Target
from docs_build.site.releases.removed import Removals
from docs_build.site.templating import Templates


def removed_targets(removals: Removals, templates: Templates) -> Iterator[Target]:
    for removed in removals.ids():
        entry, owner = removed.entry, removed.owner
        title = html.unescape(templates.render("parts/releases/title.html", {"removed": removed}))
        if owner:
            name, page = f"{owner.id}/{entry.id}", removals.page(owner)
            yield Target(name, "row", title.strip(), page, slug(entry.id))
        else:
            yield Target(entry.id, removed.kind, title.strip(), removals.page(entry))
