"""From any spelling of a term to the term, and to what was wrong with the spelling."""

import re
from difflib import SequenceMatcher

from docs_build.ontology.additions import CUSTOMARY, PRIMITIVES
from docs_build.ontology.editions import GENERAL, editions_of
from docs_build.ontology.facts import LITERAL, SWAPPED_CODE, after_code, code_of
from docs_build.ontology.iris import safe_iri
from docs_build.ontology.labels import is_translated_name
from docs_build.ontology.lexicon import Lexicon
from docs_build.ontology.namespaces import published_key
from docs_build.ontology.suggestions import named_alike, nearest, undeclared_prefix
from docs_build.ontology.terms import UNDECLARED, Kind, Problem, Term
from docs_build.text import clipped

Reading = tuple[Term, tuple[Problem, ...]]


def read_term(text: str, kind: Kind, lexicon: Lexicon) -> Reading:
    """`kind` is what the place in the path calls for. A known term keeps its own."""
    text = " ".join(text.split())
    if text.startswith("<") and text.endswith(">"):
        term, problems = _by_iri(text[1:-1].strip(), kind, lexicon)
    elif re.match(r"[A-Za-z][\w+.-]*+://|urn:", text):
        term, problems = _by_iri(text, kind, lexicon)
    else:
        term, problems = _by_name(text, kind, lexicon)
    fact = lexicon.fact(term)
    if fact and kind is Kind.DATATYPE and lexicon.is_literal_class(fact.key):
        return lexicon.term(LITERAL), problems
    if fact and fact.deprecated:
        problems += (Problem("deprecated-term", f"{term.label} {fact.deprecated}"),)
    return term, problems


def _by_iri(text: str, kind: Kind, lexicon: Lexicon) -> Reading:
    iri = safe_iri(text)
    key = lexicon.namespaces.key(iri)
    if key in lexicon.facts:
        return lexicon.term(key), ()
    if not key.startswith(":"):
        return _by_name(key, kind, lexicon)
    if iri.startswith(UNDECLARED):
        return _by_name(text.removeprefix(UNDECLARED), kind, lexicon)
    elsewhere = published_key(iri)
    if elsewhere and elsewhere.partition(":")[0] in lexicon.checked:
        term, _ = _by_name(elsewhere, kind, lexicon)
        if term.known:
            message = (
                f"<{clipped(iri)}> is read as <{term.iri}>; write {term.long}, or choose the "
                "namespace that your data uses under `ontologies` or `prefixes` in project.yml"
            )
            return term, (Problem("misspelled-term", message, is_certain=False),)
    return lexicon.term(key, kind), ()


def _by_name(text: str, kind: Kind, lexicon: Lexicon) -> Reading:
    if CUSTOMARY.get(text.lower()) in lexicon.facts:
        return lexicon.term(CUSTOMARY[text.lower()]), ()
    written, _, name = text.partition(":") if ":" in text else ("", "", text)
    name = name.strip()
    prefix = lexicon.namespaces.prefix(written)
    key = f"{prefix}:{name.replace(' ', '_')}"
    if prefix and key not in lexicon.facts:
        key = lexicon.namespaces.key(lexicon.namespaces.iri(key))
    if key in lexicon.facts:
        return lexicon.term(key), ()
    if prefix and prefix not in lexicon.checked:
        return lexicon.term(key, kind), ()
    if prefix is None and written == "xsl":
        term, problems = _by_name(f"xsd:{name}", kind, lexicon)
        return term, (
            Problem("path-repaired", f"{clipped(text)} is read as {term.long}"),
            *problems,
        )
    prefix = prefix or lexicon.namespaces.prefix(written.lower())
    code = code_of(name).lower()
    homes = [prefix] if written else ["crm", "crminf"]
    if code not in lexicon.codes and any(f"{home}:{code}" in PRIMITIVES for home in homes):
        return lexicon.term(LITERAL), ()
    meant = _meant(written, prefix, name, kind, lexicon)
    if meant is None:
        return _unknown(text, prefix, kind, lexicon)
    term = lexicon.term(meant)
    right_prefix = lexicon.namespaces.prefix(written) == term.prefix or (
        not written and code_of(name)
    )
    if right_prefix and (_is_spelling_of(name, term) or _is_translation(name, term, lexicon)):
        return term, ()
    message = f"{clipped(text)} should be {term.long}"
    if other := named_alike(name, term, lexicon) or _translated_alike(name, term, lexicon):
        message += f", or {other.long} if the name is right and the code is not"
    may_be_translation = bool(right_prefix) and not other and _has_other_words(name, term)
    return term, (Problem("misspelled-term", message, other is None, may_be_translation),)


