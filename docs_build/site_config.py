"""A site's configuration file, read as its builder reads it but without the builder."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from docs_build.findings import RefmodelsError
from docs_build.languages import language_code

NAME = "refmodels"
"""Of both the plugin and the Markdown extension."""
DEFAULT_SOURCE = "model_src"
CONFIG_FILES = ("mkdocs.yml", "mkdocs.yaml", "properdocs.yml", "properdocs.yaml", "zensical.toml")
_LISTS = ("plugins", "markdown_extensions")


@dataclass(frozen=True)
class SiteConfig:
    path: Path
    settings: Mapping[str, Any]
    """With the files that it inherits from merged in."""

    @property
    def folder(self) -> Path:
        return self.path.parent

    def entries(self, key: str) -> dict[str, Mapping[str, Any]]:
        """The options of each of `plugins` or `markdown_extensions`, by its name."""
        listed = self.settings.get(key)
        found: dict[str, Mapping[str, Any]] = {}
        for item in listed if isinstance(listed, list) else [listed]:
            for name, options in (item if isinstance(item, dict) else {str(item): {}}).items():
                found.setdefault(name, options if isinstance(options, dict) else {})
        return found if listed else {}

    @property
    def options(self) -> dict[str, Any]:
        """The plugin's options, and over them those of the Markdown extension."""
        given = (self.entries(key).get(NAME, {}) for key in _LISTS)
        return {name: v for options in given for name, v in options.items() if v is not None}

    def text_option(self, name: str, default: str) -> str:
        value = self.options.get(name, default)
        if not isinstance(value, str):
            raise RefmodelsError(f"{self.path}: {name} must be text; put it in quotation marks")
        return value

    def switch(self, name: str) -> bool:
        """An option that is off unless it is set."""
        value = self.options.get(name, False)
        if not isinstance(value, bool):
            raise RefmodelsError(f"{self.path}: {name} must be true or false")
        return value

    @property
    def source(self) -> Path:
        return self.folder / self.text_option("source", DEFAULT_SOURCE)

    @property
    def docs_dir(self) -> Path:
        return self.folder / str(self.settings.get("docs_dir") or "docs")

    @property
    def custom_dir(self) -> Path | None:
        theme = self.settings.get("theme")
        name = theme.get("custom_dir") if isinstance(theme, dict) else None
        return self.folder / str(name) if name else None

    @property
    def own_folder(self) -> Path | None:
        """The folder of the user's own templates and phrases for our pages, if there is one."""
        folder = (self.custom_dir / NAME).resolve() if self.custom_dir else None
        return folder if folder and folder.is_dir() else None

    @property
    def language(self) -> str | None:
        """The option `language`, or else the theme's. None where neither is set."""
        theme = self.settings.get("theme")
        return page_language(self.options.get("language"), theme if isinstance(theme, dict) else {})


def page_language(option: object, theme: Mapping[str, Any]) -> str | None:
    """Material has `language`, and other themes have `locale`."""
    if option is None or option == "":
        given = (theme.get("language"), theme.get("locale"))
        return next(filter(None, (_as_code(each) for each in given if each is not None)), None)
    if code := _as_code(option):
        return code
    raise RefmodelsError(f"language must be a code such as fr or pt-BR: {option}")


def _as_code(value: object) -> str | None:
    # YAML reads Norwegian, `no`, as false.
    return language_code("no" if value is False else str(value))


def site_configs(folder: Path, names: Sequence[str] = CONFIG_FILES) -> Iterator[SiteConfig]:
    """Each configuration file that the folder has."""
    for name in names:
        if os.path.lexists(folder / name):
            yield SiteConfig(folder / name, _settings(folder / name, ()))


def main_config(folder: Path) -> SiteConfig | None:
    """Of several files, the first that names the plugin or the extension."""
    found = list(site_configs(folder))
    ours = [config for config in found if any(NAME in config.entries(key) for key in _LISTS)]
    return next(iter(ours or found), None)


def parse_yaml(content: bytes | str) -> Any:
    """No Python that a tag names is imported or run: such a value is None."""
    return yaml.load(content, _Loader)


def _settings(path: Path, heirs: tuple[Path, ...]) -> dict[str, Any]:
    if path.resolve() in heirs:
        raise RefmodelsError(f"{path}: INHERIT leads back to this file")
    try:
        settings = _parsed(path) or {}
    except OSError as error:
        raise RefmodelsError(f"{path}: {error.strerror}") from None
    except yaml.MarkedYAMLError as error:
        line = f":{error.problem_mark.line + 1}" if error.problem_mark else ""
        raise RefmodelsError(f"{path}{line}: {error.problem}") from None
    except (yaml.YAMLError, ValueError, RecursionError) as error:
        raise RefmodelsError(f"{path}: {str(error).splitlines()[0]}") from None
    if not isinstance(settings, dict):
        raise RefmodelsError(f"{path}: it holds no settings, such as site_name: Our models")
    if parent := settings.pop("INHERIT", None):
        return _merged(_settings(path.parent / str(parent), (*heirs, path.resolve())), settings)
    return settings


def _parsed(path: Path) -> Any:
    if path.suffix != ".toml":
        return parse_yaml(path.read_bytes())
    import tomllib

    document = tomllib.loads(path.read_text(encoding="utf-8-sig"))
    return document.get("project", document)


def _merged(parent: dict[str, Any], child: dict[str, Any]) -> dict[str, Any]:
    """Mappings are merged, and a list replaces the one that it inherits."""
    merged = parent | child
    for key, value in child.items():
        if isinstance(value, dict) and isinstance(parent.get(key), dict):
            merged[key] = _merged(parent[key], value)
    return merged


class _Loader(getattr(yaml, "CSafeLoader", yaml.SafeLoader)):  # type: ignore[misc]
    pass


def _environment_value(loader: Any, node: yaml.Node) -> Any:
    """`!ENV NAME`, or `!ENV [NAME, OTHER_NAME, default]`."""
    names = node.value if isinstance(node, yaml.SequenceNode) else [node]
    default = loader.construct_object(names[-1]) if len(names) > 1 else None
    for name in names[:-1] or names:
        if (text := os.environ.get(loader.construct_scalar(name))) is not None:
            tag = loader.resolve(yaml.ScalarNode, text, (True, False))
            return loader.construct_object(yaml.ScalarNode(tag, text))
    return default


_Loader.add_constructor("!ENV", _environment_value)
_Loader.add_constructor(None, lambda loader, node: None)
