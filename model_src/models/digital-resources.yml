id: RCM.8
name: Digital Resources
system_name: digital_resources
entity: digital resource
class: D1
description: >-
  One record for the files that belong together, such as the raw data, settings and preview from
  one run of an instrument. Describe what they share once, and list each file under *Files*.
version: "1"
version_date: 2025-01-08
last_modified: 2026-06-16
authors: [George Bruseker, Veselina Kalkandzhieva]
funders: [Getty Conservation Institute]
project: RC
funding_project: RC
uri: http://takin.solutions/space/rca/composite/RCM.8
source: >-
  Identifiers, names and paths were published by Takin.solutions for the Getty Conservation
  Institute; a few slips are corrected here. The descriptions and examples are this project's own
  wording.

sections:
  - category: CAT.1
    description: Titles and codes for the {entity} as a whole. Each file has its own further down.
    fields:
      - collection: Name
        only:
          - {id: LAF.6, example: Scans of View of the Limmat quay}
          - LAF.5
          - {id: LAF.7, name: Language of Name}
          - LAF.44
          - LAF.4
      - collection: Identifier
        only: [LAF.10, LAF.9, LAF.45, LAF.8]

  - category: CAT.16
    description: Terms by which readers can narrow a search.
    fields:
      - {id: LAF.11, group: Type}

  - category: CAT.2
    description: The session that produced the files, in enough detail for someone to repeat it.
    fields:
      - collection: Creation
        only: [LAF.86, LAF.71, LAF.91]
      - RCF.1
      - collection: Creation
        only:
          - {id: LAF.96, expects: Provenance Activity}
          - {id: LAF.93, name: Creation Event Technique}
          - LAF.85
          - LAF.90
          - LAF.95
          - LAF.92

  - category: CAT.3
    description: Its size, the standard that it follows and the collection that holds it.
    fields:
      - collection: Dimension
        only:
          - LAF.101
          - LAF.104
          - LAF.99
          - {id: LAF.105, name: Dimension Lowest Possible Value}
          - {id: LAF.98, name: Dimension Highest Possible Value}
          - LAF.103
          - {id: LAF.100, name: Dimension Name}
          - LAF.102
      - id: LAF.122
        name: URI of Standards Document
        example: <https://specifications.example.org/imaging> "Imaging guidelines"
      - {id: LAF.97, name: Collection, expects: Collection or Set}

  - category: CAT.5
    description: Services that deliver the {entity} on request, such as an image server.
    fields:
      - {id: LAF.106, name: Digital Service Type}
      - {id: LAF.107, name: Digital Service Type Conformance}
      - {id: LAF.108, name: Statement about Digital Service}
      - {id: LAF.109, name: Identifier for Digital Service}
      - {id: LAF.110, name: Name for Digital Service}
      - {id: LAF.111, name: Digital Service Label}

  - category: CAT.9
    description: Its place within a larger whole.
    fields: [SRDF.30]

  - category: CAT.11
    description: The files one by one, and any text that they hold.
    fields:
      - {id: LAF.119, name: Text Carried}
      - RCF.4
      - RCF.6
      - RCF.7
      - RCF.8
      - RCF.10
      - RCF.11
      - RCF.9
      - RCF.5

  - category: CAT.13
    description: Notes in prose.
    fields:
      - collection: Statement
        only: [LAF.15, LAF.14, LAF.464, LAF.16, LAF.55, LAF.13]

  - category: CAT.14
    description: Writings that cite it, and the label that staff know it by.
    fields:
      - {id: SRDF.365, name: Textual Reference Type, group: Digital Reference}
      - {id: SRDF.364, name: Textual Source, group: Digital Reference, expects: Textual Work}
      - {id: LAF.54, example: "Limmat quay, all files"}
