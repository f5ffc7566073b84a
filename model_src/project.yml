format: 1
base_uri: https://example.org/

categories:
  CAT.1: Names and Identifiers
  CAT.2: Existence
  CAT.3: Substance
  CAT.5: Events
  CAT.9: Parthood
  CAT.11: Information Carriers & Information Carried
  CAT.13: Description
  CAT.14: Documentation
  CAT.16: Classification

# Models and collections that fields expect, and that this site does not document.
# A link leads to Linked Art's page for that kind of record.
external:
  Activity: https://linked.art/api/1.0/endpoint/event/
  Bibliographic Item:
  Collection or Set: https://linked.art/api/1.0/endpoint/set/
  Group: https://linked.art/api/1.0/endpoint/group/
  Object: https://linked.art/api/1.0/endpoint/physical_object/
  Object Used:
  Period: https://linked.art/api/1.0/endpoint/event/
  Person: https://linked.art/api/1.0/endpoint/person/
  Physical Object: https://linked.art/api/1.0/endpoint/physical_object/
  Provenance Activity: https://linked.art/api/1.0/endpoint/provenance_activity/
  Set: https://linked.art/api/1.0/endpoint/set/
  Specific Citation:
  Textual Work: https://linked.art/api/1.0/endpoint/textual_work/
  Type Assignment:
  Visual Work: https://linked.art/api/1.0/endpoint/visual_work/

data:
  files: [data/*.ttl]
  label: Invented sample data
  report: true

# This project's copy of the models, as its first release had them. It is no publisher's version.
releases:
  "2026-12-19": releases/2026-12-19.json
