- id: fie_118
  name: Past Ownership Period Statement - Actor Ceding Ownership
  description: Who sold, gave or bequeathed the item when this ownership ended.
  path: ->P24i->E8[116_1]->P23->E39[118_1]
  type: Reference Model
  example: Heirs of Elise Widmer
  group: Provenance

- id: fie_116
  name: Past Ownership Period Statement - Earliest Ceding of Possession
  description: The owner still had the item up to this date.
  path: ->P24i->E8[113_1]->P115i->E8[116_1]->P4->E52[116_2]->P82a->rdf:literal
  type: Date
  example: "1962-01-01T00:00:00Z"
  group: Provenance
  # CIDOC CRM 7 replaced P115 with three properties together, so no one path says the same.
  ignore: [deprecated-term]

- id: fie_117
  name: Past Ownership Period Statement - Latest Ceding of Possession
  description: The owner had parted with it by this date.
  path: ->P24i->E8[113_1]->P115i->E8[116_1]->P4->E52[116_2]->P82b->rdf:literal
  type: Date
  example: "1962-12-31T23:59:59Z"
  group: Provenance
  # P115 again, as in fie_116.
  ignore: [deprecated-term]

- id: fie_115
  name: Past Ownership Period Statement - Actor Obtaining Ownership
  description: The buyer, heir or recipient with whom this ownership began.
  path: ->P24i->E8[113_1]->P22->E39[115_1]
  type: Reference Model
  example: Elise Widmer
  group: Provenance

- id: fie_113
  name: Past Ownership Period Statement - Earliest date of taking of Possession
  description: The item cannot have reached this owner before this date.
  path: ->P24i->E8[113_1]->P4->E52[113_2]->P82a->rdf:literal
  type: Date
  example: "1920-01-01T00:00:00Z"
  group: Provenance

- id: fie_114
  name: Past Ownership Period Statement - Latest Date of taking of Possession
  description: The item had reached this owner by this date.
  path: ->P24i->E8[113_1]->P4->E52[113_2]->P82b->rdf:literal
  type: Date
  example: "1925-12-31T23:59:59Z"
  group: Provenance

- id: fie_119
  name: Past Ownership Description
  description: The story of the transfer, with the sale, the price and any gaps in the evidence.
  path: ->P24i->E8[113_1]->P129i->E33[119_1]
  type: Collection
  group: Provenance

- id: fie_172
  name: Right Type
  description: What limits the use of the item, such as copyright or a donor's embargo.
  path: ->P104->E30[171_1]->P2->E55[172_1]
  type: Concept
  example: aat:300055598 "copyright"
  group: Rights

- id: fie_173
  name: Right Description
  description: What users may and may not do, and until when.
  path: ->P104->E30[171_1]->P129i->E73[173_1]
  type: Collection
  group: Rights
