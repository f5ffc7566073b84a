# The four dates were published with xsl:date.

- id: LAF.25
  name: Timespan Begin of the Begin
  description: The {entity} had certainly not started before this day. For "the 1950s", enter 1 January 1950.
  path: ->P4->E52[22_1]->P82a->xsd:date
  type: Date
  example: "2019-03-01"

- id: LAF.23
  name: Timespan End of the Begin
  description: The {entity} was certainly under way by this day.
  path: ->P4->E52[22_1]->P81a->xsd:date
  type: Date
  example: "2019-03-12"

- id: LAF.24
  name: Timespan Begin of the End
  description: The {entity} was certainly still going on up to this day.
  path: ->P4->E52[22_1]->P81b->xsd:date
  type: Date
  example: "2019-03-13"

- id: LAF.26
  name: Timespan End of the End
  description: The {entity} was certainly over after this day. For "the 1950s", enter 31 December 1959.
  path: ->P4->E52[22_1]->P82b->xsd:date
  type: Date
  example: "2019-03-31"

- id: LAF.22
  name: Timespan Duration
  description: How long it lasted, as a number with a unit. This can be known even when the dates are not.
  path: ->P4->E52[22_1]->P191->E54[22_2]
  type: Collection  # published as Concept
  expects: Dimension

- id: LAF.48
  name: Timespan Type
  description: How the dates should be taken, for instance as attested, estimated or planned.
  path: ->P4->E52[22_1]->P2->E55[48_1]
  type: Concept
  example: documented dates

- id: LAF.49
  name: Timespan Name
  description: The date in words for readers, keeping any "about" or "before" from your source.
  path: ->P4->E52[22_1]->P1->E33_E41[49_1]
  type: Collection
  expects: Name

- id: LAF.47
  name: Timespan Statement
  description: The evidence for the dating, or why it is uncertain.
  path: ->P4->E52[22_1]->P67i->E33[47_1]
  type: Collection
  expects: Statement

- id: LAF.46
  name: Timespan Label
  description: A caption that software shows for these dates.
  path: ->P4->E52[22_1]->rdfs:label->rdf:literal
  type: String
  example: March 2019
