"""A check's name and message, in each of the project's languages."""

from collections.abc import Iterator

from docs_build.catalog.entries import Field
from docs_build.formats.notation import quoted
from docs_build.formats.shacl.checks import Check
from docs_build.languages import shown_in, versions_of
from docs_build.phrases import load_phrases, translatable
from docs_build.settings import Settings

# A number stands in brackets after these, so they need no plural forms.
_RULES = {
    "min": translatable("fewer values than the minimum"),
    "max": translatable("more values than the maximum"),
    "value": translatable("the value is not of the expected kind"),
    "vocabulary": translatable("the value is not in the vocabulary"),
    "collection": translatable("the value does not follow the collection"),
}


def wording(field: Field, check: Check, settings: Settings) -> Iterator[str]:
    """The statements. They have language tags where the project lists its languages."""
    languages = settings.languages
    if not languages:
        yield f"sh:message {quoted(f'{field.id} {field.name}: {check.rule}')}"
        return
    first = languages[0]
    names = versions_of(field.name, first)
    # Most validators show the first message.
    ordered = dict.fromkeys([settings.language or first, *languages])
    if tagged := [f"{quoted(names[code])}@{code}" for code in ordered if code in names]:
        yield f"sh:name {', '.join(tagged)}"
    messages = (
        quoted(f"{field.id} {shown_in(field.name, code, first)}: {_rule(check, code, settings)}")
        + f"@{code}"
        for code in ordered
    )
    yield f"sh:message {', '.join(messages)}"


def _rule(check: Check, language: str, settings: Settings) -> str:
    """In English for a language that has no catalog."""
    phrases = settings.phrases if language == settings.language else load_phrases(language)
    english = _RULES.get(check.name, _RULES["value"])
    if english not in phrases.translations:
        return check.rule
    phrase, subject = phrases.gettext(english), check.subject
    return f"{phrase} ({shown_in(subject, language, settings.languages[0])})" if subject else phrase
