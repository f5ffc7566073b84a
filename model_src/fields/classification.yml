- id: LAF.11
  name: Type
  description: What kind of {entity} this is. Choose the narrowest term that your vocabulary offers.
  path: ->P2->E55[11_1]
  type: Concept
  example: aat:300215302 "digital images"

- id: LAF.12
  name: Metatype
  description: Which question the term in [LAF.11][] answers, such as "landform" for the term "lake".
  path: ->P2->E55[11_1]->P2->E55[12_1]
  type: Concept
  example: aat:300435443 "object/work type"

- id: SRDF.325
  name: Type Assignment
  description: Who chose the term, and on what grounds. Useful where authorities disagree.
  path: ->P2->E55[11_1]->P42i->E17[SRDF.325_1]
  type: Collection
  expects: Type Assignment

- id: fie_17
  name: Type
  description: What the item is, such as a letter, a site plan or an albumen print.
  path: ->P2->E55[17_1]
  type: Concept
  example: aat:300046300 "photographs"
  group: Type

- id: fie_20
  name: Type Attributor
  description: Who decided on the term in [fie_17][].
  path:  # published in the other order
    - ->P41i->E17[18_1]->P14->E39[20_1]
    - ->P41i->E17[18_1]->P42->E55[17_1]
  type: Reference Model
  example: Anna Keller, cataloguer
  group: Type

- id: fie_21
  name: Type Qualifying Description
  description: Reasons for the choice of term, or doubts about it.
  path:  # published in the other order
    - ->P41i->E17[18_1]->P67i->E33[21_1]
    - ->P41i->E17[18_1]->P42->E55[17_1]
  type: Collection
  group: Type