def _meant(written: str, prefix: str | None, name: str, kind: Kind, lexicon: Lexicon) -> str | None:
    code = "e33_e41" if SWAPPED_CODE.fullmatch(name) else code_of(name).lower()
    namesakes = lexicon.names.get(name.replace(" ", "_").lower(), [])
    # `mus:Type` and `mus:type` may both exist.
    fitting = [key for key in namesakes if lexicon.facts[key].kind is kind]
    if not written and code:
        return namesakes[0] if namesakes else lexicon.codes.get(code)
    if not written:
        # A bare `Statement` or `Location` is a modeller's word, not RDF's or Dublin Core's class.
        is_word = kind is Kind.CLASS and all(key.partition(":")[0] in GENERAL for key in fitting)
        return fitting[0] if len(fitting) == 1 and not is_word else None
    own = [key for key in (*fitting, *namesakes) if key.startswith(f"{prefix}:")]
    if own or f"{prefix}:{code}" in lexicon.codes:
        return own[0] if own else lexicon.codes[f"{prefix}:{code}"]
    if prefix is None and editions_of(written):
        return None
    if namesakes and (code or (prefix and len(namesakes) == 1)):
        return namesakes[0]
    # Under another prefix, a code is the same term only if the name does not say otherwise.
    other = lexicon.codes.get(code)
    if other and len(name) == len(code):
        return other if prefix else None
    return other if other and _alike(name, other.partition(":")[2]) else None


def _alike(one: str, other: str) -> bool:
    return SequenceMatcher(None, one[:200].lower(), other.lower()).ratio() > 0.7


def _is_spelling_of(name: str, term: Term) -> bool:
    code, rest = code_of(name), after_code(name)
    if not code or code.lower() != code_of(term.name).lower():
        return False
    proper = after_code(term.name)
    if " " in rest:
        # Written as prose, where capitals and hyphens vary.
        return re.sub(r"[ _-]", "", rest.lower()) == re.sub(r"[_-]", "", proper.lower())
    return rest in ("", proper)


def _is_translation(name: str, term: Term, lexicon: Lexicon) -> bool:
    """The publisher's label, or words that are plainly not English and are no other term's."""
    fact, words = lexicon.fact(term), after_code(name)
    if not fact or not code_of(name) or code_of(name).lower() != code_of(term.name).lower():
        return False
    if is_translated_name(name, fact):
        return True
    is_foreign = any(char.isalpha() and not char.isascii() for char in words)
    return (
        is_foreign
        and not _alike(words, after_code(term.name))
        and not _translated_alike(name, term, lexicon)
    )


def _has_other_words(name: str, term: Term) -> bool:
    """A slip, or an older edition's name, keeps some of the English words. Dutch has "is" too."""
    if not code_of(name) or code_of(name).lower() != code_of(term.name).lower():
        return False
    typed, proper = after_code(name).lower(), after_code(term.name).lower()
    shared = set(re.split("[ _-]", typed)) & set(re.split("[_-]", proper))
    return not shared or (max(map(len, shared)) <= 3 and not _alike(typed, proper))


def _translated_alike(name: str, term: Term, lexicon: Lexicon) -> Term | None:
    """Another term of the same ontology that has these words as a label: P1 for `P2_identifie`."""
    if not (code_of(name) and after_code(name) and lexicon.searches_left):
        return None
    lexicon.searches_left -= 1
    keys = (
        key
        for key, fact in lexicon.facts.items()
        if key.startswith(f"{term.prefix}:")
        and fact.kind is term.kind
        and not fact.deprecated
        and is_translated_name(name, fact)
    )
    return next((other for other in map(lexicon.term, keys) if other != term), None)


def _unknown(text: str, prefix: str | None, kind: Kind, lexicon: Lexicon) -> Reading:
    written, _, name = text.partition(":") if ":" in text else ("", "", text)
    name = name.strip().replace(" ", "_")
    if written and not prefix:
        term = lexicon.term(f":{UNDECLARED}{written}:{name}", kind)
        return term, (undeclared_prefix(written, text, lexicon.namespaces),)
    if prefix and prefix not in lexicon.checked:
        term = lexicon.term(f"{prefix}:{name}", kind)
        return term, (Problem("misspelled-term", f"{clipped(text)} should be {term.long}"),)
    if not prefix and re.match(r"(?:E|P|PC)\d", name, re.I):
        prefix = "crm"
    kind = Kind.DATATYPE if prefix == "xsd" else kind
    term = lexicon.term(f"{prefix}:{name}" if prefix else f":{UNDECLARED}{name}", kind)
    near = [other.label for other in nearest(name, prefix, kind, lexicon)]
    advice = f"did you mean {' or '.join(near)}?" if near else _ADD_ONTOLOGY
    if (latin := name.translate(_LOOKALIKES)) != name and code_of(latin).lower() in lexicon.codes:
        advice = f"it has a Greek or Cyrillic letter, so type {code_of(latin)} anew"
    return term, (Problem("unknown-term", f"{clipped(text)} is not a known {kind}; {advice}"),)


_ADD_ONTOLOGY = "check the spelling, or add its ontology under `ontologies` in project.yml"
_LOOKALIKES = str.maketrans("ΑΕΟΡΤΙАЕОРТСІаеорсі", "AEOPTIAEOPTCIaeopci")
