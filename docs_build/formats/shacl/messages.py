"""A check's name and message, in each of the project's languages."""

from collections.abc import Iterator

from docs_build.catalog.entries import Field
from docs_build.formats.notation import quoted
from docs_build.formats.shacl.checks import Check
from docs_build.languages import closest, shown_in, versions_of
from docs_build.settings import Settings

_CHECKS = ("min", "max", "value", "vocabulary", "collection")
# Model-translated. A number stands in brackets after these, so they need no plural forms.
_RULES = {
    "ar": "القيم أقل من الحد الأدنى|القيم أكثر من الحد الأقصى|القيمة ليست من النوع المتوقع|"
    "القيمة ليست من المصطلحات المسموح بها|القيمة لا تتبع المجموعة",
    "de": "weniger Werte als das Minimum|mehr Werte als das Maximum|Wert nicht von der erwarteten "
    "Art|Wert nicht im Vokabular|Wert entspricht nicht der Feldgruppe",
    "es": "menos valores que el mínimo|más valores que el máximo|el valor no es del tipo esperado|"
    "el valor no está en el vocabulario|el valor no sigue la colección",
    "fr": "moins de valeurs que le minimum|plus de valeurs que le maximum|la valeur n'est pas du "
    "type attendu|la valeur n'est pas dans le vocabulaire|la valeur ne suit pas la collection",
    "it": "meno valori del minimo|più valori del massimo|il valore non è del tipo previsto|"
    "il valore non è nel vocabolario|il valore non segue la collezione",
    "nl": "minder waarden dan het minimum|meer waarden dan het maximum|de waarde is niet van het "
    "verwachte type|de waarde staat niet in het vocabulaire|de waarde volgt de collectie niet",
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
        quoted(f"{field.id} {shown_in(field.name, code, first)}: {_rule(check, code, first)}")
        + f"@{code}"
        for code in ordered
    )
    yield f"sh:message {', '.join(messages)}"


def _rule(check: Check, language: str, first: str) -> str:
    """In English for a language that has no phrases here."""
    known = closest(language, _RULES)
    if known is None:
        return check.rule
    phrases = dict(zip(_CHECKS, _RULES[known].split("|"), strict=True))
    phrase = phrases.get(check.name, phrases["value"])
    return f"{phrase} ({shown_in(check.subject, language, first)})" if check.subject else phrase
