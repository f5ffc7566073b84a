- id: LAF.101
  name: Dimension Value
  description: The number alone. Its unit goes in [LAF.99][].
  path: ->P43->E54[98_1]->P90->rdf:literal
  type: Integer
  example: 2048

- id: LAF.98
  name: Highest Possible Dimension Value
  description: For an estimate, the figure that it cannot exceed.
  path: ->P43->E54[98_1]->P90b->rdf:literal
  type: Integer
  example: 2100

- id: LAF.105
  name: Lowest Possible Dimension Value
  description: For an estimate, the figure that it cannot fall below.
  path: ->P43->E54[98_1]->P90a->rdf:literal
  type: Integer
  example: 2000

- id: LAF.99
  name: Dimension Unit
  description: What the number counts, such as pixels, bytes or seconds.
  path: ->P43->E54[98_1]->P91->E58[99_1]
  type: Concept
  example: aat:300266190 "pixels"

- id: LAF.104
  name: Dimension Type
  description: What was measured, such as width, file size or running time.
  path: ->P43->E54[98_1]->P2->E55[104_1]
  type: Concept
  example: aat:300055647 "width"

- id: LAF.103
  name: Source Reference Work for Dimension
  description: Where the figure was copied from, if you did not measure it yourself.
  path: ->P43->E54[98_1]->P67i->E33[103_1]
  type: Reference Model
  expects: Textual Work
  example: Quality report on the scans of March 2019

- id: LAF.102
  name: Dimension Label
  description: A caption that software shows for this measurement.
  path: ->P43->E54[98_1]->rdfs:label->rdf:literal
  type: String
  example: 2048 pixels wide

- id: LAF.100
  name: Name for Dimension
  description: The measurement written out as readers should see it.
  path: ->P43->E54[98_1]->P1->E33_E41[100_1]
  type: Collection
  expects: Name

- id: LAF.453
  name: Statement about Dimension
  description: What a reader needs in order to trust the figure, such as whether it includes a border.
  path: ->P43->E54[98_1]->P67i->E33[453_1]
  type: Collection
  expects: Statement

- id: LAF.435
  name: Dimension Data Assignment
  description: Who took the measurement, and by what means.
  path: ->P43->E54[98_1]->P141i->E13[435_1]
  type: Collection
  expects: Data Assignment

# The next three are published as the group Dimension. That name would link them to the
# Dimension collection, whose paths differ.

- id: fie_87
  name: Dimension Value
  description: The reading as a whole number. Choose a unit small enough to need no fraction.
  path: ->P39i->E16[86_1]->P40->E54[86_2]->P90->rdf:literal
  type: Integer
  example: 24
  group: Measurement

- id: fie_86
  name: Dimension Type
  description: Which extent was taken, such as sheet height, image width or weight.
  path: ->P39i->E16[86_1]->P40->E54[86_2]->P2->E55[86_3]
  type: Concept
  example: aat:300055647 "width"
  group: Measurement

- id: fie_88
  name: Dimension Unit
  description: The scale of the reading, such as millimetres or grams.
  path: ->P39i->E16[86_1]->P40->E54[86_2]->P91->E58[88_1]
  type: Concept
  example: aat:300379098 "centimeters"
  group: Measurement
