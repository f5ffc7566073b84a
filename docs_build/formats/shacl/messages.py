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
    "recommended": translatable("a recommended value is missing"),
    "pattern": translatable("the value does not have the expected form"),
    "collection": translatable("the value does not follow the collection"),
}
_SIGNS = {"min": "≥ ", "max": "≤ "}


def wording(field: Field, check: Check, settings: Settings) -> Iterator[str]:
    """The statements. They have language tags where the project lists its languages."""
    languages = settings.languages
    if not languages:
        yield f"sh:message {quoted(f'{field.id} {field.name}: {check.rule}')}"
        return
    first = languages[0]
    names = versions_of(field.name, first)
    ordered = dict.fromkeys([settings.language or first, *languages])
    if tagged := [f"{quoted(names[code])}@{code}" for code in ordered if code in names]:
        yield f"sh:name {', '.join(tagged)}"
    rules = {code: _rule(check, code, settings) for code in ordered}
    if not any(rules.values()):
        rules["en"] = check.rule
    messages = []
    # Most validators show the first message, so one that words the rule leads.
    for code in sorted(rules, key=lambda code: not rules[code]):
        rule = f": {rules[code]}" if rules[code] else _in_signs(check, code, first)
        message = f"{field.id} {shown_in(field.name, code, first)}{rule}"
        messages.append(f"{quoted(message)}@{code}")
    yield f"sh:message {', '.join(messages)}"


def _in_signs(check: Check, language: str, first: str) -> str:
    """` (≥ 1)`, which is as true under one language's tag as under another's."""
    subject = shown_in(check.subject, language, first)
    return f" ({_SIGNS.get(check.name, '')}{subject})" if subject else ""


def _rule(check: Check, language: str, settings: Settings) -> str:
    """Nothing for a language that has no catalog."""
    phrases = settings.phrases if language == settings.language else load_phrases(language)
    english = _RULES.get(check.name.partition("-")[0], _RULES["value"])
    if english not in phrases.translations:
        return check.rule if language.partition("-")[0] == "en" else ""
    phrase, subject = phrases.gettext(english), check.subject
    return f"{phrase} ({shown_in(subject, language, settings.languages[0])})" if subject else phrase
