- id: LAF.86
  name: Creator
  description: Who made the {entity}. For a scan, this is whoever scanned it, not the author of the original.
  path: ->P94i->E65[71_1]->P14->E39[86_1]
  type: Reference Model
  expects: [Person, Group]
  example: Imaging studio of the City Picture Archive

- id: LAF.71
  name: Creation Event Location
  description: Where the work was done, such as a studio, a laboratory or a site in the field.
  path: ->P94i->E65[71_1]->P7->E53[71_2]
  type: Reference Model
  expects: Place
  example: Zurich

- id: LAF.89
  name: Object used in Creation Event
  description: Equipment or an original that shaped the result, such as the camera, or the print that was scanned.
  path: ->P94i->E65[71_1]->P16->E22[89_1]
  type: Reference Model
  expects: Physical Object
  example: Glass negative of View of the Limmat quay

- id: RCF.1
  name: Physical Object used in Creation Event
  description: The instrument that produced the data, or the sample that was put into it.
  path: ->P94i->E65[71_1]->P16->E22[RDF.1_1]
  type: Collection
  expects: Object Used
  group: Creation

- id: LAF.93
  name: Technique used in Creation Event
  description: The method, such as flatbed scanning, photogrammetry or X-radiography.
  path: ->P94i->E65[71_1]->P32->E55[93_1]
  type: Concept
  example: flatbed scanning

- id: LAF.87
  name: Influences on Creation Event
  description: Anyone or anything that left a mark on the result without being its maker or a tool.
  path: ->P94i->E65[71_1]->P15->E1[87_1]
  type: Reference Model
  expects:
    - Activity
    - Set
    - Digital Object
    - Group
    - Period
    - Person
    - Physical Object
    - Place
    - Provenance Activity
    - Textual Work
  example: Imaging guidelines of the City Picture Archive

- id: LAF.96
  name: Related Event causal to Creation Event
  description: What prompted the work, such as a loan or a purchase that called for new photographs.
  path: ->P94i->E65[71_1]->O13i->E5[96_1]  # published in OGEEM.3 with crm:O13i_is_trigerred_by
  type: Reference Model
  expects: [Activity, Provenance Activity, Period]
  example: Preparation of the exhibition Zurich on Glass

- id: LAF.91
  name: Creation Event Type
  description: What sort of job it was, such as digitisation, a survey or original authorship.
  path: ->P94i->E65[71_1]->P2->E55[91_1]
  type: Concept
  example: digitisation

- id: LAF.85
  name: Source Reference Work for Creation Event
  description: A work log or report that backs up what you say about the making.
  path: ->P94i->E65[71_1]->P67i->E33[85_1]
  type: Reference Model
  expects: Textual Work
  example: Scanning log for March 2019

- id: LAF.92
  name: Creation Event Label
  description: A caption that software shows for the making of the {entity}.
  path: ->P94i->E65[71_1]->rdfs:label->rdf:literal
  type: String
  example: Scanning of the glass negative

- id: LAF.90
  name: TimeSpan of Creation Event  # published in OGEEM.3 as TimeSpan of Curation Event
  description: When the {entity} was made. Give a range if the day is not known.
  path: ->P94i->E65[71_1]->P4->E52[90_1]
  type: Collection
  expects: Timespan

- id: LAF.84
  name: Creation During
  description: A named era within which the making falls. For calendar dates, use [LAF.90][].
  path: ->P94i->E65[71_1]->P117->E4[84_1]
  type: Reference Model
  expects: Period
  example: Digitisation campaign of 2018 to 2020
  # CIDOC CRM 7 replaced P117 with two properties together, so no one path says the same.
  ignore: [deprecated-term]

- id: LAF.88
  name: Name for Creation Event
  description: What the session or campaign was called, if it had a title of its own.
  path: ->P94i->E65[71_1]->P1->E33_E41[88_1]
  type: Collection
  expects: Name

- id: LAF.94
  name: Identifier for Creation Event
  description: The job, order or batch number under which the work was done.
  path: ->P94i->E65[71_1]->P1->E42[94_1]
  type: Collection
  expects: Identifier

- id: LAF.95
  name: Statement about Creation Event
  description: Notes on the making that fit nowhere else, such as settings, lighting or mishaps.
  path: ->P94i->E65[71_1]->P67i->E33[95_1]
  type: Collection
  expects: Statement
