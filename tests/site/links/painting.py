"""The model of the manual's page on nested collections, which its links and embeds name."""

from tests.sites import block

PAINTING = {
    f"model_src/{name}": block("nested-collections.md", name)
    for name in ("collections/timespan.yml", "models/painting.yml")
}
