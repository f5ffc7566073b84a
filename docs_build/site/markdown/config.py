"""Finding the configuration of the site that an export is for."""

from pathlib import Path

from docs_build.site_config import CONFIG_FILES, SiteConfig, site_configs

# Zensical reads the first of these that there is.
_CONFIG_FILES = ("zensical.toml", *CONFIG_FILES)


def zensical_config(folder: Path) -> SiteConfig:
    """In a folder that has none, the settings are empty and the file does not exist."""
    return next(site_configs(folder, _CONFIG_FILES), SiteConfig(folder / _CONFIG_FILES[0], {}))


def config_of_export(source: Path, output: Path) -> SiteConfig:
    """The site whose pages go in `output`, or else the one here if these are its sources."""
    for folder in (Path(), *output.resolve().parents[:2]):
        config = zensical_config(folder)
        if config.path.exists() and output.resolve().is_relative_to(config.docs_dir.resolve()):
            return config
    here = zensical_config(Path())
    return here if here.source.resolve() == source.resolve() else zensical_config(output)
