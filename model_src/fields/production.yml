- id: fie_135
  name: Creator
  description: Who made this very item. For a later print, that may be the printer as well as the photographer.
  path:
    - ->P108i->E12[58_1]->P14->E39[135_1]
    - ->P108i->E12[58_1]->P01i->PC14[135_2]->P02->E39[135_3]
  type: Reference Model
  example: Jakob Vogel
  group: Creator

- id: fie_136
  name: Creator Role
  description: What this maker did, such as drawing, engraving or printing.
  example: photographer
  # Published with PC14[135_1], but 135_1 is the actor in fie_135, whose PC14 is 135_2.
  path: ->P108i->E12[58_1]->P01i->PC14[135_2]->P14.1->E55[136_1]
  type: Concept
  group: Creator

- id: fie_251
  name: Creator Attributed By
  description: Whose opinion it is that this maker was involved. Give it for unsigned items.
  path: ->P108i->E12[58_1]->P01i->PC14[251_2]->P141i->E13[251_3]->P14->E39[251_4]
  type: Reference Model
  example: Ruth Amsler, curator
  group: Creator

- id: fie_254
  name: Creator Attribution Source
  description: The written evidence for that opinion, such as an invoice or a studio's ledger.
  path: ->P108i->E12[58_1]->P01i->PC14[251_2]->P141i->E13[251_3]->P16->E33[254_1]
  type: Reference Model
  example: Early Photographers of Zurich
  group: Creator

- id: fie_252
  name: Attribution Date Earliest
  description: The opinion was given on or after this date.
  path: ->P108i->E12[58_1]->P01i->PC14[251_2]->P141i->E13[251_3]->P4->E52[252_1]->P82a->rdf:literal
  type: Date
  example: "1987-01-01T00:00:00Z"
  group: Creator

- id: fie_253
  name: Attribution Date Latest
  description: The opinion had been given by this date.
  path: ->P108i->E12[58_1]->P01i->PC14[251_2]->P141i->E13[251_3]->P4->E52[252_1]->P82b->rdf:literal
  type: Date
  example: "1987-12-31T23:59:59Z"
  group: Creator

- id: fie_299
  name: Production Type
  description: Whether it was made as an original, a copy, a proof or a reprint.
  path: ->P108i->E12[58_1]->P2->E55[299_1]
  type: Concept
  example: commercial photography
  group: Production

- id: fie_60
  name: Production Location
  description: Where the item was made, which need not be the place that it shows.
  path: ->P108i->E12[58_1]->P7->E53[60_1]
  type: Reference Model
  example: Zurich
  group: Production

- id: fie_61
  name: Production Period
  description: A named era for the making, such as the Belle Époque.
  path: ->P108i->E12[58_1]->P10->E4[61_1]
  type: Reference Model
  example: Belle Époque
  group: Production

- id: fie_262
  name: Production - Used Physical Object
  description: The negative, plate or block from which it was made.
  path: ->P108i->E12[58_1]->P16->E18[262_1]
  type: Reference Model
  example: Glass negative of View of the Limmat quay
  group: Production

- id: fie_58
  name: Production Date - Earliest
  description: It cannot have been made before this date. For a bare year, enter 1 January.
  path: ->P108i->E12[58_1]->P4->E52[58_2]->P82a->rdf:literal
  type: Date
  example: "1898-01-01T00:00:00Z"
  group: Production

- id: fie_59
  name: Production Date - Latest
  description: It was finished by this date. For a bare year, enter 31 December.
  path: ->P108i->E12[58_1]->P4->E52[58_2]->P82b->rdf:literal
  type: Date
  example: "1898-12-31T23:59:59Z"
  group: Production
