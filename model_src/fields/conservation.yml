# fie_256, fie_258 and fie_259 were published with P34i, which leads to an assessment from the
# object. From a condition state, P35i does.

- id: fie_256
  name: Condition Assessment Assigned By
  description: Who examined the item and judged its state.
  path: ->P44->E3[255_1]->P35i->E14[256_1]->P14->E39[256_2]
  type: Reference Model
  example: Conservation studio of the City Picture Archive
  group: Condition Assessment

- id: fie_255
  name: Condition State Type
  description: The verdict, as a term from your grading scale, such as stable or fragile.
  path: ->P44->E3[255_1]->P2->E55[255_2]
  type: Concept
  example: torn mount
  group: Condition Assessment

- id: fie_257
  name: Condition Assessment Description
  description: The damage that was seen and where, such as tears, fading or mould.
  path: ->P44->E3[255_1]->P67i->E33[257_1]
  type: Collection
  group: Condition Assessment

- id: fie_258
  name: Condition Assessment Date Earliest
  description: The examination began on or after this date.
  path: ->P44->E3[255_1]->P35i->E14[256_1]->P4->E52[258_1]->P82a->rdf:literal
  type: Date
  example: "2004-02-09T00:00:00Z"
  group: Condition Assessment

- id: fie_259
  name: Condition Assessment Date Latest
  description: The examination was over by this date.
  path: ->P44->E3[255_1]->P35i->E14[256_1]->P4->E52[258_1]->P82b->rdf:literal
  type: Date
  example: "2004-02-09T23:59:59Z"
  group: Condition Assessment

- id: fie_111
  name: Conservator
  description: Who did the treatment. Name a person, not a workshop.
  path: ->P31i->E11[107_1]->P14->E21[111_1]
  type: Reference Model
  example: Marc Brunner
  group: Conservation

- id: fie_107
  name: Conservation Event - Type
  description: The aim of the treatment, such as cleaning, repair or remounting.
  path: ->P31i->E11[107_1]->P2->E55[107_2]
  type: Concept
  example: repair
  group: Conservation

- id: fie_110
  name: Conservation Event - technique
  description: How it was done, such as by washing or by lining with tissue.
  path: ->P31i->E11[107_1]->P32->E55[110_1]
  type: Concept
  example: aat:300053012 "gluing"
  group: Conservation

- id: fie_112
  name: Conservation Event Description
  description: What the next conservator will need to know, above all what was added or removed.
  path: ->P31i->E11[107_1]->P129i->E33[112_1]
  type: Collection
  group: Conservation

- id: fie_108
  name: Conservation Event - Earliest
  description: The treatment began on or after this date.
  path: ->P31i->E11[107_1]->P4->E52[108_1]->P82a->rdf:literal
  type: Date
  example: "2004-03-01T00:00:00Z"
  group: Conservation

- id: fie_109
  name: Conservation Event - Latest
  description: The treatment was over by this date.
  path: ->P31i->E11[107_1]->P4->E52[108_1]->P82b->rdf:literal
  type: Date
  example: "2004-03-19T23:59:59Z"
  group: Conservation
