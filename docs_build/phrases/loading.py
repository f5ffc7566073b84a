"""Finding a language's catalogs: the one that is shipped, and over it the user's own."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from difflib import get_close_matches
from functools import lru_cache
from pathlib import Path

from docs_build.findings import RefmodelsError
from docs_build.languages import fallbacks, language_code
from docs_build.phrases.entries import translated, translations_in
from docs_build.phrases.phrases import ENGLISH, Phrases, Translation
from docs_build.phrases.po import PoFile

SHIPPED = Path(__file__).parent / "locales"

_WITHOUT_SHARP_S = ("de-CH", "de-LI")

_Files = tuple[tuple[Path, bytes], ...]


def load_phrases(language: str | None, folder: Path | None = None) -> Phrases:
    """`folder` holds the user's templates, and at any depth catalogs such as `fr.po`.

    A regional language takes what its own catalog lacks from the language's: `de-CH` from `de`.
    """
    code = language_code(language or "") or "en"
    own = {path: _language_of(path) for path in sorted(folder.rglob("[!.]*.po"))} if folder else {}
    wanted = reversed(fallbacks(code)) if own else ()
    files = tuple((path, _read(path)) for each in wanted for path in own if own[path] == each)
    unnamed = tuple(path for path in own if own[path] is None)
    if code == "en" and not files and not unnamed:
        return ENGLISH
    return _phrases(code, files, unnamed)


@lru_cache(maxsize=32)
def _phrases(code: str, files: _Files, unnamed: tuple[Path, ...]) -> Phrases:
    translations = dict(_shipped(code.partition("-")[0]))
    if code in _WITHOUT_SHARP_S:
        translations = {
            english: replace(found, forms=tuple(form.replace("ß", "ss") for form in found.forms))
            for english, found in translations.items()
        }
    warnings = [f"{path}: name it for its language, such as fr.po or pt-BR.po" for path in unnamed]
    for path, content in files:
        file = PoFile(content, path)
        translations |= translations_in(file, code)
        warnings += _without_effect(file)
    return Phrases(code, translations, tuple(warnings))


@lru_cache(maxsize=16)
def _shipped(language: str) -> Mapping[str, Translation]:
    path = SHIPPED / f"{language}.po"
    return translations_in(PoFile(path.read_bytes(), path), language) if path.is_file() else {}


def _without_effect(file: PoFile) -> Iterator[str]:
    """A phrase that is unlike any of ours may be for a template of the user's own."""
    # Every shipped catalog has all the phrases.
    known = {english.casefold(): english for english in _shipped("fr")}
    for message in file.messages:
        english, place = message.english[0], f"{file.path}:{message.lines['msgid']}"
        is_begun = any(message.forms) and not message.is_fuzzy and not message.is_obsolete
        if is_begun and not all(message.forms):
            yield f'{place}: "{english}" is not used until all its plural forms are filled in'
        elif translated(message) and english not in _shipped("fr"):
            for meant in get_close_matches(english.casefold(), known, n=1, cutoff=0.9):
                advice = f'did you mean "{known[meant]}"?'
                yield f'{place}: the pages have no phrase "{english}"; {advice}'


def _language_of(path: Path) -> str | None:
    """`fr.po`, or as gettext has them, `fr/LC_MESSAGES/messages.po` and `sr@latin.po`."""
    name = path.parents[1].name if path.parent.name == "LC_MESSAGES" else path.stem
    return language_code(re.sub(r"^([a-z]+)(.*)@latin$", r"\1-Latn\2", name))


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise RefmodelsError(f"{path}: {error.strerror}") from None
