"""What version 1.0 of the Linked Art API allows where: https://linked.art/api/1.0/.

A structure is a kind of JSON object, such as a name or a production. A slot is what one of its
keys takes. The tables write them like this:

    Name                  an embedded structure
    &Person               a reference to another record, with only an id, a type and a label
    Record:Person         a whole record, at the top of a file
    Part:Move             a part of a provenance record
    text, number, moment  a JSON string or number; `iri` is a string too
    [Name Identifier]     a list, each item of which is one of these
"""

from dataclasses import dataclass
from functools import cache

_TYPES = "Type Language Material Currency MeasurementUnit"
_ANYTHING = (
    "HumanMadeObject Person Group VisualItem LinguisticObject Set Place DigitalObject Event "
    f"Activity Period PropositionalObject {_TYPES}"
)


def _references(types: str) -> str:
    return " ".join(f"&{name}" for name in types.split())


_ACTORS = "[&Person &Group]"
_TIMES = "[&Period &Event &Activity]"
_ANY = f"[{_references(_ANYTHING)}]"
_OBJECT, _OBJECTS = "&HumanMadeObject", "[&HumanMadeObject]"
_PROVENANCE_PARTS = "Acquisition TransferOfCustody Payment Move RightAcquisition Encounter Activity"
_SLOTS = {
    **dict.fromkeys(("content", "format", "defined_by"), "text"),
    **dict.fromkeys(("value", "lower_value_limit", "upper_value_limit"), "number"),
    **{f"{a}_of_the_{b}": "moment" for a in ("begin", "end") for b in ("begin", "end")},
    **dict.fromkeys(("classified_as", "technique", "represents_instance_of_type"), "[Type]"),
    **dict.fromkeys(("carried_out_by", "participant", "possessed_by"), _ACTORS),
    **dict.fromkeys(("current_owner", "current_custodian", "current_permanent_custodian"), _ACTORS),
    **{f"transferred_{a}_{b}": _ACTORS for a in ("title", "custody") for b in ("from", "to")},
    **dict.fromkeys(("paid_from", "paid_to"), _ACTORS),
    **dict.fromkeys(("transferred_title_of", "transferred_custody_of", "moved"), _OBJECTS),
    **dict.fromkeys(("encountered", "members_contained_by"), _OBJECTS),
    **dict.fromkeys(("held_or_supported_by", "diminished"), _OBJECT),
    **dict.fromkeys(("current_location", "current_permanent_location"), "&Place"),
    **dict.fromkeys(("moved_from", "moved_to"), "&Place"),
    **dict.fromkeys(("took_place_at", "residence"), "[&Place]"),
    **dict.fromkeys(("about", "influenced_by", "represents", "members_exemplified_by"), _ANY),
    **dict.fromkeys(("before", "after"), _TIMES),
    **dict.fromkeys(("attributed_by", "assigned_by"), "[AttributeAssignment]"),
    **dict.fromkeys(("used_for", "carried_out", "participated_in"), "[Activity]"),
    **dict.fromkeys(("subject_to", "establishes", "invalidates"), "[Right]"),
    **dict.fromkeys(("shows", "digitally_shows"), "[&VisualItem]"),
    **dict.fromkeys(("carries", "digitally_carries"), "[&LinguisticObject]"),
    **dict.fromkeys(("digitally_shown_by", "digitally_carried_by"), "[DigitalObject]"),
    "identified_by": "[Name Identifier]",
    "referred_to_by": "[Statement]",
    "language": "[&Language]",
    "representation": "[VisualItem]",
    "subject_of": "[LinguisticObject]",
    "member_of": "[&Set]",
    "timespan": "TimeSpan",
    "during": "[&Period]",
    "caused_by": "[&Event &Activity]",
    "part_of": "&Event &Activity",
    "used_specific_object": "[&HumanMadeObject &Set]",
    "dimension": "[Dimension]",
    "duration": "Dimension",
    "unit": "&MeasurementUnit",
    "currency": "&Currency",
    "paid_amount": "MonetaryAmount",
    "made_of": "[&Material]",
    "contact_point": "[Identifier]",
    "access_point": "[&DigitalObject]",
    "conforms_to": "[&InformationObject]",
    "digitally_available_via": "[DigitalService]",
    "conceptually_part_of": "[&PropositionalObject]",
    "broader": f"[{_references(_TYPES)}]",
    "equivalent": _ANY,
    "assigned": _references(_ANYTHING),
    "assigned_property": "iri",
    "created_by": "Creation",
    "produced_by": "Production",
    "destroyed_by": "Destruction",
    "removed_by": "[PartRemoval]",
    "encountered_by": "[Encounter]",
    "modified_by": "[Modification]",
    "changed_ownership_through": "[Acquisition]",
    "born": "Birth",
    "died": "Death",
    "formed_by": "Formation",
    "dissolved_by": "Dissolution",
}

