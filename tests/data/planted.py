"""Seeded random records that follow a model, and then have known faults planted in them."""

import random
from collections import Counter
from itertools import count

from tests.data.museum import PREFIXES

FILES = {
    "models/thing.yml": """
        name: Thing
        class: E22
        fields:
          - {id: title, name: Title, path: "->P1->E33_E41[n]->P190->rdf:literal", min: 1, max: 3}
          - {id: language, name: Language, path: "->P1->E33_E41[n]->P72->E56"}
          - id: number
            name: Accession number
            max: 1
            path:
              - ->P1->E42[a]->P190->rdf:literal
              - ->P1->E42[a]->P2->E55[at]{aat:300312355}
          - {id: code, name: Other number, path: "->P1->E42[i]->P190->rdf:literal", max: 2}
          - {id: kind, name: Kind, path: "->P2->E55", vocabulary: [aat:1, aat:2, aat:3]}
          - {id: maker, name: Maker, path: "->P108i->E12[p]->P14->E21", min: 1, max: 2}
          - {id: made, name: Made, path: "->P108i->E12[p]->P4->E52[t]", expects: Time-span}
          - {id: size, name: Size, path: "->P43->E54[d]->P90->xsd:decimal"}
          - {id: unit, name: Unit, path: "->P43->E54[d]->P91->E58"}
          - {id: note, name: Note, path: "->P67i->E33[s]", expects: Statement}
    """,
    "collections/time-span.yml": """
        name: Time-span
        fields:
          - {id: begin, name: Begin, path: "->P4->E52[s]->P82a->xsd:date", min: 1, max: 1}
          - {id: remark, name: Remark, path: "->P4->E52[s]->P67i->E33[r]", expects: Statement}
    """,
    "collections/statement.yml": """
        name: Statement
        fields:
          - {id: text, name: Text, path: "->P67i->E33[s]->P190->rdf:literal", min: 1, max: 1}
          - {id: genre, name: Genre, path: "->P67i->E33[s]->P2->E55", vocabulary: [aat:7, aat:8]}
    """,
}
_NAME, _NUMBER = "crm:E33_E41_Linguistic_Appellation", "crm:E42_Identifier"
_TEXT, _TYPE = "crm:P190_has_symbolic_content", "crm:P2_has_type"
_NAMED, _MADE = "crm:P1_is_identified_by", "crm:P108i_was_produced_by"
_BY, _WHEN = "crm:P14_carried_out_by", "crm:P4_has_time-span"
_BEGIN, _NOTED = "crm:P82a_begin_of_the_begin", "crm:P67i_is_referred_to_by"
_SIZE, _VALUE = "crm:P43_has_dimension", "crm:P90_has_value"
_SHARED = """
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
aat:1 a crm:E55_Type . aat:2 a skos:Concept . aat:9 a crm:E55_Type ; rdfs:label "stray" .
:ada a crm:E21_Person ; rdfs:label "Ada" ; crm:P74_has_current_or_former_residence :delft .
:ben a crm:E21_Person . :cy a crm:E21_Person . :delft a crm:E53_Place ; rdfs:label "Delft" .
:cm a crm:E58_Measurement_Unit .
:mention a crm:E22_Human-Made_Object ; rdfs:label "Only mentioned" .
:ada crm:P52i_is_current_owner_of :mention .
"""


