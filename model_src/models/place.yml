id: SRDM.5
name: Place
system_name: Place
class: E53
description: >-
  Somewhere that other records can point to, whether a country, a town, a lake or a street corner.
  Give it a name, a position and the area around it, then link it to an authority file so that
  your data meets other people's.
version: "2.0"
last_modified: 2024-09-26
authors: [George Bruseker, Matthew Fielding, Veselina Kalkandzhieva, Denitsa Nenova]
funders: [SARI, Swiss Universities, University of Zurich]
project: srdm_2.0
funding_project: srdm_2.0
uri: http://takin.solutions/space/srdm_2.0/composite/SRDM.5
source: >-
  Identifiers, names and paths were published by the Swiss Art Research Infrastructure (SARI); one
  slip is corrected here. The descriptions and examples are this project's own wording.

sections:
  - category: CAT.1
    description: Names change with language and with history, so keep them all, each with its dates.
    fields:
      - collection: Name
        only:
          - {id: LAF.6, example: Lake Zurich, min: 1}  # published with no limit
          - LAF.5
          - LAF.7
          - LAF.500
      - SRDF.323
      - SRDF.324
      - collection: Identifier
        only:
          - {id: LAF.10, example: GAZ-4217}
          - {id: LAF.9, example: gazetteer numbers}
          - {id: LAF.434, name: Identifier Attribution}

  - category: CAT.16
    description: Whether it is a settlement, a region or a natural feature, and who says so.
    fields:
      - {id: LAF.11, example: lakes}
      - {id: LAF.12, example: landforms}
      - SRDF.325

  - category: CAT.3
    description: Where it lies on the map.
    fields: [LAF.30]

  - category: CAT.9
    description: The link from which a hierarchy of places is built.
    fields: [LAF.29]

  - category: CAT.13
    description: Notes in prose.
    fields: [SRDF.330]

  - category: CAT.14
    description: Where to read more, in print and online.
    fields:
      - {id: SRDF.364, example: The Lakes of the Swiss Plateau}
      - {id: SRDF.365, example: full study}
      - SRDF.366
      - SRDF.369
      - SRDF.370
      - SRDF.204
