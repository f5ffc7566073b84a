- id: fie_269
  name: Object Use Event Type
  description: The occasion on which the item served, such as a lecture, an exhibition or a lawsuit.
  path: ->P16i->E7[268_1]->P2->E55[269_1]
  type: Concept
  example: aat:300054766 "exhibitions"
  group: Use

- id: fie_272
  name: Object Use Purpose
  description: What it served as on that occasion, such as evidence or a teaching aid.
  path: ->P16i->E7[268_1]->P32->E55[272_1]
  type: Concept
  example: illustrating the history of the city
  group: Use

- id: fie_270
  name: Object Use Event Time Earliest
  description: The occasion began on or after this date.
  path: ->P16i->E7[268_1]->P4->E52[270_1]->P82a->rdf:literal
  type: Date
  example: "1939-05-06T00:00:00Z"
  group: Use

- id: fie_271
  name: Object Use Event Time Latest
  description: The occasion was over by this date.
  path: ->P16i->E7[268_1]->P4->E52[270_1]->P82b->rdf:literal
  type: Date
  example: "1939-10-29T23:59:59Z"
  group: Use
