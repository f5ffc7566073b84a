- id: fie_64
  name: Destruction Location
  description: Where the item was when it perished.
  path: ->P13i->E6[62_1]->P7->E53[64_1]
  type: Reference Model
  example: Basement store at Neumarkt 4
  group: Destruction

- id: fie_65
  name: Destruction Period
  description: A named era, such as a war, within which the loss falls.
  path: ->P13i->E6[62_1]->P10->E4[65_1]
  type: Reference Model
  example: Flood of July 2021
  group: Destruction

- id: fie_62
  name: Destruction Date - Earliest
  description: The last date on which the item is known to have existed.
  path: ->P13i->E6[62_1]->P4->E52[62_2]->P82a->rdf:literal
  type: Date
  example: "2021-07-12T00:00:00Z"
  group: Destruction

- id: fie_63
  name: Destruction Date - Latest
  description: The first date on which it is known to have been gone.
  path: ->P13i->E6[62_1]->P4->E52[62_2]->P82b->rdf:literal
  type: Date
  example: "2021-07-16T23:59:59Z"
  group: Destruction
