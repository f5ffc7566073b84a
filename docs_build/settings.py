"""What `project.yml` says, with the defaults filled in."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from docs_build.findings import Location, Severity
from docs_build.phrases import ENGLISH, Phrases

WITHOUT_A_SOURCE = ("infer", "timeout", "credentials_env")
"""The keys of `data` that hold for `validate --data`, and so need no `files` or `endpoint`."""


@dataclass(frozen=True)
class DataSettings:
    """Where counts and samples come from: `files` or `endpoint`, never both."""

    location: Location
    files: tuple[str, ...] = ()
    """Glob patterns, relative to the source folder."""
    endpoint: str | None = None
    label: str = ""
    """What the pages call this data."""
    samples: int = 3
    timeout: int = 30
    """Seconds to wait for one answer from the endpoint."""
    credentials_env: str = "REFMODELS_ENDPOINT_AUTH"
    infer: bool = False
    """Whether a step also matches its inverse and its subproperties."""
    report: bool = False
    """Whether the site has a page that reports the faults in the data."""
    opens_collections: bool = True
    """Whether the fields inside collections are counted too, as pages need. It is no source key."""

    @property
    def has_source(self) -> bool:
        """It has none where it is only for `validate --data`."""
        return bool(self.files or self.endpoint)


@dataclass(frozen=True)
class Settings:
    base_uri: str = "https://example.org/"
    categories: Mapping[str, str] = field(default_factory=dict)
    jsonld_context: str | Mapping[str, object] = "linked-art"
    """`linked-art`, `prefixes`, or the `@context` that the user's file holds."""
    external: Mapping[str, str | None] = field(default_factory=dict)
    checks: Mapping[str, Severity | None] = field(default_factory=dict)
    """By finding code. None switches the check off."""
    data: DataSettings | None = None
    languages: tuple[str, ...] = ()
    """Plain text is in the first. Empty for a project that does not list any."""
    language: str = ""
    """The one that `in_language` has chosen. Until then, the texts are in the first."""
    phrases: Phrases = ENGLISH
    """The pages' own words, which `in_language` also chooses."""
