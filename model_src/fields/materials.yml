- id: fie_90
  name: Material
  description: What the item is made of. List the support and the medium separately, such as paper and ink.
  path: ->P45->E57[90_1]
  type: Concept
  example: aat:300014109 "paper"
  group: Substance

- id: fie_91
  name: Technique
  description: The process that put the text or image there, such as typing, lithography or contact printing.
  path: ->P108i->E12[58_1]->P32->E55[91_1]
  type: Concept
  example: albumen printing
  group: Substance

- id: fie_264
  name: Recto/Verso Type
  description: Which side you are describing, front or back. Repeat the group for the other.
  path: ->P56->E26[264_1]->P2->E55[264_2]
  type: Concept
  example: recto
  group: Recto/Verso

- id: fie_267
  name: Recto/Verso Transcription
  description: The words on this side, copied letter for letter, stamps and captions included.
  path: ->P56->E26[264_1]->P67i->E33[267_1]
  type: Reference Model
  example: Limmatquai, 1898
  group: Recto/Verso

- id: fie_265
  name: Recto/Verso Description
  description: What can be seen on this side, in your own words.
  path: ->P56->E26[264_1]->P67i->E33[265_1]
  type: Collection
  group: Recto/Verso

- id: fie_266
  name: Recto/Verso Digital Image
  description: A scan or photograph of this side alone.
  path: ->P56->E26[264_1]->P138i->E36/D9[266_1]
  type: Reference Model
  example: Scan of the recto
  group: Recto/Verso