class Planted:
    def __init__(self, seed, records):
        self.faults = set()
        """Of (the record's IRI, code, field)."""
        self.undocumented = Counter()
        self._chance, self._numbers, self._lines = random.Random(seed), count(), []
        kinds = [*_MISTAKES, *[None] * len(_MISTAKES)]
        self._chance.shuffle(kinds)
        for number in range(records):
            self._record(number, kinds[number % len(kinds)])
        self._chance.shuffle(self._lines)
        self.turtle = PREFIXES + _SHARED + "".join(self._lines)

    def say(self, subject, predicate, *objects):
        self._lines += [f"{subject} {predicate} {each} .\n" for each in objects]

    def node(self, parent, predicate, class_, text=None):
        node = f"{self._chance.choice(['_:', ':'])}n{next(self._numbers)}"
        self.say(parent, predicate, node)
        self.say(node, "a", *filter(None, [class_]))
        self.say(node, _TEXT, *filter(None, [text]))
        return node

    def text(self):
        return f'"Tëxt {next(self._numbers)}"{self._chance.choice(["", "@en", "@fr"])}'

    def _record(self, number, mistake):
        chance, record = self._chance, f":r{number}"

        def some(least, most, too_few, too_many):
            wrong = {too_few: least - 1, too_many: most + 1}
            return range(wrong.get(mistake, chance.randint(least, most)))

        def pick(usual, **others):
            return others.get(mistake, usual)

        self.say(record, "a", "crm:E22_Human-Made_Object")
        self.say(record, "rdfs:label", f'"Thing {number}"')
        for _ in some(1, 3, "no_title", "many_titles"):
            name = self.node(record, _NAMED, _NAME, self.text())
            self.say(name, "crm:P72_has_language", *[":en"][: chance.randrange(2)])
        for _ in some(0, 1, "", "many_numbers"):
            self.say(self.node(record, _NAMED, _NUMBER, self.text()), _TYPE, "aat:300312355")
        for _ in some(0, 2, "", "many_codes"):
            self.node(record, _NAMED, _NUMBER, self.text())
        self.say(record, _TYPE, *chance.sample(["aat:1", "aat:2", "aat:3"], chance.randrange(3)))
        self.say(record, _TYPE, *pick([], stray_kind=["aat:9"], text_for_kind=['"vase"']))

        if mistake == "text_for_production":
            self.say(record, _MADE, '"1642"')
        else:
            kind = pick("crm:E12_Production", place_for_production="crm:E53_Place", untyped=None)
            production = self.node(record, _MADE, kind)
            makers = chance.sample([":ada", ":ben", ":elsewhere"], 3)
            makers = makers[: len(some(1, 2, "no_maker", "many_makers"))]
            self.say(production, _BY, *pick(makers, place_for_maker=[":delft"]))
            span = self.node(production, _WHEN, "crm:E52_Time-Span")
            date = f'"{chance.randint(1000, 1999)}-03-24"^^xsd:date'
            dates = pick(
                [date],
                no_begin=[],
                two_begins=[date, '"2001-01-01"^^xsd:date'],
                text_for_date=['"spring 1642"'],
                impossible_date=['"1642-13-45"^^xsd:date'],
            )
            self.say(span, _BEGIN, *dates)
            remark = self.node(
                span, _NOTED, "crm:E33_Linguistic_Object", pick(self.text(), no_text=None)
            )
            self.say(remark, _TYPE, pick("aat:7", stray_genre="aat:9"))
            if mistake is None and chance.random() < 0.3:
                self.say(production, "crm:P7_took_place_at", ":delft")
                self.undocumented["->P108i->E12[p]->P7->E53"] += 1

        size = self.node(record, _SIZE, "crm:E54_Dimension")
        self.say(size, _VALUE, pick(f"{chance.randint(1, 99)}.5", thing_for_size=":cm"))
        self.say(size, "crm:P91_has_unit", ":cm")
        for _ in range(chance.randrange(3)):
            self.node(record, _NOTED, "crm:E33_Linguistic_Object", self.text())
        if chance.random() < 0.2:
            self.say(record, "crm:P3_has_note", self.text())
            self.undocumented["->P3->rdf:literal"] += 1
        if mistake:
            self.faults.add((f"https://x.test/r{number}", *_MISTAKES[mistake]))


_MISTAKES = {
    "no_title": ("too-few", "title"),
    "many_titles": ("too-many", "title"),
    "many_numbers": ("too-many", "number"),
    "many_codes": ("too-many", "code"),
    "stray_kind": ("not-in-vocabulary", "kind"),
    "text_for_kind": ("wrong-value", "kind"),
    "text_for_production": ("wrong-value", "maker"),
    "place_for_production": ("wrong-value", "maker"),
    "untyped": ("wrong-value", "maker"),
    "no_maker": ("too-few", "maker"),
    "many_makers": ("too-many", "maker"),
    "place_for_maker": ("wrong-value", "maker"),
    "no_begin": ("too-few", "made/begin"),
    "two_begins": ("too-many", "made/begin"),
    "text_for_date": ("wrong-value", "made/begin"),
    "impossible_date": ("wrong-value", "made/begin"),
    "no_text": ("too-few", "made/remark/text"),
    "stray_genre": ("not-in-vocabulary", "made/remark/genre"),
    "thing_for_size": ("wrong-value", "size"),
}
KINDS = len(_MISTAKES)