# Each structure's keys. `content!` is required. `part=[Name]` has that slot, and not the one above.
_NAMED = "identified_by, classified_as"
_COMMON = f"{_NAMED}, referred_to_by"
_EVENT = f"{_COMMON}, took_place_at, timespan, during, before, after, caused_by"
_ACTION = f"{_EVENT}, carried_out_by, used_specific_object, influenced_by, technique"
_ACTIVITY = f"{_ACTION}, part_of"
_AMOUNT = f"{_NAMED}, value!, lower_value_limit, upper_value_limit"
_EMBEDDED = {
    "Name": f"{_COMMON}, content!, language, part=[Name]",
    "Identifier": f"{_COMMON}, content!, part=[Identifier], assigned_by",
    "Statement": f"{_COMMON}, content!, language, format",
    "Type": f"{_NAMED}, equivalent",
    "TimeSpan": f"{_NAMED}, begin_of_the_begin, end_of_the_begin, begin_of_the_end, "
    "end_of_the_end, duration",
    "Dimension": f"{_AMOUNT}, unit!, assigned_by",
    "MonetaryAmount": f"{_AMOUNT}, currency!",
    "Right": f"{_COMMON}, created_by, possessed_by",
    "DigitalService": f"{_COMMON}, access_point, conforms_to",
    "DigitalObject": f"{_COMMON}, access_point, conforms_to, format",
    "VisualItem": f"{_COMMON}, digitally_shown_by",
    "LinguisticObject": f"{_COMMON}, language, digitally_carried_by",
    **dict.fromkeys(("Activity", "Creation", "Formation"), _ACTIVITY),
    "Encounter": _ACTION,
    **dict.fromkeys(("Production", "Modification"), f"{_ACTIVITY}, part=[Production]"),
    **dict.fromkeys(("Birth", "Death"), _EVENT),
    "Destruction": f"{_EVENT}, part_of",
    "Dissolution": f"{_EVENT}, part_of, influenced_by",
    "PartRemoval": f"{_ACTIVITY}, diminished",
    "Acquisition": f"{_ACTIVITY}, transferred_title_from, transferred_title_to",
    "AttributeAssignment": f"{_ACTIVITY}, assigned, assigned_property",
    "Part:Acquisition": f"{_ACTION}, transferred_title_from, transferred_title_to, "
    "transferred_title_of!",
    "Part:TransferOfCustody": f"{_ACTION}, transferred_custody_from, transferred_custody_to, "
    "transferred_custody_of!",
    "Part:Payment": f"{_ACTION}, paid_from, paid_to, paid_amount",
    "Part:Move": f"{_ACTION}, moved_from, moved_to, moved!",
    "Part:RightAcquisition": f"{_ACTION}, establishes!, invalidates",
    "Part:Encounter": f"{_ACTION}, encountered!",
    "Part:Activity": f"{_ACTION}, classified_as!",
}
_RECORD = f"{_COMMON}, member_of, subject_of, attributed_by"
_PICTURED = f"{_RECORD}, representation"
_ACTOR = f"{_PICTURED}, member_of=[&Group], carried_out, participated_in, contact_point, residence"
_WORK = "dimension, subject_to, about, conceptually_part_of, created_by"
_CONTENT = f"{_WORK}, used_for, part_of=[&LinguisticObject &VisualItem]"
_ENDPOINTS = {
    "HumanMadeObject": f"{_PICTURED}, dimension, made_of, part_of={_OBJECT}, current_owner, "
    "current_custodian, current_permanent_custodian, current_location, current_permanent_location, "
    "held_or_supported_by, used_for, shows, carries, produced_by, destroyed_by, removed_by, "
    "encountered_by, modified_by, changed_ownership_through",
    "Person": f"{_ACTOR}, born, died",
    "Group": f"{_ACTOR}, formed_by, dissolved_by",
    "Place": f"{_PICTURED}, defined_by, part_of=[&Place]",
    "DigitalObject": f"{_PICTURED}, dimension, part_of=&DigitalObject, format, conforms_to, "
    "access_point, digitally_available_via, digitally_carries, digitally_shows, used_for, "
    "created_by",
    "LinguisticObject": f"{_PICTURED}, {_CONTENT}, format, language, content",
    "VisualItem": f"{_RECORD}, {_CONTENT}, represents, represents_instance_of_type",
    "Set": f"{_PICTURED}, dimension, about, members_contained_by, members_exemplified_by, "
    "used_for, created_by",
    "PropositionalObject": f"{_PICTURED}, {_WORK}, equivalent=[&LinguisticObject]",
    **dict.fromkeys(
        ("Activity", "Event", "Period"),
        f"{_PICTURED}, {_ACTIVITY}, participant, equivalent=[&Activity]",
    ),
    **dict.fromkeys(_TYPES.split(), f"{_PICTURED}, created_by, broader"),
}
_PROVENANCE = (
    f"{_PICTURED}, {_ACTIVITY}, classified_as!, equivalent=[&Activity], "
    f"part=[{' '.join(f'Part:{name}' for name in _PROVENANCE_PARTS.split())}]"
)

ENDPOINTS = tuple(f"Record:{name}" for name in _ENDPOINTS)
PROVENANCE = "Provenance:Activity"


@dataclass(frozen=True)
class Slot:
    """What one key takes."""

    structures: tuple[str, ...]
    is_list: bool
    is_required: bool


def type_of(structure: str) -> str:
    """The structure's `type` in JSON."""
    name = structure.rpartition(":")[2].removeprefix("&")
    return "LinguisticObject" if name == "Statement" else name


@cache
def slots(structure: str) -> dict[str, Slot]:
    """The slot of each key that the structure allows, apart from `id`, `type` and `_label`."""
    if structure.startswith("&"):
        keys = "equivalent"
    elif structure == PROVENANCE:
        keys = _PROVENANCE
    elif structure in ENDPOINTS:
        keys = f"equivalent=[&{type_of(structure)}], {_ENDPOINTS[type_of(structure)]}"
    else:
        keys = _EMBEDDED[structure]
    found = {}
    for entry in keys.split(", "):
        key, _, own = entry.removesuffix("!").partition("=")
        slot = own or _SLOTS[key]
        found[key] = Slot(tuple(slot.strip("[]").split()), slot[0] == "[", entry.endswith("!"))
    return found
