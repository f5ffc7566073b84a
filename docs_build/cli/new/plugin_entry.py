"""Adding `refmodels` to the plugins in a user's mkdocs.yml, by inserting text and nothing else."""

from contextlib import suppress

from docs_build.editing.yaml_file import YamlFile
from docs_build.findings import SourceError
from docs_build.replacing import is_writable, replace_file
from docs_build.site_config import NAME, SiteConfig


def plugin_lines(config: SiteConfig, options: str) -> list[str]:
    """What `plugins` lacks, in the form that it has. `options` is a YAML mapping, or empty."""
    plugins = config.settings.get("plugins")
    if isinstance(plugins, dict):
        return [f"{NAME}: {options or '{}'}"]
    entry = f"- {NAME}: {options}" if options else f"- {NAME}"
    # MkDocs adds search by itself only while no plugins are listed.
    return ["- search", entry] if plugins is None else [entry]


def add_plugin(config: SiteConfig, lines: list[str]) -> bool:
    """False, with the file left as it was, unless it then differs by these entries alone."""
    with suppress(OSError, SourceError):
        file, added = YamlFile.read(config.path, config.path.name), YamlFile("\n".join(lines), "")
        # A list here would take the place of the inherited one.
        if isinstance(config.settings.get("plugins"), list) and not file.root.entry("plugins"):
            return False
        before = {key: value.tree() for key, value in file.root.pairs().items() if key != "plugins"}
        plugins = file.collection(file.root, "plugins", added.root.kind)
        for entry in added.root.entries:
            file.insert(plugins, entry)
        # Through an alias, the plugins may be another setting's value too.
        is_alone = all(file.root.pairs()[key].tree() == value for key, value in before.items())
        if is_alone and plugins.kind == added.root.kind and is_writable(config.path):
            replace_file(config.path.resolve(), file.content())
            return True
    return False
