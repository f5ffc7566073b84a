- id: LAF.97
  name: Member of Set
  description: A collection, series or selection that counts the {entity} among its items.
  path: ->la:member_of->la:Set[97_1]
  type: Reference Model
  expects: Set
  example: Digitised glass negatives

- id: LAF.121
  name: Part of Digital Resource
  description: The whole that would be incomplete without it, such as the scanned book for one scanned page.
  path: ->P106i->E73[121_1]
  type: Reference Model
  expects: Digital Object
  example: Views of Zurich, digital album

- id: SRDF.30
  name: Part of Digital Resource
  description: The larger body of data that includes this one, such as a whole imaging run.
  path: ->P106i->D1[SRDF.30_1]
  type: Reference Model
  expects: Digital Resources
  example: Views of Zurich, digital album

- id: LAF.29
  name: Part of Location
  description: The next larger area around it, such as a town's district. The levels above follow from that one's record.
  path: ->P89->E53[29_1]
  type: Reference Model
  expects: Place
  example: Switzerland

- id: fie_26
  name: Has Part Type
  description: The kinds of piece that make up the item, such as leaves, a mount or an envelope.
  path: ->P46->E22[25_1]->P2->E55[26_1]  # published with crm:E22_Man_Made_Object
  type: Concept
  example: card mount

- id: fie_27
  name: Part Count
  description: How many pieces should be there when the item comes back from the reading room.
  path: ->P57->rdf:literal
  type: Integer
  example: 2
